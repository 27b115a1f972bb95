// SPDX-License-Identifier: MIT
// How the daemon checks what a caller gives, and refuses it.
#pragma once

#include "common/dbus/call_error.h"
#include "common/schema/input.h"

namespace ssd1327d {

using ssd1327::CallError;
using ssd1327::excerpt;
using ssd1327::in_range;
using ssd1327::schema::check_text;
using ssd1327::schema::cited;
using ssd1327::schema::clean_text;

} // namespace ssd1327d
