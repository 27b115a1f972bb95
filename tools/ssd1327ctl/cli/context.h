// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <chrono>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "cli/arguments.h"
#include "common/program/warner.h"

namespace ssd1327::ctl {

/// A verb's connection to the daemon. It connects at first use, so a verb can work with the daemon
/// down.
class Context {
public:
    explicit Context(client::Address address);

    const client::Address& address() const { return address_; }

    /// Keeps a verb that runs for long from restarting a daemon that was stopped on purpose.
    void stop_activating();
    /// The next call reconnects. Older handles must not be used.
    void disconnect() { display_.reset(); }

    /// For queries.
    client::Display& display();
    /// For changing the panel's settings.
    client::Display& panel();
    /// For drawing: the display, or the batch that is being collected.
    client::Scene& scene();

    /// Runs `draw` on a Scene whose calls take effect together.
    template <typename Draw>
    void together(const Draw& draw) {
        if (batch_) {
            draw(*batch_);
            return;
        }
        client::Batch batch;
        draw(batch);
        panel().apply(batch);
    }

    /// The canvas that --layer names, or the root's; and its size.
    client::Canvas canvas(const Arguments& arguments);
    client::Extent canvas_size(const Arguments& arguments);

    /// Of the glass: 16 or 2.
    int levels();

    /// Remembers the size too, which the daemon cannot tell before a batch is applied.
    client::Layer create_layer(const std::string& name, client::Area area,
                               const client::Options& options);

    /// From now on scene() collects into the batch that this returns.
    const client::Batch& start_batch();
    bool in_batch() const { return batch_.has_value(); }

    /// Waits for the panel, for a verb that draws again and again. A panel fault only slows that
    /// verb down, because the daemon tries to recover; confirm() reports one that lasts.
    void keep_pace();

    /// For one update of a feed: while the daemon is away, repeats the calls for as long as a
    /// restart may take.
    void outlast_restart(const std::function<void()>& calls);

    /// Prints a warning, unless it has been printed before.
    void warn(const std::string& warning) { warner_.warn(warning); }

    /// Prints the daemon's reasons why the user may not see what was drawn. It asks at most once a
    /// second, so a verb that draws again and again can call it each time. keep_pace() does.
    void pass_on_warnings();

    /// After a change, prints the warnings, and throws if the panel has a fault; with `sync`, waits
    /// for the panel first.
    void confirm(bool sync);

private:
    client::Address address_;
    std::optional<client::Display> display_;
    std::optional<client::Batch> batch_;
    std::map<std::string, client::Extent> created_;
    std::optional<int> levels_;
    bool changed_ = false;
    bool drew_ = false;
    Warner warner_;
    std::chrono::steady_clock::time_point next_warnings_;
};

/// The scene's canvas that --layer names, or its root's.
client::Canvas canvas_of(client::Scene& scene, const Arguments& arguments);

/// The words of a text operand with `separator` between them; or, if there are none or only "-",
/// standard input without trailing spaces on its lines, and without its last newlines.
std::string text_operand(const Context& context, const Arguments& arguments, std::string_view name,
                         char separator = ' ');

/// A small number with no unit was probably meant as seconds, but counts milliseconds.
void warn_of_bare_time(Context& context, std::string_view name, std::string_view time);

/// The operand FILE, or "-" if there is none. In a batch, standard input is not available.
std::string file_operand(const Context& context, const Arguments& arguments);

} // namespace ssd1327::ctl
