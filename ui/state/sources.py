"""Which image the user is working on: a sample, or their own."""

import streamlit as st

from . import pictures
from .experiment_settings import SAMPLE
from .pictures import Picture
from .uploads import Upload

IMAGE = Upload("image", "Or upload your own", "Any image.")
TRUTH = Upload("truth", "True large image (optional)", "With it, the results get scores.")


def current_picture() -> Picture:
    if IMAGE.picture and st.session_state.get("use_upload"):
        return IMAGE.picture
    return pictures.sample(SAMPLE.value)
