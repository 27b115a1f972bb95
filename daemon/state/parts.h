// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/record.h"

// After its header, a state file is a record (see base/record.h) with two fields:
//
//     checksums   the CRC-32 of each part as 8 hex digits, in their order and under their names
//     parts       the settings, the root canvas, each layer and the pages, a field each
//
// Each part ends in a field "seal", with its name and the CRC-32 of its other fields. So it can
// still be recognised if the list of checksums is damaged. Release 0.2.0 wrote no seals, and skips
// them as it does any field that it does not know.
namespace ssd1327d {

/// Makes what follows the header from the record of the parts.
std::string seal_parts(std::string_view parts);

struct FoundParts {
    std::vector<RecordReader::Field> intact; ///< In their order. They point into the file.
    std::vector<std::string> losses;         ///< What is damaged, and how.
};

/// Finds the parts of a whole file, header included. It does not rely on their places or on the
/// lengths around them, so bytes that were cut, added or changed cost only the parts they are in.
FoundParts find_parts(std::string_view file);

/// Such as `layer "cpu"`, if the part, which may be damaged, still has its name.
std::string title_of(const RecordReader::Field& part);

} // namespace ssd1327d
