# SPDX-License-Identifier: MIT
"""The daemon's D-Bus members. A test compares these tables with the XML."""

CANVAS, LAYER, PANEL, SCENE = (f"io.ssd1327.{name}1"
                               for name in ("Canvas", "Layer", "Panel", "Scene"))

# The types of each method's arguments.
METHODS = {
    CANVAS: {
        "Clear": "", "ShowText": "s", "DrawText": "i i s a{ss}", "MeasureText": "s a{ss}",
        "SetPixel": "i i i", "FillRect": "i i i i i", "DrawLine": "i i i i a{ss}",
        "DrawRect": "i i i i a{ss}", "DrawEllipse": "i i i i a{ss}",
        "DrawArc": "i i i i i i a{ss}", "DrawPolygon": "ai a{ss}", "Blit": "i i i i s ay",
        "OpenFrames": "", "Begin": "", "Commit": "",
    },
    LAYER: {"SetValue": "s", "Step": "i"},
    PANEL: {
        "SetGamma": "d", "SetPower": "s", "Wake": "", "FadeTo": "i i",
        "StartScroll": "s i i i i i", "StopScroll": "", "Sync": "", "Reset": "", "SelfTest": "",
        "Screenshot": "", "GetStatistics": "", "GetHardware": "",
    },
    SCENE: {
        "CreateLayer": "s i i i i a{ss}", "RemoveLayer": "s", "RemoveAllLayers": "",
        "ShowPage": "s", "CyclePages": "i", "Notify": "s i", "TryBatch": "a(ssav)",
        "TakeWarnings": "", "MeasureWidget": "a{ss} i i",
    },
}

# The type of each property that can be set.
WRITABLE = {
    LAYER: {"X": "i", "Y": "i", "Z": "i", "Opacity": "i", "Visible": "b"},
    PANEL: {"Contrast": "i", "Rotation": "i", "Mode": "s", "GrayTable": "ai"},
}

# The interface and the argument types of each of them, by its name.
CALLS = {member: (interface, types.split()) for table in (METHODS, WRITABLE)
         for interface, members in table.items() for member, types in members.items()}
