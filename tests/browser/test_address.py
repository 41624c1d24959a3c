"""The address always describes what is on the screen."""

import json
import random
import re
import sys
from functools import cache
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect
from skimage import data

from benchmarks.harness import STREAMLIT, running_server, settle, view_of
from benchmarks.relay import relay_to

from .driving import camera, choose, drag, give, hold_back, nudge, pane_centre, press

TABS = ["Compare", "Kernels", "Pixel", "Lessons"]


def tab(page):
    return page.locator(".lab-tabs [aria-current]").inner_text()


def query(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def bicubic_slider(page):
    return page.get_by_role("slider", name="Bicubic a")


def wait_until_idle(page):
    settle(page)
    navigation = page.evaluate_handle("interpLab.load('widgets/navigation.js')")
    page.wait_for_function("module => module.addressHistory.isWritten", arg=navigation)
    settle(page)


def screen(page):
    """The visible state of a page: its tab, controls, labels and viewers."""
    viewers = page.locator("canvas[data-view]").evaluate_all("all => all.map(c => c.dataset.view)")
    return {
        "tab": tab(page),
        "boxes": page.locator("input:not([type=file], .st-key-first_session *)").evaluate_all(
            "all => all.map((box) => [box.ariaLabel, box.value, box.checked])"
        ),
        "pressed": page.locator("[aria-pressed=true], [aria-checked=true]").all_text_contents(),
        "labels": page.locator("h2, h3, .label, output, .crop").all_text_contents(),
        "views": [json.loads(view) for view in viewers],
    }


def change_something(page, rng):
    def pick():
        x, y = pane_centre(page)
        page.mouse.click(x + rng.randint(-60, 60), y + rng.randint(-60, 60))

    def pan():
        press(page, "Zoom in")
        drag(page, pane_centre(page), (rng.randint(-70, 70), rng.randint(20, 60)))

    def other_image():
        others = {"Cat", "Printed page", "Astronaut"}
        others -= {page.get_by_role("combobox", name="Image").input_value()}
        choose(page, "Image", rng.choice(sorted(others)))

    def other_layout():
        press(page, "Pictures", "radio")
        press(page, rng.choice(["Swipe", "Flip", "Fit"]))

    changes = {
        "Compare": [
            other_image,
            pick,
            pan,
            lambda: nudge(page, "Scale"),
            lambda: press(page, "Spline"),
            lambda: press(page, rng.choice(["Differences", "Pictures", "Overview"]), "radio"),
            other_layout,
        ],
        "Kernels": [
            other_image,
            lambda: nudge(page, "Bicubic a"),
            lambda: page.locator(".stage").press("ArrowDown"),
        ],
        "Pixel": [other_image, pick, lambda: choose(page, "Method", "Bilinear")],
        "Lessons": [lambda: press(page, re.compile("Start with|Next lesson")), pan],
    }
    has_viewer = page.locator("canvas[data-view]").count()
    rng.choice([each for each in changes[tab(page)] if has_viewer or each not in (pick, pan)])()


@pytest.mark.parametrize(
    "seed", [1, *(pytest.param(seed, marks=pytest.mark.extended) for seed in (2, 3))]
)
def test_after_every_step_of_a_random_walk_the_address_opens_the_same_screen(visit, seed):
    rng, page = random.Random(seed), visit()
    fresh = page.context.new_page()

    @cache  # Back and Forward return to addresses that were opened before.
    def opened(url):
        fresh.goto(url)
        wait_until_idle(fresh)
        return screen(fresh), fresh.url

    for _ in range(12):
        moves = ["change"] * 4 + ["tab", "tab", "reload"]
        moves += ["back"] * 2 * page.evaluate("navigation.canGoBack")
        moves += ["forward"] * 3 * page.evaluate("navigation.canGoForward")
        match move := rng.choice(moves):
            case "change":
                change_something(page, rng)
            case "tab":
                page.get_by_role("link", name=rng.choice(TABS)).click()
            case "reload":
                page.reload()
            case _:
                page.evaluate(f"history.{move}()")
        wait_until_idle(page)
        fresh_screen, fresh_url = opened(page.url)
        assert fresh_screen == screen(page), (move, page.url)
        assert fresh_url == page.url


def test_the_tab_that_one_is_on_and_a_double_click_change_nothing(visit):
    page = visit("?sample=cat&scale=2")
    entries = page.evaluate("history.length")
    press(page, "Compare", "link")
    expect(page.get_by_role("combobox", name="Image")).to_have_value("Cat")
    page.get_by_role("link", name="Pixel").dblclick()
    wait_until_idle(page)
    assert page.url.endswith("/pixel?sample=cat&scale=2")
    assert page.evaluate("history.length") == entries + 1
    with page.context.expect_page() as event:
        page.get_by_role("link", name="Compare").click(modifiers=["ControlOrMeta"])
    expect(event.value).to_have_url(re.compile(r"\d/\?sample=cat&scale=2$"))


@pytest.mark.parametrize("pause", [0, 60, 600])
def test_back_returns_to_the_same_place_however_soon_it_is_pressed(visit, pause):
    page = visit("?sample=cat&methods=bicubic,spline&show=differences")
    before, address = screen(page), page.url
    page.get_by_role("link", name="Kernels").click()
    page.wait_for_timeout(pause)
    page.evaluate("history.back()")
    wait_until_idle(page)
    assert (screen(page), page.url) == (before, address)
    page.evaluate("history.forward()")
    wait_until_idle(page)
    assert tab(page) == "Kernels"


def test_the_view_is_in_the_link_but_not_in_the_history(visit):
    page = visit("?show=pictures")
    entries = page.evaluate("history.length")
    drag(page, pane_centre(page), (-40, 24))
    press(page, "Swipe")
    page.locator("select.second").select_option(index=4)
    wait_until_idle(page)
    centre = query(page)["centre"]
    # The image is drawn at whole screen pixels, and each is a quarter of an image pixel here.
    assert [*map(float, centre.split(","))] == pytest.approx([234.5, 112.5], abs=0.25)
    wanted = {"show": "pictures", "zoom": "4", "centre": centre, "layout": "swipe", "panes": "1,5"}
    assert query(page) == wanted
    assert page.evaluate("history.length") == entries
    press(page, "Lessons", "link")
    press(page, "Compare", "link")
    wait_until_idle(page)
    assert query(page) == wanted


def test_a_link_with_a_layout_opens_the_pictures_and_the_overview_survives_a_reload(visit):
    page = visit("?layout=swipe")
    expect(page.get_by_role("radio", name="Pictures")).to_be_checked()
    press(page, "Overview", "radio")
    wait_until_idle(page)
    page.reload()
    expect(page.get_by_role("radio", name="Overview")).to_be_checked()


def test_a_bad_view_falls_back_with_a_notice(visit):
    page = visit("?zoom=0&centre=<b>&layout=flip&panes=99")
    expect(page.get_by_test_id("stAlert")).to_have_count(2)
    assert [pane["label"] for pane in view_of(page)["panes"]] == ["Lanczos a=3"]
    assert camera(page)[0] > 1


@pytest.mark.parametrize(
    ("path", "word", "act", "saved"),
    [
        ("", "pick", lambda page: page.locator(".stage").press("Enter"), "pick=224,118"),
        ("", '"parameter"', lambda page: bicubic_slider(page).press("ArrowLeft"), "a=-0.55"),
        ("kernels", '"edit"', lambda page: bicubic_slider(page).press("ArrowLeft"), "a=-0.55"),
        (
            "pixel?source=grid4",
            "numbers",
            lambda page: page.get_by_label("Row 0, column 0").press_sequentially("9\n"),
            "values4=9,200",
        ),
    ],
)
def test_an_action_whose_message_is_lost_arrives_with_the_next(visit, path, word, act, saved):
    page = visit(path)
    hold_back(page, containing=word)
    act(page)
    page.wait_for_function("'letThrough' in window")
    nudge(page, "Scale")
    wait_until_idle(page)
    assert saved in page.url


def test_back_leaves_an_upload_and_after_a_reload_the_same_file_returns_to_its_spot(visit):
    page, cat = visit("?scale=2"), data.chelsea()[:90, :120]
    give(page, cat)
    for move, name in (("back", "Astronaut"), ("forward", "Yours: mine.png")):
        page.evaluate(f"history.{move}()")
        wait_until_idle(page)
        expect(page.get_by_role("combobox", name="Image")).to_have_value(name)
    press(page, "Zoom in")
    drag(page, pane_centre(page), (40, 30))
    page.locator(".stage").press("Enter")
    wait_until_idle(page)
    before = query(page), camera(page)
    assert {"pick", "zoom", "centre"} <= {*query(page)}

    page.reload()
    expect(page.get_by_test_id("stAlert")).to_contain_text("do not survive a reload")
    wait_until_idle(page)
    assert query(page) == {"scale": "2", "pick": before[0]["pick"]}
    give(page, cat)
    wait_until_idle(page)
    assert (query(page), camera(page)) == before

    press(page, "Remove")
    page.evaluate("history.back()")
    expect(page.get_by_test_id("stAlert")).to_contain_text("which you have since removed")


@pytest.mark.parametrize(
    "earlier_step",
    [lambda page: nudge(page, "Scale"), lambda page: press(page, "Kernels", "link")],
    ids=["after a change", "after a link"],
)
def test_back_before_a_drag_is_confirmed_undoes_only_that_drag(visit, server, earlier_step):
    with relay_to(server.url, 1000, 0) as relay:
        page = visit("?methods=bicubic", base=relay.url)
        earlier_step(page)
        wait_until_idle(page)
        before = tab(page), query(page).get("scale")
        relay.down.delay = 1
        bicubic_slider(page).press("ArrowLeft")
        page.wait_for_timeout(500)
        page.evaluate("history.back()")
        page.wait_for_function("navigation.entries().length === 3 && navigation.canGoForward")
        relay.down.delay = 0
        for move, a in (("", "-0.5"), ("history.forward()", "-0.55")):
            page.evaluate(move or "0")
            wait_until_idle(page)
            assert (tab(page), query(page).get("scale")) == before
            expect(bicubic_slider(page)).to_have_value(a)
        page.goto("about:blank")


def test_the_pixel_page_opens_on_the_picked_spot(visit):
    page = visit("?zoom=8&centre=300.5,200.5")
    page.locator(".stage").press("Enter")
    wait_until_idle(page)
    press(page, "Pixel", "link")
    boxes = {"Crop left": 296, "Crop top": 196, "Output column": 18, "Output row": 18}
    for label, value in boxes.items():
        expect(page.get_by_role("spinbutton", name=label)).to_have_value(str(value))


def test_under_a_base_path_and_in_a_frame_the_host_is_sent_each_address(visit):
    with running_server([*STREAMLIT, "--server.baseUrlPath=lab"]) as server:
        page = visit("lab", base=server.url)
        page.evaluate(
            """() => {
                window.received = [];
                onmessage = ({ data }) => data.type === "SET_QUERY_PARAM" && received.push(data);
                document.body.innerHTML = '<iframe src="./?embed=true" width=1300 height=700>';
            }"""
        )
        frame = page.frame_locator("iframe")
        frame.get_by_role("link", name="Pixel").click()
        frame.get_by_role("slider", name="Scale").press("ArrowRight")
        page.wait_for_function("received.at(-1)?.queryParams === '?scale=4.1&embed=true'")
        assert page.frames[1].url == f"{server.url}/lab/pixel?scale=4.1&embed=true"
        received = page.evaluate("received")
        from_streamlit = next(message for message in received if "visit=" in message["queryParams"])
        assert received[-1] | {"queryParams": ""} == from_streamlit | {"queryParams": ""}
        page.goto("about:blank")


# On Back and Forward the browser asks for two runs: Streamlit's own, and then ours with the visit's
# token. This server makes the first start after the second, as a busy machine sometimes does.
SERVER_WITH_SWAPPED_RUNS = """
import time
from streamlit.runtime.scriptrunner import ScriptRunContext
from streamlit.web import cli

reset = ScriptRunContext.reset

def reset_in_swapped_order(context, **run):
    first = run["is_history_navigation"] and "visit=" not in run["query_string"]
    time.sleep(0.4 * first)
    reset(context, **run)
    time.sleep(0.8 * (run["is_history_navigation"] and not first))

ScriptRunContext.reset = reset_in_swapped_order
cli.main()
"""


def test_back_and_forward_work_when_an_older_run_starts_late(visit):
    with running_server([sys.executable, "-c", SERVER_WITH_SWAPPED_RUNS, *STREAMLIT[3:]]) as server:
        page = visit("pixel?sample=cat", base=server.url)
        choose(page, "Image", "Printed page")
        for move, name in (("back", "Cat"), ("forward", "Printed page")):
            page.evaluate(f"history.{move}()")
            wait_until_idle(page)
            expect(page.get_by_role("combobox", name="Image")).to_have_value(name)
        page.goto("about:blank")
