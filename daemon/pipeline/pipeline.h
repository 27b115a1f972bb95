// SPDX-License-Identifier: MIT
#pragma once

#include "base/event_loop.h"
#include "config/config.h"
#include "control/controls.h"
#include "flush/flush_loop.h"
#include "flush/worker.h"
#include "pipeline/confirmations.h"
#include "scene/scene.h"
#include "state/store.h"

namespace ssd1327d {

/// The way from a change to the panel: connects the scene and the controls to the flush loop, the
/// worker and the saved state, and runs the one timer that they share. It knows nothing of D-Bus.
///
/// Whoever changes scene() or controls() calls settle() afterwards.
class Pipeline {
public:
    /// Loads the saved state, if `state_dir` is not empty. Touches no device yet.
    /// `on_change` is called after each timer event and each report from the worker.
    Pipeline(EventLoop& loop, draw::Typesetter& typesetter, const Config& config,
             const std::string& state_dir, const std::optional<ssd1327::Trace>& trace,
             const Callback& on_change);

    /// Opens the panel. Call it before settle().
    void start();

    /// Saves the state and leaves the panel dark, unless the stop is `clean` and the config says to
    /// keep the picture. Blocks.
    void shut_down(bool clean = true);

    void reconfigure(const Config& config);

    /// Passes changes on to the panel and the saved state. Cheap when there are none.
    void settle();

    /// Calls back as Confirmations::add() does, counting changes not yet settled.
    void when_flushed(FlushLoop::Waiter waiter, bool ExtraSteps::* step = nullptr);

    /// For when the local time may have jumped.
    void check_clock();

    /// The scene's picture, or the splash until a client has drawn something.
    ssd1327::Frame compose();

    SceneModel& scene() { return scene_; }
    Controls& controls() { return controls_; }
    const FlushLoop& flush() const { return flush_; }

private:
    Composed compose_for_panel();
    void on_timer();
    void carry_changes(Time now);
    void pace();

    EventLoop& loop_;
    draw::Typesetter& typesetter_;
    Callback on_change_;
    Controls controls_;
    SceneModel scene_;
    Store store_;
    FlushLoop flush_;
    Confirmations confirmations_{ssd1327::monotonic_clock(), flush_,
                                 [this] { store_.save_if_changed(steady_now()); }};
    Timer timer_;
    JobRunner runner_;
    std::optional<Worker> worker_; ///< After the runner, so that it is joined first.

    std::optional<int> max_fps_;
    OnStop on_stop_ = OnStop::dark;
    std::string splash_; ///< Empty unless it shows.
    Screen screen_;
    ssd1327::Point shift_;
    ClientSettings settings_; ///< As of the last settle().

    std::optional<Subject> subject_; ///< Of the last picture that the flush loop took.
    bool scene_changed_ = false;     ///< Since that picture.
};

} // namespace ssd1327d
