"""Dashboards on loopback, started outside the checkout."""

import os
import socket
import subprocess
import sys
import time


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Servers:
    def __init__(self, folder):
        self.folder, self.log, self.processes = folder, folder / "server.log", []
        self.log.touch()

    def __call__(self, *arguments, command=(sys.executable, "-m", "efm"), port=None, **environment):
        """Start one, and give its address."""
        port = port or free_port()
        environment = {"STREAMLIT_SERVER_HEADLESS": "true"} | environment
        return self.start([*command, "app", *arguments, "--port", str(port)], port, **environment)

    def start(self, command, port, **environment):
        with self.log.open("a") as output:
            process = subprocess.Popen(
                command, cwd=self.folder, env=os.environ | environment, stdout=output, stderr=output
            )
        self.processes.append(process)
        for _ in range(600):
            assert process.poll() is None, self.log.read_text()
            with socket.socket() as knock:
                if knock.connect_ex(("127.0.0.1", port)) == 0:
                    return f"http://127.0.0.1:{port}"
            time.sleep(0.1)
        raise TimeoutError("the server did not start in a minute")

    def stop(self):
        for process in self.processes:
            process.terminate()
            process.wait(30)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()
