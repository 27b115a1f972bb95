<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- SPDX-License-Identifier: MIT -->
<node>
  <!--
      io.ssd1327.Canvas1:
      @short_description: Something to draw on

      The root object, /io/ssd1327/Display1, is the bottom canvas; every layer is a canvas too.

      Levels are 0 (off) to 15. Coordinates are pixels from the canvas's top left, after
      rotation. Drawing is clipped to the canvas, for any values. A call replies at once and
      changes everything it was asked to or nothing; io.ssd1327.Panel1.Sync() waits for the
      panel. What a caller drew stays after the caller exits.

      In options, letter case and spaces around names, numbers and keywords do not matter. A
      flag is true, yes, on or 1, or false, no, off or 0.

      Errors:
      - org.freedesktop.DBus.Error.InvalidArgs: a negative size, a value out of range, or an
        unknown or repeated option. The message says what would be right.
      - io.ssd1327.Error.LimitExceeded: too much text, too large a font or too many points.
      - io.ssd1327.Error.AccessDenied: the layer belongs to another user.
      - io.ssd1327.Error.NotSupported: the layer is a widget, which draws itself. Widgets take
        only Clear, MeasureText, Begin and Commit.
  -->
  <interface name="io.ssd1327.Canvas1">
    <!--
        Width:

        The width in pixels. The root's follows the rotation.
    -->
    <property name="Width" type="i" access="read"/>

    <!--
        Height:

        The height in pixels. The root's follows the rotation.
    -->
    <property name="Height" type="i" access="read"/>

    <!--
        Clear:

        Sets every pixel to level 0. A widget forgets its value, and a graph its history.
    -->
    <method name="Clear"/>

    <!--
        ShowText:
        @text: Plain text, never markup.

        Replaces the canvas with the text, wrapped, centred and as large as fits. Words are
        broken only if they fit at no readable size, and what does not fit even at the
        smallest size ends in an ellipsis. The text keeps inside a round panel's circle and
        clear of the pixel shift's margin.
    -->
    <method name="ShowText">
      <arg name="text" type="s" direction="in"/>
    </method>

    <!--
        DrawText:
        @x: The left edge of the text's box.
        @y: The top edge of the text's box.
        @text: Plain text, never markup.
        @options: See below.

        Draws text over what is there. A newline starts a new line. Characters that the font
        lacks come from another font.

        - font: a family and style, such as "DejaVu Sans Mono Bold" or "serif italic". The
          default is DejaVu Sans, which also stands in for a family that is not installed.
        - size: the font's size in pixels; 12.
        - level: 15.
        - background: a level to fill the box with first, or none (the default).
        - width, height: the box, by default as large as the text. Text that does not fit
          ends in an ellipsis.
        - align: left (the default), center or right, within the box.
        - wrap: a flag; break lines at the box's width, or without one at the canvas's right
          edge. On by default if width is given.
        - antialias: a flag. By default text up to size 15 is crisp, unless it holds
          ideographs, and larger text is smooth. On two levels all text is crisp by default.
    -->
    <method name="DrawText">
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{ss}" direction="in"/>
    </method>

    <!--
        MeasureText:
        @text: Plain text, never markup.
        @options: Those of DrawText.
        @width: The width of the longest line.
        @height: The height of all lines.

        Gives the size of the text as DrawText would lay it out at x = 0, and draws nothing.
        Any caller may measure on any canvas.
    -->
    <method name="MeasureText">
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{ss}" direction="in"/>
      <arg name="width" type="i" direction="out"/>
      <arg name="height" type="i" direction="out"/>
    </method>

    <!--
        SetPixel:
        @x: The column.
        @y: The row.
        @level: From 0 (off) to 15.

        Sets one pixel.
    -->
    <method name="SetPixel">
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="level" type="i" direction="in"/>
    </method>

    <!--
        FillRect:
        @x: The left edge.
        @y: The top edge.
        @width: The width; not negative.
        @height: The height; not negative.
        @level: From 0 (off) to 15.

        Sets exactly these pixels.
    -->
    <method name="FillRect">
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="width" type="i" direction="in"/>
      <arg name="height" type="i" direction="in"/>
      <arg name="level" type="i" direction="in"/>
    </method>

    <!--
        DrawLine:
        @x0: The first pixel's column.
        @y0: The first pixel's row.
        @x1: The last pixel's column.
        @y1: The last pixel's row.
        @options: See below.

        Draws a line that includes both ends. All five shapes take these options, and ignore
        one that means nothing for them:

        - level: 15.
        - fill: true fills the shape with its level, a number from 0 to 15 fills the inside
          of the outline with that level, and false (the default) leaves the inside alone.
        - thickness: of the line or outline, in pixels; 1.
        - radius: of a rectangle's corners; 0.
        - antialias: a flag. By default curves and thick lines are smooth, and straight
          one-pixel lines are crisp. On two levels all shapes are crisp by default.
    -->
    <method name="DrawLine">
      <arg name="x0" type="i" direction="in"/>
      <arg name="y0" type="i" direction="in"/>
      <arg name="x1" type="i" direction="in"/>
      <arg name="y1" type="i" direction="in"/>
      <arg name="options" type="a{ss}" direction="in"/>
    </method>

    <!--
        DrawRect:
        @x: The left edge.
        @y: The top edge.
        @width: The width; not negative.
        @height: The height; not negative.
        @options: Those of DrawLine.

        Draws a rectangle. Its outline lies inside the box.
    -->
    <method name="DrawRect">
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="width" type="i" direction="in"/>
      <arg name="height" type="i" direction="in"/>
      <arg name="options" type="a{ss}" direction="in"/>
    </method>

    <!--
        DrawEllipse:
        @x: The left edge.
        @y: The top edge.
        @width: The width; not negative.
        @height: The height; not negative.
        @options: Those of DrawLine.

        Draws the ellipse that fills the box. Its outline lies inside the box.
    -->
    <method name="DrawEllipse">
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="width" type="i" direction="in"/>
      <arg name="height" type="i" direction="in"/>
      <arg name="options" type="a{ss}" direction="in"/>
    </method>

    <!--
        DrawArc:
        @x: The left edge.
        @y: The top edge.
        @width: The width; not negative.
        @height: The height; not negative.
        @from: Where it starts, in degrees clockwise from three o'clock.
        @to: Where it ends.
        @options: Those of DrawLine.

        Draws part of DrawEllipse's outline, clockwise; with fill, a slice of pie. Angles that
        differ by a multiple of 360, or rise by more than 360, give the whole ellipse; equal
        ones give nothing.
    -->
    <method name="DrawArc">
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="width" type="i" direction="in"/>
      <arg name="height" type="i" direction="in"/>
      <arg name="from" type="i" direction="in"/>
      <arg name="to" type="i" direction="in"/>
      <arg name="options" type="a{ss}" direction="in"/>
    </method>

    <!--
        DrawPolygon:
        @xy: The corners, at least three, as x0, y0, x1, y1 and so on.
        @options: Those of DrawLine.

        Draws a closed outline through the corners. Where it crosses itself, fill follows the
        nonzero winding rule.
    -->
    <method name="DrawPolygon">
      <arg name="xy" type="ai" direction="in"/>
      <arg name="options" type="a{ss}" direction="in"/>
    </method>

    <!--
        Blit:
        @x: The left edge.
        @y: The top edge.
        @width: The width; not negative.
        @height: The height; not negative.
        @format: gray4, gray8 or mono1.
        @pixels: The rows from the top, each padded to whole bytes.

        Copies pixels exactly. Their number must fit the size.

        - gray4: two pixels a byte, the left one in the high nibble.
        - gray8: one pixel a byte; the level is the value divided by 16.
        - mono1: eight pixels a byte, the left one in the top bit; a set bit is level 15.
    -->
    <method name="Blit">
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="width" type="i" direction="in"/>
      <arg name="height" type="i" direction="in"/>
      <arg name="format" type="s" direction="in"/>
      <arg name="pixels" type="ay" direction="in"/>
    </method>

    <!--
        OpenFrames:
        @socket: A SOCK_SEQPACKET socket.

        Gives a faster way to show whole frames, which does not go through the bus. Each packet
        is the whole canvas in gray4, and acts as Blit followed by io.ssd1327.Panel1.Sync().
        Each is answered, in order, with a packet of one byte:

        - 0: done.
        - 1: a panel fault. The frame is kept, and shows when the panel is back.
        - 2: refused. The size is wrong, or the layer is now a widget or another user's.

        Wait for each answer to show every frame. Otherwise the newest frame wins, and answers
        that nobody reads are dropped. The socket closes when its layer is removed or the daemon
        stops. It stays open when the caller leaves the bus.
    -->
    <method name="OpenFrames">
      <arg name="socket" type="h" direction="out"/>
    </method>

    <!--
        Begin:

        Keeps this canvas looking as it does until Commit, so that the changes in between
        appear together; on a layer that includes its value, place and opacity. It works
        across connections, and commits by itself 2 s after the first Begin. Other canvases
        carry on; io.ssd1327.Scene1.Batch() changes several together.
    -->
    <method name="Begin"/>

    <!--
        Commit:

        Shows what was changed since Begin. Without a Begin it does nothing.
    -->
    <method name="Commit"/>
  </interface>
</node>
