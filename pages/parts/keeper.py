"""The browser's tab keeps a visitor's models, so that a reload or a restart loses no edit.

They lie in its session storage, and come back to the server when it has forgotten them.
"""

import json

import streamlit as st

from pages.parts.held_links import hold_links
from pages.parts.workspace import Workspace, workspace

_PLACE = "keeper-place"
_READER = """
export default function ({ data, setTriggerValue }) {
  const kept = sessionStorage.getItem("efm");
  if (kept && sessionStorage.getItem("efm-session") !== data) {
    sessionStorage.setItem("efm-session", data);
    // The example that is drawn meanwhile must not be taken for the visitor's model.
    document.body.classList.add("efm-restoring");
    setTimeout(() => document.body.classList.remove("efm-restoring"), 30000);
    setTriggerValue("kept", kept);
  }
}
"""
_WRITER = """<script>
try { sessionStorage.setItem("efm", %s); sessionStorage.setItem("efm-session", "%s"); }
catch { sessionStorage.removeItem("efm"); }
document.body.classList.remove("efm-restoring");
</script>"""


def fetch(current: Workspace) -> None:
    """Asks the tab for its models, until it has answered or the visitor has made one."""
    with st.container(key="keeper"):
        reader, st.session_state[_PLACE] = st.container(), st.empty()
        hold_links()
    if not current.is_restored:
        with reader:
            asked = st.components.v2.component("efm_keeper", js=_READER)
            kept = asked(data=current.token, key="kept", on_kept_change=lambda: None).kept
        if isinstance(kept, str):
            current.restore(kept.split())


def store() -> None:
    """Tells the tab of the models as they now stand. It comes after `fetch`, in the same run."""
    current = workspace()
    if current.is_restored:
        # Packed models have only letters, digits, "." "-" and "_", so none can end the script.
        script = _WRITER % (json.dumps(" ".join(current.snapshots())), current.token)
        st.session_state[_PLACE].html(script, unsafe_allow_javascript=True)
