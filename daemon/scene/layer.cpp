// SPDX-License-Identifier: MIT
#include "scene/layer.h"

#include <algorithm>

#include "base/call_error.h"
#include "common/text/text.h"
#include "scene/widgets/alert.h"

namespace ssd1327d {
namespace {

bool is_value(const OptionList::value_type& option) {
    return ssd1327::lowercase(ssd1327::trim(option.first)) == schema::OptionName("value")->name;
}

/// A time of 0 means never.
std::optional<Duration> unless_zero(std::optional<std::chrono::milliseconds> time) {
    return time && time->count() > 0 ? time : std::nullopt;
}

void check_layer_name(std::string_view name) {
    check_text("the layer's name", name, limits::name_bytes);
    constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyz0123456789_-.";
    if (name.empty() || ssd1327::lowercase(name).find_first_not_of(allowed) != std::string::npos) {
        throw CallError(
            CallError::Kind::invalid_args,
            "the layer's name is {}, but must be made of the letters a to z and A to Z, "
            "digits, \"_\", \"-\" and \".\"",
            cited(name));
    }
}

} // namespace

void check_layer_size(ssd1327::Size size) {
    if (size.width < 1 || size.height < 1) {
        throw CallError(CallError::Kind::invalid_args,
                        "the layer's size is {}x{}, but must be at least 1x1", size.width,
                        size.height);
    }
    if (std::max(size.width, size.height) > limits::layer_side ||
        size.width * size.height > limits::layer_pixels) {
        throw CallError(
            CallError::Kind::limit_exceeded,
            "the layer's size is {}x{}, but the limit is {} pixels a side and {} in all",
            size.width, size.height, limits::layer_side, limits::layer_pixels);
    }
}

ssd1327::Frame Look::whole_picture() const {
    ssd1327::Frame whole = uncropped ? *uncropped : ssd1327::Frame(picture->size());
    draw::overlay(whole, *picture, {});
    return whole;
}

bool Look::dark() const {
    // Comparing each byte with the next one lets memcmp do the work.
    const std::span<const std::uint8_t> bytes = picture->bytes();
    return bytes.empty() ||
           (bytes[0] == 0 && std::equal(bytes.begin() + 1, bytes.end(), bytes.begin()));
}

void Look::resize(ssd1327::Size size) {
    const ssd1327::Frame before = whole_picture();
    picture = std::make_shared<ssd1327::Frame>(size);
    draw::overlay(*picture, before, {});
    const ssd1327::Size both{std::max(size.width, before.width()),
                             std::max(size.height, before.height())};
    uncropped = both != size ? std::make_shared<ssd1327::Frame>(both) : nullptr;
    if (uncropped) {
        draw::overlay(*uncropped, before, {});
    }
}

void Layer::resize(ssd1327::Size size) {
    look.resize(size);
    if (transaction) {
        transaction->committed.resize(size);
    }
}

std::size_t Layer::bytes() const {
    std::size_t total = std::max(look.picture->bytes().size(), committed().picture->bytes().size());
    total += value.size() + (widget ? widget->bytes() : 0);
    for (const auto& [option, text] : *options) {
        total += option.size() + text.size();
    }
    return total;
}

void Layer::take_value(std::string_view text, draw::Typesetter& typesetter, Time now) {
    if (!widget) {
        throw CallError(
            CallError::Kind::not_supported,
            "layer {} is not a widget and has no value; create it with a kind, or draw on it",
            cited(name));
    }
    check_text("the value", text, facts_of(*kind).longest_value);
    std::string clean = clean_text(text);
    if (kind == schema::Kind::icon) {
        schema::check_icon_value(clean);
    } else if (kind == schema::Kind::list) {
        schema::check_item_icons(OptionValues(*options, schema::use::layer), clean);
    }
    // A graph keeps the gap that it has been showing.
    widget = shown_widget(typesetter, now)->with(clean, typesetter);
    value_given = now;
    // A script that sets the same title every second must not restart the marquee.
    if (clean != value) {
        value = std::move(clean);
        value_since = now;
    }
}

Deadline Layer::stale_at() const {
    return stale_after && !value.empty() ? Deadline(value_given + *stale_after) : std::nullopt;
}

std::shared_ptr<const Widget> Layer::shown_widget(draw::Typesetter& typesetter, Time now) const {
    return stale_at() && stale_at() <= now ? widget->with(schema::dash, typesetter) : widget;
}

std::shared_ptr<const Widget> Layer::empty_widget() const {
    return make_layer({}, name, look.area(), *options, {}).widget;
}

void Layer::inherit(const Layer& earlier, draw::Typesetter& typesetter) {
    owner = earlier.owner ? earlier.owner : owner;
    transaction = earlier.transaction;
    last_drawn = earlier.last_drawn;
    if (kind != earlier.kind) {
        return;
    }
    if (!widget) {
        draw::overlay(*look.picture, *earlier.look.picture, {});
        leftover = true;
    } else if (const std::string state = earlier.widget->state(); !state.empty()) {
        try {
            widget = widget->with(state, typesetter);
        } catch (const CallError&) {
            return; // Such as a QR code that the new size cannot hold: the widget starts empty.
        }
        value = earlier.value;
        value_since = earlier.value_since;
        value_given = earlier.value_given;
    }
}

bool Layer::paint(draw::Typesetter& typesetter, Time now, WallTime wall) {
    auto picture = std::make_shared<ssd1327::Frame>(size());
    const auto valid_for =
        shown_widget(typesetter, now)->paint(*picture, typesetter, {now - value_since, wall});
    if (typesetter.two_levels()) {
        // What is dim is lit, whatever the widget's level. Edges go to the nearer side.
        draw::threshold(*picture, level / 2 + 1);
    }
    if (alert) {
        typesetter.two_levels() ? invert_alert(*picture) : mark_alert(*picture, level);
    }
    repaint = valid_for ? Deadline(now + *valid_for) : std::nullopt;
    if (stale_at() > now) {
        repaint = earlier(repaint, stale_at());
    }
    std::swap(picture, look.picture);
    return *picture != *look.picture;
}

std::optional<std::string_view> first_value(const OptionList& options) {
    const auto found = std::ranges::find_if(options, is_value);
    return found != options.end() ? std::optional<std::string_view>(found->second) : std::nullopt;
}

Layer make_layer(const Caller& caller, std::string_view name, ssd1327::Rect area,
                 const OptionList& options, Time now) {
    check_layer_name(name);
    check_layer_size(area.size());

    const OptionValues given(options, schema::use::layer);
    Layer layer{
        .name = std::string(name), .owner = caller.user, .value_since = now, .value_given = now};
    layer.look.origin = area.origin();
    layer.look.z = *given.integer("z");
    layer.look.opacity = *given.integer("opacity");
    layer.look.transparent = given.flag("transparent").value_or(false);
    if (const auto timeout = unless_zero(given.time("timeout_ms"))) {
        layer.expiry = now + *timeout;
    }
    if (given.choice<schema::Lifetime>("lifetime") == schema::Lifetime::client) {
        layer.client = caller.connection;
    }
    layer.quiet = given.flag("quiet").value_or(false);
    layer.group = ssd1327::trim(given.text("group").value_or(""));
    layer.page = ssd1327::trim(given.text("page").value_or(""));
    layer.page_order = given.integer("page_order");
    layer.page_time = given.time("page_ms");
    layer.page_skip = given.flag("page_skip").value_or(false);
    layer.page_front = given.flag("page_front").value_or(false);
    if (unless_zero(layer.page_time) && layer.page_time < schema::limits::shortest_turn) {
        given.refuse("page_ms",
                     fmt::format("0, or at least {}", schema::limits::shortest_turn.count()));
    }
    layer.kind = given.choice<schema::Kind>("kind");
    if (layer.kind) {
        layer.widget = make_widget(given, area.size());
        layer.stale_after = unless_zero(given.time("stale_ms"));
        layer.level = *given.integer("level");
        layer.alert = given.flag("alert").value_or(false);
    }

    OptionList lasting = options;
    std::erase_if(lasting, is_value);
    layer.options = std::make_shared<OptionList>(std::move(lasting));
    layer.look.picture = std::make_shared<ssd1327::Frame>(area.size());
    return layer;
}

} // namespace ssd1327d
