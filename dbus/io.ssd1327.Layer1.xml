<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- SPDX-License-Identifier: MIT -->
<node>
  <!--
      io.ssd1327.Layer1:
      @short_description: A layer or widget

      On every object under /io/ssd1327/Display1/layer, beside io.ssd1327.Canvas1. Layers are
      made by io.ssd1327.Scene1.CreateLayer(). All properties emit PropertiesChanged.

      Errors:
      - org.freedesktop.DBus.Error.InvalidArgs: a value that is out of range or unreadable.
      - io.ssd1327.Error.AccessDenied: the layer belongs to another user.
      - io.ssd1327.Error.NotSupported: SetValue on a layer that is not a widget, or Step on
        one that is not a list.
      - io.ssd1327.Error.LimitExceeded: too long a value, or too much memory.
      - org.freedesktop.DBus.Error.UnknownObject: the layer is gone.
  -->
  <interface name="io.ssd1327.Layer1">
    <!--
        Name:

        As given to CreateLayer.
    -->
    <property name="Name" type="s" access="read"/>

    <!--
        Kind:

        text, bar, gauge, graph, bars, clock, list, qr or icon; empty for a plain layer.
    -->
    <property name="Kind" type="s" access="read"/>

    <!--
        Value:

        The value that the widget was last given. Of a text that shows it as a number, the figures.
    -->
    <property name="Value" type="s" access="read"/>

    <!--
        Selected:

        The index of a list's selected item, from 0. It is -1 if there is none, and for any
        other layer.
    -->
    <property name="Selected" type="i" access="read"/>

    <!--
        Page:

        The layer's page; empty if it always shows.
    -->
    <property name="Page" type="s" access="read"/>

    <!--
        Group:

        The option group; empty if it has none. When a layer gets another group, InterfacesRemoved
        and InterfacesAdded are sent for it.
    -->
    <property name="Group" type="s" access="read"/>

    <!--
        Owner:

        The owner's uid. It is -1 if the creator left the bus before its user could be looked
        up; anyone may change such a layer.
    -->
    <property name="Owner" type="i" access="read"/>

    <!--
        X:

        The left edge on the screen. A layer may lie partly or wholly outside.
    -->
    <property name="X" type="i" access="readwrite"/>

    <!--
        Y:

        The top edge on the screen.
    -->
    <property name="Y" type="i" access="readwrite"/>

    <!--
        Z:

        Higher layers cover lower ones.
    -->
    <property name="Z" type="i" access="readwrite"/>

    <!--
        Opacity:

        From 0 to 100 percent.
    -->
    <property name="Opacity" type="i" access="readwrite"/>

    <!--
        Visible:

        A hidden layer keeps its picture and can still be changed.
    -->
    <property name="Visible" type="b" access="readwrite"/>

    <!--
        SetValue:
        @value: See below. A trailing newline does not count.

        Gives a widget its value, and it draws itself.

        - text: the text.
        - bar, gauge: a number as scripts print it: "42", " 42%", "42,5", "1,234.5", "1.2G",
          "temp=48.3'C". A number beyond the scale fills or empties it. An empty value, or a word
          such as "unavailable", "N/A" or "null", is a missing reading and shows as a dash.
        - graph: such a number, or several, one a line; they join the history. A missing reading
          leaves a gap.
        - bars: a row of such numbers, with ";", spaces or commas between them.
        - clock: a new format.
        - list: the items, one a line, with ">" before the selected one. Once there are items,
          a number alone selects that item, from 0, and -1 selects none.
        - qr: the text to encode. It is refused if the code would not fit the layer.
        - icon: the name of an icon, or a missing reading.
    -->
    <method name="SetValue">
      <arg name="value" type="s" direction="in"/>
    </method>

    <!--
        Step:
        @by: How many items down; negative for up.

        Moves a list's selection, as SetValue with the new index does. It stops at the first or
        last item, unless the list has the option loop. With nothing selected, 1 selects the
        first item and -1 the last.
    -->
    <method name="Step">
      <arg name="by" type="i" direction="in"/>
    </method>
  </interface>
</node>
