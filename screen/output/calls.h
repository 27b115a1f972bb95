// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <functional>

namespace ssd1327::screen {

/// Calls for the daemon, which go in one batch if it takes them so, and otherwise in several.
class Calls {
public:
    /// Makes one call.
    using Call = std::function<void(client::Scene&)>;
    /// Is told why a call was refused, and gives the one to make in its place.
    using Fallback = std::function<Call(const client::Error&)>;

    void add(Call call, Fallback fallback = nullptr) {
        steps_.push_back({std::move(call), std::move(fallback)});
    }
    std::size_t size() const { return steps_.size(); }

    /// Throws client::Error for a refused call with no fallback. Some calls before it may have been
    /// made.
    void send(client::Display& display);
    /// In one batch, and without waiting to hear whether it was taken.
    void post(client::Display& display) const;

private:
    struct Step {
        Call call;
        Fallback fallback;
    };

    client::Batch batch_of(std::size_t first, std::size_t count) const;

    std::vector<Step> steps_;
};

} // namespace ssd1327::screen
