// SPDX-License-Identifier: MIT
#include "state/saved_state.h"

#include <zlib.h>

#include <fmt/core.h>

namespace ssd1327d {
namespace {

constexpr std::string_view state_magic = "ssd1327d";

std::int64_t state_checksum(std::string_view body) {
    return static_cast<std::uint32_t>(
        crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

} // namespace

std::string seal_state(std::string_view body) {
    RecordWriter header;
    header.number(state_version);
    header.number(state_checksum(body));
    return std::string(state_magic).append(header.record()).append(body);
}

std::string encode_state(const Controls& controls, const Scene& scene) {
    RecordWriter body;
    controls.save(body);
    scene.save(body);
    return seal_state(body.record());
}

void decode_state(std::string_view state, Controls& controls, Scene& scene) {
    if (!state.starts_with(state_magic)) {
        throw DamagedRecord("it is not a state file");
    }
    RecordReader in(state.substr(state_magic.size()));
    if (const std::int64_t version = in.number(); version != state_version) {
        throw DamagedRecord(fmt::format("it has version {}, and this release reads version {}",
                                        version, state_version));
    }
    const std::int64_t checksum = in.number();
    if (checksum != state_checksum(in.rest())) {
        throw DamagedRecord("its checksum is wrong");
    }

    Controls restored = controls;
    restored.restore(in);
    // The scene was saved under the rotation that is being restored.
    scene.set_screen(restored.screen());
    try {
        scene.restore(in);
    } catch (const DamagedRecord&) {
        scene.set_screen(controls.screen());
        throw;
    }
    controls = restored;
}

} // namespace ssd1327d
