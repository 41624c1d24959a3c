"""Facts about a session that are not settings, but should survive its loss."""

from typing import Any

import streamlit as st


def remembered() -> dict[str, Any]:
    """The browser keeps a copy, so the values must be small and come back from JSON unchanged."""
    return st.session_state.setdefault("remembered", {})
