"""Driving a browser that Playwright cannot: the system's WebKit, on a screen of its own."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.support.wait import WebDriverWait
from selenium.webdriver.webkitgtk.service import Service

# Our components live in shadow roots, which a plain selector does not enter.
FIND = """
const within = (root, selector) => [
  ...root.querySelectorAll(selector),
  ...[...root.querySelectorAll("*")].flatMap((each) => each.shadowRoot ? within(each.shadowRoot, selector) : []),
];
const find = (selector, text = "") => within(document, selector).find(
  (each) => each.textContent.includes(text) && (each.type === "file" || each.getClientRects().length));
"""  # noqa: E501


def find_webkit():
    """Its sample browser, if that, its driver and Xvfb are all installed."""
    if shutil.which("WebKitWebDriver") and shutil.which("Xvfb"):
        return next(Path("/usr/lib").glob("*/webkit2gtk-4.1/MiniBrowser"), None)


@contextmanager
def screen():
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as xvfb:
        try:
            yield f":{int(xvfb.stdout.readline())}"
        finally:
            xvfb.terminate()


@contextmanager
def webkit(home):
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(find_webkit())
    options.add_argument("--automation")
    with screen() as display:
        environment = os.environ | {"DISPLAY": display, "HOME": str(home)}
        service = Service(shutil.which("WebKitWebDriver"), env=environment)
        with webdriver.WebKitGTK(options, service) as driver:
            driver.set_window_size(1366, 900)
            yield driver


class Tab:
    def __init__(self, driver):
        self.driver = driver

    def run(self, script, *arguments):
        return self.driver.execute_script(f"{FIND} return {script}", *arguments)

    def until(self, script, *arguments):
        """The script's value, as soon as that is true."""
        wait = WebDriverWait(self.driver, 90, poll_frequency=0.2)
        return wait.until(lambda _: self.run(script, *arguments), f"{script} {arguments}")

    def find(self, selector, text=""):
        return self.until("find(...arguments)", selector, text)

    def settle(self):
        self.find(".lab-name")
        for _ in range(3):
            self.run("new Promise((done) => setTimeout(done, 250))")
            self.find("[data-test-script-state=notRunning]")
            self.until("!find('.st-key-unseen_page, [data-testid=stSkeleton]')")
        assert not self.run("find('[data-testid=stException]')?.textContent")

    def place(self, selector, text="", across=0.5):
        """A point on an element, which is first brought into the window."""
        element = self.find(selector, text)
        self.run("arguments[0].scrollIntoView({ block: 'nearest' })", element)
        box = self.run("arguments[0].getBoundingClientRect().toJSON()", element)
        return round(box["x"] + across * box["width"]), round(box["y"] + box["height"] / 2)

    def drag(self, start, by=(0, 0)):
        actions = ActionChains(self.driver, duration=0)
        pointer = actions.w3c_actions.pointer_action
        pointer.move_to_location(*start).pointer_down()
        for step in range(1, 5) if any(by) else ():
            pointer.move_to_location(*(a + b * step // 4 for a, b in zip(start, by, strict=True)))
            pointer.pause(0.05)
        pointer.pointer_up()
        actions.perform()

    def click(self, selector, text=""):
        self.drag(self.place(selector, text))

    def type(self, keys):
        ActionChains(self.driver).send_keys(keys).perform()
