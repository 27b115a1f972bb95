// SPDX-License-Identifier: MIT
#include "output/contents.h"

#include <fmt/core.h>

#include "common/program/messages.h"

namespace ssd1327::screen {

void Contents::update(const View::Row& row, client::Extent size, Pictures& pictures, Calls& calls) {
    const View::Content& content = row.content;
    if (!row.widget.kind) {
        update_picture(row, size, pictures, calls);
        return;
    }
    if (content.history != nullptr) {
        update_history(row, calls);
        return;
    }
    if (content.value == value_ && content.repeats == repeats_ && history_ == 0) {
        return;
    }
    // A graph would add the value to those that it has, and a list might take it for a selection.
    const bool replaces = row.widget.kind == Kind::graph || row.widget.kind == Kind::list;
    if (!content.value || replaces) {
        calls.add(clear());
    }
    if (content.value) {
        set_value(row, *content.value, calls);
    }
    value_ = content.value;
    repeats_ = content.repeats;
    history_ = 0;
}

void Contents::update_history(const View::Row& row, Calls& calls) {
    const History& history = *row.content.history;
    if (history.id != history_) {
        // The samples of an earlier "run --once" stay, and this run adds to them. A list fills the
        // graph, and a Clear that the daemon took in a batch of its own would make it blink.
        if ((std::exchange(must_clear_, false) || history_ != 0 || value_) && !history.is_list) {
            calls.add(clear());
        }
        history_ = history.id;
        samples_ = 0;
        value_.reset();
    }
    const auto unsent = static_cast<std::ptrdiff_t>(
        std::min<std::uint64_t>(history.count - samples_, history.newest.size()));
    samples_ = history.count;
    std::string lines;
    for (auto sample = history.newest.end() - unsent; sample != history.newest.end(); ++sample) {
        // The newest goes alone, so that it is the layer's Value.
        const bool alone = sample + 1 == history.newest.end();
        if (!lines.empty() &&
            (alone || lines.size() + sample->size() >= schema::limits::text_bytes)) {
            set_value(row, std::exchange(lines, {}), calls);
        }
        lines += (lines.empty() ? "" : "\n") + *sample;
    }
    if (!lines.empty()) {
        set_value(row, std::move(lines), calls);
    }
}

void Contents::update_picture(const View::Row& row, client::Extent size, Pictures& pictures,
                              Calls& calls) {
    const View::Content& content = row.content;
    if (content.value == value_ && size == picture_size_) {
        return;
    }
    std::optional<Pictures::Picture> picture = Pictures::Picture();
    const bool is_missing = content.picture_file.empty() && !content.picture_bytes;
    if (!is_missing) {
        picture =
            pictures.take({content.picture_file, *content.value, size, content.picture_bytes});
    }
    if (!picture) {
        return;
    }
    value_ = content.value;
    picture_size_ = size;
    if (!picture->gray4.empty()) {
        reported_ = false;
        calls.add([this, size, pixels = std::move(picture->gray4)](client::Scene& scene) {
            scene.layer(layer_).blit({0, 0, size.width, size.height}, "gray4", pixels);
        });
        return;
    }
    if (!picture->problem.empty()) {
        report(row, picture->problem);
    }
    const std::string text = is_missing ? excerpt(*content.value) : schema::dash;
    calls.add([this, text](client::Scene& scene) { scene.layer(layer_).show_text(text); });
}

void Contents::set_value(const View::Row& row, std::string value, Calls& calls) {
    calls.add([this, value = std::move(value)](
                  client::Scene& scene) { scene.layer(layer_).set_value(value); },
              [this, &row](const client::Error& error) {
                  report(row, error.what());
                  return clear();
              });
}

Calls::Call Contents::clear() const {
    return [this](client::Scene& scene) { scene.layer(layer_).clear(); };
}

void Contents::report(const View::Row& row, std::string_view cause) {
    if (!std::exchange(reported_, true)) {
        complain(fmt::format("{}: {}", row.place, cause));
    }
}

} // namespace ssd1327::screen
