"""Compare: shrink an image, enlarge it again with each method, and see what was lost."""

import streamlit as st

from ui import controls, methods
from ui.compare.downloads import show_downloads
from ui.compare.profile import show_profile
from ui.compare.scores import explain_scores, show_all_scores, show_quick_scores
from ui.compare.stage import build_stage, show_psnr_in_viewer, show_stage
from ui.experiment import current_experiment
from ui.shell import start_page

start_page("Compare")

with st.sidebar:
    picture = controls.picture_controls()
    controls.size_controls()
    methods.method_pills()
    methods.bicubic_controls()
    controls.convention_controls(with_parameters=True)

chosen = methods.chosen()
if not chosen:
    st.info("Choose at least one method in the sidebar.")
    st.stop()

experiment = current_experiment(picture)
controls.show_notices(picture, experiment.notices)
stage = build_stage(experiment, chosen)
show_stage(stage)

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
