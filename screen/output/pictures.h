// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include "base/worker.h"
#include "file/filter.h"

namespace ssd1327::screen {

/// Decodes pictures one at a time, beside the loop.
class Pictures {
public:
    struct Request {
        std::string path;
        std::string version; ///< Tells the file's contents apart.
        client::Extent size;
        SharedReading bytes; ///< In place of a path.
        int levels = 16;     ///< Of the panel.

        friend bool operator==(const Request& a, const Request& b) {
            return a.path == b.path && a.version == b.version && a.size == b.size &&
                   a.levels == b.levels;
        }
    };

    struct Picture {
        std::vector<std::uint8_t> gray4;
        std::string problem; ///< Why there are no pixels.
    };

    Pictures(Loop& loop, Callback on_ready) : on_ready_(std::move(on_ready)), worker_(loop) {}

    /// For the pictures that are asked for from now on.
    void set_levels(int levels) { levels_ = levels; }

    /// Empty if it is not ready. Ask again after `on_ready`.
    std::optional<Picture> take(Request request);
    bool busy() const { return worker_.busy(); }

    /// Waits for the decoder.
    static Picture decode(const Request& request);

private:
    Callback on_ready_;
    Worker worker_;
    int levels_ = Request().levels;
    std::optional<std::pair<Request, Picture>> ready_;
};

} // namespace ssd1327::screen
