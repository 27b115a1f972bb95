<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- SPDX-License-Identifier: MIT -->
<node>
  <!--
    io.ssd1327.Panel1:
    @short_description: Power, brightness and health of the panel

    On the root object, /io/ssd1327/Display1 of io.ssd1327.Display1.

    Setting a property replies at once; Sync() waits until the panel has it. Settings are kept
    while the panel is dark or faulty, and over a restart of the daemon. Every property but Version
    emits PropertiesChanged.

    A refused call changes nothing. The errors of all io.ssd1327 interfaces are:

    org.freedesktop.DBus.Error.InvalidArgs: a value is out of range, or the datasheet forbids it.
    io.ssd1327.Error.NotSupported: this controller or this wiring lacks the feature.
    io.ssd1327.Error.LimitExceeded: a limit was passed. Here: a connection may have 256 calls
      waiting for the panel, and once 3840 wait in all, each user may add 256. Any call may get it
      during a flood.
    io.ssd1327.Error.NotFound: there is no such layer or page.
    io.ssd1327.Error.AccessDenied: the layer is another user's.
    io.ssd1327.Error.PanelFault: the panel could not be reached. What was asked for is kept, and
      is carried out when the panel is back.
    io.ssd1327.Error.Failed: the daemon ran out of a resource, such as memory.
  -->
  <interface name="io.ssd1327.Panel1">
    <!--
      Contrast:

      The brightness, from 0 to 255 on every controller. Setting it ends a fade. Dimming when idle
      does not change it. Errors: InvalidArgs.
    -->
    <property name="Contrast" type="i" access="readwrite"/>

    <!--
      Rotation:

      0, 90, 180 or 270 degrees, turning the picture clockwise. Changing it stops a scroll, and on
      a panel that is not square may swap the root canvas's Width and Height. Errors: InvalidArgs.
    -->
    <property name="Rotation" type="i" access="readwrite"/>

    <!--
      Mode:

      "normal", "inverse", "all-on" or "all-off". The picture is kept in all of them.
      Errors: InvalidArgs; NotSupported for "all-off" on two levels.
    -->
    <property name="Mode" type="s" access="readwrite"/>

    <!--
      GrayTable:

      The pulse widths of levels 1 to 15, in display clocks. They must rise. On the SSD1327 they
      go up to 63, and the last must exceed phase 1 plus phase 2. On the SSD1328 and SSD0323 the
      first is 0 to 7 and each step 1 to 8. On the SSD1322 they go up to 180. On the SSD1362 the
      last is 141 to 255. Setting an empty array brings back the profile's table. On two levels
      it is empty.
      Errors: InvalidArgs, with the rule; NotSupported on two levels.
    -->
    <property name="GrayTable" type="ai" access="readwrite"/>

    <!--
      Power:

      "on", "sleep" (RAM kept, regulator off) or "off" (supplies off). It changes when a sequence
      has ended, whether SetPower(), idleness, night or suspend began it.
    -->
    <property name="Power" type="s" access="read"/>

    <!--
      FrameRate:

      How often the panel scans its glass, in Hz: the datasheet's formula at the oscillator's
      typical frequency. It follows GrayTable.
    -->
    <property name="FrameRate" type="d" access="read"/>

    <!--
      Scrolling:

      Whether a StartScroll() is in force.
    -->
    <property name="Scrolling" type="b" access="read"/>

    <!--
      Dimmed:

      Whether the panel is dimmed for lack of activity.
    -->
    <property name="Dimmed" type="b" access="read"/>

    <!--
      Night:

      Whether the panel is dimmed or asleep because of the config's night hours. Wake() and
      io.ssd1327.Scene1.Notify() end that for a while.
    -->
    <property name="Night" type="b" access="read"/>

    <!--
      Healthy:

      False from a failed transfer, or a device that cannot be opened, until the panel has been
      initialised and repainted. SPI has no acknowledge, so there an absent panel looks healthy.
    -->
    <property name="Healthy" type="b" access="read"/>

    <!--
      LastError:

      The cause of the latest fault and how to fix it; empty if there has been none. It stays after
      the panel has recovered.
    -->
    <property name="LastError" type="s" access="read"/>

    <!--
      Profile:

      The module's profile, such as "waveshare-1.5".
    -->
    <property name="Profile" type="s" access="read"/>

    <!--
      Controller:

      "SSD1327", "SSD1328", "SSD0323", "SSD1322", "SSD1362", "SSD1306", "SSD1309" or "SH1106".
    -->
    <property name="Controller" type="s" access="read"/>

    <!--
      Bus:

      "spi", "spi-3wire", "i2c", "8080", "6800" or "sim".
    -->
    <property name="Bus" type="s" access="read"/>

    <!--
      Device:

      The bus's node, such as "/dev/i2c-1"; empty on a parallel bus and on the simulator.
    -->
    <property name="Device" type="s" access="read"/>

    <!--
      Address:

      On I2C the module's address, such as "0x3d"; otherwise empty.
    -->
    <property name="Address" type="s" access="read"/>

    <!--
      Lines:

      The config's GPIO lines by their keys, such as "dc": "GPIO25". Data lines are "d0" to "d7".
    -->
    <property name="Lines" type="a{ss}" access="read"/>

    <!--
      Round:

      Whether only the circle within the picture is visible.
    -->
    <property name="Round" type="b" access="read"/>

    <!--
      Levels:

      16, or 2 if the glass's pixels are only dark or lit. Clients draw in 16 levels on any panel.
      On two, levels 0 to 7 are dark and 8 to 15 are lit.
    -->
    <property name="Levels" type="i" access="read"/>

    <!--
      Version:

      The daemon's version, such as "0.1.0".
    -->
    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>

    <!--
      SetGamma:
      @gamma: From 0.2 to 5. 1 is linear; about 2.2 suits photographs.

      Sets GrayTable to the valid table that is nearest to this power law.
      Errors: InvalidArgs; NotSupported on two levels.
    -->
    <method name="SetGamma">
      <arg name="gamma" type="d" direction="in"/>
    </method>

    <!--
      SetPower:
      @power: "on", "sleep" or "off".

      Runs the datasheet's sequence and replies when it has ended. Of requests that overlap, the
      last wins, and the earlier ones get their replies with it. Drawing goes on while the panel is
      dark, and shows when it is on again. Errors: InvalidArgs, PanelFault, LimitExceeded.
    -->
    <method name="SetPower">
      <arg name="power" type="s" direction="in"/>
    </method>

    <!--
      Wake:

      Switches the panel on, ends dimming, and starts the idle time again. Call it on user input.
      At night the panel stays lit for 30 s, or as long as the config says.
      Errors: PanelFault, LimitExceeded.
    -->
    <method name="Wake"/>

    <!--
      FadeTo:
      @contrast: From 0 to 255.
      @ms: The length of the fade, from 0 to 3600000.

      Replies at once. Contrast then moves evenly from its present value, and announces each step.
      Errors: InvalidArgs.
    -->
    <method name="FadeTo">
      <arg name="contrast" type="i" direction="in"/>
      <arg name="ms" type="i" direction="in"/>
    </method>

    <!--
      StartScroll:
      @direction: "left" or "right"; with a Rotation of 90 or 270, "up" or "down".
      @x: The left edge of the area.
      @y: Its top edge.
      @w: Its width.
      @h: Its height.
      @frames_per_step: 2, 3, 4, 5, 6, 32, 64 or 256.

      Makes the SSD1327 scroll the area in a loop by itself, two pixels a step, with no bus
      traffic. Any change to the picture stops it and repaints.
      Errors: InvalidArgs; NotSupported on the other controllers, and for the other two directions.
    -->
    <method name="StartScroll">
      <arg name="direction" type="s" direction="in"/>
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="w" type="i" direction="in"/>
      <arg name="h" type="i" direction="in"/>
      <arg name="frames_per_step" type="i" direction="in"/>
    </method>

    <!--
      StopScroll:

      Stops scrolling, if there is any, and puts the picture back where it was drawn.
    -->
    <method name="StopScroll"/>

    <!--
      Sync:

      Replies once all committed drawing and all settings have reached the panel and the saved
      state. It does not wait for a dark panel to get the drawing, nor for the rest of a fade.
      After drawing that does not show, replies keep the pace at which it would have shown.
      Errors: PanelFault, also while the panel is asleep or off; LimitExceeded.
    -->
    <method name="Sync"/>

    <!--
      Reset:

      Resets and initialises the chip, repaints, and then replies. The picture and the settings
      stay. Errors: PanelFault, LimitExceeded.
    -->
    <method name="Reset"/>

    <!--
      SelfTest:

      Writes patterns to the chip's RAM, reads them back, and restores the picture.
      Errors: PanelFault, naming what differed; NotSupported unless the bus is parallel with its
      read line wired, or the simulator; InvalidArgs unless the panel is on; LimitExceeded.
    -->
    <method name="SelfTest"/>

    <!--
      Screenshot:
      @w: The width, after rotation.
      @h: The height.
      @gray4: Two pixels a byte, the left one in the high nibble; rows padded to whole bytes.

      The composed picture, upright. On the simulator it waits for the flush and reads the glass,
      so Mode, Power, scrolling and the pixel shift show too.
      Errors, on the simulator only: PanelFault, LimitExceeded.
    -->
    <method name="Screenshot">
      <arg name="w" type="i" direction="out"/>
      <arg name="h" type="i" direction="out"/>
      <arg name="gray4" type="ay" direction="out"/>
    </method>

    <!--
      GetHardware:
      @values: By config key, such as "first_column": "8" and "com_split": "true".

      The numbers and flags of the module's profile that are in force, with the config's overrides,
      and plain_updates. Those that are left at the controller's reset value are missing.
    -->
    <method name="GetHardware">
      <arg name="values" type="a{ss}" direction="out"/>
    </method>

    <!--
      GetStatistics:
      @counters: Counts since the daemon started. Later releases may add keys.

      flushes: updates that changed the picture on the panel.
      windows: RAM windows that they wrote.
      bytes: commands and pixels sent, without the bus's framing.
      merged_frames: changes that shared a flush with a newer one.
      errors: failed attempts to open or update the panel.
      refreshes: periodic rewrites of the registers and RAM.
      violations: on the simulator only, how often a rule of the datasheet was broken.

      On the simulator it waits for the flush, with the same errors as Screenshot().
    -->
    <method name="GetStatistics">
      <arg name="counters" type="a{st}" direction="out"/>
    </method>
  </interface>
</node>
