// SPDX-License-Identifier: MIT
// The saved form is a row of sections, each a name and a byte string, up to an empty name. To
// extend it, add a section, or add fields to the end of one: a reader passes over both. A widget is
// saved as the arguments that would make it again, so a new kind or option needs nothing here.
#include <climits>
#include <utility>

#include "base/failure.h"
#include "scene/input.h"
#include "scene/scene.h"

namespace ssd1327d {
namespace {

constexpr std::int64_t no_number = -1;

int read_int(RecordReader& in) {
    return in.number(INT_MIN, INT_MAX);
}

ssd1327::Size read_size(RecordReader& in) {
    return {in.number(0, limits::layer_side), in.number(0, limits::layer_side)};
}

ssd1327::Frame read_picture(RecordReader& in, ssd1327::Size size) {
    const auto pixels = in.bytes();
    if (pixels.size() != row_bytes(draw::PixelFormat::gray4, size.width) * size.height) {
        throw DamagedRecord("a picture's bytes do not fit its size");
    }
    return {size, pixels};
}

void save_canvas(RecordWriter& out, const ssd1327::Frame& picture) {
    out.number(picture.width());
    out.number(picture.height());
    out.bytes(picture.bytes());
}

void save_layer(RecordWriter& out, const Layer& layer) {
    const Look& look = layer.committed();
    out.text(layer.name);
    out.number(layer.owner ? std::int64_t{*layer.owner} : no_number);
    out.number(look.picture->width());
    out.number(look.picture->height());
    out.number(std::ssize(*layer.options));
    for (const auto& [name, value] : *layer.options) {
        out.text(name);
        out.text(value);
    }
    for (const int number :
         {look.origin.x, look.origin.y, look.z, look.opacity, look.visible ? 1 : 0}) {
        out.number(number);
    }
    out.number(layer.expiry ? std::chrono::nanoseconds(layer.expiry->time_since_epoch()).count()
                            : no_number);
    if (layer.widget) {
        out.text(layer.widget->state());
        out.text(layer.value);
    } else {
        out.bytes(look.picture->bytes());
        out.number(layer.leftover ? 1 : 0);
    }
}

Layer read_layer(RecordReader& in, draw::Typesetter& typesetter, Time now) {
    const std::string_view name = in.text();
    const std::int64_t owner = in.number();
    const ssd1327::Size size = read_size(in);
    OptionList options(in.number(0, limits::options));
    for (auto& [option, value] : options) {
        option = in.text();
        value = in.text();
    }
    const Caller caller{owner == no_number ? std::nullopt
                                           : std::optional(static_cast<uid_t>(owner))};
    Layer layer = make_layer(caller, name, ssd1327::Rect::of(size), options, now);
    if (layer.client) {
        throw DamagedRecord("it holds a layer that ends with its client");
    }
    layer.look.origin = {read_int(in), read_int(in)};
    layer.look.z = read_int(in);
    layer.look.opacity = in.number(0, 100);
    layer.look.visible = in.flag();

    // The steady clock runs on through a restart. After a reboot it has started again, and then the
    // layer gets no more than its whole time-out.
    if (const std::chrono::nanoseconds expiry(in.number()); layer.expiry) {
        layer.expiry = std::clamp(Time(expiry), now, *layer.expiry);
    }
    if (!layer.widget) {
        *layer.look.picture = read_picture(in, size);
        layer.leftover = in.flag();
        return layer;
    }
    // A graph's history, or a list with its marks, can be longer than any one value.
    const std::string_view state = in.text();
    const bool gathered = layer.kind == "graph" || layer.kind == "list";
    check_text("a widget's state", state, (gathered ? 16 : 1) * limits::text_bytes);
    if (!state.empty()) {
        layer.widget = layer.widget->with(clean_text(state), typesetter);
    }
    layer.value = in.text();
    check_text("a widget's value", layer.value);
    return layer;
}

} // namespace

void Scene::save(RecordWriter& out) const {
    const auto section = [&](std::string_view name, const auto& write) {
        RecordWriter body;
        write(body);
        out.text(name);
        out.text(body.record());
    };
    section("canvas",
            [&](RecordWriter& body) { save_canvas(body, *content_.root.committed().picture); });
    for (const Layer& layer : content_.layers) {
        if (!layer.client) {
            section("layer", [&](RecordWriter& body) { save_layer(body, layer); });
        }
    }
    section("pages", [&](RecordWriter& body) { content_.pages.save(body); });
    out.text("");
}

void Scene::restore(RecordReader& in) {
    Content before = std::exchange(content_, {});
    content_.root.look.picture = std::make_shared<ssd1327::Frame>(screen_.size);
    known_deadline_.reset();
    ++revision_;
    try {
        for (std::string_view name = in.text(); !name.empty(); name = in.text()) {
            RecordReader body(in.text());
            if (name == "canvas") {
                const ssd1327::Size size = read_size(body);
                draw::overlay(*content_.root.look.picture, read_picture(body, size), {});
            } else if (name == "layer") {
                if (Layer layer = read_layer(body, typesetter_, now_); layer.expiry != now_) {
                    put(std::move(layer), Cause::time);
                }
            } else if (name == "pages") {
                content_.pages.restore(body, now_);
            }
        }
    } catch (const std::runtime_error& error) { // A DamagedRecord, or the Failure of a check.
        content_ = std::move(before);
        throw DamagedRecord(error.what());
    }
    update_pages();
    content_.changes = {.picture = true};
}

} // namespace ssd1327d
