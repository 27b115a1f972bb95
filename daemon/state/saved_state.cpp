// SPDX-License-Identifier: MIT
#include "state/saved_state.h"

#include "common/text/utf8.h"
#include "scene/input.h"
#include "state/checksum.h"
#include "state/version1.h"

namespace ssd1327d {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view state_magic = "ssd1327d";
constexpr std::string_view header_of_version_1 = "ssd1327d\1\0\0\0\0\0\0\0"sv;
constexpr std::string_view state_header = "ssd1327d\2\0\0\0\0\0\0\0"sv;

std::string checksum_text(std::string_view bytes) {
    return fmt::format("{:08x}", checksum_of(bytes));
}

/// Such as `layer "cpu"`, if a damaged part still has its name.
std::string title_of(const RecordReader::Field& part) {
    std::string title = excerpt(ssd1327::utf8::repair(part.name));
    try {
        const auto name = RecordReader(part.value).find("name");
        return name ? title + ' ' + cited(ssd1327::utf8::repair(*name)) : title;
    } catch (const DamagedRecord&) {
        return title;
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
    const RecordReader reader(parts);
    RecordWriter checksums;
    for (const auto& [name, value] : reader.fields()) {
        checksums.field(name, checksum_text(value));
    }
    RecordWriter file;
    file.field("checksums", checksums);
    file.field("parts", parts);
    return std::string(state_header).append(file.bytes());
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
    if (!state.starts_with(state_magic) || state.size() < state_header.size()) {
        throw DamagedRecord("it is not a state file");
    }
    if (!state.starts_with(state_header)) {
        throw DamagedRecord(fmt::format("it has version {}, and this release reads 1 and 2",
                                        static_cast<unsigned char>(state[state_magic.size()])));
    }
    const RecordReader file(state.substr(state_header.size()));
    const auto parts = RecordReader(file.find("parts").value_or("")).fields();
    const auto checksums = RecordReader(file.find("checksums").value_or("")).fields();
    if (parts.empty() || parts.size() != checksums.size()) {
        throw DamagedRecord("parts or checksums are missing from it");
    }

    std::vector<std::string> losses;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        try {
            if (checksums[i].name != parts[i].name ||
                checksums[i].value != checksum_text(parts[i].value)) {
                throw DamagedRecord("its checksum is wrong");
            }
            restore_part(parts[i], controls, scene);
        } catch (const std::runtime_error& error) { // A DamagedRecord, or the CallError of a check.
            losses.push_back(fmt::format("{}: {}", title_of(parts[i]), error.what()));
        }
    }
    return losses;
}

} // namespace ssd1327d
