// SPDX-License-Identifier: MIT
#pragma once

#include "base/loop.h"
#include "common/dbus/shape.h"
#include "common/os/unique_fd.h"
#include "common/schema/room.h"

namespace ssd1327::screen {

/// The connection to the daemon. It keeps the daemon's properties up to date from signals, so that
/// nothing has to ask again and again. Its calls throw client::Error.
class Link {
public:
    /// Starts the daemon if the bus can, which later calls do not. Throws if there is none.
    /// `on_signal` should call take_news().
    Link(Loop& loop, client::Address address, Callback on_signal);

    /// Throws while the connection is lost.
    client::Display& display();

    /// Reads all properties again, on a new connection if the old one is lost.
    void refresh();

    struct News {
        bool restarted = false; ///< The daemon has stopped or started. Call refresh().
        bool reshaped = false;
        bool layer_removed = false;
    };
    /// Calls collect signals too, so this must also follow each series of them.
    News take_news();

    Shape shape() const;
    int levels() const { return get<int>("Levels"); }
    const std::string& page() const { return get<std::string>("Page"); }
    const std::vector<std::string>& pages() const { return get<std::vector<std::string>>("Pages"); }
    /// Those of them that take no turn.
    const std::vector<std::string>& skipped_pages() const {
        return get<std::vector<std::string>>("SkippedPages");
    }
    void show_page(const std::string& page);

    /// Gives no room for a value that the daemon refuses.
    std::vector<schema::Room> measure(const client::Options& options, int step, int width);

    /// Whether a key should do nothing but wake the panel.
    bool asleep() const;
    /// A panel with a fault is no reason to end.
    void wake();

private:
    template <typename Type>
    const Type& get(const std::string& name) const {
        return std::get<Type>(properties_.at(name));
    }

    Loop& loop_;
    client::Address address_;
    Callback on_signal_;
    std::optional<client::Display> display_;
    UniqueFd fd_; ///< A copy, since sd-bus closes its own when the connection is lost.
    std::optional<ReadWatch> watch_;
    client::Properties properties_;
};

} // namespace ssd1327::screen
