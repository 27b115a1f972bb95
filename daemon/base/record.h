// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <concepts>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "base/names.h"
#include "common/values/number.h"

// Saved state is made of records. A record is a row of named fields, and a field's value is bytes,
// a number in decimal, or another record. Names and values each follow their length:
//
//     1:x2:-4 5:owner4:1000        (without the space)
//
// A reader skips the fields that it does not know, and keeps its default for those that are
// missing. So a release can add a field without a new format version.
//
// The writer and the reader have the same field() calls. A struct with a function template
// describe(record, value) that makes those calls is written and read by that one list.
namespace ssd1327d {

/// Saved state that cannot be what RecordWriter wrote.
class DamagedRecord : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class RecordWriter {
public:
    void field(std::string_view name, std::string_view value);
    void field(std::string_view name, const RecordWriter& inner) { field(name, inner.bytes()); }

    template <std::integral Number>
    void field(std::string_view name, Number value) {
        field(name, std::to_string(value));
    }

    /// An enumeration is saved by name, so that the order of its values is free to change.
    template <typename T, std::size_t N>
    void field(std::string_view name, T value, const std::array<Named<T>, N>& names) {
        field(name, name_of(names, value));
    }

    template <typename T>
    void field(std::string_view name, const std::optional<T>& value) {
        if (value) {
            field(name, *value);
        }
    }

    template <typename T>
        requires requires(RecordWriter& record, T& value) { describe(record, value); }
    void field(std::string_view name, T value) {
        RecordWriter inner;
        describe(inner, value);
        field(name, inner);
    }

    const std::string& bytes() const { return bytes_; }

private:
    std::string bytes_;
};

/// The constructor and field() throw DamagedRecord. The bytes must outlive the reader.
class RecordReader {
public:
    struct Field {
        std::string_view name;
        std::string_view value;
    };

    explicit RecordReader(std::string_view bytes);

    /// In their order. A name may come several times.
    const std::vector<Field>& fields() const { return fields_; }

    std::optional<std::string_view> find(std::string_view name) const;

    /// Leaves `value` as it is if there is no such field.
    template <typename T>
    void field(std::string_view name, T& value) const {
        if (const auto found = find(name)) {
            read({name, *found}, value);
        }
    }

    template <typename T, std::size_t N>
    void field(std::string_view name, T& value, const std::array<Named<T>, N>& names) const {
        if (const auto found = find(name)) {
            const auto row = std::ranges::find(names, *found, &Named<T>::name);
            value = row != names.end() ? row->value : throw unreadable(name);
        }
    }

private:
    static DamagedRecord unreadable(std::string_view name);

    template <typename T>
    static void read(Field field, std::optional<T>& value) {
        read(field, value.emplace());
    }

    template <typename T>
    static void read(Field field, T& value) {
        if constexpr (std::same_as<T, bool>) {
            value = field.value != "0";
        } else if constexpr (std::integral<T>) {
            const auto number = ssd1327::to_number<T>(field.value);
            value = number ? *number : throw unreadable(field.name);
        } else if constexpr (std::constructible_from<T, std::string_view>) {
            value = field.value;
        } else {
            const RecordReader inner(field.value);
            describe(inner, value);
        }
    }

    std::vector<Field> fields_;
};

/// The field that damaged bytes start with, if any. Its value is cut short if they end too early.
std::optional<RecordReader::Field> leading_field(std::string_view bytes);

} // namespace ssd1327d
