"""Each hidden setting that has been changed gets a chip on the pages that it affects."""

import inspect

import pytest

from tests.ui.running import checked, opened, uploader_of
from ui.state import address, hidden_settings
from ui.state.methods import DRAWN, PARAMETERS
from ui.state.settings import ALL, Choice, Number, Setting, Switch
from ui.widgets import chips as chip_row


def chips(app):
    buttons = (button for button in app.button if (button.key or "").startswith("chip_"))
    return {button.key.removeprefix("chip_"): button for button in buttons}


def other_than_default(setting):
    if isinstance(setting, Switch):
        return not setting.default
    if isinstance(setting, Choice):
        return next(name for name in setting.labels if name != setting.default)
    if setting is DRAWN:
        return DRAWN.parse("1,0.5")
    assert isinstance(setting, Number), f"Add a second value for {setting.name}"
    return setting.default + setting.step


def controls_in(block):
    """The names of the settings whose widgets are in this part of the page."""
    keys = {(getattr(element, "key", None) or "").partition("-")[0] for element in block}
    return {name for name in ALL if {f"setting_{name}", f"setting_{name}_box"} & keys}


@pytest.fixture
def settings_read(monkeypatch):
    """The names of the settings that a page reads, other than to write its address or chips."""
    names, read = set(), Setting.value.fget
    ignored = {module.__file__ for module in (address, hidden_settings, chip_row)}

    def recording(setting):
        if inspect.currentframe().f_back.f_code.co_filename not in ignored:
            names.add(setting.name)
        return read(setting)

    monkeypatch.setattr(Setting, "value", property(recording))
    return names


@pytest.mark.parametrize(
    ("page", "link"),
    [
        ("", {}),
        ("", {"mode": "resize", "factor": 2}),
        ("", {"mode": "resize", "factor": 0.5}),
        ("", {"mode": "turn", "turns": 2}),
        ("kernels", {}),
        ("kernels", {"mode": "turn"}),
        ("kernels", {"mode": "resize", "factor": 2}),
        ("kernels", {"view": "curves"}),
        ("kernels", {"view": "step"}),
        ("pixel", {}),
        ("lessons", {"lesson": "scores"}),
        ("libraries", {}),
        ("benchmark", {"scales": 8, "methods": "bicubic,tabulated"}),
    ],
)
def test_a_page_has_a_chip_for_each_hidden_setting_that_it_reads_and_for_no_other(
    settings_read, page, link
):
    shared = {name: setting for name, setting in ALL.items() if setting.page is None}
    hidden = shared.keys() - hidden_settings.ALWAYS_SHOWN
    changed = {name: shared[name].in_url(other_than_default(shared[name])) for name in hidden}
    app = opened(page, sample="pixelart", **changed, **link)

    in_expanders = {name for expander in app.expander for name in controls_in(expander)}
    assert not in_expanders & hidden_settings.ALWAYS_SHOWN
    # Elsewhere, a method's label gives its parameters, and a kernel's curve is visible.
    parameters = {"a2", *(each.name for kernel in PARAMETERS.values() for each in kernel.values())}
    parameters.add(DRAWN.name)
    visible = {"benchmark": set(), "kernels": {*parameters, "second"}}.get(page, parameters)
    if page == "libraries":
        visible = controls_in(app.main)
    assert set(chips(app)) == (settings_read & hidden) - visible


def test_a_setting_from_another_page_is_named_and_a_click_removes_it():
    app = opened("kernels", sample="pixelart", shrink="decimate", edge="wrap", peak=4095, linear=1)
    checked(app.switch_page("app.py"))
    labels = ["Shrink by: Plain decimation", "Edge: Wrap", "Linear light", "PSNR peak: 4095"]
    assert [chip.label for chip in chips(app).values()] == labels
    chips(app)["shrink"].click()
    assert list(chips(checked(app))) == ["edge", "linear", "peak"]
    assert "shrink" not in app.query_params


@pytest.mark.parametrize(
    "link",
    [
        {},
        {"mode": "enlarge", "size": "double", "grid": "origin"},
        {"mode": "shrink", "peak": 4095},
        {"methods": "nearest", "second": 1},
        {"show": "pictures", "gain": 8, "diff": "signed"},
    ],
)
def test_a_setting_that_has_no_effect_has_no_chip(link):
    assert not chips(opened(sample="pixelart", **link))


def test_a_new_setting_gets_a_chip_without_being_listed(monkeypatch):
    monkeypatch.setitem(ALL, "dither", None)  # This takes the new setting out again afterwards.
    Switch("dither", "Dithering", True, "")
    assert chips(opened(sample="pixelart", dither=0))["dither"].label == "Dithering: off"


def test_the_true_image_is_in_sight_and_so_needs_no_chip():
    app = opened(sample="pixelart", mode="resize")
    uploader_of(app, "truth").set_value(
        ("*big*.tif", b"P5 64 64 255 " + bytes(64 * 64), "image/png")
    )
    assert not chips(checked(app))
    assert "` *big*.tif `" in [caption.value for caption in app.sidebar.caption]
    app.button(key="remove_truth").click()
    assert not checked(app).sidebar.caption
