"""The browser's tab keeps a visitor's models, so that a reload or a restart loses no edit.

They lie in its session storage, and come back to the server when it has forgotten them.
"""

import json
import re

import streamlit as st

from pages.parts.workspace import Workspace

_READER = """
export default function ({ data, setTriggerValue }) {
  const kept = sessionStorage.getItem("efm");
  if (kept && sessionStorage.getItem("efm-session") !== data) {
    sessionStorage.setItem("efm-session", data);
    setTriggerValue("kept", kept);
  }
}
"""
_WRITER = """<script>
try { sessionStorage.setItem("efm", %s); sessionStorage.setItem("efm-session", "%s"); }
catch { sessionStorage.removeItem("efm"); }
</script>"""


def keep(workspace: Workspace) -> None:
    """Asks the tab for its models until the visitor has any, and from then on tells it of them."""
    with st.container(key="keeper"):
        reader, writer = st.container(), st.empty()

    def write() -> None:
        text = " ".join(workspace.snapshots())
        assert re.fullmatch(r"[\w. -]*", text, re.ASCII)  # so it cannot end the script
        writer.html(_WRITER % (json.dumps(text), workspace.token), unsafe_allow_javascript=True)

    workspace.on_change = None
    if not workspace.is_restored:
        with reader:
            asked = st.components.v2.component("efm_keeper", js=_READER)
            kept = asked(data=workspace.token, key="kept", on_kept_change=lambda: None).kept
        if isinstance(kept, str):
            workspace.restore(kept.split())
    if workspace.is_restored:
        write()
    workspace.on_change = write
