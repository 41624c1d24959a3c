"""axe-core finds no violation on any page, in the light theme or in the dark one."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.harness import settle
from ui.widgets.navigation import PAGES

# For each page, links that between them show most kinds of its controls.
LINKS = {
    "Compare": [
        "?sample=pixelart&shrink=area&methods=bilinear,bicubic",
        "?sample=pixelart&mode=resize&width=96&height=48&methods=bilinear",
        "?sample=pixelart&show=spectrum&methods=bicubic",
    ],
    "Kernels": ["kernels?sample=pixelart", "kernels?view=properties"],
    "Pixel": ["pixel"],
    "Lessons": ["lessons?lesson=contents", "lessons?lesson=new-pixels"],
    "Libraries": ["libraries", "libraries?tool=check"],
    "Benchmark": ["benchmark?scales=8&methods=bilinear,bicubic"],
}
COLOUR_RULES = ["color-contrast", "link-in-text-block"]


def is_streamlits_uploader_role(rule, element):
    """Streamlit gives its uploader both the role "presentation" and a label."""
    return rule == "presentation-role-conflict" and "stFileUploaderDropzone" in element


def violations(page, **options):
    results = Axe().run(page, options={"resultTypes": ["violations"], **options})
    return [
        f"{rule['id']}: {node['html'][:200]}\n{node['failureSummary']}"
        for rule in results.response["violations"]
        for node in rule["nodes"]
        if not is_streamlits_uploader_role(rule["id"], node["html"])
    ]


def switch_to_dark_theme(page):
    page.emulate_media(color_scheme="dark")
    expect(page.get_by_test_id("stApp")).to_have_css("color-scheme", "dark")
    settle(page)  # Colours change gradually.


@pytest.mark.parametrize("link", [link for name in PAGES for link in LINKS[name]])
def test_axe_finds_no_violation_in_either_theme(visit, link):
    # The window is tall, because some charts are drawn only when they become visible.
    page = visit(link, size=(1366, 2000), color_scheme="light")
    found = [f"light theme, {each}" for each in violations(page)]
    switch_to_dark_theme(page)
    # The two themes have the same markup, so only the rules about colour can give another result.
    found += [f"dark theme, {each}" for each in violations(page, runOnly=COLOUR_RULES)]
    assert not found, "\n\n".join(found)
