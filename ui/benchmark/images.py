"""The list of images, from which any opens in Compare."""

import streamlit as st

from interp.scoring.batch.summary import Summary
from interp.scoring.batch.tables import images_table, signed

from ..widgets.bridge import component
from .messages import ImagesMessage, Row
from .method_styles import MethodStyle
from .opening import ask_to_open


def show_images(
    summary: Summary, styles: dict[str, MethodStyle], baseline: str, scale: float
) -> None:
    scores, gains = images_table(summary, scale), summary.gains(baseline, scale)

    def gain(label: str, image: str) -> str:
        by_image = gains[label].by_image if label in gains else {}
        return signed(by_image[image]) if image in by_image else ""

    rows: list[Row] = [
        {
            "image": image,
            "cells": [
                {"text": figure.text, "best": figure.best, "gain": gain(label, image)}
                for label, figure in zip(summary.methods, figures, strict=True)
            ],
        }
        for image, figures in scores.rows.items()
    ]
    st.subheader(f"Each image at {scale:g}×", anchor=False)
    st.caption(
        "PSNR in dB (higher is better), with the gain below it. "
        "Click an image to open it in Compare, "
        "or a method to sort by its gain."
    )
    component(
        "batch_images",
        "benchmark/images.js",
        ImagesMessage(
            methods=[styles[label].title for label in summary.methods], rows=rows, scale=scale
        ),
        on={"open": ask_to_open},
        html="benchmark/images.html",
        css="style.css benchmark/images.css",
    )
