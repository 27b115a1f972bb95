// SPDX-License-Identifier: MIT
#include "sources/reader_source.h"

namespace ssd1327::screen {

void ReaderSource::start() {
    if (!may_block_) {
        finish(reader_(-1));
        return;
    }
    worker_.start([this, reader = reader_](int cancel) -> Callback {
        try {
            return [this, bytes = reader(cancel)]() mutable { finish(std::move(bytes)); };
        } catch (const std::exception& error) {
            return [this, cause = std::string(error.what())] { fail(cause); };
        }
    });
}

} // namespace ssd1327::screen
