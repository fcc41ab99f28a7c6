import sys

import pytest


@pytest.fixture(autouse=True, scope="module")
def main_module():
    """Streamlit leaves its script as `__main__`, and a spawned worker would run it again."""
    own = sys.modules["__main__"]
    yield
    sys.modules["__main__"] = own
