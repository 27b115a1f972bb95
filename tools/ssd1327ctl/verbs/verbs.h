// SPDX-License-Identifier: MIT
// One function for each file of this folder; main() makes the table of them.
#pragma once

#include "cli/verb.h"
#include "common/schema/option.h"

namespace ssd1327ctl {

Verbs drawing_verbs();
Verbs layer_verbs();
Verbs panel_verbs();
Verbs status_verbs();
Verb batch_verb();
Verbs batch_verbs(); ///< The verbs that a batch may contain.
Verb choose_verb();
Verb console_verb();
Verb image_verb();
Verb screen_verb();
Verb screenshot_verb();
Verb stream_verb();
Verb sysinfo_verb();
Verb watch_verb();

/// Flags for the options that the daemon declares for this use. They are forwarded to it.
Parameters daemon_options(ssd1327::Option::Use use);
Parameter widget_kind_operand();

inline const Parameter layer_option = {"--layer NAME", "Draw on this layer, not the root canvas"};

/// The operands that Arguments::area() reads.
inline Parameters area_operands() {
    return {{"X", "The left edge"},
            {"Y", "The top edge"},
            {"WIDTH", "In pixels"},
            {"HEIGHT", "In pixels"}};
}

} // namespace ssd1327ctl
