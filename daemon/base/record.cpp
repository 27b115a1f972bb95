// SPDX-License-Identifier: MIT
#include "base/record.h"

namespace ssd1327d {
namespace {

std::string_view take_string(std::string_view& bytes) {
    const std::size_t colon = bytes.find(':');
    const auto size = ssd1327::to_number<std::size_t>(bytes.substr(0, colon));
    if (colon == std::string_view::npos || !size || *size >= bytes.size() - colon) {
        throw DamagedRecord("it ends too early, or a length in it is wrong");
    }
    const std::string_view string = bytes.substr(colon + 1, *size);
    bytes.remove_prefix(colon + 1 + *size);
    return string;
}

} // namespace

void RecordWriter::field(std::string_view name, std::string_view value) {
    for (const std::string_view string : {name, value}) {
        bytes_.append(std::to_string(string.size())).append(1, ':').append(string);
    }
}

RecordReader::RecordReader(std::string_view bytes) {
    while (!bytes.empty()) {
        fields_.push_back({take_string(bytes), take_string(bytes)});
    }
}

std::optional<std::string_view> RecordReader::find(std::string_view name) const {
    const auto field = std::ranges::find(fields_, name, &Field::name);
    return field != fields_.end() ? std::optional(field->value) : std::nullopt;
}

DamagedRecord RecordReader::unreadable(std::string_view name) {
    return DamagedRecord(
        fmt::format("its field {} has a value that this release cannot read", name));
}

} // namespace ssd1327d
