// SPDX-License-Identifier: MIT
#include "state/saved_state.h"

#include "state/parts.h"
#include "state/version1.h"

namespace ssd1327d {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view state_magic = "ssd1327d";
constexpr std::string_view header_of_version_1 = "ssd1327d\1\0\0\0\0\0\0\0"sv;
constexpr std::string_view state_header = "ssd1327d\2\0\0\0\0\0\0\0"sv;

/// Refuses a file of a later release. Any other header that is not ours may be damage.
void check_version(std::string_view state) {
    const std::size_t at = state_magic.size();
    if (state.starts_with(state_magic) && state.size() > at &&
        state.substr(at + 1).starts_with(state_header.substr(at + 1))) {
        if (const auto version = static_cast<unsigned char>(state[at]); version > 2) {
            throw DamagedRecord(
                fmt::format("it has version {}, and this release reads 1 and 2", version));
        }
    }
}

void restore_part(const RecordReader::Field& part, Controls& controls, SceneModel& scene) {
    if (part.name != "settings") {
        scene.restore(part);
        return;
    }
    const RecordReader fields(part.value);
    ClientSettings saved = controls.saved();
    describe(fields, saved);
    controls.restore(saved);
    scene.set_screen(controls.screen());
}

} // namespace

std::string seal_state(std::string_view parts) {
    return std::string(state_header).append(seal_parts(parts));
}

std::string encode_state(const Controls& controls, const SceneModel& scene) {
    RecordWriter parts;
    parts.field("settings", controls.saved());
    scene.save(parts);
    return seal_state(parts.bytes());
}

std::vector<std::string> decode_state(std::string_view state, Controls& controls,
                                      SceneModel& scene) {
    if (state.starts_with(header_of_version_1)) {
        const std::string parts = convert_version_1(state.substr(header_of_version_1.size()));
        return decode_state(seal_state(parts), controls, scene);
    }
    check_version(state);
    FoundParts found = find_parts(state);
    if (found.intact.empty()) {
        throw DamagedRecord(state.starts_with(state_header) ? "no part of it is whole"
                                                            : "it is not a state file");
    }
    for (const RecordReader::Field& part : found.intact) {
        try {
            restore_part(part, controls, scene);
        } catch (const std::runtime_error& error) { // A DamagedRecord, or the CallError of a check.
            found.losses.push_back(fmt::format("{}: {}", title_of(part), error.what()));
        }
    }
    return std::move(found.losses);
}

} // namespace ssd1327d
