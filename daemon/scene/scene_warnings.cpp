// SPDX-License-Identifier: MIT
// Why a call that succeeded may not show.
#include <utility>

#include <fmt/core.h>

#include "base/call_error.h"
#include "common/text/text.h"
#include "scene/scene.h"

namespace ssd1327d {
namespace {

using ssd1327::Rect;

Rect around(Rect a, Rect b) {
    if (a.empty() || b.empty()) {
        return a.empty() ? b : a;
    }
    const ssd1327::Point low{std::min(a.x, b.x), std::min(a.y, b.y)};
    return {low.x, low.y, std::max(a.right(), b.right()) - low.x,
            std::max(a.bottom(), b.bottom()) - low.y};
}

bool is_black(const ssd1327::Frame& frame) {
    return std::ranges::all_of(frame.bytes(), [](std::uint8_t pair) { return pair == 0; });
}

std::string name_for_user(const Layer& layer) {
    return layer.name.empty() ? "the root canvas" : "layer " + cited(layer.name);
}

} // namespace

void Feedback::add_change(const std::string& layer, Rect box) {
    constexpr std::size_t most = 32;
    if (changed.size() < most || changed.contains(layer)) {
        Rect& so_far = changed[layer];
        so_far = around(so_far, box);
    }
}

void Feedback::add(const Feedback& later) {
    for (const std::string& warning : later.warnings.all()) {
        warnings.add(warning);
    }
    for (const auto& [layer, box] : later.changed) {
        add_change(layer, box);
    }
}

Feedback SceneModel::take_feedback() {
    feedback_.warnings = std::exchange(typesetter_.warnings(), {});
    return std::exchange(feedback_, {});
}

std::vector<std::string> SceneModel::explain(const Feedback& feedback) const {
    Warnings warnings = feedback.warnings;
    for (const auto& [name, box] : feedback.changed) {
        // Hiding a layer, or putting it on a page, is no mistake.
        if (const Layer* layer = find_layer(name); layer != nullptr && layer->look.visible) {
            explain_change(*layer, box, warnings);
        }
    }
    return warnings.all();
}

void SceneModel::explain_change(const Layer& layer, Rect box, Warnings& warnings) const {
    const Look& look = layer.look;
    if (intersect(look.area(), Rect::of(screen_.size)).empty()) {
        warnings.add(fmt::format("{} is outside the screen, which is {}x{}; give it another X or Y",
                                 name_for_user(layer), screen_.size.width, screen_.size.height));
        return;
    }
    if (box.empty()) {
        warnings.add(
            fmt::format("the drawing is outside {}, which is {}x{} from 0,0 at its top left",
                        name_for_user(layer), layer.size().width, layer.size().height));
        return;
    }
    if (!shows(layer)) {
        return;
    }
    // Take the changed part of the screen, and black out each opaque layer above it.
    const Rect part =
        intersect({box.x + look.origin.x, box.y + look.origin.y, box.width, box.height},
                  Rect::of(screen_.size));
    ssd1327::Frame left(part.size());
    draw::overlay(left, *look.picture, {look.origin.x - part.x, look.origin.y - part.y});
    std::vector<std::string> covers;
    for (const Layer& other : layers()) {
        const Look& top = other.committed();
        const bool above =
            layer.name.empty() || top.z > look.z || (top.z == look.z && &other > &layer);
        const Rect hidden = intersect(top.area(), part);
        if (above && !hidden.empty() && top.opacity == 100 && !top.transparent && shows(other) &&
            !is_black(left)) {
            draw::fill(left, {hidden.x - part.x, hidden.y - part.y, hidden.width, hidden.height},
                       0);
            covers.push_back(cited(other.name));
        }
    }
    if (!covers.empty() && is_black(left)) {
        constexpr std::size_t most_named = 4;
        warnings.add(
            fmt::format("what was drawn on {} is covered by layer {}{}; hide or remove that, or "
                        "use a layer with a higher z",
                        name_for_user(layer),
                        ssd1327::join(std::span(covers).last(std::min(covers.size(), most_named))),
                        covers.size() > most_named ? " and more" : ""));
    }
}

} // namespace ssd1327d
