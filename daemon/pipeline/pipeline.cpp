// SPDX-License-Identifier: MIT
#include "pipeline/pipeline.h"

#include <utility>

#include "base/log.h"

namespace ssd1327d {

Pipeline::Pipeline(EventLoop& loop, draw::Typesetter& typesetter, const Config& config,
                   const std::string& state_dir, const std::optional<ssd1327::Trace>& trace,
                   const Callback& on_change)
    : loop_(loop),
      typesetter_(typesetter),
      on_change_(on_change),
      controls_(config, steady_now()),
      scene_(controls_.screen(), typesetter),
      store_(state_dir, controls_, scene_),
      flush_(ssd1327::monotonic_clock(), [this] { return compose_for_panel(); }),
      timer_(loop, [this] { on_timer(); }),
      runner_(config.hardware, trace) {
    store_.load();
    screen_ = controls_.screen();
    scene_.set_screen(screen_);
    // Restoring is not a change: it must not stop a scroll or wake the panel.
    scene_.take_changes();
    reconfigure(config);
    if (scene_.layers().empty() && scene_.compose() == ssd1327::Frame(screen_.size)) {
        splash_ = config.splash;
    }
}

ssd1327::Frame Pipeline::compose() {
    if (splash_.empty()) {
        return scene_.compose();
    }
    ssd1327::Frame picture(screen_.size);
    Canvas{picture, typesetter_, scene_.meter(),
           safe_region(screen_, ssd1327::Rect::of(screen_.size))}
        .show_text(splash_);
    return picture;
}

Composed Pipeline::compose_for_panel() {
    const std::optional<Subject> subject = splash_.empty() ? scene_.sole_subject() : std::nullopt;
    const bool same_subject = std::exchange(subject_, subject) == subject && subject;
    // If the scene is as it was, only the pixel shift has changed, and that moves every layer.
    const bool same_scene = !std::exchange(scene_changed_, false);
    return {compose().shifted(shift_), same_subject || same_scene};
}

void Pipeline::check_clock() {
    scene_.repaint_clocks();
    controls_.night().check_clock();
}

void Pipeline::start() {
    flush_.start(controls_.effective(), runner_.open());
    worker_.emplace(loop_, runner_, [this](const Report& report) {
        const std::vector<FlushLoop::Waiter> waiters = flush_.finish_job(report);
        on_change_(); // First the signals, so that a caller has them when its reply comes.
        confirmations_.confirm(waiters, report);
    });
}

void Pipeline::shut_down(bool clean) {
    store_.save_if_changed(steady_now());
    worker_.reset();
    if (clean && on_stop_ == OnStop::keep) {
        flush_.add_step(&ExtraSteps::send_all);
        if (const auto fault = runner_.run(flush_.take_changes()).fault) {
            log::print(LOG_WARNING, "panel-fault", "The last picture may not show: {}", *fault);
        }
        return;
    }
    if (const auto fault = runner_.power_off().fault) {
        log::print(LOG_WARNING, "power-off-failed", "The panel may still be lit: {}", *fault);
    }
}

void Pipeline::reconfigure(const Config& config) {
    if (config.hardware != controls_.hardware()) {
        flush_.set_hardware(config.hardware);
    }
    controls_.reconfigure(config, steady_now());
    scene_.set_routine_gap(config.care.updates_are_activity ? Duration::zero()
                                                            : controls_.care().routine_gap());
    max_fps_ = config.max_fps;
    on_stop_ = config.on_stop;
    pace();
    store_.changed();
}

void Pipeline::pace() {
    const std::chrono::duration<double> interval(1 /
                                                 (max_fps_ ? *max_fps_ : controls_.frame_rate()));
    flush_.set_frame_interval(std::chrono::ceil<Duration>(interval));
}

void Pipeline::on_timer() {
    // Not in settle(): the timer comes after all events that were ready, so those share one save.
    confirmations_.poll();
    on_change_();
}

void Pipeline::settle() {
    const Time now = steady_now();
    carry_changes(now);
    if (std::optional<Job> job = flush_.poll()) {
        worker_->run(std::move(*job));
    }
    if (const Deadline due = store_.deadline(); due && now >= *due) {
        store_.save_if_changed(now);
    }
    const Deadline flush = earlier(flush_.deadline(), confirmations_.deadline());
    timer_.set(earlier(earlier(scene_.deadline(), controls_.deadline()),
                       earlier(store_.deadline(), flush)));
}

void Pipeline::when_flushed(FlushLoop::Waiter waiter, bool ExtraSteps::* step) {
    carry_changes(steady_now());
    if (step != nullptr) {
        flush_.add_step(step);
    }
    confirmations_.add(std::move(waiter));
}

void Pipeline::carry_changes(Time now) {
    if (screen_ != controls_.screen()) {
        screen_ = controls_.screen();
        scene_.set_screen(screen_);
    }
    scene_.advance(now);
    const SceneChanges changes = scene_.take_changes();
    if (changes.alert) {
        controls_.alert(now);
        controls_.night().wake(now, *changes.alert);
    }
    if (changes.drawn) {
        splash_.clear();
    }
    if (changes.activity || (changes.update && controls_.care().config().updates_are_activity)) {
        controls_.note_activity(now);
    }
    if (changes.picture) {
        controls_.stop_scroll();
        scene_changed_ = true;
    }
    controls_.advance(now);

    const ssd1327::Settings settings = controls_.effective();
    scene_.set_lit(settings.power == ssd1327::Power::on);
    flush_.set_settings(settings);
    if (changes.picture || shift_ != controls_.shift()) {
        shift_ = controls_.shift();
        flush_.picture_changed();
    }
    if (changes.drawn || changes.layer) {
        confirmations_.note_drawing(changes.drawn && settings.power == ssd1327::Power::on);
    }
    if (controls_.take_refresh()) {
        flush_.add_step(&ExtraSteps::begin_refresh);
    }
    if (const ClientSettings saved = controls_.saved(); std::exchange(settings_, saved) != saved) {
        pace();
        store_.changed();
    }
    if (changes.state) {
        store_.changed();
    }
}

} // namespace ssd1327d
