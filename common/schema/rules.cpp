// SPDX-License-Identifier: MIT
#include "common/schema/rules.h"

#include "common/icons/names.h"
#include "common/schema/input.h"
#include "common/schema/scale.h"

namespace ssd1327::schema {
namespace {

/// As Pango reads it: the last word before any "@variations", with or without "px".
std::optional<double> size_in_font_name(std::string_view font) {
    font = trim(font.substr(0, font.find(" @")));
    font.remove_prefix(font.find_last_of(" \t,") + 1);
    font.remove_suffix(font.ends_with("px") ? 2 : 0);
    const auto size = to_number<double>(font);
    return size > 0 && size <= 1e6 ? size : std::nullopt;
}

void check_clock(const OptionValues& options) {
    try {
        const TimeFormat checked(clean_text(*options.text("format")));
    } catch (const CallError& error) {
        throw OptionError(*OptionName("format"), error);
    }
    if (!is_locale_name(trim(options.text("locale").value_or("")))) {
        options.refuse("locale", "a name that 'locale -a' lists, such as de_DE.UTF-8");
    }
}

} // namespace

void check_options(const OptionValues& options) {
    font_size(options);
    if (options.flag("wrap").value_or(false) && options.flag("marquee").value_or(false)) {
        options.refuse("marquee", "off while wrap is on");
    }
    if (const Kind kind = *options.choice<Kind>("kind"); kind == Kind::clock) {
        check_clock(options);
    } else if ((use_of(kind) & use::figures) != 0) {
        const Scale checked(options);
    }
}

void check_icon_option(const OptionValues& options) {
    const std::string name = clean_text(options.text("icon").value_or(""));
    if (const auto problem = trim(name).empty() ? std::nullopt : icon_problem(name)) {
        throw OptionError(*OptionName("icon"),
                          CallError(CallError::Kind::invalid_args, "{}", *problem));
    }
}

void check_icon_value(std::string_view value) {
    if (const auto problem = is_missing_reading(value) ? std::nullopt : icon_problem(value)) {
        throw CallError(CallError::Kind::invalid_args, "{}", *problem);
    }
}

void check_item_icons(const OptionValues& options, std::string_view value) {
    if (options.flag("columns").value_or(false)) {
        for (const std::string_view item : list_items(value)) {
            const std::string_view icon = item_cells(item).icon;
            if (const auto problem = icon.empty() ? std::nullopt : icon_problem(icon)) {
                throw CallError(CallError::Kind::invalid_args, "{}", *problem);
            }
        }
    }
}

void check_widget(const OptionValues& options) {
    check_options(options);
    check_icon_option(options);
}

void check_value(const OptionValues& options, std::string_view value) {
    const WidgetKind& kind = facts_of(*options.choice<Kind>("kind"));
    check_text("the value", value, kind.longest_value);
    const std::string clean = clean_text(value);
    if (kind.takes == Takes::time_format) {
        const TimeFormat checked(clean);
    } else if (kind.takes == Takes::items) {
        list_items(clean);
        check_item_icons(options, clean);
    } else if (kind.takes == Takes::icon_name) {
        check_icon_value(clean);
    } else if (kind.takes != Takes::text) {
        Scale scale(options);
        for (const std::string_view number : scale.split(clean, kind.takes)) {
            scale.read(number);
        }
    }
}

std::optional<int> font_size(const OptionValues& options) {
    const auto named = size_in_font_name(options.text("font").value_or(""));
    if (options.has("size") || !named) {
        return options.integer("size");
    }
    const int size = std::max(static_cast<int>(*named), 1);
    if (size > limits::font_size) {
        throw OptionError(
            *OptionName("font"),
            CallError(CallError::Kind::limit_exceeded, "the font's size is {}, but the limit is {}",
                      size, limits::font_size));
    }
    return size;
}

TimeFormat::TimeFormat(std::string format) : format_(std::move(format)) {
    constexpr std::string_view conversions = "aAbBcCdDeFgGhHIjklmMnpPrRsStTuUVwWxXyYzZ%";
    constexpr std::string_view with_seconds = "crsSTX";
    constexpr std::string_view flags = "-_0^";
    check_text("the clock's format", format_, limits::name_bytes);
    for (auto at = format_.find('%'); at != std::string::npos; at = format_.find('%', at + 1)) {
        const auto start = at++;
        if (flags.find(format_[at]) != std::string_view::npos) {
            ++at;
        }
        if (conversions.find(format_[at]) == std::string_view::npos) {
            throw CallError(CallError::Kind::invalid_args,
                            "the clock's format has no known conversion at {}; use those of "
                            "strftime, such as %H:%M:%S or %a %-d %b, and %% for a percent sign",
                            cited(std::string_view(format_).substr(start)));
        }
        shows_seconds_ |= with_seconds.find(format_[at]) != std::string_view::npos;
    }
}

std::vector<std::string_view> list_items(std::string_view value) {
    std::vector<std::string_view> lines = lines_of(value);
    if (lines.size() > limits::list_items) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "the list has {} items, but the limit is {}", lines.size(),
                        limits::list_items);
    }
    return lines;
}

ItemCells item_cells(std::string_view item) {
    const auto take = [&] {
        const std::string_view cell = item.substr(0, item.find('\t'));
        item.remove_prefix(std::min(cell.size() + 1, item.size()));
        return trim(cell);
    };
    return {take(), take(), trim(item)};
}

} // namespace ssd1327::schema
