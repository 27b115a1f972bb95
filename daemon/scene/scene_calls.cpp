// SPDX-License-Identifier: MIT
#include <algorithm>
#include <unordered_set>
#include <utility>

#include "base/call_error.h"
#include "common/text.h"
#include "scene/input.h"
#include "scene/quota.h"
#include "scene/scene.h"

namespace ssd1327d {
namespace {

/// Beyond this many that would come back one after the other, the oldest is forgotten.
constexpr std::size_t most_notices = 8;

bool may_change(const Caller& caller, const Layer& layer) {
    return !layer.owner || caller.user == layer.owner || caller.user == uid_t{0};
}

void check_owner(const Caller& caller, const Layer& layer) {
    if (may_change(caller, layer)) {
        return;
    }
    throw CallError(CallError::Kind::access_denied, "layer {} belongs to user {}; {}",
                    cited(layer.name), *layer.owner,
                    caller.user
                        ? "only that user or root may change it"
                        : "the caller left before its user was known, and must wait for the "
                          "reply (dbus-send --print-reply)");
}

void check_path_is_free(std::span<const Layer> layers, const Layer& layer) {
    const auto other = std::ranges::find(layers, layer.label, &Layer::label);
    if (other != layers.end() && other->name != layer.name) {
        throw CallError(CallError::Kind::invalid_args,
                        "layer {} would have the same object path as {}; choose another name",
                        cited(layer.name), cited(other->name));
    }
}

/// The size of the text or corners, which is what can make one call long.
std::size_t input_bytes(const canvas::Drawing& drawing) {
    if (const auto* shown = std::get_if<canvas::ShowText>(&drawing)) {
        return shown->text.size();
    }
    if (const auto* drawn = std::get_if<canvas::DrawText>(&drawing)) {
        return drawn->text.size();
    }
    const auto* polygon = std::get_if<canvas::DrawPolygon>(&drawing);
    return polygon ? polygon->xy.size_bytes() / 2 : 0;
}

} // namespace

const Layer& SceneModel::layer(std::string_view name) const {
    if (name.empty()) {
        return content_.root;
    }
    const auto found = std::ranges::find(content_.layers, name, &Layer::name);
    if (found == content_.layers.end()) {
        constexpr std::size_t most_listed = 20;
        const auto some = layers().first(std::min(layers().size(), most_listed));
        throw CallError(CallError::Kind::not_found, "there is no layer {}; {}{}", cited(name),
                        some.empty() ? "create it first"
                                     : "the layers are " + ssd1327::join(some, &Layer::name),
                        layers().size() > most_listed ? " and more" : "");
    }
    return *found;
}

Layer& SceneModel::own_layer(const Caller& caller, std::string_view name) {
    const Layer& found = layer(name);
    check_owner(caller, found);
    work_ += 2 + std::ssize(content_.layers) / 128;
    return name.empty() ? content_.root : content_.layers[&found - content_.layers.data()];
}

void SceneModel::draw(const Caller& caller, std::string_view name, const canvas::Drawing& drawing) {
    check_work(input_bytes(drawing));
    Layer& target = own_layer(caller, name);
    if (target.widget) {
        if (!std::holds_alternative<canvas::Clear>(drawing)) {
            throw CallError(CallError::Kind::not_supported,
                            "layer {} is a {} widget and draws itself; call SetValue, or draw on a "
                            "transparent layer above it",
                            cited(name), target.kind);
        }
        Layer cleared = target;
        cleared.widget = make_layer({}, name, target.look.area(), *target.options, now_).widget;
        cleared.value.clear();
        put(std::move(cleared), Cause::value);
        return;
    }
    std::shared_ptr<ssd1327::Frame> copy;
    if (target.leftover || target.look.picture.use_count() > 1) {
        copy = target.leftover ? std::make_shared<ssd1327::Frame>(target.size())
                               : std::make_shared<ssd1327::Frame>(*target.look.picture);
        work_ += std::ssize(copy->bytes()) / 1024;
    }
    work_ += canvas::apply(drawing, copy ? *copy : *target.look.picture, typesetter_,
                           safe_region(screen_, target.look.area()));
    if (copy) {
        target.look.picture = std::move(copy);
        target.leftover = false;
    }
    if (std::holds_alternative<canvas::Clear>(drawing) ||
        std::holds_alternative<canvas::ShowText>(drawing)) {
        target.look.uncropped.reset();
    }
    note(target, Cause::drawing);
}

ssd1327::Size SceneModel::measure(std::string_view name, std::string_view text,
                                  const OptionList& options) {
    return canvas::measure(text, options, layer(name).size().width, typesetter_);
}

void SceneModel::begin(const Caller& caller, std::string_view name) {
    // A second Begin does not put the end off, or a script in a loop could freeze the canvas.
    if (Layer& target = own_layer(caller, name); !target.transaction) {
        target.transaction = {target.look, now_ + limits::begin_time};
        note(target, Cause::drawing);
    }
}

void SceneModel::commit(const Caller& caller, std::string_view name) {
    if (Layer& target = own_layer(caller, name); target.transaction) {
        end_transaction(target);
    }
}

void SceneModel::create_layer(const Caller& caller, std::string_view name, ssd1327::Rect area,
                              const OptionList& options) {
    Layer made = make_layer(caller, name, area, options, now_);
    const auto before = std::ranges::find(content_.layers, name, &Layer::name);
    const bool rerun = before != content_.layers.end();
    if (rerun) {
        check_owner(caller, *before);
        made.inherit(*before, typesetter_);
    }
    if (const auto value = OptionReader(options).text("value")) {
        check_work(value->size());
        made.take_value(*value, typesetter_, now_);
    }
    check_user_room(layers(), made);
    put(std::move(made), rerun ? Cause::drawing : Cause::novelty);
}

void SceneModel::set_value(const Caller& caller, std::string_view name, std::string_view value) {
    check_work(value.size());
    Layer changed = own_layer(caller, name);
    changed.take_value(value, typesetter_, now_);
    check_user_room(layers(), changed);
    put(std::move(changed), Cause::value);
}

/// Paints the layer if it is a widget, and adds it or puts it in place of the one of its name.
void SceneModel::put(Layer layer, Cause cause) {
    check_path_is_free(layers(), layer);
    check_total_room(layers(), layer);
    if (layer.widget) {
        layer.paint(typesetter_, now_, wall_);
    }
    work_ += layer.work_to_paint() + 2 * std::ssize(layer.value) + std::ssize(content_.layers) / 8;
    auto place = std::ranges::find(content_.layers, layer.name, &Layer::name);
    bool showed = false;
    bool new_page = !layer.page.empty();
    if (place == content_.layers.end()) {
        place = content_.layers.insert(place, std::move(layer));
    } else {
        showed = shows(*place);
        new_page = place->page != layer.page;
        content_.changes.state |= !place->client;
        *place = std::move(layer);
    }
    if (new_page) {
        update_pages();
        note_picture(Cause::time);
    }
    ++revision_;
    note(*place, cause, showed);
}

void SceneModel::set_property(const Caller& caller, std::string_view name, LayerProperty property,
                              int value) {
    Layer& target = own_layer(caller, name);
    if (name.empty()) {
        throw CallError(CallError::Kind::not_supported, "the root canvas stays put; name a layer");
    }
    const bool showed = shows(target);
    Look& look = target.look;
    const auto change = [](auto& member, auto to) { return std::exchange(member, to) != to; };
    bool changed = false;
    switch (property) {
    case LayerProperty::x:
        changed = change(look.origin.x, value);
        break;
    case LayerProperty::y:
        changed = change(look.origin.y, value);
        break;
    case LayerProperty::z:
        changed = change(look.z, value);
        break;
    case LayerProperty::opacity:
        changed = change(look.opacity, in_range("Opacity", value, 0, 100));
        break;
    case LayerProperty::visible:
        changed = change(look.visible, value != 0);
        break;
    }
    if (changed) {
        ++revision_;
        note(target, Cause::drawing, showed);
    }
}

void SceneModel::remove_layer(const Caller& caller, std::string_view name) {
    if (own_layer(caller, name).name.empty()) {
        throw CallError(CallError::Kind::invalid_args, "the root canvas cannot go; name a layer");
    }
    remove_layers([&](const Layer& layer) { return layer.name == name; }, Cause::value);
}

void SceneModel::remove_all_layers(const Caller& caller) {
    remove_layers([&](const Layer& layer) { return may_change(caller, layer); }, Cause::value);
}

void SceneModel::drop_client(std::string_view connection) {
    remove_layers([&](const Layer& layer) { return layer.client == connection; }, Cause::time);
}

void SceneModel::remove_layers(const std::function<bool(const Layer&)>& doomed, Cause cause) {
    const auto removed = std::erase_if(content_.layers, [&](const Layer& layer) {
        if (!doomed(layer)) {
            return false;
        }
        content_.changes.state |= !layer.client;
        if (shows(layer) || !layer.page.empty()) {
            note_picture(cause);
        }
        return true;
    });
    if (removed > 0) {
        update_pages();
        known_deadline_.reset();
        ++revision_;
    }
}

void SceneModel::update_pages() {
    std::vector<std::string> names;
    std::unordered_set<std::string_view> seen;
    for (const Layer& layer : content_.layers) {
        if (!layer.page.empty() && seen.insert(layer.page).second) {
            names.push_back(layer.page);
        }
    }
    content_.pages.update(std::move(names), now_);
    work_ += std::ssize(content_.layers) / 4;
}

void SceneModel::show_page(std::string_view page) {
    const std::string before = content_.pages.current();
    content_.pages.show(page, now_);
    content_.changes.state = true;
    known_deadline_.reset();
    if (content_.pages.current() != before) {
        ++revision_;
        note_picture(Cause::novelty);
    }
}

void SceneModel::cycle_pages(int ms) {
    content_.pages.cycle(ms, now_);
    content_.changes.state = true;
    known_deadline_.reset();
}

void SceneModel::notify(std::string_view text, int ms) {
    check_text("the text", text);
    check_work(text.size());
    const Time until = now_ + std::chrono::milliseconds(in_range("ms", ms, 0, INT_MAX));
    const std::string message(ssd1327::trim(clean_text(text)));
    std::vector<Notice>& notices = content_.notices;
    if (message.empty() || ms == 0) {
        notices.clear();
        note_picture(Cause::value);
        return;
    }
    Notice notice{message, until, paint_notice(message, screen_, typesetter_)};
    work_ += 300;
    std::erase_if(notices, [&](const Notice& older) { return older.until <= until; });
    if (notices.size() == most_notices) {
        notices.erase(notices.begin());
    }
    notices.push_back(std::move(notice));
    content_.changes.alert = true;
    note_picture(Cause::novelty);
}

} // namespace ssd1327d
