// SPDX-License-Identifier: MIT
#include "base/record.h"

namespace ssd1327d {
namespace {

/// Takes the length in front of a string.
std::optional<std::size_t> take_length(std::string_view& bytes) {
    constexpr std::size_t most_digits = 9;
    const std::size_t colon = bytes.substr(0, most_digits + 1).find(':');
    if (colon == std::string_view::npos) {
        return std::nullopt;
    }
    const auto length = ssd1327::to_number<std::size_t>(bytes.substr(0, colon));
    bytes.remove_prefix(colon + 1);
    return length;
}

std::string_view take_string(std::string_view& bytes) {
    const auto size = take_length(bytes);
    if (!size || *size > bytes.size()) {
        throw DamagedRecord("it ends too early, or a length in it is wrong");
    }
    const std::string_view string = bytes.substr(0, *size);
    bytes.remove_prefix(*size);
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

std::optional<RecordReader::Field> leading_field(std::string_view bytes) {
    const auto name_size = take_length(bytes);
    if (!name_size || *name_size > bytes.size()) {
        return std::nullopt;
    }
    const std::string_view name = bytes.substr(0, *name_size);
    bytes.remove_prefix(*name_size);
    const auto size = take_length(bytes);
    return size ? std::optional(RecordReader::Field{name, bytes.substr(0, *size)}) : std::nullopt;
}

} // namespace ssd1327d
