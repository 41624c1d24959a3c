"""Compare: shrink an image, enlarge it again with each method, and see what was lost."""

import streamlit as st

from ui.compare.downloads import show_downloads
from ui.compare.profile import show_profile
from ui.compare.scores import explain_scores, show_all_scores, show_quick_scores
from ui.compare.stage import build_stage, show_psnr_in_viewer, show_stage, show_stage_controls
from ui.shell import start_page
from ui.state import methods
from ui.state.experiment import current_experiment
from ui.state.sources import current_picture
from ui.widgets import sidebar
from ui.widgets.bridge import came_into_sight

start_page("Compare")

# A new visitor gets the pictures first, and everything else as soon as those are on the screen.
with st.container(key="opening"):
    opened = came_into_sight("page", height=1)

with st.sidebar:
    if opened:
        sidebar.picture_controls()
        sidebar.size_controls()
        sidebar.method_pills()
        methods.bicubic_controls()
        sidebar.convention_controls(with_parameters=True)
    else:
        st.space()

chosen = methods.chosen()
if not chosen:
    st.info("Choose at least one method in the sidebar.")
    st.stop()

picture = current_picture()
experiment = current_experiment(picture)
sidebar.show_notices(picture, experiment.notices)
stage = build_stage(experiment, chosen)
with st.container(horizontal=True, vertical_alignment="center", key="show_row"):
    if opened:
        show_stage_controls(stage)
    else:
        st.space()
show_stage(stage)
if not opened:
    st.stop()

left, right = st.columns([2, 1], gap="large")
with left:
    st.subheader("Scores", anchor=False)
    scores = st.empty()
    explain_scores(experiment)
with right:
    show_downloads(stage)

# From here on, the quickest work comes first. The pictures are already on their way.
show_psnr_in_viewer(stage)
with scores:
    show_quick_scores(experiment, chosen)
show_profile(experiment, list(stage.pictures.values()))
with scores:
    show_all_scores(experiment, chosen)
