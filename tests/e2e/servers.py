# SPDX-License-Identifier: MIT
"""Servers on loopback, for the screens that use the network."""

import contextlib
import http.server
import json
import os
import pwd
import shutil
import socket
import ssl
import subprocess
import threading
import time

import pytest

from clients import running
from harness import SOURCE, wait_until


def server_program(name):
    """Installed, or as ./dev unpacks it."""
    folders = [f"{root}/usr/{each}" for root in ("", SOURCE / "build" / name)
               for each in ("bin", "sbin")]
    program = shutil.which(name, path=":".join(folders))
    if not program and os.environ.get("CI") != "true":
        pytest.skip(f"needs {name}; ./dev test brings it")
    return program


@contextlib.contextmanager
def server(bus, path, *command):
    """A program that listens on the socket `path`."""
    def listens():
        assert process.poll() is None
        with socket.socket(socket.AF_UNIX) as probe:
            return probe.connect_ex(str(path)) == 0

    with running(bus, *command) as process:
        wait_until(listens, command[0])
        yield process


def reserved_port():
    """A socket that refuses connections, and keeps its port for a server that comes later."""
    holder = socket.socket()
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    holder.bind(("127.0.0.1", 0))
    return holder


def certificate(folder, name, names="IP:127.0.0.1"):
    """A file with a self-signed certificate and its key."""
    file = folder / f"{name}.pem"
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                    "ec_paramgen_curve:P-256", "-nodes", "-subj", f"/CN={name}", "-addext",
                    f"subjectAltName={names}", "-keyout", file, "-out", file],
                   check=True, capture_output=True)
    return file


def put_secret(folder, name, text):
    (folder / "secrets").mkdir(exist_ok=True)
    (folder / "secrets" / name).write_text(text + "\n")


class _Exchange(http.server.BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self):
        self.server.web.connections.append(self.connection)
        with contextlib.suppress(OSError):
            super().handle()

    def do_GET(self):
        web = self.server.web
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        route, _, self.query = self.path.partition("?")
        web.seen.append(Seen(route, self))
        answer = web.routes.get(route, (404, ""))
        answer = answer(self) if callable(answer) else answer
        if answer is not None:
            self.answer(*(answer if isinstance(answer, tuple) else (200, answer)))

    do_POST = do_GET

    def answer(self, status, body, headers=None):
        text = body if isinstance(body, (str, bytes)) else json.dumps(body)
        data = text.encode() if isinstance(text, str) else text
        self.send_response(status)
        for name, value in {"Content-Length": len(data), **(headers or {})}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(data)

    def log_message(self, *args):
        pass


class Seen:
    def __init__(self, route, exchange):
        self.route, self.time = route, time.monotonic()
        self.method, self.query = exchange.command, exchange.query
        self.headers, self.body = exchange.headers, exchange.body


class Web:
    """An HTTP server. `with` starts it, and may do so again on the same port.

    Each of its routes is a body, or (status, body[, headers]), or a function of the request that
    returns one of those, or None if it has answered itself.
    """

    def __init__(self, routes, tls=None):
        self.routes, self.tls = routes, tls
        self.seen, self.connections = [], []
        self.holder = reserved_port()
        self.port = self.holder.getsockname()[1]
        self.url = f"http{'s' if tls else ''}://127.0.0.1:{self.port}"

    def __del__(self):
        self.holder.close()

    def __enter__(self):
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", self.port), _Exchange)
        self.server.socket.listen(100)
        self.server.web = self
        if self.tls:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(self.tls)
            self.server.socket = context.wrap_socket(self.server.socket, server_side=True)
        threading.Thread(target=self.server.serve_forever, args=[0.02], daemon=True).start()
        return self

    def __exit__(self, *error):
        self.server.shutdown()
        self.server.server_close()
        for connection in self.connections:
            with contextlib.suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)

    def asked(self, route):
        return [seen for seen in self.seen if seen.route == route]


class Mosquitto:
    """The real broker. `with` starts it, and may do so again on the same port.

    The folder's path must be short, as it gets a socket.
    """

    def __init__(self, bus, folder, login=None, tls=None):
        self.bus, self.folder, self.socket = bus, folder, folder / "socket"
        self.holder = reserved_port()
        self.port = self.holder.getsockname()[1]
        self.url = f"mqtt{'s' if tls else ''}://127.0.0.1:{self.port}"
        lines = ["per_listener_settings true", f"user {pwd.getpwuid(os.getuid()).pw_name}",
                 f"log_dest file {folder}/log", f"listener {self.port} 127.0.0.1",
                 f"password_file {folder}/passwords" if login else "allow_anonymous true",
                 *([f"certfile {tls}", f"keyfile {tls}"] if tls else []),
                 f"listener 0 {self.socket}", "allow_anonymous true"]
        (folder / "broker.conf").write_text("\n".join(lines) + "\n")
        if login:
            passwd = server_program("mosquitto").replace("sbin/mosquitto", "bin/mosquitto_passwd")
            bus.run(passwd, "-c", "-b", folder / "passwords", *login)

    def __del__(self):
        self.holder.close()

    def __enter__(self):
        self.running = server(self.bus, self.socket, server_program("mosquitto"), "-c",
                              self.folder / "broker.conf")
        self.process = self.running.__enter__()
        return self

    def __exit__(self, *error):
        return self.running.__exit__(*error)

    def publish(self, topic, message):
        self.bus.run("mosquitto_pub", "--unix", self.socket, "--retain", "-t", topic, "-m", message)

    def connections(self):
        return (self.folder / "log").read_text().count("New connection from 127.0.0.1")
