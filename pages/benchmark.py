"""Benchmark: the methods' scores over many images, and whether their differences mean anything."""

from functools import cache

import streamlit as st

from ui.benchmark.batch import ORIGINALS, current_batch
from ui.benchmark.controls import show_controls
from ui.benchmark.downloads import show_exports, show_small_images
from ui.benchmark.file_messages import show_notes, show_problems
from ui.benchmark.gains import choose_baseline_and_scale, show_gains
from ui.benchmark.images import show_images
from ui.benchmark.means import show_means
from ui.benchmark.method_styles import method_styles
from ui.benchmark.opening import open_if_asked
from ui.benchmark.running import run
from ui.benchmark.stale_results import forget_origins_of_failures
from ui.shell import start_page
from ui.widgets.bridge import source

start_page("Benchmark")
st.html(f"<style>{source('benchmark/page.css')}</style>")
with st.sidebar:
    for_small_images = show_controls()

notices = st.container(key="notices")
with notices:
    batch = current_batch()
open_if_asked(batch)
with for_small_images:
    show_small_images(batch)

styles, progress = method_styles(batch), st.empty()
heading = st.container(horizontal=True, vertical_alignment="bottom")
title = "Mean scores of your images" if ORIGINALS.files else "Mean scores of the samples"
heading.subheader(title, anchor=False, width="stretch")
means = cache(st.container().empty)  # Not emptied before it is filled, or the page would jump.
summary = run(batch, progress, show_interim=lambda so_far: show_means(so_far, styles, means()))
forget_origins_of_failures(batch.images, summary)
with notices:
    show_problems(batch, summary)
show_means(summary, styles, means())
if summary.rows:
    baseline, scale = choose_baseline_and_scale(summary, styles)
    with heading:
        show_exports(summary, baseline)
    show_gains(summary, styles, baseline, scale)
    show_images(summary, styles, baseline, scale)
show_notes(batch, summary)
