// SPDX-License-Identifier: MIT
#include "layout/needs.h"

#include <algorithm>

namespace ssd1327::screen {
namespace {

/// A picture can have any size, so it gets a square that suits the letters around it.
std::vector<Room> picture_rooms(int step, int width) {
    constexpr std::array sides{16, 24, 32, 40};
    if (step > schema::step::large) {
        return {};
    }
    const int side = std::min(sides.at(step), width);
    return {{Form::line, side, side, side, width}, {Form::cut, side, side, side, width}};
}

/// Values that differ only in their digits are equally wide in the default font, so most readings
/// need not be measured.
std::string outline_of(std::string value, const Options& options) {
    if (!options.contains("font")) {
        std::ranges::replace_if(value, [](char c) { return c >= '0' && c <= '9'; }, '0');
    }
    return value;
}

bool is_same_look(const Room& a, const Room& b) {
    return a.form == b.form && a.options == b.options;
}

/// Keeps the forms that are in both, each with the room for both.
void merge(std::vector<Room>& rooms, const std::vector<Room>& others) {
    std::vector<Room> merged;
    for (const Room& a : rooms) {
        for (const Room& b : others) {
            if (is_same_look(a, b)) {
                merged.push_back({a.form, std::max(a.width, b.width), std::max(a.height, b.height),
                                  std::max(a.most_width, b.most_width),
                                  std::max(a.most_height, b.most_height), a.options});
            }
        }
    }
    rooms = std::move(merged);
}

} // namespace

std::string Needs::sample_of(const View::Content& content) const {
    if (content.value) {
        return *content.value;
    }
    // What another program will give the row is not known, so it gets a common value's room.
    return widget_.kind == Kind::text   ? "000000000000"
           : widget_.kind == Kind::list ? "0\n0\n0\n0\n0\n0"
                                        : "";
}

std::vector<Room> Needs::measure(const std::string& sample, int step, int width) const {
    if (!widget_.kind) {
        return picture_rooms(step, width);
    }
    Options options = widget_.options;
    options["value"] = sample;
    std::vector<Room> rooms = measure_(options, step, width);
    // A value that is refused shows as none.
    return rooms.empty() && step <= schema::step::large ? measure_(widget_.options, step, width)
                                                        : rooms;
}

/// A value that is taller than the panel gets all of the panel, with the smallest letters.
std::vector<Room> Needs::rooms_for(const std::string& sample, int step, int width) const {
    std::vector<Room> rooms = measure(sample, step, width);
    const auto cut = std::ranges::find(rooms, Form::cut, &Room::form);
    if (cut != rooms.end() && width > alone_.width && widget_.kind == Kind::text) {
        // In a circle, a cut text is sure of no more than this width, where it has more lines.
        const std::vector<Room> narrow = measure(sample, step, alone_.width);
        const auto other = std::ranges::find(narrow, Form::cut, &Room::form);
        if (other != narrow.end()) {
            *cut = *other;
        }
    }
    if (cut != rooms.end() && cut->height > alone_.height) {
        cut->height = alone_.height;
        if (step > schema::step::tight) {
            rooms.erase(cut);
        }
    }
    return rooms;
}

const std::vector<Room>& Needs::rooms(int step, int width) {
    const auto [known, added] = rooms_.try_emplace({step, width});
    if (added) {
        known->second = rooms_for(present_, step, width);
        for (const std::string& sample : samples_) {
            if (sample != present_ && !known->second.empty()) {
                merge(known->second, rooms_for(sample, step, width));
            }
        }
    }
    return known->second;
}

bool Needs::is_met_by(const Box& box, const View::Content& content) {
    constexpr std::size_t most_samples = 8;
    constexpr std::size_t most_outlines = 64;
    const std::string sample = sample_of(content);
    if (sample == present_) {
        return true;
    }
    const std::string outline = outline_of(present_ = sample, widget_.options);
    if (fitting_.contains(outline)) {
        return true;
    }
    const auto is_held = [&](const Room& room) {
        return is_same_look(room, box.room) && room.height <= box.area.height;
    };
    if (std::ranges::any_of(rooms_for(sample, box.step, box.area.width), is_held)) {
        if (fitting_.size() == most_outlines || outline.size() > schema::limits::name_bytes) {
            fitting_.clear();
        }
        fitting_.insert(outline);
        return true;
    }
    if (samples_.size() == most_samples) {
        samples_.pop_front();
    }
    samples_.push_back(sample);
    return false;
}

bool Needs::keeps_room_for_others() const {
    return std::ranges::any_of(samples_, [&](const std::string& sample) {
        return outline_of(sample, widget_.options) != outline_of(present_, widget_.options);
    });
}

Item Needs::item_for(const View::Content& content) {
    present_ = sample_of(content);
    if (samples_.empty()) {
        samples_.push_back(present_);
    }
    rooms_.clear();
    fitting_ = {outline_of(present_, widget_.options)};
    const auto label = widget_.options.find("label");
    return {.kind = widget_.kind,
            .labelled = label != widget_.options.end() && !label->second.empty(),
            .beside = widget_.beside,
            .rooms = [this](int step, int width) -> const auto& { return rooms(step, width); }};
}

} // namespace ssd1327::screen
