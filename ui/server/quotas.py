"""What this server accepts. The operator of a small host can lower each limit."""

import os

import streamlit as st

from interp.files import MAX_BYTES, MAX_PIXELS


def max_pixels() -> int:
    return _megapixels("INTERP_LAB_MAX_MEGAPIXELS", MAX_PIXELS)


def max_output_pixels() -> int:
    return _megapixels("INTERP_LAB_MAX_OUTPUT_MEGAPIXELS", max_pixels())


def max_bytes() -> int:
    return min(st.get_option("server.maxUploadSize") * 2**20, MAX_BYTES)


def _megapixels(variable: str, default: int) -> int:
    text = os.environ.get(variable)
    if not text:
        return default
    try:
        if (pixels := round(float(text) * 1e6)) > 0:
            return min(pixels, MAX_PIXELS)
    except (ValueError, OverflowError):
        pass
    st.error(f"This server's `{variable}` must be a positive number of megapixels.")
    st.stop()
