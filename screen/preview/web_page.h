// SPDX-License-Identifier: MIT
#pragma once

#include "preview/http_server.h"
#include "preview/subject.h"

namespace ssd1327::screen {

/// Prints the page's address, and serves it until the user stops that.
void show_in_browser(Loop& loop, HttpServer& server, Subject& subject);

} // namespace ssd1327::screen
