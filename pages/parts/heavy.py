"""Heavy work takes turns, so that one visitor's study cannot stall the rest.

A visitor's pages run one at a time, so each has at most one place in the queue.
"""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from time import monotonic, sleep
from typing import TypeVar

import streamlit as st

from efm.launcher import HOSTED_VARIABLE
from efm.models.errors import ModelError, refusal

T = TypeVar("T")

IS_HOSTED = os.environ.get(HOSTED_VARIABLE, "1") != "0"
LONGEST_TURN = 60.0
"""In seconds, when hosted."""
MOST_PLATE_CELLS, MOST_PANELS = 25_000, 900
"""When hosted. Each keeps the server within a gigabyte."""
# Another visitor's page counts as running for this long, in seconds, after it starts.
_BUSY = 0.4
# Heavy work waits for others' pages for at most this many times its own working time.
_PATIENCE = 4


class TimeIsUp(ModelError):
    pass


class _Queue:
    def __init__(self) -> None:
        self.tickets: deque[object] = deque()
        self.last_page = 0.0
        self._changed = threading.Condition()

    @contextmanager
    def place(self, on_wait: Callable[[int], object]) -> Iterator[None]:
        """`on_wait` is told how many are ahead."""
        ticket = object()
        with self._changed:
            self.tickets.append(ticket)
        try:
            while ahead := self._ahead(ticket):
                on_wait(ahead)
            yield
        finally:
            with self._changed:
                self.tickets.remove(ticket)
                self._changed.notify_all()

    def _ahead(self, ticket: object) -> int:
        with self._changed:
            self._changed.wait_for(lambda: self.tickets[0] is ticket, 0.3)
            return self.tickets.index(ticket)


QUEUE = _Queue()


def page_started() -> None:
    QUEUE.last_page = monotonic()


@contextmanager
def turn(text: str = "") -> Iterator[Callable[[], None]]:
    """Gives a function to call between steps. It lets pages by, and ends too long a turn."""
    notice = st.empty()

    def wait(ahead: int) -> None:
        jobs = f"{ahead} other job{'s' * (ahead > 1)}"
        notice.info(f"Waiting for {jobs} on this server.", icon=":material/hourglass_top:")

    with QUEUE.place(wait):
        notice.empty()
        start = resumed = monotonic()

        def rest() -> None:
            nonlocal resumed
            latest = monotonic() + _PATIENCE * (monotonic() - resumed)
            while start < QUEUE.last_page > monotonic() - _BUSY and monotonic() < latest:
                sleep(0.01)
            resumed = monotonic()
            if IS_HOSTED and resumed - start > LONGEST_TURN:
                message = f"this shared server gives a job {LONGEST_TURN:g} seconds at a time"
                raise TimeIsUp(*refusal(f"{message}; run efm on your own machine for more").faults)

        with st.spinner(text) if text else nullcontext():
            yield rest


def in_turn(work: Callable[[], T]) -> T:
    """For work outside a page, such as a download."""
    with QUEUE.place(lambda _: None):
        return work()
