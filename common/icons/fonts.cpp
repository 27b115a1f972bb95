// SPDX-License-Identifier: MIT
#include "common/icons/fonts.h"

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <tuple>

#include "common/text/text.h"

namespace ssd1327 {
namespace {

namespace fs = std::filesystem;

std::uint32_t big_endian(std::string_view bytes) {
    std::uint32_t number = 0;
    for (const unsigned char byte : bytes) {
        number = number << 8 | byte;
    }
    return number;
}

/// Empty unless the file has all of them.
std::string bytes_at(std::ifstream& file, std::streamoff start, std::streamsize count) {
    std::string bytes(count, '\0');
    return file.seekg(start).read(bytes.data(), count) ? std::move(bytes) : std::string();
}

/// The string data of a table "post" of version 2.0, as the OpenType specification describes it.
/// Empty if the file has none, or is damaged.
std::string glyph_names_in(const fs::path& path) {
    constexpr int file_header = 12;
    constexpr int table_record = 16;
    constexpr int post_header = 32;
    constexpr std::uint32_t longest_table = 1 << 20;
    std::ifstream file(path, std::ios::binary);
    const std::uint32_t tables = big_endian(bytes_at(file, 4, 2));
    for (std::streamoff i = 0; i < tables && file; ++i) {
        const std::string record = bytes_at(file, file_header + i * table_record, table_record);
        if (!record.starts_with("post")) {
            continue;
        }
        const std::streamoff start = big_endian(record.substr(8, 4));
        const std::uint32_t length = big_endian(record.substr(12, 4));
        const std::uint32_t glyphs = big_endian(bytes_at(file, start + post_header, 2));
        const std::uint32_t skipped = post_header + 2 + 2 * glyphs;
        if (big_endian(bytes_at(file, start, 4)) == 0x20000 && skipped < length &&
            length <= longest_table) {
            return bytes_at(file, start + skipped, length - skipped);
        }
    }
    return {};
}

std::vector<fs::path> font_folders() {
    const char* given = std::getenv("XDG_DATA_DIRS");
    std::string list = given != nullptr && *given != '\0' ? given : "/usr/local/share:/usr/share";
    std::ranges::replace(list, ':', '\n');
    std::vector<fs::path> folders;
    for (const std::string_view folder : lines_of(list)) {
        if (folder.starts_with('/')) {
            folders.push_back(fs::path(folder) / "fonts");
        }
    }
    return folders;
}

} // namespace

std::vector<IconFont> find_icon_fonts() {
    std::vector<IconFont> fonts;
    for (const fs::path& folder : font_folders()) {
        std::error_code error;
        fs::recursive_directory_iterator file(folder, fs::directory_options::skip_permission_denied,
                                              error);
        for (; !error && file != end(file); file.increment(error)) {
            const std::string name = lowercase(file->path().filename().native());
            std::error_code ignored;
            if (name.starts_with("materialdesignicons") && name.ends_with(".ttf") &&
                file->is_regular_file(ignored)) {
                fonts.push_back({file->path(), glyph_names_in(file->path())});
            }
        }
    }
    std::erase_if(fonts, [](const IconFont& font) { return font.packed_names.empty(); });
    // Every release has had more icons than the last.
    std::ranges::sort(fonts, std::greater(), [](const IconFont& font) {
        return std::tuple(font.packed_names.size(), std::string_view(font.path));
    });
    return fonts;
}

} // namespace ssd1327
