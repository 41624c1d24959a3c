"""The Benchmark page's downloads. Each is made only when its button is pressed."""

import io
import zipfile
from collections.abc import Callable
from functools import partial

import streamlit as st

from interp.scoring.batch.exports import as_csv, latex_document, markdown_document
from interp.scoring.batch.names import unique_stems
from interp.scoring.batch.summary import Summary

from ..widgets.downloads import download_button
from .batch import ORIGINALS, Batch
from .running import QueuedWorker

_MOST_BYTES = 100 * 2**20  # of small images, which the server has to hold all at once
_INCOMPLETE = (
    f"The small images stop here, at {_MOST_BYTES // 2**20} MB. To get them all, run\n"
    "python -m interp score FOLDER --save-small small\n"
)


def show_exports(summary: Summary, baseline: str) -> None:
    with st.container(horizontal=True, width="content"):
        _button(
            "CSV",
            lambda: as_csv(summary).encode("utf-8-sig"),  # Excel needs the mark to read UTF-8.
            "benchmark.csv",
            "A row for each image, scale and method, in full precision.",
        )
        about = "The means, the gains and each image's PSNR at every scale, with any warnings."
        _button("Markdown", partial(markdown_document, summary, baseline), "benchmark.md", about)
        _button("LaTeX", partial(latex_document, summary, baseline), "benchmark.tex", about)


def show_small_images(batch: Batch) -> None:
    about = "A ZIP of every image at every chosen scale, shrunk as the settings say."
    shrunk_share = sum(scale**-2 for scale in batch.scales)
    # A lossless file of a photo is about five times as large as its JPEG.
    size = min(
        int(5 * shrunk_share * sum(len(file.content) for file in ORIGINALS.files)), _MOST_BYTES
    )
    _button("Small images", partial(small_images, batch), "small_images.zip", about, size)


def small_images(batch: Batch) -> bytes:
    worker, file = QueuedWorker(batch.setup), io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for original, stem in unique_stems(batch.originals).items():
            if file.tell() > _MOST_BYTES:
                archive.writestr("INCOMPLETE.txt", _INCOMPLETE)
                break
            for name, content in worker.small_files(original, stem, batch.scales):
                archive.writestr(name, content)
        if worker.refused:
            lines = [
                "The server had too little memory to read these. Try again soon.",
                *worker.refused,
            ]
            archive.writestr("MISSING.txt", "\n".join(lines))
    return file.getvalue()


def _button(
    label: str, make: Callable[[], str | bytes], name: str, about: str, size: int = 0
) -> None:
    download_button(label, make, name, key=f"download_{name}", size=size, help=about)
