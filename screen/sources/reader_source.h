// SPDX-License-Identifier: MIT
#pragma once

#include "base/worker.h"
#include "sources/source.h"

namespace ssd1327::screen {

/// A source that starts no process, but calls a function for each reading.
class ReaderSource final : public Source {
public:
    /// Takes one reading, or none if it needs another call first. It throws if it fails. One that
    /// waits for long should also wait for the descriptor `cancel`.
    using Reader = std::function<std::optional<std::string>(int cancel)>;

    /// A reader that `may_block` runs in a thread. A 1-Wire thermometer takes 750 ms, and a network
    /// mount may never answer.
    ReaderSource(const SourceSpec& spec, const SourceContext& context, Reader reader,
                 bool may_block)
        : Source(spec, context),
          reader_(std::move(reader)),
          may_block_(may_block),
          worker_(context.loop) {}

    using Source::most_bytes;

private:
    void start() override;
    bool stop() override { return !worker_.busy(); }

    Reader reader_;
    bool may_block_;
    Worker worker_;
};

} // namespace ssd1327::screen
