// SPDX-License-Identifier: MIT
#include <algorithm>
#include <tuple>
#include <utility>

#include "base/call_error.h"
#include "common/text/text.h"
#include "scene/quota.h"
#include "scene/scene.h"

namespace ssd1327d {
namespace {

/// How many messages can wait under the newest one. Beyond that the oldest is dropped.
constexpr std::size_t most_notices = 8;

bool may_change(const Caller& caller, const Layer& layer) {
    return !layer.owner || caller.user == layer.owner || caller.user == uid_t{0};
}

void check_owner(const Caller& caller, const Layer& layer) {
    if (may_change(caller, layer)) {
        return;
    }
    throw CallError(CallError::Kind::access_denied,
                    "layer {} belongs to user {}, and only that user or root may change it{}",
                    cited(layer.name), *layer.owner,
                    caller.user ? "" : "; this caller left before its user was known");
}

auto page_options_of(const Layer& layer) {
    return std::tie(layer.page, layer.page_order, layer.page_time, layer.page_skip,
                    layer.page_front, layer.group);
}

} // namespace

const Layer* SceneModel::find_layer(std::string_view name) const {
    const auto found = std::ranges::find(content_.layers, name, &Layer::name);
    return name.empty() ? &content_.root : found != content_.layers.end() ? &*found : nullptr;
}

const Layer& SceneModel::layer(std::string_view name) const {
    const Layer* found = find_layer(name);
    if (found == nullptr) {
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
    meter().add(work::find_layer(std::ssize(layers())));
    return name.empty() ? content_.root : content_.layers[&found - content_.layers.data()];
}

void SceneModel::check_may_draw(const Caller& caller, std::string_view name) const {
    const Layer& target = layer(name);
    check_owner(caller, target);
    if (target.widget) {
        throw CallError(CallError::Kind::not_supported,
                        "layer {} is a {} widget and draws itself; call SetValue, or draw on a "
                        "transparent layer above it",
                        cited(name), target.kind_name());
    }
}

void SceneModel::draw(const Caller& caller, std::string_view name,
                      const std::function<work::Units(Canvas&)>& drawing) {
    check_may_draw(caller, name);
    Layer& target = own_layer(caller, name);
    // A Begin or a batch may share the picture, to show it or to go back to it.
    const bool copied = target.leftover || target.look.picture.use_count() > 1;
    std::shared_ptr<ssd1327::Frame> picture = target.look.picture;
    if (copied) {
        picture = std::make_shared<ssd1327::Frame>(target.leftover ? ssd1327::Frame(target.size())
                                                                   : *picture);
    }
    Canvas canvas{*picture, typesetter_, meter(), safe_region(screen_, target.look.area())};
    meter().add(drawing(canvas) + (copied ? work::fill(canvas.pixels()) : 0));
    target.look.picture = std::move(picture);
    target.leftover = false;
    if (canvas.shows_text) {
        target.look.text_number = ++texts_shown_;
    }
    if (canvas.cleared) {
        target.look.uncropped.reset();
    }
    feedback_.add_change(target.name, canvas.changed);
    note(target, Cause::drawing);
}

void SceneModel::clear(const Caller& caller, std::string_view name) {
    if (!layer(name).widget) {
        draw(caller, name, [](Canvas& canvas) {
            canvas.clear();
            return work::fill(canvas.pixels());
        });
        feedback_.changed.erase(std::string(name));
        return;
    }
    Layer cleared = own_layer(caller, name);
    cleared.widget = cleared.empty_widget();
    cleared.value.clear();
    put(std::move(cleared), Cause::value);
}

ssd1327::Size SceneModel::measure(std::string_view name, std::string_view text,
                                  const OptionList& options) {
    return measure_text(text, options, layer(name).size().width, typesetter_);
}

Rooms SceneModel::measure_widget(const OptionList& options, int step, int width) {
    return ssd1327d::measure_widget(options, step, width, screen_.size, typesetter_);
}

void SceneModel::begin(const Caller& caller, std::string_view name) {
    // A second Begin does not extend the time, or a script in a loop could freeze the canvas.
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
    schema::check_icon_option(OptionValues(options, schema::use::layer));
    const auto before = std::ranges::find(content_.layers, name, &Layer::name);
    const bool rerun = before != content_.layers.end();
    if (rerun) {
        check_owner(caller, *before);
        if (!made.group.empty() && made.group != before->group) {
            throw CallError(CallError::Kind::access_denied,
                            "layer {} is not of the group {}; choose another name, or remove it",
                            cited(name), cited(made.group));
        }
        made.inherit(*before, typesetter_);
    }
    if (const auto value = first_value(options)) {
        meter().admit(value->size());
        made.take_value(*value, typesetter_, now_);
    }
    check_user_room(layers(), made);
    const bool quiet = made.quiet || made.page_front || (rerun && before->page_front);
    put(std::move(made), quiet ? Cause::quiet_change : rerun ? Cause::drawing : Cause::activity);
}

void SceneModel::set_value(const Caller& caller, std::string_view name, std::string_view value) {
    meter().admit(value.size());
    Layer changed = own_layer(caller, name);
    changed.take_value(value, typesetter_, now_);
    check_user_room(layers(), changed);
    put(std::move(changed), Cause::value);
}

void SceneModel::step(const Caller& caller, std::string_view name, int by) {
    const Layer& list = own_layer(caller, name);
    if (list.kind != schema::Kind::list) {
        throw CallError(CallError::Kind::not_supported,
                        "layer {} is not a list and has no selection", cited(name));
    }
    if (const int item = list.widget->item_after(by); item != list.widget->selected()) {
        set_value(caller, name, std::to_string(item));
    }
}

/// Paints the layer if it is a widget, and adds it or replaces the layer of the same name.
void SceneModel::put(Layer layer, Cause cause) {
    check_total_room(layers(), layer);
    if (cause == Cause::value && layer.widget && layer.widget->moves_with_every_value() &&
        !layer.transaction && !shows(layer)) {
        layer.repaint = now_;
    } else if (layer.widget) {
        layer.paint(typesetter_, now_, wall_);
    }
    meter().add(work::paint_layer(layer.size()) +
                work::store_layer(std::ssize(layers()), std::ssize(layer.value)));
    auto place = std::ranges::find(content_.layers, layer.name, &Layer::name);
    bool showed = false;
    bool new_page = !layer.page.empty();
    bool to_front = new_page && layer.page_front;
    if (place == content_.layers.end()) {
        place = content_.layers.insert(place, std::move(layer));
    } else {
        showed = shows(*place);
        new_page = page_options_of(*place) != page_options_of(layer);
        to_front = to_front && !(place->page_front && place->page == layer.page);
        content_.changes.state |= !place->client;
        *place = std::move(layer);
    }
    if (new_page) {
        update_pages();
        note_picture(Cause::time);
    }
    if (to_front) {
        content_.pages.bring_to_front(place->page, now_);
    }
    place->revision = ++revision_;
    feedback_.add_change(place->name, ssd1327::Rect::of(place->size()));
    note(*place, cause, showed);
}

void SceneModel::adjust(const Caller& caller, std::string_view name,
                        const std::function<void(Look&)>& change) {
    Layer& target = own_layer(caller, name);
    if (name.empty()) {
        throw CallError(CallError::Kind::not_supported,
                        "the root canvas cannot move; name a layer");
    }
    Look look = target.look;
    change(look);
    in_range("Opacity", look.opacity, 0, 100);
    if (look != target.look) {
        const bool showed = shows(target);
        target.look = std::move(look);
        target.revision = ++revision_;
        feedback_.add_change(target.name, ssd1327::Rect::of(target.size()));
        note(target, target.quiet ? Cause::quiet_change : Cause::drawing, showed);
    }
}

void SceneModel::remove_layer(const Caller& caller, std::string_view name) {
    if (own_layer(caller, name).name.empty()) {
        throw CallError(CallError::Kind::invalid_args,
                        "the root canvas cannot be removed; name a layer");
    }
    remove_layers([&](const Layer& layer) { return layer.name == name; }, Cause::value);
}

void SceneModel::remove_all_layers(const Caller& caller) {
    remove_layers([&](const Layer& layer) { return may_change(caller, layer); }, Cause::value);
}

void SceneModel::drop_client(std::string_view connection) {
    remove_layers([&](const Layer& layer) { return layer.client == connection; }, Cause::time);
}

void SceneModel::remove_layers(const std::function<bool(const Layer&)>& matches, Cause cause) {
    const auto removed = std::erase_if(content_.layers, [&](const Layer& layer) {
        if (!matches(layer)) {
            return false;
        }
        content_.changes.state |= !layer.client;
        if (shows(layer) || !layer.page.empty()) {
            note_picture(layer.quiet || layer.page_front ? std::min(cause, Cause::quiet_change)
                                                         : cause);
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
    content_.pages.update(pages_of(layers()), now_);
    meter().add(work::list_pages(std::ssize(layers())));
}

void SceneModel::show_page(std::string_view page) {
    const std::string before = content_.pages.current();
    content_.pages.show(page, now_);
    content_.changes.state = true;
    known_deadline_.reset();
    if (content_.pages.current() != before) {
        ++revision_;
        note_picture(Cause::activity);
    }
}

void SceneModel::cycle_pages(int ms) {
    content_.pages.cycle(ms, now_);
    content_.changes.state = true;
    known_deadline_.reset();
}

void SceneModel::notify(std::string_view text, int ms) {
    check_text("the text", text);
    meter().admit(text.size());
    const Time until = now_ + std::chrono::milliseconds(in_range("ms", ms, 0, INT_MAX));
    const std::string message(ssd1327::trim(clean_text(text)));
    std::vector<Notice>& notices = content_.notices;
    if (message.empty() || ms == 0) {
        notices.clear();
        note_picture(Cause::value);
        return;
    }
    Notice notice{message, until, paint_notice(message, screen_, typesetter_)};
    meter().add(work::notice);
    std::erase_if(notices, [&](const Notice& older) { return older.until <= until; });
    if (notices.size() == most_notices) {
        notices.erase(notices.begin());
    }
    notices.push_back(std::move(notice));
    content_.changes.alert = until;
    note_picture(Cause::activity);
}

void SceneModel::all_or_nothing(const std::function<void()>& calls) {
    Content before = content_;
    typesetter_.restart_meter(true);
    try {
        calls();
    } catch (...) {
        typesetter_.restart_meter(false);
        content_ = std::move(before);
        take_feedback();
        known_deadline_.reset();
        throw;
    }
    typesetter_.restart_meter(false);
}

} // namespace ssd1327d
