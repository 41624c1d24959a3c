"""Sends all of our JavaScript to the browser, where module_loader.js makes modules of it."""

import json
import zlib
from functools import cache

import streamlit as st

from ..server.updates import SOURCE
from ..state.address import in_browser
from .bridge import FOLDER, source


def send_modules() -> None:
    """The message never changes, so after the first run Streamlit sends only a reference to it."""
    if not in_browser():
        return
    mount = st.components.v2.component(SOURCE.version, js=source("widgets/module_loader.js"))
    with st.container(key="hidden_modules"):
        mount(key="modules", data=_compressed_scripts())


@cache
def _compressed_scripts() -> bytes:
    paths = sorted(path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.js"))
    return zlib.compress(json.dumps({path: source(path) for path in paths}).encode())
