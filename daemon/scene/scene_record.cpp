// SPDX-License-Identifier: MIT
// How the scene is saved. A widget is saved as the arguments that would make it again, so a new
// kind or option needs nothing here. An open Begin is saved with both its pictures, and stays open.
#include "base/call_error.h"
#include "scene/scene.h"

namespace ssd1327d {
namespace {

std::int64_t nanoseconds_of(Time time) {
    return std::chrono::nanoseconds(time.time_since_epoch()).count();
}

/// The steady clock keeps running through a restart, but starts again after a reboot. So a saved
/// time is never trusted beyond `latest`.
Time read_time(const RecordReader& in, std::string_view name, Time now, Time latest) {
    std::int64_t time = nanoseconds_of(latest);
    in.field(name, time);
    return std::clamp(Time(std::chrono::nanoseconds(time)), now, latest);
}

void describe_place(auto& record, auto& look) {
    record.field("x", look.origin.x);
    record.field("y", look.origin.y);
    record.field("z", look.z);
    record.field("opacity", look.opacity);
    record.field("transparent", look.transparent);
    record.field("visible", look.visible);
}

void write_look(RecordWriter& out, const Look& look, bool with_pixels) {
    describe_place(out, look);
    const ssd1327::Frame& picture = look.uncropped ? look.whole_picture() : *look.picture;
    out.field("width", picture.width());
    out.field("height", picture.height());
    if (with_pixels) {
        const auto pixels = picture.bytes();
        out.field("pixels", {reinterpret_cast<const char*>(pixels.data()), pixels.size()});
    }
}

ssd1327::Size read_size(const RecordReader& in) {
    ssd1327::Size size;
    in.field("width", size.width);
    in.field("height", size.height);
    check_layer_size(size);
    return size;
}

void read_look(const RecordReader& in, Look& look) {
    describe_place(in, look);
    in_range("the opacity", look.opacity, 0, 100);
    const ssd1327::Size size = read_size(in);
    const auto pixels = in.find("pixels");
    look.picture = std::make_shared<ssd1327::Frame>(
        pixels ? ssd1327::Frame(
                     size, {reinterpret_cast<const std::uint8_t*>(pixels->data()), pixels->size()})
               : ssd1327::Frame(size));
}

/// What the root canvas and the layers have in common.
void write_canvas(RecordWriter& out, const Layer& canvas) {
    write_look(out, canvas.look, !canvas.widget);
    out.field("leftover", canvas.leftover);
    if (canvas.transaction) {
        RecordWriter committed;
        write_look(committed, canvas.transaction->committed, true);
        committed.field("until", nanoseconds_of(canvas.transaction->until));
        out.field("committed", committed);
    }
}

void read_canvas(const RecordReader& in, Layer& canvas, Time now) {
    read_look(in, canvas.look);
    in.field("leftover", canvas.leftover);
    if (const auto field = in.find("committed")) {
        const RecordReader committed(*field);
        canvas.transaction = {.until =
                                  read_time(committed, "until", now, now + limits::begin_time)};
        read_look(committed, canvas.transaction->committed);
    }
}

void write_layer(RecordWriter& out, const Layer& layer) {
    out.field("name", layer.name);
    out.field("owner", layer.owner);
    RecordWriter options;
    for (const auto& [name, value] : *layer.options) {
        options.field(name, value);
    }
    out.field("options", options);
    if (layer.expiry) {
        out.field("expiry", nanoseconds_of(*layer.expiry));
    }
    if (layer.widget) {
        out.field("state", layer.widget->state());
        out.field("value", layer.value);
    }
    if (const Deadline stale = layer.stale_at()) {
        out.field("stale", nanoseconds_of(*stale));
    }
    write_canvas(out, layer);
}

Layer read_layer(const RecordReader& in, draw::Typesetter& typesetter, Time now) {
    Caller owner;
    in.field("owner", owner.user);
    const RecordReader saved_options(in.find("options").value_or(""));
    OptionList options;
    for (const auto& [name, value] : saved_options.fields()) {
        options.emplace_back(name, value);
    }
    Layer layer = make_layer(owner, in.find("name").value_or(""), ssd1327::Rect::of(read_size(in)),
                             options, now);
    if (layer.client) {
        throw DamagedRecord("it has lifetime=client, and such layers are never saved");
    }
    if (layer.expiry) {
        layer.expiry = read_time(in, "expiry", now, *layer.expiry);
    }
    read_canvas(in, layer, now);
    if (layer.widget) {
        const std::string state(in.find("state").value_or(""));
        check_text("its state", state, layer.widget->longest_state());
        try {
            layer.widget = state.empty() ? layer.widget : layer.widget->with(state, typesetter);
        } catch (const CallError&) {
            if (!facts_of(*layer.kind).shows_one_number()) {
                throw;
            }
            // An earlier release took a reading in any unit. A graph keeps its other samples.
            layer.widget = layer.widget->with(state.substr(0, state.rfind('\n') + 1) + schema::dash,
                                              typesetter);
        }
        in.field("value", layer.value);
        check_text("its value", layer.value, facts_of(*layer.kind).longest_value);
    }
    if (const Deadline latest = layer.stale_at()) {
        layer.value_given = read_time(in, "stale", now, *latest) - *layer.stale_after;
    }
    return layer;
}

} // namespace

void SceneModel::save(RecordWriter& parts) const {
    RecordWriter root;
    write_canvas(root, content_.root);
    parts.field("canvas", root);
    for (const Layer& layer : content_.layers) {
        if (!layer.client) {
            RecordWriter part;
            write_layer(part, layer);
            parts.field("layer", part);
        }
    }
    RecordWriter pages;
    content_.pages.save(pages);
    parts.field("pages", pages);
}

void SceneModel::restore(const RecordReader::Field& part) {
    if (part.name == "canvas") {
        Layer root;
        read_canvas(RecordReader(part.value), root, now_);
        root.resize(screen_.size);
        content_.root = std::move(root);
    } else if (part.name == "layer") {
        Layer layer = read_layer(RecordReader(part.value), typesetter_, now_);
        if (layer.expiry != now_) {
            put(std::move(layer), Cause::time);
        }
    } else if (part.name == "pages") {
        content_.pages.restore(RecordReader(part.value), now_);
        update_pages();
    }
    ++revision_;
    note_picture(Cause::time);
}

} // namespace ssd1327d
