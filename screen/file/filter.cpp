// SPDX-License-Identifier: MIT
#include "file/filter.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <fmt/core.h>
#include <pcre2.h>

#include <array>
#include <mutex>
#include <stdexcept>

#include <nlohmann/json.hpp>

#include "base/digest.h"
#include "common/os/handle.h"
#include "common/schema/kinds.h"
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

/// Discarded if it is none. The parser needs no stack, but writing a value does, so one that is
/// nested too deeply counts as none.
Json parse_json(const std::string& text) {
    constexpr int deepest = 200;
    int depth = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < text.size() && depth <= deepest; i += text[i] == '\\' ? 2 : 1) {
        const char sign = text[i];
        quoted = quoted != (sign == '"');
        depth += quoted ? 0 : sign == '[' || sign == '{' ? 1 : sign == ']' || sign == '}' ? -1 : 0;
    }
    if (depth > deepest) {
        return Json::value_t::discarded;
    }
    Json document = Json::parse(text, nullptr, false);
    return document.is_discarded() ? Json::parse(without_non_numbers(text), nullptr, false)
                                   : document;
}

SharedJson written(const Json& value) {
    return std::make_shared<std::string>(
        value.dump(-1, ' ', false, Json::error_handler_t::replace));
}

/// What is JSON is parsed, and any other text is a string.
SharedJson value_in(const std::string& text) {
    const Json document = parse_json(text);
    return written(document.is_discarded() ? Json(trim(text)) : document);
}

std::string scalar_text(const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.is_null() ? "" : value.dump();
}

std::string cells_of(const Json& row) {
    std::string cells;
    for (const Json& cell : row) {
        std::string text = cell.is_null() ? schema::dash : scalar_text(cell);
        std::ranges::replace_if(text, [](char c) { return c == '\t' || c == '\n'; }, ' ');
        cells += text + '\t';
    }
    return cells.substr(0, cells.size() - 1);
}

/// Empty for a value that has an object in it, or lists in the lists of a list.
std::optional<Pick> text_of(const Json& value) {
    if (!value.is_structured()) {
        return Pick{Outcome::found, scalar_text(value)};
    }
    if (value.is_object()) {
        return std::nullopt;
    }
    Pick lines{.is_list = true, .is_table = std::ranges::any_of(value, &Json::is_array)};
    for (const Json& item : value) {
        if (item.is_object() || std::ranges::any_of(item, &Json::is_structured)) {
            return std::nullopt;
        }
        lines.text += (item.is_array() ? cells_of(item) : scalar_text(item)) + '\n';
    }
    return lines;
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

/// Not std::call_once(), which makes a system call for each reading.
struct RawReading::Decoded {
    std::mutex mutex;
    std::optional<std::string> text;
    std::optional<Json> json;
};

RawReading::RawReading(std::string bytes, bool is_value, Instant time)
    : bytes_(std::move(bytes)),
      is_value_(is_value),
      time_(time),
      decoded_(std::make_unique<Decoded>()) {}

RawReading::~RawReading() = default;

const std::string& RawReading::text() const {
    const std::scoped_lock lock(decoded_->mutex);
    if (!decoded_->text) {
        decoded_->text = without_controls(decode_text(bytes_).text);
    }
    return *decoded_->text;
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
            return ++own.steps % 64 == 0 && own.give_up() ? PCRE2_ERROR_CALLOUT : 0;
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
    std::unique_lock lock(reading.decoded_->mutex);
    std::optional<Json>& parsed = reading.decoded_->json;
    const Json& document = parsed ? *parsed : parsed.emplace(parse_json(text));
    lock.unlock();
    if (document.is_discarded()) {
        return {Outcome::absent, quoted_start(text) + " is not JSON"};
    }
    const Json* value = nullptr;
    try {
        value = &document.at(Json::json_pointer(pointer_.value_or("")));
    } catch (const Json::exception&) {
        return {Outcome::absent,
                fmt::format(R"(json = "{}" finds nothing in {})", *pointer_, quoted_start(text))};
    }
    std::optional<Pick> part = gives_text || regex_ ? text_of(*value) : Pick();
    if (!part) {
        return {Outcome::failed,
                pointer_ ? fmt::format(
                               R"(json = "{}" leads to an object; add the name of one of its keys)",
                               *pointer_)
                         : fmt::format("{} has an object; pick one of its keys", excerpt(text))};
    }
    part->json = gives_json && !regex_ ? written(*value) : nullptr;
    return std::move(*part);
}

Pick Filter::text_part(const std::string& text, const std::function<bool()>& give_up) const {
    Pick part = regex_ ? regex_->part_of(text, give_up) : Pick{Outcome::found, text};
    if (part.outcome == Outcome::absent) {
        part.text = fmt::format("match = '{}' finds nothing in {}", pattern_, quoted_start(text));
    } else if (part.outcome != Outcome::found) {
        part.text = fmt::format("match = '{}' takes too many steps; make it simpler{}", pattern_,
                                pattern_.starts_with('^') ? "" : ", as by starting it with ^");
    } else if (gives_json) {
        part.json = value_in(part.text);
    }
    return part;
}

Pick Filter::apply(const RawReading& reading, const std::function<bool()>& give_up) const {
    if (!gives_text && !gives_json) {
        return {Outcome::found, reading.bytes().empty() ? "" : digest_of(reading.bytes())};
    }
    const bool structured = pointer_ || reading.is_value_;
    Pick part = structured ? json_part(reading) : text_part(reading.text(), give_up);
    if (structured && regex_ && part.outcome == Outcome::found) {
        part = text_part(part.text, give_up);
    }
    if (!gives_text && part.outcome == Outcome::found) {
        part.text = digest_of(*part.json);
    }
    return part;
}

} // namespace ssd1327::screen
