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


@pytest.fixture
def page(browser):
    context = browser.new_context(
        viewport={"width": 1280, "height": 900}, permissions=["clipboard-read", "clipboard-write"]
    )
    yield context.new_page()
    context.close()


@pytest.fixture
def serve(tmp_path):
    """Start a fresh server outside the checkout, and give its address."""
    with Servers(tmp_path) as servers:
        yield servers
    assert "Traceback" not in servers.log.read_text()
