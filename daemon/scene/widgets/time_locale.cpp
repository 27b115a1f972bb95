// SPDX-License-Identifier: MIT
#include "scene/widgets/time_locale.h"

#include <cstdlib>
#include <cwchar>

#include "common/text/text.h"
#include "common/text/utf8.h"
#include "scene/limits.h"

namespace ssd1327d {
namespace {

std::string system_locale_name() {
    for (const char* variable : {"LC_ALL", "LC_TIME", "LANG"}) {
        if (const char* name = std::getenv(variable); name != nullptr && *name != '\0') {
            return name;
        }
    }
    return "C";
}

} // namespace

TimeLocale::TimeLocale(std::string name) {
    name = name.empty() ? system_locale_name() : name;
    // Any character set will do, and "de-DE" is how the web writes de_DE.
    std::string language = name.substr(0, name.find('.'));
    std::ranges::replace(language, '-', '_');
    for (const std::string& candidate : {name, language + ".UTF-8", language}) {
        if (const locale_t locale =
                newlocale(LC_TIME_MASK | LC_CTYPE_MASK, candidate.c_str(), nullptr)) {
            locale_.reset(locale, freelocale);
            return;
        }
    }
}

std::string TimeLocale::format(std::string_view format, const std::tm& time) const {
    std::wstring wide_format;
    while (!format.empty()) {
        wide_format += static_cast<wchar_t>(ssd1327::utf8::take(format));
    }
    std::wstring wide(limits::text_bytes / 2, L'\0');
    const locale_t before = uselocale(locale_.get()); // Null changes nothing.
    const std::size_t size = std::wcsftime(wide.data(), wide.size(), wide_format.c_str(), &time);
    uselocale(before);

    std::string text;
    for (const wchar_t c : wide.substr(0, size)) {
        ssd1327::utf8::append(text, static_cast<char32_t>(c));
    }
    return text;
}

} // namespace ssd1327d
