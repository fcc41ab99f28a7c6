import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.programs import find
from tests.browser.servers import Servers

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        path = find(playwright)
        assert path, "no Chromium was found; `python run.py test` installs one"
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="package")
def context(browser):
    """Shared for its cache of scripts. Each tab is still a new visitor."""
    size, rights = {"width": 1280, "height": 900}, ["clipboard-read", "clipboard-write"]
    with browser.new_context(viewport=size, permissions=rights) as shared:
        yield shared


@pytest.fixture
def page(context):
    yield context.new_page()
    for tab in context.pages:
        tab.close()


@pytest.fixture(scope="package")
def address(tmp_path_factory):
    """Of a server that the tests share, where they need no fresh one."""
    with Servers(tmp_path_factory.mktemp("server")) as servers:
        yield servers()
    assert "Traceback" not in servers.log.read_text()


@pytest.fixture
def serve(tmp_path):
    """Start a fresh server outside the checkout, and give its address."""
    with Servers(tmp_path) as servers:
        yield servers
    assert "Traceback" not in servers.log.read_text()
