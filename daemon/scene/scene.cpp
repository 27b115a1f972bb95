// SPDX-License-Identifier: MIT
// What the scene shows, and how that changes with time. Clients' calls are in scene_calls.cpp.
#include "scene/scene.h"

#include <algorithm>
#include <utility>

namespace ssd1327d {

SceneModel::SceneModel(const Screen& screen, draw::Typesetter& typesetter)
    : screen_(screen), typesetter_(typesetter) {
    content_.root.look.picture = std::make_shared<ssd1327::Frame>(screen.size);
    typesetter_.set_two_levels(screen.two_levels);
}

void SceneModel::set_screen(const Screen& screen) {
    if (std::exchange(screen_, screen) == screen) {
        return;
    }
    if (typesetter_.two_levels() != screen.two_levels) {
        typesetter_.set_two_levels(screen.two_levels);
        reload_fonts();
    }
    content_.root.resize(screen.size);
    for (Notice& notice : content_.notices) {
        notice.look.picture.reset();
    }
    ++revision_;
    content_.changes.state = true;
    note_picture(Cause::time);
}

void SceneModel::set_lit(bool lit) {
    // The steady clock stands still during a suspend, so a clock may be wrong before it is due.
    if (std::exchange(lit_, lit) != lit) {
        repaint_clocks();
    }
}

void SceneModel::repaint_clocks() {
    for (Layer& layer : content_.layers) {
        layer.repaint = layer.repaint ? Deadline(now_) : std::nullopt;
    }
    known_deadline_.reset();
}

void SceneModel::reload_fonts() {
    typesetter_.reload_fonts();
    for (Layer& layer : content_.layers) {
        if (layer.widget) {
            const std::string state = layer.widget->state();
            layer.widget = layer.empty_widget();
            layer.widget = state.empty() ? layer.widget : layer.widget->with(state, typesetter_);
            layer.repaint = now_;
        }
    }
    known_deadline_.reset();
}

void SceneModel::set_routine_gap(Duration gap) {
    routine_gap_ = gap;
}

void SceneModel::set_time(Time now, WallTime wall) {
    now_ = std::max(now_, now);
    wall_ = wall;
}

void SceneModel::advance(Time now, WallTime wall) {
    set_time(now, wall);
    const auto due = [&](Deadline when) { return when && *when <= now_; };
    if (!due(deadline())) {
        return;
    }
    const auto end_if_due = [&](Layer& layer) {
        if (layer.transaction && due(layer.transaction->until)) {
            end_transaction(layer);
        }
    };
    end_if_due(content_.root);
    std::ranges::for_each(content_.layers, end_if_due);
    remove_layers([&](const Layer& layer) { return due(layer.expiry); }, Cause::time);
    if (std::erase_if(content_.notices, [&](const Notice& n) { return due(n.until); }) > 0) {
        note_picture(Cause::time);
    }
    if (lit_ && due(content_.pages.next_turn())) {
        // The state is not saved for this: it would mean a write at every turn.
        content_.pages.turn(now_);
        ++revision_;
        note_picture(Cause::time);
    }
    repaint_widgets();
    known_deadline_.reset();
}

void SceneModel::repaint_widgets() {
    std::vector<Layer*> due;
    for (Layer& layer : content_.layers) {
        if (const Deadline when = next_repaint(layer); when && *when <= now_) {
            due.push_back(&layer);
        }
    }
    std::ranges::sort(due, {}, [](const Layer* layer) { return *layer->repaint; });
    typesetter_.restart_meter(false);
    for (Layer* layer : due) {
        if (meter().total() > work::batch_limit) {
            return;
        }
        meter().add(work::paint_layer(layer->size()));
        if (layer->paint(typesetter_, now_, wall_)) {
            note_picture(Cause::time);
        }
    }
}

Deadline SceneModel::deadline() const {
    if (!known_deadline_) {
        const auto end_of_transaction = [](const Layer& layer) {
            return layer.transaction ? Deadline(layer.transaction->until) : std::nullopt;
        };
        Deadline next = end_of_transaction(content_.root);
        for (const Layer& layer : content_.layers) {
            next = earlier(earlier(next, layer.expiry),
                           earlier(end_of_transaction(layer), next_repaint(layer)));
        }
        if (!content_.notices.empty()) {
            next = earlier(next, content_.notices.back().until);
        }
        known_deadline_.emplace(lit_ ? earlier(next, content_.pages.next_turn()) : next);
    }
    return *known_deadline_;
}

Deadline SceneModel::next_repaint(const Layer& layer) const {
    return layer.repaint && lit_ && !layer.transaction && shows(layer) ? layer.repaint
                                                                       : std::nullopt;
}

bool SceneModel::shows(const Layer& layer) const {
    const Look& look = layer.committed();
    return look.visible && look.opacity > 0 &&
           (layer.page.empty() || layer.page == content_.pages.current()) &&
           !intersect(look.area(), ssd1327::Rect::of(screen_.size)).empty();
}

/// From the bottom up, without the root canvas.
std::vector<const Layer*> SceneModel::shown_layers() const {
    std::vector<const Layer*> shown;
    for (const Layer& layer : content_.layers) {
        if (shows(layer)) {
            shown.push_back(&layer);
        }
    }
    // With equal z, the older layer (earlier in the vector) is lower.
    std::ranges::sort(shown, {},
                      [](const Layer* layer) { return std::pair(layer->committed().z, layer); });
    return shown;
}

ssd1327::Frame SceneModel::compose() {
    ssd1327::Frame frame = *content_.root.committed().picture;
    const auto add = [&](const Look& look) {
        draw::overlay(frame, *look.picture, look.origin, look.opacity, look.transparent);
    };
    for (const Layer* layer : shown_layers()) {
        add(layer->committed());
    }
    if (!content_.notices.empty()) {
        Notice& notice = content_.notices.back();
        if (!notice.look.picture) {
            notice.look = paint_notice(notice.text, screen_, typesetter_);
        }
        add(notice.look);
    }
    return frame;
}

std::optional<Subject> SceneModel::sole_subject() const {
    if (!content_.notices.empty()) {
        return std::nullopt;
    }
    const ssd1327::Rect glass = ssd1327::Rect::of(screen_.size);
    std::vector<const Layer*> stack = shown_layers();
    std::ranges::reverse(stack);
    stack.push_back(&content_.root);
    const Layer* lit = nullptr;
    for (const Layer* layer : stack) {
        const Look& look = layer->committed();
        if (!look.dark() && std::exchange(lit, layer) != nullptr) {
            return std::nullopt;
        }
        if (look.opacity == 100 && !look.transparent && intersect(look.area(), glass) == glass) {
            break; // It hides the rest.
        }
    }
    if (lit == nullptr) {
        return std::nullopt;
    }
    return Subject{content_.pages.current(), lit->name, lit->committed().text_number};
}

SceneChanges SceneModel::take_changes() {
    return std::exchange(content_.changes, {});
}

void SceneModel::end_transaction(Layer& layer) {
    const bool showed = shows(layer);
    layer.transaction.reset();
    note(layer, layer.widget ? Cause::value : Cause::drawing, showed);
}

/// `showed` says whether the layer was on the screen before the change.
void SceneModel::note(Layer& layer, Cause cause, bool showed) {
    known_deadline_.reset();
    content_.changes.state |= !layer.client;
    content_.changes.layer |= cause != Cause::time;
    if (layer.transaction) {
        return;
    }
    if (layer.quiet) {
        cause = std::min(cause, Cause::drawing);
    } else if (cause == Cause::drawing) {
        const Deadline before = std::exchange(layer.last_drawn, now_);
        cause = !before || now_ - *before >= routine_gap_ ? Cause::activity : Cause::drawing;
    }
    if (showed || shows(layer)) {
        note_picture(cause);
    }
}

void SceneModel::note_picture(Cause cause) {
    known_deadline_.reset();
    content_.changes.picture = true;
    content_.changes.drawn |= cause != Cause::time;
    content_.changes.update |= cause > Cause::quiet_change;
    content_.changes.activity |= cause == Cause::activity;
}

} // namespace ssd1327d
