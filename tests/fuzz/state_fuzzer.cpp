// SPDX-License-Identifier: MIT
// Saved state is either refused, or what is left of it can be shown, saved and read again whole.
#include <cstdint>

#include "fuzz/fuzzing.h"
#include "state/checksum.h"
#include "state/saved_state.h"
#include "support/scene.h"

namespace {

using namespace ssd1327d;

/// With right checksums, since no mutation would get past wrong ones.
std::string resealed(std::string state) {
    constexpr std::size_t header = 16;
    if (state.size() >= header + 8 && state[8] == 1) {
        const std::uint64_t checksum = checksum_of(std::string_view(state).substr(header + 8));
        for (std::size_t i = 0; i < 8; ++i) {
            state[header + i] = static_cast<char>(checksum >> 8 * i);
        }
        return state;
    }
    // Up to the end, whatever the length of the field says.
    const std::size_t name = state.find("5:parts");
    const std::size_t colon = name == std::string::npos ? name : state.find(':', name + 2);
    return colon == std::string::npos ? state : seal_state(state.substr(colon + 1));
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Config config =
        parse_config("[panel]\nwidth = 32\nheight = 16\n[bus]\ntype = 'sim'", "fuzz.toml");
    Controls controls(config, steady_now());
    SceneModel scene(controls.screen(), test::fonts());
    try {
        input_accepted = decode_state(resealed({data, data + size}), controls, scene).empty();
    } catch (const DamagedRecord&) {
        return 0;
    }
    ssd1327::validate(config.hardware.profile, controls.effective());
    scene.advance(steady_now());
    scene.compose();

    SceneModel again(controls.screen(), test::fonts());
    for (const std::string& loss : decode_state(encode_state(controls, scene), controls, again)) {
        require(false, loss.c_str());
    }
    return 0;
}
