# SPDX-License-Identifier: MIT
"""A connection that does not wait: it collects signals and the replies to calls in flight."""

import dbus
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

from harness import PATIENCE, PROPERTIES, ROOT, interface, wait_until


def run_until(condition, what="the condition"):
    """wait_until(), with the connections' callbacks running meanwhile."""
    def dispatched():
        while GLib.MainContext.default().iteration(False):
            pass
        return condition()

    return wait_until(dispatched, what)


class Pipeline:
    """`replies` gets (member, None or the error's name), and `changes` (property, value)."""

    def __init__(self, daemon, **options):
        self.daemon = daemon
        self.connection = daemon.bus.connect(mainloop=DBusGMainLoop(), **options)
        self.replies, self.changes = [], []
        self.sent = 0
        self.connection.add_signal_receiver(
            lambda _, changed, __: self.changes.extend(changed.items()), "PropertiesChanged",
            PROPERTIES, path=ROOT)

    def send(self, name, member, signature="", *args, path=ROOT):
        self.sent += 1
        self.connection.call_async(
            self.daemon.name, path, interface(name), member, signature, args,
            lambda *_: self.replies.append((member, None)),
            lambda error: self.replies.append((member, error.get_dbus_name())), timeout=PATIENCE)

    def post(self, name, member, signature, *args):
        """A call that wants no reply."""
        call = dbus.lowlevel.MethodCallMessage(self.daemon.name, ROOT, interface(name), member)
        call.append(*args, signature=signature)
        call.set_no_reply(True)
        self.connection.send_message(call)

    def finish(self):
        """Returns the errors among all replies."""
        run_until(lambda: len(self.replies) == self.sent, "the replies")
        return [error for _, error in self.replies if error]

    def values(self, name):
        return [value for changed, value in self.changes if changed == name]
