// SPDX-License-Identifier: MIT
#include "common/program/messages.h"

#include <fmt/core.h>

#include <cstdio>

#include "common/program/failure.h"
#include "common/text/utf8.h"

namespace ssd1327 {
namespace {

std::function<void(std::string_view)> diversion;

} // namespace

std::string printable(std::string_view text) {
    std::string escaped;
    while (!text.empty()) {
        const char32_t c = utf8::take(text);
        if ((c < 0x20 && c != '\n') || (c >= 0x7F && c <= 0xA0)) {
            escaped += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
        } else {
            utf8::append(escaped, c);
        }
    }
    return escaped;
}

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() ||
        std::fflush(stdout) != 0) {
        throw system_failure("cannot write to standard output");
    }
}

void write_complaint(std::string_view message) {
    const std::string line = "ssd1327ctl: " + printable(message) + '\n';
    std::fwrite(line.data(), 1, line.size(), stderr);
}

void complain(std::string_view message) {
    diversion ? diversion(message) : write_complaint(message);
}

DivertedComplaints::DivertedComplaints(std::function<void(std::string_view)> listener) {
    diversion = std::move(listener);
}

DivertedComplaints::~DivertedComplaints() {
    diversion = nullptr;
}

} // namespace ssd1327
