// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ssd1327d {

/// Saved state that cannot be what RecordWriter wrote.
class DamagedRecord : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Writes the two things that saved state is made of: numbers, as 8 little-endian bytes, and byte
/// strings, each after its length.
class RecordWriter {
public:
    void number(std::int64_t value);
    void text(std::string_view value);
    void bytes(std::span<const std::uint8_t> value);

    const std::string& record() const { return record_; }

private:
    std::string record_;
};

/// Reads them back, as views into the record. Every member throws DamagedRecord.
class RecordReader {
public:
    explicit RecordReader(std::string_view record) : rest_(record) {}

    std::int64_t number();
    int number(int low, int high);
    bool flag() { return number(0, 1) != 0; }
    std::string_view text();
    std::span<const std::uint8_t> bytes();

    bool at_end() const { return rest_.empty(); }
    std::string_view rest() const { return rest_; }

private:
    std::string_view take(std::uint64_t size);

    std::string_view rest_;
};

} // namespace ssd1327d
