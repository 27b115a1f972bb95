# SPDX-License-Identifier: MIT
"""A luma program for test_luma.py: luma_scenes.py DEVICE MODE SPRITE-FILE

It draws each scene on the device and on luma's dummy device, in each rotation. After each it prints
the dummy's picture and waits for a line.
"""

import sys

import luma.oled.device
from luma.core import legacy
from luma.core.device import dummy
from luma.core.interface.serial import i2c
from luma.core.legacy.font import TINY_FONT, proportional
from luma.core.render import canvas
from luma.core.sprite_system import framerate_regulator, spritesheet
from luma.core.virtual import history, hotspot, snapshot, terminal, viewport
from PIL import Image


def shapes(device):
    with canvas(device, dither=True) as draw:
        draw.rectangle(device.bounding_box, outline="white")
        for x in range(2, 60):
            draw.line((x, 3, x, 20), fill=(4 * x, 255 - 3 * x, 7 * x % 256))
        draw.text((5, 30), "Hello", fill="yellow")
        legacy.text(draw, (5, 45), "legacy", fill="white", font=proportional(TINY_FONT))


def scrolled(device):
    def dial(draw, width, height):
        draw.pieslice((0, 0, width - 1, height - 1), 20, 250, fill="cyan")

    view = viewport(device, 300, 200)
    with canvas(view) as draw:
        draw.text((30, 25), "A wide page", fill="white")
    view.add_hotspot(snapshot(20, 20, dial), (25, 40))
    view.add_hotspot(hotspot(12, 16, dial), (50, 50))
    view.set_position((21, 13))


def typed(device):
    console = terminal(device, animate=False)
    console.puts("\n".join(f"\x1b[3{line % 7 + 1}mline\t{line}" for line in range(12)))
    console.flush()


def sprites(device):
    sheet = spritesheet(sys.argv[3], {"width": 16, "height": 16}, {"run": {"frames": [0, 2, 1]}})
    saved = history(device)
    for step, frame in enumerate(sheet.animate("run")):
        with framerate_regulator(fps=0):
            image = Image.new(device.mode, device.size)
            image.paste(frame, (9 * step, 5))
            saved.display(image)
            saved.savepoint()
    saved.restore(drop=1)


for rotate in range(4):
    real = getattr(luma.oled.device, sys.argv[1])(i2c(), rotate=rotate, mode=sys.argv[2])
    reference = dummy(real._w, real._h, rotate, sys.argv[2])
    for scene in shapes, scrolled, typed, sprites:
        scene(real)
        scene(reference)
        print(scene.__name__, reference.image.convert("RGB").tobytes().hex(), flush=True)
        input()
    real.cleanup()
