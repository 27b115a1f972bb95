// SPDX-License-Identifier: MIT
#include "screen/panel_link.h"

namespace ssd1327ctl {

PanelLink::PanelLink(Context& context) : context_(context) {
    display().size();
    context.stop_activating();
    refresh();
}

void PanelLink::refresh() {
    if (fd_ < 0) {
        context_.disconnect();
        fd_ = display().watch();
    }
    take_changes();
    client::Properties all = display().panel_properties();
    all.merge(display().scene_properties());
    const client::Extent size = display().size();
    all.insert({{"Width", size.width}, {"Height", size.height}});
    properties_ = std::move(all);
}

client::Changes PanelLink::take_changes() {
    if (fd_ < 0) {
        return {};
    }
    const int fd = std::exchange(fd_, -1); // It stays so if this throws.
    client::Changes changes = display().take_changes();
    fd_ = fd;
    for (const auto& [name, value] : changes.properties) {
        if (!changes.restarted) {
            properties_[name] = value;
        }
    }
    return changes;
}

Shape PanelLink::shape() const {
    return {{get<int>("Width"), get<int>("Height")}, get<int>("Margin"), get<bool>("Round")};
}

void PanelLink::show_page(const std::string& page) {
    display().show_page(page);
    properties_["Page"] = page;
}

bool PanelLink::asleep() const {
    return get<bool>("Healthy") && get<std::string>("Power") != "on";
}

void PanelLink::wake() {
    try {
        display().wake();
    } catch (const client::Error& error) {
        if (error.kind() != client::Error::Kind::panel_fault) {
            throw;
        }
    }
}

} // namespace ssd1327ctl
