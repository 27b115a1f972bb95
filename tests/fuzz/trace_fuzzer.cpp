// SPDX-License-Identifier: MIT
// Any bytes as a trace file: a picture and a bounded, printable report, or an Error.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>

#include "fuzz/fuzzing.h"
#include "trace/replay.h"

namespace {

void require_printable(const std::string& text) {
    if (!std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) {
        std::abort();
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::istringstream trace(std::string(data, data + size));
    try {
        const ssd1327::Replay result = ssd1327::replay(trace);
        if (result.glass.bytes().empty() || result.violations.size() + result.notes.size() > 250) {
            std::abort();
        }
        input_accepted = result.damaged_lines == 0;
        require_printable(result.profile);
        std::ranges::for_each(result.violations, require_printable);
        std::ranges::for_each(result.notes, require_printable);
    } catch (const ssd1327::Error& error) {
        require_printable(error.what());
    }
    return 0;
}
