// SPDX-License-Identifier: MIT
#include "file/filter.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <fmt/core.h>
#include <pcre2.h>

#include <array>
#include <mutex>
#include <stdexcept>

#include <nlohmann/json.hpp>

#include "common/os/handle.h"
#include "common/text/plain_text.h"
#include "common/text/text.h"
#include "common/text/text_file.h"

namespace ssd1327::screen {
namespace {

using Json = nlohmann::json;
using Outcome = Pick::Outcome;

/// Sensors and Python write nan and inf as bare words, which JSON does not have. They become null.
std::string without_non_numbers(std::string_view text) {
    std::string mended;
    for (bool quoted = false; !text.empty();) {
        std::size_t length = quoted && text.front() == '\\' ? 2 : 1;
        quoted = quoted != (text.front() == '"');
        if (!quoted) {
            length = std::max<std::size_t>(text.find_first_not_of("+-aAfFiInNtTyY"), 1);
        }
        const std::string_view token = text.substr(0, length);
        const std::string word = lowercase(trim(token, "+-"));
        mended += word == "nan" || word == "inf" || word == "infinity" ? "null" : token;
        text.remove_prefix(token.size());
    }
    return mended;
}

std::string scalar_text(const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.is_null() ? "" : value.dump();
}

std::string quoted_start(std::string_view text) {
    std::string start = excerpt(trim(text));
    substitute(start, "\n", "\\n");
    return '"' + start + '"';
}

PCRE2_SPTR bytes_of(const std::string& text) {
    return reinterpret_cast<PCRE2_SPTR>(text.data());
}

} // namespace

struct RawReading::Decoded {
    std::once_flag has_text;
    std::string text;
    std::once_flag has_json;
    Json json;
};

RawReading::RawReading(std::string bytes)
    : bytes_(std::move(bytes)), decoded_(std::make_unique<Decoded>()) {}

RawReading::~RawReading() = default;

const std::string& RawReading::text() const {
    std::call_once(decoded_->has_text,
                   [&] { decoded_->text = without_controls(decode_text(bytes_).text); });
    return decoded_->text;
}

/// PCRE2 and not std::regex, which a long line can crash and a bad pattern can hang.
struct Filter::Regex {
    Handle<pcre2_code, pcre2_code_free> code;

    explicit Regex(const std::string& pattern) {
        constexpr std::uint32_t flags =
            PCRE2_UTF | PCRE2_UCP | PCRE2_MULTILINE | PCRE2_AUTO_CALLOUT | PCRE2_MATCH_INVALID_UTF;
        int error = 0;
        PCRE2_SIZE offset = 0;
        code.reset(
            pcre2_compile(bytes_of(pattern), pattern.size(), flags, &error, &offset, nullptr));
        if (!code) {
            std::array<PCRE2_UCHAR, 256> message{};
            pcre2_get_error_message(error, message.data(), message.size());
            throw std::invalid_argument("this is not a regular expression: " +
                                        std::string(reinterpret_cast<char*>(message.data())));
        }
    }

    /// The first group, or the whole match if there is no group.
    Pick part_of(const std::string& text, const std::function<bool()>& give_up) const {
        // PCRE2's own limit counts anew at each start position, so it does not bound the time.
        struct Patience {
            const std::function<bool()>& give_up;
            unsigned steps = 0;
        } patience{give_up};
        const auto on_step = [](pcre2_callout_block*, void* data) {
            auto& own = *static_cast<Patience*>(data);
            return ++own.steps % 1024 == 0 && own.give_up() ? PCRE2_ERROR_CALLOUT : 0;
        };
        const Handle<pcre2_match_data, pcre2_match_data_free> found(
            pcre2_match_data_create_from_pattern(code.get(), nullptr));
        const Handle<pcre2_match_context, pcre2_match_context_free> limits(
            pcre2_match_context_create(nullptr));
        pcre2_set_match_limit(limits.get(), 1'000'000);
        pcre2_set_heap_limit(limits.get(), 512); // kB
        pcre2_set_callout(limits.get(), on_step, &patience);
        const int result =
            pcre2_match(code.get(), bytes_of(text), text.size(), 0, 0, found.get(), limits.get());
        if (result < 0) {
            return {result == PCRE2_ERROR_NOMATCH   ? Outcome::absent
                    : result == PCRE2_ERROR_CALLOUT ? Outcome::given_up
                                                    : Outcome::failed};
        }
        const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(found.get()) +
                                 (pcre2_get_ovector_count(found.get()) > 1 ? 2 : 0);
        return {Outcome::found, ends[0] < ends[1] ? text.substr(ends[0], ends[1] - ends[0]) : ""};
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

Pick Filter::json_part(const RawReading& reading) const {
    const std::string& text = reading.text();
    Json& document = reading.decoded_->json;
    std::call_once(reading.decoded_->has_json, [&] {
        document = Json::parse(text, nullptr, false);
        if (document.is_discarded()) {
            document = Json::parse(without_non_numbers(text), nullptr, false);
        }
    });
    if (document.is_discarded()) {
        return {Outcome::absent, quoted_start(text) + " is not JSON"};
    }
    const Json* value = nullptr;
    try {
        value = &std::as_const(document).at(Json::json_pointer(*pointer_));
    } catch (const Json::exception&) {
        return {Outcome::absent,
                fmt::format(R"(json = "{}" finds nothing in {})", *pointer_, quoted_start(text))};
    }
    if (value->is_object() || std::ranges::any_of(*value, &Json::is_structured)) {
        return {Outcome::failed,
                fmt::format(R"(json = "{}" leads to an object; add the name of one of its keys)",
                            *pointer_)};
    }
    if (!value->is_array()) {
        return {Outcome::found, scalar_text(*value)};
    }
    std::string lines;
    for (const Json& item : *value) {
        lines += scalar_text(item) + '\n';
    }
    return {Outcome::found, std::move(lines), true};
}

Pick Filter::apply(const RawReading& reading, const std::function<bool()>& give_up) const {
    Pick part = pointer_ ? json_part(reading) : Pick();
    if (part.outcome != Outcome::found || (pointer_ && !regex_)) {
        return part;
    }
    const std::string& text = pointer_ ? part.text : reading.text();
    Pick match = regex_ ? regex_->part_of(text, give_up) : Pick{Outcome::found, text};
    if (match.outcome == Outcome::absent) {
        match.text = fmt::format("match = '{}' finds nothing in {}", pattern_, quoted_start(text));
    } else if (match.outcome != Outcome::found) {
        match.text = fmt::format(
            "match = '{}' takes too many steps; make it simpler, as by "
            "starting it with ^",
            pattern_);
    }
    return match;
}

} // namespace ssd1327::screen
