// SPDX-License-Identifier: MIT
#include "base/record.h"

#include <fmt/core.h>

namespace ssd1327d {

void RecordWriter::number(std::int64_t value) {
    for (int shift = 0; shift < 64; shift += 8) {
        record_ += static_cast<char>(static_cast<std::uint64_t>(value) >> shift);
    }
}

void RecordWriter::text(std::string_view value) {
    number(static_cast<std::int64_t>(value.size()));
    record_ += value;
}

void RecordWriter::bytes(std::span<const std::uint8_t> value) {
    text({reinterpret_cast<const char*>(value.data()), value.size()});
}

std::int64_t RecordReader::number() {
    std::uint64_t value = 0;
    int shift = 0;
    for (const char byte : take(8)) {
        value |= std::uint64_t{static_cast<std::uint8_t>(byte)} << shift;
        shift += 8;
    }
    return static_cast<std::int64_t>(value);
}

int RecordReader::number(int low, int high) {
    const std::int64_t value = number();
    if (value < low || value > high) {
        throw DamagedRecord(fmt::format("it holds {} where {} to {} belongs", value, low, high));
    }
    return static_cast<int>(value);
}

std::string_view RecordReader::text() {
    return take(static_cast<std::uint64_t>(number()));
}

std::span<const std::uint8_t> RecordReader::bytes() {
    const std::string_view value = text();
    return {reinterpret_cast<const std::uint8_t*>(value.data()), value.size()};
}

std::string_view RecordReader::take(std::uint64_t size) {
    if (size > rest_.size()) {
        throw DamagedRecord("it ends too early");
    }
    const std::string_view part = rest_.substr(0, size);
    rest_.remove_prefix(part.size());
    return part;
}

} // namespace ssd1327d
