// SPDX-License-Identifier: MIT
// The input of `ssd1327ctl batch`, from its bytes to the calls that would be sent.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "cli/script.h"
#include "common/program/input.h"
#include "fuzz/fuzzing.h"
#include "verbs/verbs.h"

using namespace ssd1327;
using namespace ssd1327::ctl;

namespace {

Verbs verbs_that_open_no_file() {
    Verbs verbs = batch_verbs();
    std::erase_if(verbs, [](const Verb& verb) {
        return std::ranges::count(verb.parameters, "[FILE]", &Parameter::form) > 0;
    });
    return verbs;
}

/// Quoting each word again must give the same words back.
void check_quoting(const std::vector<Command>& commands) {
    for (const Command& command : commands) {
        std::string line;
        for (const std::string& word : command.words) {
            line += " '";
            for (const char c : word) {
                line += c == '\'' ? "'\\''" : std::string(1, c);
            }
            line += "'";
        }
        if (split_script(line).at(0).words != command.words) {
            std::abort();
        }
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Verbs verbs = verbs_that_open_no_file();
    const std::string text = decode_text({reinterpret_cast<const char*>(data), size}).text;
    // The client refuses this name before it opens a bus, so nothing is ever sent.
    Context context({.name = "not a name"});
    try {
        check_quoting(split_script(text));
        run_script(context, verbs, text);
    } catch (const Failure& failure) {
        if (!std::string_view(failure.what()).starts_with("line ")) {
            std::abort();
        }
    } catch (const client::Error&) {
        input_accepted = true; // Every line was good, and the batch was about to leave.
    }
    return 0;
}
