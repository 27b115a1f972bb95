// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "common/dbus/names.h"

namespace ssd1327::client::detail {

/// A method call, or a write to a property, on the root object or on a layer.
struct Call {
    std::string layer;
    const char* interface = nullptr;
    std::string member;
    std::vector<Value> arguments;
    bool property = false;
};

/// Where a Canvas sends its calls: to the bus, or into a Batch.
class Sink {
public:
    virtual ~Sink() = default;
    virtual void send(Call call) = 0;
};

class Recorder final : public Sink {
public:
    void send(Call call) override { calls_.push_back(std::move(call)); }
    const std::vector<Call>& calls() const { return calls_; }

private:
    std::vector<Call> calls_;
};

/// Saturates, so that the daemon's range check sees a huge time as huge.
inline int to_argument(std::chrono::milliseconds time) {
    using Limits = std::numeric_limits<int>;
    return static_cast<int>(std::clamp<std::int64_t>(time.count(), Limits::min(), Limits::max()));
}

} // namespace ssd1327::client::detail
