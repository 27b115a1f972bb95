// SPDX-License-Identifier: MIT
// What Panel1 tells about the module and its wiring; the XML has the details.
#pragma once

#include <map>
#include <string>

#include "config/config.h"

namespace ssd1327d {

std::string address_text(const Hardware& hardware);
std::map<std::string, std::string> lines_by_key(const ssd1327::Lines& lines);
std::map<std::string, std::string> values_by_key(const Hardware& hardware);

} // namespace ssd1327d
