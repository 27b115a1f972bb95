// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include "base/worker.h"

namespace ssd1327::screen {

/// Decodes picture files one at a time, beside the loop.
class Pictures {
public:
    struct Request {
        std::string path;
        std::string version; ///< Tells the file's contents apart.
        client::Extent size;

        friend bool operator==(const Request&, const Request&) = default;
    };

    struct Picture {
        std::vector<std::uint8_t> gray4;
        std::string problem; ///< Why there are no pixels.
    };

    Pictures(Loop& loop, Callback on_ready) : on_ready_(std::move(on_ready)), worker_(loop) {}

    /// Empty if it is not ready. Ask again after `on_ready`.
    std::optional<Picture> take(const Request& request);
    bool busy() const { return worker_.busy(); }

    /// Waits for the decoder.
    static Picture decode(const Request& request);

private:
    Callback on_ready_;
    Worker worker_;
    std::optional<std::pair<Request, Picture>> ready_;
};

} // namespace ssd1327::screen
