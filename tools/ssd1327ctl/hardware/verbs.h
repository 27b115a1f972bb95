// SPDX-License-Identifier: MIT
#pragma once

#include "cli/verb.h"

namespace ssd1327::ctl {

Verb setup_verb();
Verb doctor_verb();
Verb test_card_verb();
Verb verify_verb();
Verb profiles_verb();
Verb replay_verb();

/// The verbs for bringing a panel up, most of which work with the daemon down.
inline Verbs hardware_verbs() {
    return {setup_verb(),  doctor_verb(),   test_card_verb(),
            verify_verb(), profiles_verb(), replay_verb()};
}

} // namespace ssd1327::ctl
