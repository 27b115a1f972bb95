# SPDX-License-Identifier: MIT
"""Chromium with no window, driven through its DevTools pipe."""

import contextlib
import json
import os
import select
import shutil
import signal
import subprocess

import pytest

from harness import PATIENCE

# No name resolves, and the services that it would ask for by itself are off or have no address.
FLAGS = ["--headless", "--no-sandbox", "--disable-gpu", "--no-first-run", "--no-proxy-server",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-extensions", "--disable-default-apps", "--disable-domain-reliability",
         "--disable-crash-reporter", "--no-pings",
         "--component-updater=url-source=data:,",
         '--gaia-config-contents={"urls": {"list_accounts_url": {"url": "data:,"}}}',
         "--password-store=basic",
         "--disable-features=MediaRouter,DialMediaRouteProvider,NetworkTimeServiceQuerying,"
         "OptimizationHints,Translate,DnsOverHttps", "--window-size=1000,800",
         "--remote-debugging-pipe"]


class Tab:
    def __init__(self, process):
        self.process, self.count, self.unread, self.session = process, 0, b"", {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def call(self, method, **params):
        self.count += 1
        message = {"id": self.count, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        while True:
            while b"\0" not in self.unread:
                assert select.select([self.process.stdout], [], [], PATIENCE)[0], method
                block = self.process.stdout.read(1 << 16)
                assert block, "the browser has ended"
                self.unread += block
            text, _, self.unread = self.unread.partition(b"\0")
            if (reply := json.loads(text)).get("id") == self.count:
                assert "error" not in reply, reply
                return reply["result"]

    def value(self, script):
        """None if the script throws, as it does while the page lacks a part."""
        return self.call("Runtime.evaluate", expression=script,
                         returnByValue=True)["result"].get("value")

    def texts(self, selector):
        """Of the elements that can be seen."""
        return self.value(f"[...document.querySelectorAll({json.dumps(selector)})]"
                          ".filter(each => each.checkVisibility()).map(each => each.innerText)")

    def click(self, selector):
        box = self.value(f"document.querySelector({json.dumps(selector)})"
                         ".getBoundingClientRect().toJSON()")
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=box["x"] + 5, y=box["y"] + 5,
                      button="left", clickCount=1)


@contextlib.contextmanager
def browser(bus, folder):
    if not shutil.which("chromium") and os.environ.get("CI") != "true":
        pytest.skip("needs chromium; ./dev test brings it")
    env = {**bus.env, "HOME": str(folder), "XDG_CONFIG_HOME": str(folder)}
    with subprocess.Popen(
            ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >&2', "sh", *FLAGS,
             f"--user-data-dir={folder}/chromium", "about:blank"], env=env, bufsize=0,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True) as process:
        try:
            yield Tab(process)
        finally:
            os.killpg(process.pid, signal.SIGKILL)
