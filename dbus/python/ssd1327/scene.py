# SPDX-License-Identifier: MIT
"""Drawing, layers and batches."""

from collections.abc import Iterable
from typing import Any, Generic, TypeVar, cast

from . import _pixels
from ._calls import Call, Recorder, Sender
from ._members import CANVAS, LAYER, WRITABLE
from .errors import InvalidArgument, NoDaemon, NotFound

Option = str | int | float | bool | None  # None leaves the option out.
_Type = TypeVar("_Type")


class Property(Generic[_Type]):
    """A D-Bus property. Each read asks the daemon."""

    def __init__(self, interface: str, member: str) -> None:
        self.interface, self.member = interface, member

    def __get__(self, canvas: "Canvas | None", owner: object = None) -> _Type:
        if canvas is None:
            return cast(_Type, self)  # For help().
        return cast(_Type, canvas._sender.properties(canvas._layer, self.interface)[self.member])

    def __set__(self, canvas: "Canvas", value: _Type) -> None:
        if self.member not in WRITABLE.get(self.interface, ()):
            raise AttributeError(f"{self.member} is read-only")
        canvas._send(self.member, value)


class Canvas:
    """The root canvas or a layer's."""

    width = Property[int](CANVAS, "Width")
    height = Property[int](CANVAS, "Height")

    def __init__(self, sink: Sender | Recorder, layer: str = "") -> None:
        self._sink = sink
        self._sender = sink.sender if isinstance(sink, Recorder) else sink
        self._layer = layer

    def _send(self, member: str, *arguments: object) -> None:
        self._sink.send(Call.of(self._layer, member, *arguments))

    def _ask(self, member: str, *arguments: object) -> Any:
        """At once, even in a batch."""
        return self._sender.send(Call.of(self._layer, member, *arguments))

    @property
    def size(self) -> tuple[int, int]:
        return self._sender.size(self._layer)

    def show(self, image: object) -> None:
        """Replaces the canvas with a Pillow image of any mode, and waits until the panel has it.

        The image is centred on black, and scaled down if it is too large. Without Pillow, give
        the whole canvas as bytes in gray4.
        """
        self._sink.show(self._layer, lambda size: _pixels.to_gray4(image, size))

    def clear(self) -> None:
        self._send("Clear")

    def show_text(self, text: str) -> None:
        self._send("ShowText", text)

    def draw_text(self, x: int, y: int, text: str, **options: Option) -> None:
        self._send("DrawText", x, y, text, options)

    def measure_text(self, text: str, **options: Option) -> tuple[int, int]:
        width, height = self._ask("MeasureText", text, options)
        return width, height

    def set_pixel(self, x: int, y: int, level: int) -> None:
        self._send("SetPixel", x, y, level)

    def fill_rect(self, x: int, y: int, width: int, height: int, level: int) -> None:
        self._send("FillRect", x, y, width, height, level)

    def draw_line(self, x0: int, y0: int, x1: int, y1: int, **options: Option) -> None:
        self._send("DrawLine", x0, y0, x1, y1, options)

    def draw_rect(self, x: int, y: int, width: int, height: int, **options: Option) -> None:
        self._send("DrawRect", x, y, width, height, options)

    def draw_ellipse(self, x: int, y: int, width: int, height: int, **options: Option) -> None:
        self._send("DrawEllipse", x, y, width, height, options)

    def draw_arc(self, x: int, y: int, width: int, height: int, start: int, end: int,
                 **options: Option) -> None:
        self._send("DrawArc", x, y, width, height, start, end, options)

    def draw_polygon(self, points: Iterable[tuple[int, int]], **options: Option) -> None:
        self._send("DrawPolygon", (number for point in points for number in point), options)

    def blit(self, x: int, y: int, width: int, height: int, format: str, pixels: bytes) -> None:
        """`format` is "gray4", "gray8" or "mono1"."""
        self._send("Blit", x, y, width, height, format, pixels)

    def begin(self) -> None:
        self._send("Begin")

    def commit(self) -> None:
        self._send("Commit")


class Layer(Canvas):
    """A layer or a widget. It stays after the program ends, unless it is used in a `with` block.

    Then it goes at the end of the block, or when the program is killed.
    """

    kind = Property[str](LAYER, "Kind")
    value = Property[str](LAYER, "Value")
    selected = Property[int](LAYER, "Selected")
    page = Property[str](LAYER, "Page")
    group = Property[str](LAYER, "Group")
    owner = Property[int](LAYER, "Owner")
    x = Property[int](LAYER, "X")
    y = Property[int](LAYER, "Y")
    z = Property[int](LAYER, "Z")
    opacity = Property[int](LAYER, "Opacity")
    visible = Property[bool](LAYER, "Visible")

    def __enter__(self) -> "Layer":
        self._sender.end_with_program(self._layer)
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self.remove()
        except (NotFound, NoDaemon):
            pass  # It has already gone.

    @property
    def name(self) -> str:
        return self._layer

    def set_value(self, value: Option | Iterable[Option]) -> None:
        """None is a missing reading. Several values, such as a list's items, go one a line."""
        if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
            value = "\n".join(map(str, value))
        self._send("SetValue", "" if value is None else value)

    def step(self, by: int) -> None:
        self._send("Step", by)

    def remove(self) -> None:
        Scene(self._sink).remove_layer(self._layer)


class Scene(Canvas):
    """The root canvas and the layers above it: the calls that Display and Batch share."""

    def layer(self, name: str, *area: int, **options: Option) -> Layer:
        """layer(name, x, y, width, height, **options) creates a layer, or gives it a new place.

        layer(name) makes no call, so a missing layer shows only when the result is used.
        """
        if len(area) == 4:
            self._send("CreateLayer", name, *area, options)
        elif area or options:
            raise InvalidArgument("to create a layer, give its name, x, y, width and height")
        return Layer(self._sink, name)

    def remove_layer(self, name: str) -> None:
        self._send("RemoveLayer", name)

    def remove_all_layers(self) -> None:
        self._send("RemoveAllLayers")

    def show_page(self, page: str) -> None:
        self._send("ShowPage", page)

    def cycle_pages(self, seconds: float) -> None:
        """Zero stops."""
        self._send("CyclePages", round(seconds * 1000))

    def notify(self, text: str, seconds: float = 3) -> None:
        self._send("Notify", text, round(seconds * 1000))


class Batch(Scene):
    """Collects calls. At the end of its `with` block all take effect together, or none does.

    An exception in the block drops them. Reading a property sees the state before the batch.
    """

    def __init__(self, sender: Sender, wait: bool = True) -> None:
        self._recorder = Recorder(sender)
        self._wait = wait
        super().__init__(self._recorder)

    def __enter__(self) -> "Batch":
        self._recorder.ended = False
        return self

    def __exit__(self, error: object, *_: object) -> None:
        calls, self._recorder.calls, self._recorder.ended = self._recorder.calls, [], True
        if error is None:
            self._sender.send_together(calls, self._wait)

    def __len__(self) -> int:
        return len(self._recorder.calls)
