// SPDX-License-Identifier: MIT
// What a user who typed an unknown verb or option may have meant.
#pragma once

#include "cli/verb.h"

namespace ssd1327::ctl {

/// Each gives words such as "use 'contrast'", or nothing.
std::string hint_for_verb(const Verbs& verbs, std::string_view typed);
std::string hint_for_option(const Verbs& verbs, const Verb& verb, std::string_view typed);

} // namespace ssd1327::ctl
