<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- SPDX-License-Identifier: MIT -->
<node>
  <!--
      io.ssd1327.Scene1:
      @short_description: Layers, widgets, pages and messages

      On the root object, /io/ssd1327/Display1, which is also the
      org.freedesktop.DBus.ObjectManager of the layers.

      A layer belongs to the user who created it. Only that user and root may change it.

      Errors:
      - org.freedesktop.DBus.Error.InvalidArgs: a bad name, size, option or value.
      - io.ssd1327.Error.NotFound: no such layer or page. The message lists those there are.
      - io.ssd1327.Error.AccessDenied: the layer belongs to another user or group, or the caller left
        the bus before its user could be looked up (give dbus-send its print-reply option).
      - io.ssd1327.Error.LimitExceeded: too large a layer, text or batch, or too many layers.
      - io.ssd1327.Error.NotSupported: in a batch, as for the single call.
  -->
  <interface name="io.ssd1327.Scene1">
    <!--
        Page:

        The page that shows, or an empty string for none.
    -->
    <property name="Page" type="s" access="read"/>

    <!--
        Pages:

        The pages that have layers, in the order in which they take turns.
    -->
    <property name="Pages" type="as" access="read"/>

    <!--
        SkippedPages:

        Those of Pages that take no turn, because a layer has the option page_skip.
    -->
    <property name="SkippedPages" type="as" access="read"/>

    <!--
        Margin:

        How far the shift against burn-in moves the picture each way, in pixels: 1 to 4, or 0
        while it is off. What is drawn nearer than this to an edge is cut off at times.
    -->
    <property name="Margin" type="i" access="read"/>

    <!--
        CreateLayer:
        @name: Up to 64 letters, digits, "_", "-" and ".".
        @x: The left edge.
        @y: The top edge.
        @width: From 1.
        @height: From 1.
        @options: See below.
        @path: The layer, with io.ssd1327.Layer1 and io.ssd1327.Canvas1.

        Creates a layer, black and opaque at first. Its path is
        /io/ssd1327/Display1/layer/NAME, with "-" written as "_2d" and "." as "_2e".

        Its owner may call this again, so scripts can be rerun. The layer then takes the new
        place and options, and its time-out starts again. It does not flicker: a widget of the
        same kind keeps its value and history, and a plain layer keeps its picture until the
        next drawing call, which starts from black.

        Options of every layer:
        - z: higher layers cover lower ones, and among equals the newer covers the older; 0.
          All are above the root canvas.
        - opacity: in percent; 100.
        - transparent: a flag; what is below shows through pixels of level 0.
        - timeout_ms: the layer is removed after this long; 0 (the default) for never. A time
          may have a unit, as in "5s" or "2min".
        - lifetime: persistent (the default), or client: removed when the caller leaves the bus.
        - page: the layer shows only while this page does.
        - page_ms: its page shows this long, from 100, and then the next one does; 0 for ever. The
          time goes with the layer. See CyclePages.
        - group: a name for the layers of one program. With it, the call never replaces a layer of
          another group or of none, but fails with AccessDenied.
        - page_order: a number. The pages of a group that have one stand together, in this order.
          Other pages stand in the order of their oldest layers.
        - page_skip: a flag; its page takes no turn, and shows only by ShowPage or page_front.
        - page_front: a flag. When it turns true, its page comes to the front and the turns wait.
          When no layer of the page has it any more, the earlier page returns. ShowPage puts all
          such pages away. Of several the newest shows first, and they take turns of 10 s. A call
          that gives it or takes it away does not wake the panel.
        - quiet: a flag; neither the layer nor what is drawn on it wakes the panel or counts as
          activity. With the config's updates_are_activity, its values and drawings do count.
        - kind: makes it a widget: text, bar, gauge, graph, bars, clock, list, qr or icon.

        Options of every widget:
        - value: as for io.ssd1327.Layer1.SetValue().
        - level: of its brightest parts; 15.
        - font, size: as for io.ssd1327.Canvas1.DrawText(), but by default the size suits the
          layer. Not for qr.
        - label: a small caption, which wraps if the layer has room for that. Not for qr.
        - stale_ms: a value that is older than this shows as missing. Not for clock, list, qr and
          icon.
        - icon: shown before the label, or before the text if there is no label. It is a glyph's
          name in the Material Design Icons font, with or without "mdi:"; a weather state of Home
          Assistant; or "wmo:" and a weather code. Not for qr and icon.
        - alert: a flag; a mark makes the widget stand out. It takes no room.

        Options by kind:
        - text: align (left, center or right; by default left, or right of a label that is
          beside it); wrap (a flag); marquee (a flag:
          a line that is too long scrolls instead of ending in an ellipsis); speed (of the
          marquee, from 1 to 200 pixels a second; 25). With any of unit, decimals, scale, prefix and
          decimal, a value that is a number shows as on a bar. columns (a flag: each line is a row of
          cells with tabs between them; wrap, marquee and the options for numbers then do nothing).
        - bar, gauge: min (0) and max (100); unit ("%" unless min or max is given); number (a
          flag, on by default: show the value in figures); decimals (of the figures, from 0
          to 6; by default none for percent, and otherwise up to three digits in all); scale (a
          factor for each value); prefix (si or binary: large figures get k, M, G or Ki, Mi,
          Gi); decimal (point or comma: which mark is the decimal one in "1,234" and "1.234").
          A bar also takes thickness (of its track; 4, or the layer's height if it has no text).
        - graph: the same, but an end of the scale that is not given follows the history, and
          there is no unit by default; step (pixels a sample, from 1 to 64; 2); samples (from 1 to
          1024: it keeps that many, and spreads them over its width).
        - bars: min (0); max (100, and it rises when a value is higher); scale; decimal.
        - clock: format ("%H:%M"), with the conversions of strftime(3); lines after the first
          are small, and wrap if there is room. align (center by default); locale (such as de_DE; the system's by default).
        - list: align; loop (a flag: a step past one end comes in at the other).
        - qr: invert (a flag: lit modules on black instead of dark ones on a lit square).
        - icon: align (center by default). Its value is an icon's name, and size is the icon's.
    -->
    <method name="CreateLayer">
      <arg name="name" type="s" direction="in"/>
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="width" type="i" direction="in"/>
      <arg name="height" type="i" direction="in"/>
      <arg name="options" type="a{ss}" direction="in"/>
      <arg name="path" type="o" direction="out"/>
    </method>

    <!--
        MeasureWidget:
        @options: As for CreateLayer, with kind and usually value.
        @step: How large it is to be: 0 (tight), 1 (close), 2 (roomy) or 3 (large). Widgets at
          one step have letters that match. Texts, clocks and icons go on growing with further steps.
        @width: The most that its layer may have, from 1.
        @rooms: For each form that fits the width: its name; the least width and height of a
          layer; the width and height beyond which more room is of no use; and options that the
          layer needs besides its own, such as size. Empty for a step that the widget lacks.

        Tells how much room a widget needs for its value, and changes nothing. A number gets room
        for the others on its scale, and a clock for every day of the year. A text with marquee
        asks for the width of a dozen letters; at steps 0 and 1, one with wrap off asks for no
        more than that. The forms are, from the best to the last resort:
        - line: all in one line.
        - stacked: the label above the value, or several lines as they were given.
        - wrapped: lines may be broken between words.
        - broken: lines may be broken inside a word.
        - cut: as high as all of it needs, but perhaps too narrow. Up to step 3 it is always there.

        A clock has each form twice: in the size of a text, and large.
    -->
    <method name="MeasureWidget">
      <arg name="options" type="a{ss}" direction="in"/>
      <arg name="step" type="i" direction="in"/>
      <arg name="width" type="i" direction="in"/>
      <arg name="rooms" type="a(siiiia{ss})" direction="out"/>
    </method>

    <!--
        RemoveLayer:
        @name: As given to CreateLayer.

        Removes a layer. What was under it comes back.
    -->
    <method name="RemoveLayer">
      <arg name="name" type="s" direction="in"/>
    </method>

    <!--
        RemoveAllLayers:

        Removes every layer that the caller may change. Other users' layers stay, unless the
        caller is root.
    -->
    <method name="RemoveAllLayers"/>

    <!--
        ShowPage:
        @page: One of Pages, or an empty string for none.

        Shows this page's layers and hides those of other pages. Layers without a page always
        show. Until this is called, and when the page's last layer goes, the first page shows.
        It also puts away the pages that page_front has brought to the front.
    -->
    <method name="ShowPage">
      <arg name="page" type="s" direction="in"/>
    </method>

    <!--
        CyclePages:
        @ms: How long each page shows, from 100; or 0 to stop.

        Lets the pages take turns. ShowPage restarts the turn of its page.

        A page with the option page_ms on one of its layers has its own time, except for the turn
        during which this is called. While ms is 0, the pages without one take the time of the
        first page that has one.
    -->
    <method name="CyclePages">
      <arg name="ms" type="i" direction="in"/>
    </method>

    <!--
        Notify:
        @text: Plain text, never markup.
        @ms: How long it shows.

        Shows a message above all layers and wakes a panel that is asleep from idleness. What
        was under it comes back, including an earlier message whose time is not up. An empty
        text, or 0 ms, takes all messages down.
    -->
    <method name="Notify">
      <arg name="text" type="s" direction="in"/>
      <arg name="ms" type="i" direction="in"/>
    </method>

    <!--
        Batch:
        @calls: For each call: a layer's name (empty for the root), a member, its arguments.

        Makes several calls, in order. All take effect together or none does. A member is a
        drawing method of io.ssd1327.Canvas1 (not MeasureText, OpenFrames, Begin or Commit); CreateLayer,
        RemoveLayer, RemoveAllLayers, ShowPage, CyclePages or Notify, on the root; or SetValue,
        Step or the name of a writable property of io.ssd1327.Layer1, on a layer. Each argument
        is one variant of the type that the member takes. The message of an error starts with
        "call N: ", from 1.
    -->
    <method name="Batch">
      <arg name="calls" type="a(ssav)" direction="in"/>
    </method>

    <!--
        TryBatch:
        @calls: As for Batch.
        @refused: The number of the call that was refused, from 1; or 0 if all took effect.
        @error: The name of the D-Bus error that the call would have got alone; or empty.
        @message: That error's message; or empty.

        Does the same as Batch, but returns a refusal as results. Use it in a program that needs
        to know which call was refused.
    -->
    <method name="TryBatch">
      <arg name="calls" type="a(ssav)" direction="in"/>
      <arg name="refused" type="i" direction="out"/>
      <arg name="error" type="s" direction="out"/>
      <arg name="message" type="s" direction="out"/>
    </method>

    <!--
        TakeWarnings:
        @warnings: Up to 8 sentences for people, each with a cause and its fix.

        Tells why the user may not see what this connection's calls have asked for since it last
        called this: a font, a character or a locale is missing, a number is ambiguous, or a
        drawing is outside its canvas, off the screen or covered by a layer. Call it straight
        after drawing, since only the last 32 connections are remembered.
    -->
    <method name="TakeWarnings">
      <arg name="warnings" type="as" direction="out"/>
    </method>
  </interface>
</node>
