// SPDX-License-Identifier: MIT
#include "marshal.h"

#include <array>
#include <system_error>

#include "common/utf8.h"

namespace ssd1327::client::detail {
namespace {

/// In the order of Value's alternatives.
constexpr std::array signatures = {"b", "i", "d", "s", "ai", "as", "ay", "a{ss}"};
static_assert(signatures.size() == std::variant_size_v<Value>);

struct Appender {
    sd_bus_message* message;

    void operator()(bool flag) const { check(sd_bus_message_append(message, "b", int{flag})); }
    void operator()(int number) const { check(sd_bus_message_append(message, "i", number)); }
    void operator()(double number) const { check(sd_bus_message_append(message, "d", number)); }
    void operator()(const std::string& text) const {
        check(sd_bus_message_append(message, "s", utf8::repair(text).c_str()));
    }
    void operator()(const std::vector<int>& numbers) const {
        check(sd_bus_message_append_array(message, 'i', numbers.data(),
                                          numbers.size() * sizeof(int)));
    }
    void operator()(const std::vector<std::uint8_t>& bytes) const {
        check(sd_bus_message_append_array(message, 'y', bytes.data(), bytes.size()));
    }
    void operator()(const std::vector<std::string>& texts) const {
        check(sd_bus_message_open_container(message, 'a', "s"));
        for (const auto& text : texts) {
            (*this)(text);
        }
        check(sd_bus_message_close_container(message));
    }
    void operator()(const Options& options) const {
        check(sd_bus_message_open_container(message, 'a', "{ss}"));
        for (const auto& [key, value] : options) {
            check(sd_bus_message_append(message, "{ss}", utf8::repair(key).c_str(),
                                        utf8::repair(value).c_str()));
        }
        check(sd_bus_message_close_container(message));
    }
};

template <typename Basic>
Basic read_basic(sd_bus_message* message, char type) {
    Basic value{};
    check(sd_bus_message_read_basic(message, type, static_cast<void*>(&value)));
    return value;
}

std::vector<std::string> read_strings(sd_bus_message* message) {
    std::vector<std::string> texts;
    check(sd_bus_message_enter_container(message, 'a', "s"));
    while (check(sd_bus_message_at_end(message, 0)) == 0) {
        texts.push_back(read_string(message));
    }
    check(sd_bus_message_exit_container(message));
    return texts;
}

std::optional<Value> read_value(sd_bus_message* message, const std::string& signature) {
    if (signature == "b") {
        return read_basic<int>(message, 'b') != 0;
    }
    if (signature == "i") {
        return read_basic<int>(message, 'i');
    }
    if (signature == "d") {
        return read_basic<double>(message, 'd');
    }
    if (signature == "s") {
        return read_string(message);
    }
    if (signature == "ai") {
        return read_numbers<int>(message, 'i');
    }
    if (signature == "as") {
        return read_strings(message);
    }
    check(sd_bus_message_skip(message, signature.c_str()));
    return std::nullopt;
}

} // namespace

int check(int result) {
    if (result < 0) {
        throw Error(Error::Kind::failed, "cannot build or read a D-Bus message: " +
                                             std::generic_category().message(-result));
    }
    return result;
}

void append(sd_bus_message* message, const Value& value) {
    std::visit(Appender{message}, value);
}

void append_variant(sd_bus_message* message, const Value& value) {
    check(sd_bus_message_open_container(message, 'v', signatures.at(value.index())));
    append(message, value);
    check(sd_bus_message_close_container(message));
}

std::string read_string(sd_bus_message* message) {
    const char* text = read_basic<const char*>(message, 's');
    return text != nullptr ? text : "";
}

std::optional<Value> read_variant(sd_bus_message* message) {
    const char* signature = nullptr;
    check(sd_bus_message_peek_type(message, nullptr, &signature));
    check(sd_bus_message_enter_container(message, 'v', signature));
    auto value = read_value(message, signature != nullptr ? signature : "");
    check(sd_bus_message_exit_container(message));
    return value;
}

Properties read_properties(sd_bus_message* message) {
    Properties properties;
    read_dictionary(message, "sv", [&] {
        const std::string name = read_string(message);
        if (auto value = read_variant(message)) {
            properties[name] = std::move(*value);
        }
    });
    return properties;
}

} // namespace ssd1327::client::detail
