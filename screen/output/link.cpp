// SPDX-License-Identifier: MIT
#include "output/link.h"

#include <fcntl.h>

namespace ssd1327::screen {

using ErrorKind = client::Error::Kind;

Link::Link(Loop& loop, client::Address address, Callback on_signal)
    : loop_(loop), address_(std::move(address)), on_signal_(std::move(on_signal)) {
    client::Display(address_).size();
    address_.activate = false;
    refresh();
}

client::Display& Link::display() {
    if (!display_) {
        throw client::Error(ErrorKind::no_daemon, "the connection to the bus is lost");
    }
    return *display_;
}

void Link::refresh() {
    if (!display_) {
        client::Display made(address_);
        fd_ = UniqueFd(fcntl(made.watch(), F_DUPFD_CLOEXEC, 0));
        watch_.emplace(loop_, fd_.get(), on_signal_);
        display_ = std::move(made);
    }
    take_news();
    client::Properties all = display_->panel_properties();
    all.merge(display_->scene_properties());
    const client::Extent size = display_->size();
    all.insert({{"Width", size.width}, {"Height", size.height}});
    properties_ = std::move(all);
}

Link::News Link::take_news() {
    if (!display_) {
        return {};
    }
    client::Changes changes;
    try {
        changes = display_->take_changes();
    } catch (const client::Error&) {
        watch_.reset();
        fd_ = {};
        display_.reset();
        throw;
    }
    News news{.restarted = changes.restarted, .layer_removed = display_->take_layer_removal()};
    if (!changes.restarted && !changes.properties.empty() && !properties_.empty()) {
        const Shape before = shape();
        changes.properties.merge(properties_);
        properties_ = std::move(changes.properties);
        news.reshaped = shape() != before;
    }
    return news;
}

Shape Link::shape() const {
    return {{get<int>("Width"), get<int>("Height")}, get<int>("Margin"), get<bool>("Round")};
}

void Link::show_page(const std::string& page) {
    display().show_page(page);
    properties_["Page"] = page;
}

std::vector<schema::Room> Link::measure(const client::Options& options, int step, int width) try {
    std::vector<schema::Room> rooms;
    for (client::Room& room : display().measure_widget(options, step, width)) {
        // A newer daemon may know more forms.
        if (const auto* form = find_named(schema::form_names, room.form)) {
            rooms.push_back({form->value, room.least.width, room.least.height, room.most.width,
                             room.most.height, std::move(room.options)});
        }
    }
    return rooms;
} catch (const client::Error& error) {
    const bool refused =
        error.kind() == ErrorKind::invalid_argument || error.kind() == ErrorKind::limit_exceeded;
    if (!refused || !options.contains("value")) {
        throw;
    }
    return {};
}

bool Link::asleep() const {
    return get<bool>("Healthy") && get<std::string>("Power") != "on";
}

void Link::wake() {
    try {
        display().wake();
    } catch (const client::Error& error) {
        if (error.kind() != ErrorKind::panel_fault) {
            throw;
        }
    }
}

} // namespace ssd1327::screen
