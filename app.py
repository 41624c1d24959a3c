"""Compare: shrink an image, enlarge it again with each method, and see what was lost."""

from functools import partial

import streamlit as st

from ui.compare.downloads import show_downloads
from ui.compare.experiments import current_experiment, experiment_controls
from ui.compare.figure import (
    answer_previews,
    show_image_details,
    show_scores_in_viewer,
    show_viewer,
)
from ui.compare.library_calls import show_library_calls
from ui.compare.own_results import OwnResults
from ui.compare.own_results_panel import show_findings, show_own_results, show_stale_notice
from ui.compare.profile import show_profile
from ui.compare.report_figures import show_report_figures
from ui.compare.resize_bar import (
    forget_choices_for_a_mask,
    offer_to_resize,
    show_reason,
    show_result_download,
)
from ui.compare.resize_notices import show_resize_notices
from ui.compare.scores import has_scores, show_scores
from ui.compare.script import ABOUT_SCRIPT, script_for
from ui.compare.set_aside_notice import show_set_aside
from ui.compare.stage import build_stage, methods_shown, show_difference_controls, show_view_buttons
from ui.compare.turning import FullCircle, show_losses
from ui.shell import start_page
from ui.state import methods
from ui.state.answers import answers_hidden, show_reveal_button
from ui.state.experiment_settings import MODE
from ui.state.pair_experiment import PairExperiment
from ui.state.resizing import Resizing
from ui.state.sources import IMAGE, current_picture
from ui.widgets import sidebar
from ui.widgets.bridge import came_into_sight
from ui.widgets.code import show_code
from ui.widgets.notices import offer_fitting_peak
from ui.widgets.size_control import size_control

start_page("Compare")

# A new visitor gets the pictures first, and everything else as soon as those are on the screen.
with st.container(key="opening"):
    opened = came_into_sight("page", height=1)

with st.container(horizontal=True, vertical_alignment="center", key="show_row"):
    view_controls = st.container(horizontal=True, width="content", key="view_controls")
    actions = st.container(horizontal=True, horizontal_alignment="right", key="actions")
resize_bar = st.container(horizontal=True, vertical_alignment="bottom", key="resize_bar")
difference_controls = st.container(horizontal=True, key="difference_controls")
if opened:
    with actions:
        sidebar.upload_control()
        IMAGE.remove_button()
with st.sidebar:
    if opened:
        sidebar.picture_menu()
        experiment_controls()
    else:
        st.space()

picture, chosen = current_picture(), methods.chosen()
if opened and MODE.value == "resize":
    forget_choices_for_a_mask(picture)
    with resize_bar:
        size_control(picture.shape)
experiment = current_experiment(picture)
own = OwnResults.of(experiment)
caveats = () if answers_hidden() else experiment.about_methods(methods_shown(experiment))
notices = sidebar.show_notices(picture, experiment.notices + caveats)
with notices:
    offer_fitting_peak(experiment)
    show_stale_notice(own)
    show_set_aside()

entries = experiment.entries(chosen) + [result.entry for result in own.shown]
if not entries:
    st.info("Choose at least one method in the sidebar.")
    st.stop()
stage = build_stage(experiment, entries)
show_viewer(stage)
if not opened:
    show_scores_in_viewer(stage)
    st.stop()

with view_controls:
    show_view_buttons(stage)
with difference_controls:
    show_difference_controls(stage)
with actions:
    offer_to_resize(picture)
    show_reveal_button()
if isinstance(experiment, Resizing):
    with resize_bar:
        show_result_download(experiment, stage)
        show_reason(experiment, stage)
    with notices:
        show_resize_notices(experiment, stage)
# From here on, the quickest work comes first. The pictures are already on their way.
show_scores_in_viewer(stage)
answer_previews()
show_image_details(stage)

left, right = st.columns([2, 1], gap="large")
with left:
    scores, findings = st.container(key="scores"), st.container(key="findings")
    report_figures = st.container()
    if isinstance(experiment, PairExperiment):
        show_own_results(experiment, own)
with right:
    show_downloads(stage)
library_calls = None
if isinstance(experiment, Resizing) and not experiment.keeps_size:
    library_calls = partial(show_library_calls, experiment, stage.result)
show_code(script_for(experiment, chosen, own.shown), ABOUT_SCRIPT, library_calls)
if isinstance(experiment, FullCircle) and not answers_hidden():
    show_losses(experiment, chosen)
show_profile(experiment, list(stage.pictures.values()))
if has_scores(stage) and not answers_hidden():
    with scores:
        st.subheader("Scores", anchor=False)
        show_scores(stage)
if isinstance(experiment, PairExperiment):
    with findings:
        show_findings(experiment, own)
if has_scores(stage) and not answers_hidden():
    with report_figures:
        show_report_figures(stage, chosen)
