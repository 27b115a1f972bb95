// SPDX-License-Identifier: MIT
#include "service/scene/arguments.h"

#include "base/call_error.h"
#include "service/bus.h"

namespace ssd1327d {
namespace {

template <typename Element>
std::span<const Element> read_array(sd_bus_message* message, char type) {
    const void* data = nullptr;
    std::size_t size = 0;
    check(sd_bus_message_read_array(message, type, &data, &size));
    return {static_cast<const Element*>(data), size / sizeof(Element)};
}

} // namespace

template <typename Read>
auto CallArguments::next(const char* type, const Read& read) {
    if (packing_ == Packing::plain) {
        return read(); // sd-bus has checked the signature.
    }
    ++count_;
    const char* found = nullptr;
    if (check(sd_bus_message_peek_type(message_, nullptr, &found)) == 0) {
        throw CallError(CallError::Kind::invalid_args, "argument {}, of type {}, is missing",
                        count_, type);
    }
    if (std::string_view(found) != type) {
        throw CallError(CallError::Kind::invalid_args, "argument {} has type {}, but must have {}",
                        count_, found, type);
    }
    check(sd_bus_message_enter_container(message_, 'v', type));
    auto value = read();
    check(sd_bus_message_exit_container(message_));
    return value;
}

int CallArguments::integer() {
    return next("i", [&] { return read_basic<std::int32_t>(message_, 'i'); });
}

bool CallArguments::flag() {
    return next("b", [&] { return read_basic<int>(message_, 'b') != 0; });
}

std::string_view CallArguments::text() {
    return next("s", [&] { return read_text(message_); });
}

std::span<const std::uint8_t> CallArguments::bytes() {
    return next("ay", [&] { return read_array<std::uint8_t>(message_, 'y'); });
}

std::span<const std::int32_t> CallArguments::integers() {
    return next("ai", [&] { return read_array<std::int32_t>(message_, 'i'); });
}

OptionList CallArguments::options() {
    return next("a{ss}", [&] {
        OptionList list;
        check(sd_bus_message_enter_container(message_, 'a', "{ss}"));
        while (check(sd_bus_message_enter_container(message_, 'e', "ss")) > 0) {
            if (list.size() == limits::options) {
                throw CallError(CallError::Kind::limit_exceeded, "the limit is {} options",
                                limits::options);
            }
            const std::string_view name = read_text(message_);
            list.emplace_back(name, read_text(message_));
            check(sd_bus_message_exit_container(message_));
        }
        check(sd_bus_message_exit_container(message_));
        return list;
    });
}

void CallArguments::finish() {
    if (check(sd_bus_message_at_end(message_, 0)) == 0) {
        throw CallError(CallError::Kind::invalid_args, "it takes {} arguments, but there are more",
                        count_);
    }
}

} // namespace ssd1327d
