import math

import numpy as np
import pytest
from scipy import stats

from interp import Cubic
from interp.metrics import METRICS
from interp.scoring.batch.exports import as_latex, as_markdown, markdown_document
from interp.scoring.batch.jobs import Job, Outcome, Setup
from interp.scoring.batch.listing import ImageFile
from interp.scoring.batch.significance import Gain, student_t
from interp.scoring.batch.summary import Summary
from interp.scoring.batch.tables import gains_table, images_table, means_table


def summary_of(**psnrs):
    zeros = dict.fromkeys(METRICS, 0.0)
    done = [
        (
            Job(ImageFile(f"{place}.png", "", place, bytes), 2, label, Cubic()),
            Outcome(zeros | {"mse": 10 ** (-psnr / 10), "psnr": psnr, "ssim": min(psnr / 100, 1)}),
        )
        for label, values in psnrs.items()
        for place, psnr in enumerate(values)
    ]
    return Summary(done, Setup())


@pytest.mark.parametrize("freedom", [1, 2, 4, 13, 99, 1999, 50_000])
def test_students_t_is_scipys(freedom):
    assert student_t(freedom) == pytest.approx(stats.t.ppf(0.975, freedom), rel=1e-5)


def test_the_interval_is_that_of_a_paired_t_test():
    random = np.random.default_rng(0)
    base = random.uniform(20, 40, 14)
    other = base + random.normal(0.1, 0.05, 14)
    gain = summary_of(base=base, other=other).gains("base", 2)["other"]
    assert gain.interval == pytest.approx(stats.ttest_rel(other, base).confidence_interval())
    assert (gain.wins, gain.verdict) == ((other > base).sum(), "better")


@pytest.mark.parametrize(
    ("gains", "verdict"),
    [
        ([0.5, -0.3, 0.1], "could be chance"),
        ([-1, -1.1, -0.9], "worse"),
        ([0, 0], "the same"),
        ([3], "too few images"),
    ],
)
def test_verdicts(gains, verdict):
    assert Gain(dict(enumerate(gains))).verdict == verdict


@pytest.mark.parametrize(
    ("base", "other", "verdict", "note"),
    [
        ([30, 20], [math.inf] * 2, "exact", ""),
        ([30], [math.inf], "exact", ""),
        ([math.inf] * 2, [30, 20], "baseline exact", ""),
        ([math.inf] * 2, [math.inf] * 2, "both exact", ""),
        ([30, 20], [31, math.inf], "too few inexact images", "exact on 1 of 2"),
        ([30, 20, 9], [29, 19, math.inf], "worse", "exact on 1 of 3"),
        ([30, 20, math.inf], [31, 21, 9], "better", "baseline exact on 1 of 3"),
    ],
)
def test_exact_results_are_named_in_the_verdict(base, other, verdict, note):
    figure = gains_table(summary_of(base=base, other=other), "base", 2).rows["other"][-1]
    assert (figure.text, figure.note) == (verdict, note)


def test_the_baseline_is_the_wanted_one_or_a_bicubic_or_the_first():
    summary = summary_of(nearest=[20], bicubic=[21], lanczos=[22])
    chosen = [summary.usual_baseline(wanted) for wanted in ("lanczos", None, "absent")]
    assert chosen == ["lanczos", "bicubic", "bicubic"]
    assert summary_of(b=[20], a=[21]).usual_baseline() == "b"


def test_an_image_that_is_too_small_for_ssim_is_left_out_of_that_mean_only():
    summary = summary_of(a=[10, 20, 60])
    summary.rows[2][1].scores["ssim"] = math.nan
    mean = summary.mean("a", 2).scores
    assert (mean["psnr"], mean["ssim"]) == pytest.approx((30, 0.15))


def test_where_lower_is_better_the_lowest_mean_is_the_best(monkeypatch):
    monkeypatch.setattr(METRICS["mse"], "decimals_of_mean", 3)
    table = means_table(summary_of(a=[10], b=[20]))
    place = table.header.index("2× MSE") - 1
    assert [row[place].best for row in table.rows.values()] == [False, True]


def test_the_caption_names_every_unusual_setting():
    summary = summary_of(a=[10])
    summary.setup = Setup("paper", "area", "origin", "wrap", True, 4095)
    assert means_table(summary).caption.endswith(
        "Shrunk by area averaging; scored on Y only, without a border as wide as the scale; "
        "grid origin; edge wrap; in linear light; peak 4095."
    )


def test_a_tie_is_no_win():
    assert summary_of(a=[30, 20, 25], b=[30, 21, 24]).gains("a", 2)["b"].wins == 1


def test_every_mean_is_the_arithmetic_mean():
    mean = summary_of(a=[10, 20, 60]).mean("a", 2).scores
    assert [mean["mse"], mean["psnr"], mean["ssim"]] == pytest.approx([0.110001 / 3, 30, 0.3])


def test_a_method_with_fewer_images_is_marked_and_cannot_be_the_best():
    summary = summary_of(a=[30, 20], b=[31, 21], mine=[32])
    psnrs = {label: row[0] for label, row in means_table(summary).rows.items()}
    assert [(each.text, each.best, each.note) for each in psnrs.values()] == [
        ("25.00", False, ""),
        ("26.00", True, ""),
        ("32.00", False, "1 of 2"),
    ]
    row = gains_table(summary, "a", 2).rows["mine"]
    assert [each.text for each in row] == ["+2.000", "–", "1 of 1", "too few images"]


def test_a_blank_image_does_not_make_every_mean_infinite():
    summary = summary_of(a=[30, math.inf, 20], b=[31, math.inf, math.inf])
    assert summary.mean("a", 2).scores["psnr"] == 25
    assert [each.file for each in summary.left_out()] == ["1.png"]
    assert "of 2 images" in means_table(summary).caption
    gain = summary.gains("a", 2)["b"]
    assert (gain.wins, gain.mean) == (2, 1)
    assert "nan" not in markdown_document(summary, "a")


def test_the_tables_as_written():
    table = images_table(summary_of(a_b=[30], c=[31]), 2)
    assert as_markdown(table).splitlines()[2:] == [
        r"| Image |  a\_b |         c |",
        r"| ----- | ----: | --------: |",
        r"| 0.png | 30.00 | **31.00** |",
    ]
    assert r"Image & a\_b & c \\" in as_latex(table)
    assert r"0.png & 30.00 & \textbf{31.00} \\" in as_latex(table)


def test_a_long_latex_table_is_cut_into_pages():
    written = as_latex(images_table(summary_of(a=range(81)), 2))
    assert (written.count(r"\begin{table}"), written.count(".png")) == (3, 81)
