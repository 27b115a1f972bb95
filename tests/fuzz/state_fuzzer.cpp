// SPDX-License-Identifier: MIT
// Saved state is either refused as damaged, or can be shown, saved and read again.
#include <cstdint>

#include "state/saved_state.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace ssd1327d;
    constexpr std::size_t header_size = 24;
    static const Config config =
        parse_config("[panel]\nwidth = 32\nheight = 16\n[bus]\ntype = 'sim'", "fuzz.toml");
    Controls controls(config, Clock::now());
    Scene scene(controls.screen());

    const std::string_view input(reinterpret_cast<const char*>(data), size);
    // The second has its checksum mended, or no mutation would get past it.
    for (const std::string& state :
         {std::string(input), seal_state(input.substr(std::min(size, header_size)))}) {
        try {
            decode_state(state, controls, scene);
        } catch (const DamagedRecord&) {
            continue;
        }
        ssd1327::validate(config.hardware.profile, controls.effective());
        scene.advance(Clock::now());
        scene.compose();
        decode_state(encode_state(controls, scene), controls, scene);
    }
    return 0;
}
