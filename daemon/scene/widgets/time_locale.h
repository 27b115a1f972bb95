// SPDX-License-Identifier: MIT
#pragma once

#include <clocale>
#include <ctime>
#include <memory>
#include <string>
#include <string_view>

namespace ssd1327d {

/// The names of days and months in one language. The rest of the daemon stays in the C locale.
class TimeLocale {
public:
    /// An empty name is the system's locale. One that is not installed gives English.
    explicit TimeLocale(std::string name);

    bool found() const { return locale_ != nullptr; }

    /// As strftime(), in UTF-8 whatever the locale's character set.
    std::string format(std::string_view format, const std::tm& time) const;

private:
    std::shared_ptr<std::remove_pointer_t<locale_t>> locale_;
};

} // namespace ssd1327d
