# SPDX-License-Identifier: MIT
"""The connection to the bus: all that knows jeepney."""

import os
import re
import struct
import threading
from typing import Any

from jeepney import (DBusAddress, HeaderFields, MatchRule, MessageFlag, MessageType, message_bus,
                     new_method_call)
from jeepney.io.blocking import open_dbus_connection

from ._fork import ForkAware, tell_of_forks
from .errors import AccessDenied, Error, InvalidArgument, NoDaemon, NotFound, kind_of

ROOT = "/io/ssd1327/Display1"
PROPERTIES = "org.freedesktop.DBus.Properties"
PATIENCE = 25  # Seconds, as in other D-Bus libraries.


def values(variants: dict[str, tuple[str, Any]]) -> dict[str, Any]:
    """An a{sv} without its types."""
    return {name: value for name, (_, value) in variants.items()}


def _no_such_layer(layer: str) -> NotFound:
    return NotFound(f'there is no layer "{layer}"')


def _path(layer: str) -> str:
    if not re.fullmatch("[A-Za-z0-9_.-]*", layer):
        raise _no_such_layer(layer)  # The bus would disconnect us for such a path.
    return f"{ROOT}/layer/{layer.replace('-', '_2d').replace('.', '_2e')}" if layer else ROOT


class Bus(ForkAware):
    """Connects at the first call of each process, and again after it has lost the bus."""

    def __init__(self, bus: str | None, name: str | None, activate: bool) -> None:
        self._bus = (bus or os.environ.get("SSD1327_BUS") or "system").lower()
        if self._bus not in ("system", "session"):
            raise InvalidArgument(f'{"bus" if bus else "SSD1327_BUS"} is "{self._bus}"; '
                                  "it must be system or session")
        name = os.environ.get("SSD1327_NAME", "") if name is None else name
        if not re.fullmatch("([A-Za-z_-][A-Za-z0-9_-]{0,234})?", name):
            raise InvalidArgument(f'"{name}" cannot be a daemon\'s name; use letters, digits, _ '
                                  "and -, and do not start with a digit")
        self.destination = "io.ssd1327.Display1" + (f".{name}" if name else "")
        # Daemons on different buses may have the same name.
        address = os.environ.get(f"DBUS_{self._bus.upper()}_BUS_ADDRESS", self._bus)
        self.identity = f"{self.destination} {address}"
        self.activate = activate
        self._daemon_name = ""  # Its unique name, which is new each time that it starts.
        self._disconnections = 0
        self._connection: Any = None
        self._hears_of_restarts = False
        self._signals: Any = None
        self.layer_removed = False
        self._lock = threading.RLock()
        tell_of_forks(self)

    @property
    def peers(self) -> tuple[int, str]:
        """Differs after a reply from a new daemon, or after we have left the bus."""
        return self._disconnections, self._daemon_name

    def after_fork_in_child(self) -> None:
        self._lock = threading.RLock()
        disconnections = self._disconnections
        self.close()
        self._disconnections = disconnections  # The parent is still on the bus.

    def close(self) -> None:
        if self._signals:
            self._signals.close()
        self._signals = None
        self._disconnect()

    def _disconnect(self) -> None:
        with self._lock:
            if self._connection:
                self._connection.close()
                self._disconnections += 1
            self._connection, self._hears_of_restarts = None, False

    def call(self, layer: str, interface: str, member: str, signature: str = "",
             *arguments: object, wait: bool = True) -> Any:
        """Returns the tuple of results, or None without `wait`. An empty `layer` is the root."""
        message = new_method_call(DBusAddress(_path(layer), self.destination, interface), member,
                                  signature or None, arguments)
        if not self.activate:
            message.header.flags |= MessageFlag.no_auto_start
        if not wait:
            message.header.flags |= MessageFlag.no_reply_expected
        with self._lock:
            try:
                reply = self._exchange(message, wait)
            except (struct.error, TypeError, ValueError) as error:
                raise InvalidArgument(f"{member} cannot take these values: {error}") from None
            if not wait:
                return None
            self._daemon_name = reply.header.fields.get(HeaderFields.sender, "")
        if reply.header.message_type == MessageType.error:
            raise self._error(reply, layer)
        return reply.body

    def update_peers(self) -> None:
        """For a caller that gets no replies. It asks the bus only at first and after a restart."""
        with self._lock:
            if self._hears_of_restarts and not self._drop_messages():
                return
            if not self._hears_of_restarts:
                self._exchange(message_bus.AddMatch(self._restarts()))
                self._hears_of_restarts = True
            reply = self._exchange(message_bus.GetNameOwner(self.destination))
            running = reply.header.message_type != MessageType.error
            self._daemon_name = reply.body[0] if running else ""

    def watch(self) -> int:
        """Signals get a connection of their own, so that a call never takes one from a poll."""
        if not self._signals:
            root = MatchRule(type="signal", sender=self.destination, path=ROOT,
                             interface=PROPERTIES)
            removals = MatchRule(type="signal", sender=self.destination, path=ROOT,
                                 member="InterfacesRemoved")
            connection = self._connect()
            try:
                for rule in self._restarts(), root, removals:
                    connection.send_and_get_reply(message_bus.AddMatch(rule), timeout=PATIENCE)
            except OSError:
                connection.close()
                raise NoDaemon(f"cannot listen for signals on the {self._bus} bus") from None
            self._signals = connection
        return int(self._signals.sock.fileno())

    def take_changes(self) -> tuple[bool, dict[str, Any]]:
        restarted, properties = False, dict[str, Any]()
        try:
            while self._signals:
                signal = self._signals.receive(timeout=0)
                member = signal.header.fields.get(HeaderFields.member)
                if member == "NameOwnerChanged":
                    restarted, properties = True, {}
                elif member == "PropertiesChanged":
                    properties |= values(signal.body[1])
                elif member == "InterfacesRemoved":
                    self.layer_removed = True
        except TimeoutError:
            pass
        except OSError:
            self._signals.close()
            self._signals = None
            raise NoDaemon(f"lost the connection to the {self._bus} bus") from None
        return restarted, properties

    def _restarts(self) -> Any:
        rule = MatchRule(type="signal", sender=message_bus.bus_name, member="NameOwnerChanged")
        rule.add_arg_condition(0, self.destination)
        return rule

    def _drop_messages(self) -> bool:
        """Returns whether anything had happened on the connection."""
        happened = False
        try:
            while True:
                self._connection.receive(timeout=0)
                happened = True
        except TimeoutError:
            return happened
        except OSError:
            self._disconnect()
            return True

    def _exchange(self, message: Any, wait: bool = True) -> Any:
        def send() -> Any:
            if wait:
                return self._connection.send_and_get_reply(message, timeout=PATIENCE)
            return self._connection.send(message)

        try:
            if self._connection:
                try:
                    return send()
                except BrokenPipeError:
                    self._disconnect()  # The bus went away before this call: nothing is done twice.
            self._connection = self._connect()
            return send()
        except OSError as error:
            self._disconnect()
            raise NoDaemon(f"no answer from {self._daemon()}: "
                           f"{error.strerror or 'timed out'}") from None

    def _connect(self) -> Any:
        address = self._bus.upper()
        if self._bus == "session" and "DBUS_SESSION_BUS_ADDRESS" not in os.environ:
            if "XDG_RUNTIME_DIR" not in os.environ:
                raise NoDaemon("cannot connect to the session bus: "
                               "DBUS_SESSION_BUS_ADDRESS is not set")
            address = f"unix:path={os.environ['XDG_RUNTIME_DIR']}/bus"
        try:
            return open_dbus_connection(address, enable_fds=True, auth_timeout=PATIENCE)
        except (OSError, RuntimeError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise NoDaemon(f"cannot connect to the {self._bus} bus: {cause}") from None

    def _daemon(self) -> str:
        return f"{self.destination} on the {self._bus} bus"

    def _error(self, reply: Any, layer: str) -> Error:
        name = reply.header.fields[HeaderFields.error_name]
        standard = name.removeprefix("org.freedesktop.DBus.Error.")
        if standard == "UnknownObject" and layer:
            return _no_such_layer(layer)
        if standard == "AccessDenied":
            return AccessDenied(f"access to {self.destination} is denied; "
                                "only root and the group video may draw")
        if standard in ("ServiceUnknown", "NameHasNoOwner"):
            return NoDaemon(f"ssd1327d is not running: nothing owns {self._daemon()}")
        kind, text = kind_of(name), reply.body[0] if reply.body else name
        return kind(f"no answer from {self._daemon()}: {text}" if kind is NoDaemon else text)
