"""The charts that a report usually has. Each is computed only while its expander is open."""

import streamlit as st

from ..state.methods import ChosenMethod
from ..state.pair_experiment import PairExperiment
from .scale_chart import show_scale_chart
from .stage import Stage
from .time_chart import show_time_chart


def show_report_figures(stage: Stage, chosen: list[ChosenMethod]) -> None:
    """Call this last on the page, so that nothing else waits for its work."""
    experiment = stage.experiment
    methods = [method for method in chosen if method.name in stage.pictures]
    if not (isinstance(experiment, PairExperiment) and methods):
        return
    charts = {"time_chart": ("Time of each method", show_time_chart)}
    if experiment.shrink is not None:  # Only a round trip has a true image at every scale.
        charts = {"scale_chart": ("PSNR against the scale", show_scale_chart)} | charts
    # Both expanders are on the page before the work of either begins.
    expanders = [
        (st.expander(label, key=key, on_change="rerun"), show)
        for key, (label, show) in charts.items()
    ]
    for expander, show in expanders:
        if expander.open:
            with expander:
                show(experiment, methods)
