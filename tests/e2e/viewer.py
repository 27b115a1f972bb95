# SPDX-License-Identifier: MIT
"""Answers the questions of ssd1327ctl verify as a person would: from the simulated glass alone."""

import re

from harness import wait_until


def transposed(rows):
    return ["".join(column) for column in zip(*rows)]


class Shape:
    """A bright area, from its runs of (y, start, end)."""

    def __init__(self, runs):
        ys, starts, ends = zip(*runs)
        self.x, self.y = min(starts), min(ys)
        self.width, self.height = max(ends) - self.x, max(ys) + 1 - self.y
        self.area = sum(ends) - sum(starts)
        self.middle = complex(self.x + self.width / 2, self.y + self.height / 2)
        self.mass = sum(complex((start + end) / 2, y + 0.5) * (end - start)
                        for y, start, end in runs) / self.area


def shapes(rows):
    groups, above = {}, []
    for y, row in enumerate(rows):
        here = [(y, *run.span()) for run in re.finditer("#+", row)]
        for run in here:
            group = groups[run] = [run]
            for other in above:
                if other[1] < run[2] and run[1] < other[2] and groups[other] is not group:
                    group, joined = groups[other], group
                    group += joined
                    groups.update(dict.fromkeys(joined, group))
        above = here
    return [Shape(runs) for runs in {id(group): group for group in groups.values()}.values()]


class Viewer:
    def __init__(self, hardware, mounted=0):
        """`mounted` is how far the module is turned clockwise."""
        self.hardware, self.mounted = hardware, mounted

    def look(self):
        """Rows with "#" for bright pixels and "." for the others."""
        picture = self.hardware.picture()
        text = picture.levels.translate(b"." * 8 + b"#" * 248).decode()
        rows = [text[at:at + picture.width] for at in range(0, len(text), picture.width)]
        for _ in range(self.mounted // 90):
            rows = transposed(rows[::-1])
        return rows

    def answer(self, question):
        """The words that the right answer starts with, or a number."""
        for words, judge in [("panel show", self.disc), ("arrows point", self.arrows),
                             ("the dot", self.dots), ("has jumped", self.jump),
                             ("cross in the middle", self.frame), ("ruler", self.ruler),
                             ("squares", self.squares), ("arrow move", self.movement)]:
            if words in question:
                return judge(self.look(), question)
        raise AssertionError(f"an unknown question: {question}")

    def disc(self, rows, _):
        if not any("#" * 20 in row for row in rows + transposed(rows)):
            return "Only noise" if "#" in "".join(rows) else "Nothing"
        large = [shape for shape in shapes(rows) if shape.area > 200]
        side = min(len(rows), len(rows[0])) * 3 / 4
        if sum(shape.area for shape in large) > side * side / 2:
            flat = len(large) == 2 and large[0].area == large[1].area
            return "Two flat ovals" if flat else "One solid disc"
        return "Two flat ovals, or shapes made of thin stripes"

    def _arrow_and_dot(self, rows):
        found = shapes(rows)
        arrow = max((shape for shape in found if 14 < min(shape.width, shape.height) < 19),
                    key=lambda shape: shape.area)
        return arrow, min((shape for shape in found if shape.width == shape.height == 7),
                          key=lambda shape: abs(shape.middle - arrow.middle))

    def arrows(self, rows, _):
        arrow, _ = self._arrow_and_dot(rows)
        head = arrow.mass - arrow.middle
        if arrow.height > arrow.width:
            return "Up" if head.imag < 0 else "Down"
        return "Left" if head.real < 0 else "Right"

    def dots(self, rows, question):
        arrow, dot = self._arrow_and_dot(rows)
        side = dot.middle - arrow.middle
        if "Below" in question:
            return "Below" if side.imag > 0 else "Above"
        return "On its right" if side.real > 0 else "On its left"

    def _sides(self, lines):
        """Where the frame's two sides are; empty if they are at the edges."""
        sides = [i for i, line in enumerate(lines) if line.count("#") > len(line) * 2 / 3]
        return [] if {0, len(lines) - 1} <= set(sides) else sides or [0]

    def frame(self, rows, _):
        if self._sides(rows) and self._sides(transposed(rows)):
            return "No, it is torn"
        for lines, start, end in (rows, "up", "down"), (transposed(rows), "left", "right"):
            if sides := self._sides(lines):
                return f"No, it has moved {start if sides[0] > len(lines) / 2 else end}"
        return "Yes"

    def jump(self, rows, _):
        return "No" if self._sides(rows) or self._sides(transposed(rows)) else "Yes"

    def ruler(self, rows, question):
        """Reads no digits, but counts from the ruler's end that is in sight."""
        edge = re.search(r"panel's (\w+) edge", question)[1]
        lines = rows if edge in ("top", "bottom") else transposed(rows)
        marks = {i: mark for i, line in enumerate(lines)
                 if (mark := re.search(r"\.(#{8}|#{15})\.", line))}
        for i, mark in marks.items():
            near = "".join(line[mark.end():][:24] + line[:mark.start()][-24:]
                           for line in lines[max(i - 5, 0):i + 6])
            if len(mark[1]) == 15 and "#" not in near:  # Only the mark for 0 has no label.
                return len(lines) - i
        return len(lines) - (max(marks) + 4)

    def squares(self, rows, question):
        found = sorted(shapes(rows), key=lambda shape: shape.y)
        count, step = (3, 2) if "three" in question else (5, 1)
        if len(found) != count:
            return "No"
        first, side = found[0], found[0].width
        right = all((shape.x, shape.y, shape.width, shape.height, shape.area) == (
            first.x + i * step * side, first.y + i * step * side, side, side, side * side)
            for i, shape in enumerate(found))
        return "Yes" if right else "No"

    def movement(self, rows, _):
        """Compares two glances that are a few steps apart."""
        def lines_now():
            self.hardware.catch_up()
            now = self.look()
            return transposed(now) if across else now

        # At rest, the arrow is longer than it is wide.
        across = sum("#" in row for row in rows) < sum("#" in line for line in transposed(rows))

        def step():
            before = lines_now()
            after = wait_until(lambda: (now := lines_now()) != before and now, "the scroll")
            for moved in [2, -2, 4, -4, 6, -6]:
                if before[-moved:] + before[:-moved] == after:
                    return moved, after
            return None

        moved, lines = wait_until(step, "a short step")
        widths = [line.count("#") for line in lines]
        widest = widths.index(max(widths))
        points_on = widths[(widest + 3) % len(widths)] > widths[widest - 3]
        return "Forward" if (moved > 0) == points_on else "Backward"
