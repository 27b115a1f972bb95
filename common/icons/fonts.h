// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ssd1327 {

/// A copy of the Material Design Icons font.
struct IconFont {
    std::string path;
    std::string packed_names; ///< Of its glyphs, each after a byte that gives its length.

    /// Calls `visit` with each name until it returns true, and returns whether it did.
    bool any_name(const auto& visit) const {
        for (std::string_view rest = packed_names; !rest.empty();) {
            const std::string_view name = rest.substr(1, static_cast<unsigned char>(rest[0]));
            rest.remove_prefix(1 + name.size());
            if (!name.empty() && visit(name)) {
                return true;
            }
        }
        return false;
    }
};

/// The readable copies in the system's font folders, the newest first. It reads only their names,
/// and uses neither fontconfig nor FreeType, so that a small client stays small.
std::vector<IconFont> find_icon_fonts();

} // namespace ssd1327
