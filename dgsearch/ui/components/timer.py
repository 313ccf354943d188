"""Streamlit gives a server no way to start a run, so the browser asks. Unlike `run_every`, this can stop by itself."""

from secrets import token_hex

import streamlit as st

_SCRIPT = """
export default function ({ data, parentElement, setTriggerValue }) {
  clearInterval(parentElement.timer);
  parentElement.timer = setInterval(() => document.hidden || setTriggerValue("rang", Date.now()), data.milliseconds);
  return () => clearInterval(parentElement.timer);
}
"""
_mount = st.components.v2.component("dgsearch_timer", js=_SCRIPT)


def rings_every(seconds: float) -> bool:
    """Rerun the fragment around this while its tab is in view. Returns whether this run is one of those."""
    data = {"milliseconds": 1000 * seconds, "run": token_hex(4)}
    return bool(_mount(key="timer", data=data, on_rang_change=lambda: None).get("rang"))
