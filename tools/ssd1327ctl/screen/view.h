// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <set>

#include "screen/plan.h"

namespace ssd1327ctl {

/// A screen's layers in the daemon. Each method sends one batch. An option that the daemon refuses
/// is a ConfigError with its line; a value that it refuses shows as missing.
class ScreenView {
public:
    /// The layers of a `lasting` view stay when the program ends.
    explicit ScreenView(bool lasting) : lasting_(lasting) {}

    /// Asks the daemon whether it would take the screen, and changes nothing.
    static void check(client::Display& display, Feeds& feeds, const Shape& shape);

    /// Creates the layers, or changes those that are there, and removes those left over. The feeds
    /// must live until the next draw().
    void draw(client::Display& display, Feeds& feeds, const Shape& shape);
    /// Sends the values that have changed.
    void update(client::Display& display, Instant now);

    bool has_news() const;
    const Plan& plan() const { return plan_; }
    /// Whether the shape has changed since draw(), or an optional row has got its first value.
    bool outdated(Feeds& feeds, const Shape& shape) const;

private:
    std::set<std::string> find_own_layers(client::Display& display, const std::string& name);
    std::set<std::string> layers_to_keep(const Plan& plan, const std::set<std::string>& old) const;

    bool lasting_;
    std::string prefix_;
    Shape shape_;
    Plan plan_;
    Instant answered_;        ///< When an update last waited for its reply.
    std::ptrdiff_t rows_ = 0; ///< That showed at draw().
    std::map<std::string, std::optional<SourceSpec>> sources_; ///< By layer, as last drawn.
};

} // namespace ssd1327ctl
