// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/frame.h>

#include "base/record.h"
#include "base/time.h"

namespace ssd1327d {

/// The glass as clients see it, that is, after rotation.
struct Screen {
    ssd1327::Size size;
    bool round = false;
    int margin = 0; ///< Pixels that built-in screens keep free at each edge, for the pixel shift.

    friend bool operator==(const Screen&, const Screen&) = default;
};

/// What has happened to a Scene since it was last asked.
struct SceneChanges {
    bool picture = false;  ///< compose() may give something else.
    bool drawn = false;    ///< A client's call changed the picture, not the passing of time.
    bool activity = false; ///< Something new is shown, unlike a widget's value or tick.
    bool alert = false;    ///< Notify was called.
    bool state = false;    ///< save() may write something else.
};

/// The root canvas and the layers above it. It has no timer and does no I/O: its owner calls
/// advance() at deadline().
class Scene {
public:
    explicit Scene(const Screen& screen);

    /// What was drawn keeps its coordinates.
    void set_screen(const Screen& screen);

    /// While the panel is dark, nothing animates; time-outs still run.
    void set_lit(bool lit);

    /// Drawing on a canvas is activity only after that canvas was left alone for this long; a
    /// steady stream of it, such as a script's clock, is routine.
    void set_routine_gap(Duration gap);

    void advance(Time now);
    Deadline deadline() const;

    SceneChanges take_changes();

    /// The committed picture, upright.
    ssd1327::Frame compose();

    /// The committed root canvas, the persistent layers and the pages.
    void save(RecordWriter& out) const;

    /// Takes all that save() wrote, or throws DamagedRecord and changes nothing.
    void restore(RecordReader& in);
};

} // namespace ssd1327d
