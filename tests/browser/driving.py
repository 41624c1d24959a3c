"""Doing what a user does, and reading back what the screen shows."""

import base64
import io

import numpy as np
from PIL import Image

from benchmarks.harness import settle, upload, view_of


def png(pixels):
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, "PNG", compress_level=1)
    return file.getvalue()


def give(page, pixels, name="mine.png", uploader=0):
    """Upload an array or a file's bytes, and wait for the page to take it."""
    inputs = page.locator("input[type=file]")
    if isinstance(uploader, str):  # the name of its slot
        inside = "(all, slot) => all.findIndex((one) => one.closest(`[class*=uploader_${slot}]`))"
        uploader = inputs.evaluate_all(inside, uploader)
    before = inputs.nth(uploader).element_handle()
    upload(page, name, pixels if isinstance(pixels, bytes) else png(pixels), uploader)
    page.wait_for_function("input => !input.isConnected", arg=before)
    settle(page)


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()
    settle(page)


def choose(page, label, option):
    menu = page.get_by_role("combobox", name=label).first
    # Playwright scrolls to reach a menu that is out of sight or under a tooltip. A scroll closes an
    # open menu, and its event comes only with the next frame.
    menu.hover()
    page.evaluate("new Promise(requestAnimationFrame)")
    menu.click()
    press(page, option, "option")


def nudge(page, slider, key="ArrowRight"):
    page.get_by_role("slider", name=slider).first.press(key)
    settle(page)


def download(page, button):
    with page.expect_download() as event:
        page.get_by_role("button", name=button).first.click()
    return event.value.suggested_filename, event.value.path().read_bytes()


def canvas_pixels(canvas):
    encoded = canvas.evaluate("canvas => canvas.toDataURL()").partition(",")[2]
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(encoded))).convert("RGB"))


def shown_and_expected(page, index, image):
    """A pane's screen pixels, and `image` magnified by repetition and cut to the same view."""
    view = view_of(page)
    box, zoom = view["panes"][index], view["zoom"]
    rows = (np.arange(box["height"]) - view["top"]) // zoom
    columns = (np.arange(box["width"]) - view["left"]) // zoom
    down, across = (
        np.flatnonzero((places >= 0) & (places < side))
        for places, side in ((rows, image.shape[0]), (columns, image.shape[1]))
    )
    assert len(down) and len(across)
    screen = canvas_pixels(page.locator("canvas[data-view]").first)
    expected = np.asarray(Image.fromarray(image).convert("RGB"))[
        np.ix_(rows[down], columns[across])
    ]
    return screen[np.ix_(box["y"] + down, box["x"] + across)], expected


def pane_centre(page, index=0):
    canvas, box = (
        page.locator("canvas[data-view]").first.bounding_box(),
        view_of(page)["panes"][index],
    )
    return canvas["x"] + box["x"] + box["width"] / 2, canvas["y"] + box["y"] + box["height"] / 2


def drag(page, start, by):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + by[0], start[1] + by[1], steps=4)
    page.mouse.up()
    page.wait_for_timeout(100)


def camera(page):
    view = view_of(page)
    return view["zoom"], view["left"], view["top"]


def hold_back(page, containing=""):
    """Keep the next such message from the server until the page calls `letThrough()`."""
    page.evaluate(
        """containing => {
            const { send } = WebSocket.prototype;
            WebSocket.prototype.send = function (bytes) {
                const wanted = new TextDecoder().decode(bytes).includes(containing);
                if (!wanted) return send.call(this, bytes);
                WebSocket.prototype.send = send;
                const copy = bytes.slice();
                window.letThrough = () => send.call(this, copy);
            };
        }""",
        containing,
    )
