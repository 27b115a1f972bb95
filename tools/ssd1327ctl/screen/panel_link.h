// SPDX-License-Identifier: MIT
#pragma once

#include "base/poll_set.h"
#include "base/shape.h"
#include "cli/context.h"

namespace ssd1327ctl {

/// A connection to the daemon for a verb with a poll loop. It keeps the daemon's properties up to
/// date from signals, so that nothing has to ask again and again.
class PanelLink {
public:
    /// Starts the daemon if the bus can, which later calls do not. Throws if there is none.
    explicit PanelLink(Context& context);

    client::Display& display() { return context_.display(); }

    /// Reads all properties again, on a new connection if the old one is lost.
    void refresh();

    void prepare(PollSet& polls) const { polls.watch(fd_); }
    /// Call it before each poll. Throws a no_daemon if the connection is lost.
    client::Changes take_changes();

    Shape shape() const;
    const std::string& page() const { return get<std::string>("Page"); }
    const Words& pages() const { return get<Words>("Pages"); }
    void show_page(const std::string& page);

    /// Whether a key should do nothing but wake the panel.
    bool asleep() const;
    /// A panel with a fault is no reason to end.
    void wake();

private:
    template <typename Type>
    const Type& get(const std::string& name) const {
        return std::get<Type>(properties_.at(name));
    }

    Context& context_;
    int fd_ = -1;
    client::Properties properties_;
};

} // namespace ssd1327ctl
