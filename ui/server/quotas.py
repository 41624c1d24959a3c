"""What this server accepts. The budgets follow from one figure, the server's memory."""

import math
import os

import streamlit as st

from interp.files import MAX_PIXELS

MEMORY_VARIABLE, UPLOADS_VARIABLE = "INTERP_LAB_MEMORY_MB", "INTERP_LAB_UPLOAD_MEMORY_MB"
_DEFAULT_BYTES = 690_000_000  # the least that Streamlit Community Cloud gives an app
_PROGRAM_BYTES = 215_000_000  # Python, the libraries, the sessions and the steps in progress
_CACHE_SHARE = 0.07
_LEAST_IMAGE_BYTES = 40_000_000  # The samples need this much, so a smaller figure has no effect.
_BESIDE_UPLOADS_BYTES = 490_000_000  # if only the budget for uploads is set


def memory_bytes() -> int:
    """The most memory that the whole server may take."""
    default = max(_DEFAULT_BYTES, set_upload_bytes() + _BESIDE_UPLOADS_BYTES)
    return _millions(MEMORY_VARIABLE, "megabytes", default)


def cache_bytes() -> int:
    return round(_CACHE_SHARE * memory_bytes())


def image_bytes() -> int:
    """What is left for uploaded files, and for the pixels and downloads that are made from them."""
    return max(memory_bytes() - _PROGRAM_BYTES - cache_bytes(), _LEAST_IMAGE_BYTES)


def megabytes_needed(for_images: int) -> int:
    """A round value of the memory variable that leaves this many bytes for images."""
    return 100 * math.ceil((for_images + _PROGRAM_BYTES) / (1 - _CACHE_SHARE) / 1e8)


def max_held_bytes() -> int:
    """How much memory the uploaded files of all users may take together."""
    return min(set_upload_bytes() or image_bytes() // 2, image_bytes())


def set_upload_bytes() -> int:
    """The budget for uploads if the operator has set it, and otherwise 0."""
    return _millions(UPLOADS_VARIABLE, "megabytes", 0)


def max_pixels() -> int:
    return _megapixels("INTERP_LAB_MAX_MEGAPIXELS", MAX_PIXELS)


def max_output_pixels() -> int:
    return _megapixels("INTERP_LAB_MAX_OUTPUT_MEGAPIXELS", max_pixels())


def max_bytes() -> int:
    return st.get_option("server.maxUploadSize") * 2**20


def _megapixels(variable: str, default: int) -> int:
    return min(_millions(variable, "megapixels", default), MAX_PIXELS)


def _millions(variable: str, unit: str, default: int) -> int:
    text = os.environ.get(variable)
    if not text:
        return default
    try:
        if (count := round(float(text) * 1e6)) > 0:
            return count
    except (ValueError, OverflowError):
        pass
    st.error(f"This server's `{variable}` must be a positive number of {unit}.")
    st.stop()
