// SPDX-License-Identifier: MIT
#include "sources/filter.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <stdexcept>

#include <nlohmann/json.hpp>

#include "base/failure.h"
#include "common/os/handle.h"
#include "common/text/text.h"

namespace ssd1327ctl {
namespace {

using Json = nlohmann::json;

std::string scalar_text(const Json& value) {
    if (value.is_structured()) {
        throw Failure(Status::failure,
                      "`json` leads to an object; add the name of one of its keys");
    }
    return value.is_string() ? value.get<std::string>() : value.is_null() ? "" : value.dump();
}

/// A list gives a line for each item.
std::optional<std::string> json_part(const std::string& text, const std::string& pointer) {
    const Json document = Json::parse(text, nullptr, false);
    if (document.is_discarded()) {
        throw Failure(Status::failure,
                      '"' + ssd1327::excerpt(ssd1327::trim(text)) + "\" is not JSON");
    }
    const Json::json_pointer path(pointer);
    if (!document.contains(path)) {
        return std::nullopt;
    }
    const Json& value = document.at(path);
    if (!value.is_array()) {
        return scalar_text(value);
    }
    std::string lines;
    for (const Json& item : value) {
        lines += scalar_text(item) + '\n';
    }
    return lines;
}

PCRE2_SPTR bytes_of(const std::string& text) {
    return reinterpret_cast<PCRE2_SPTR>(text.data());
}

} // namespace

/// PCRE2 and not std::regex, which a long line can crash and a bad pattern can hang.
struct Filter::Regex {
    ssd1327::Handle<pcre2_code, pcre2_code_free> code;
    ssd1327::Handle<pcre2_match_data, pcre2_match_data_free> found;
    ssd1327::Handle<pcre2_match_context, pcre2_match_context_free> limits;

    explicit Regex(const std::string& pattern) {
        int error = 0;
        PCRE2_SIZE offset = 0;
        code.reset(pcre2_compile(bytes_of(pattern), pattern.size(),
                                 PCRE2_UTF | PCRE2_MATCH_INVALID_UTF | PCRE2_MULTILINE, &error,
                                 &offset, nullptr));
        if (!code) {
            std::array<PCRE2_UCHAR, 256> message{};
            pcre2_get_error_message(error, message.data(), message.size());
            throw std::invalid_argument("this is not a regular expression: " +
                                        std::string(reinterpret_cast<char*>(message.data())));
        }
        found.reset(pcre2_match_data_create_from_pattern(code.get(), nullptr));
        limits.reset(pcre2_match_context_create(nullptr));
        pcre2_set_match_limit(limits.get(), 200'000);
        pcre2_set_heap_limit(limits.get(), 512); // kB
    }

    /// The first group, or the whole match if there is no group.
    std::optional<std::string> part_of(const std::string& text) const {
        const int result =
            pcre2_match(code.get(), bytes_of(text), text.size(), 0, 0, found.get(), limits.get());
        if (result == PCRE2_ERROR_NOMATCH) {
            return std::nullopt;
        }
        if (result < 0) {
            throw Failure(Status::failure, "`match` takes too many steps; make it simpler");
        }
        const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(found.get()) +
                                 (pcre2_get_ovector_count(found.get()) > 1 ? 2 : 0);
        return ends[0] < ends[1] ? text.substr(ends[0], ends[1] - ends[0]) : "";
    }
};

void Filter::set_json(const std::string& pointer) {
    try {
        pointer_ = Json::json_pointer(pointer).to_string();
    } catch (const Json::exception&) {
        throw std::invalid_argument(
            R"(this is not a JSON pointer; write a slash before each key, as in "/sensors/0/temp")");
    }
}

void Filter::set_match(const std::string& pattern) {
    regex_ = std::make_shared<Regex>(pattern);
    pattern_ = pattern;
}

std::optional<std::string> Filter::apply(std::string text) const {
    const std::optional<std::string> part = pointer_ ? json_part(text, *pointer_) : std::move(text);
    return part && regex_ ? regex_->part_of(*part) : part;
}

} // namespace ssd1327ctl
