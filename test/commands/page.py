"""Drive the page of `ltn explain --html` in headless Chromium, as a person would.

Usage: page.py PAGE [SCREENSHOT_PREFIX]
"""
import base64
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

PANES = ["tree", "typed", "fused", "llvm", "assembly"]


class Browser:
    """Speaks the DevTools protocol over the pipes 3 and 4."""

    def __init__(self, profile):
        sandbox = "--no-sandbox" if os.geteuid() == 0 else ""
        self.process = subprocess.Popen(
            f"exec chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
            f"--disable-component-update --disable-sync {sandbox} --user-data-dir={profile} --remote-debugging-pipe "
            "3<&0 4>&1 </dev/null >/dev/null 2>&1", shell=True, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.received = b""
        self.calls = 0
        self.session = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def receive(self):
        while b"\0" not in self.received:
            piece = self.process.stdout.read1()
            assert piece, "Chromium ended early"
            self.received += piece
        message, self.received = self.received.split(b"\0", 1)
        return json.loads(message)

    def call(self, method, **parameters):
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        while (reply := self.receive()).get("id") != self.calls:
            pass
        return reply["result"]

    def open(self, page):
        self.call("Emulation.setDeviceMetricsOverride", width=1400, height=860, deviceScaleFactor=1, mobile=False)
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.call("Page.navigate", url=page.resolve().as_uri())
        while not self.evaluate("location.protocol == 'file:' && document.readyState == 'complete'"):
            pass

    def evaluate(self, expression):
        return self.call("Runtime.evaluate", expression=expression, returnByValue=True)["result"].get("value")

    def texts(self, selector):
        return self.evaluate(f"[...document.querySelectorAll('{selector}')].map((each) => each.textContent)")

    def point_at(self, glyph):
        box = self.evaluate(f"[...document.querySelectorAll('#source button')]"
                            f".find((each) => each.textContent == '{glyph}').getBoundingClientRect().toJSON()")
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=box["x"] + 5, y=box["y"] + 5)

    def press(self, key, code):
        for event in ["rawKeyDown", "keyUp"]:
            self.call("Input.dispatchKeyEvent", type=event, key=key, windowsVirtualKeyCode=code)

    def close(self):
        self.session = {}
        self.call("Browser.close")
        self.process.wait()


def check_keyboard(browser):
    browser.press("Tab", 9)
    assert browser.texts("#source .lit") == ["M"]
    for _ in range(3):
        browser.press("ArrowRight", 39)
    assert browser.texts("#source .lit") == ["F"]
    assert any("filter" in line for line in browser.texts("#fused .lit"))


def check_pointing(browser):
    browser.point_at("*")
    for pane, expected in zip(PANES, ["mul", "multiply", "multiply", "fmul", "sd"]):
        assert any(expected in line for line in browser.texts(f"#{pane} .lit")), pane
    assert not any("filter" in line for line in browser.texts("#fused .lit"))


def check_loops(browser):
    first_loop = browser.texts("#fused .loop")[0]
    assert "map" in first_loop and "filter" in first_loop
    assert "".join(browser.texts('#source [data-loop="1"]')).startswith("M*2F>2")


def check_text_stays_text(browser):
    assert browser.evaluate("document.images.length") == 0
    assert "</script><img src=x" in browser.texts("#source")[0] and "{{tree}}" in browser.texts("#source")[0]


def main(page, screenshot_prefix=None):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(profile)
        try:
            browser.open(Path(page))
            for check in [check_keyboard, check_pointing, check_loops]:
                check(browser)
            backgrounds = set()
            for scheme in ["light", "dark"]:
                browser.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": scheme}])
                backgrounds.add(browser.evaluate("getComputedStyle(document.body).backgroundColor"))
                if screenshot_prefix:
                    picture = base64.b64decode(browser.call("Page.captureScreenshot")["data"])
                    Path(f"{screenshot_prefix}-{scheme}.png").write_bytes(picture)
            assert len(backgrounds) == 2
            if not screenshot_prefix:
                check_text_stays_text(browser)
        finally:
            browser.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
