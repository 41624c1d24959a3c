"""The download button. Its file is made only when it is pressed."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from ..server import transfers, workspaces
from ..server.downloads import Offer
from ..state.address import in_browser


def download_button(
    label: str,
    make: Callable[[], bytes | str],
    file_name: str,
    *,
    key: str,
    size: int = 0,
    **options: Any,
) -> None:
    """`make` runs in a thread with no session. `size` estimates the bytes of a large file.

    downloads.js takes over the click. Streamlit's own way of downloading is only the fallback,
    because it deletes a file when other users' runs end and otherwise never does.
    """
    user = transfers.current()
    name = re.sub(r"[^\w-]", "-", key.strip(), flags=re.ASCII)  # as in its CSS class
    needs_fallback = in_browser() and not user.available  # Then `make` must never be dropped.
    if not needs_fallback and not options.get("disabled"):
        large = size >= workspaces.LARGE_BYTES or workspaces.current().has_large_arrays
        user.offers[name] = offer = Offer(file_name, workspaces.Droppable(make), size, large)
        make = partial(_make_offered, offer)
    options = {"on_click": "ignore", "icon": ":material/download:"} | options
    st.download_button(label, make, file_name, key=key, **options)


def _make_offered(offer: Offer) -> bytes | str:
    if (make := offer.make.value) is None:
        raise RuntimeError("The pixels for this download were dropped. The page must run again.")
    return make()
