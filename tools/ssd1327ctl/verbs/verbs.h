// SPDX-License-Identifier: MIT
// One function for each file of this folder; main() makes the table of them.
#pragma once

#include "cli/verb.h"
#include "common/schema/options.h"

namespace ssd1327::ctl {

Verbs drawing_verbs();
Verbs layer_verbs();
Verbs panel_verbs();
Verbs screen_verbs();
Verbs status_verbs();
Verb batch_verb();
Verbs batch_verbs(); ///< The verbs that a batch may contain.
Verb console_verb();
Verb icons_verb();
Verb image_verb();
Verb screenshot_verb();
Verb stream_verb();
Verb watch_verb();
Verb record_verb();
Verb preview_verb();

/// Flags for the options that the schema has for these uses. They are forwarded to it.
Parameters daemon_options(schema::Uses uses);
Parameter widget_kind_operand();

inline const Parameter layer_option = {"--layer NAME", "Draw on this layer, not the root canvas"};

/// The operands that Arguments::area() reads.
inline Parameters area_operands() {
    return {{"X", "The left edge"},
            {"Y", "The top edge"},
            {"WIDTH", "In pixels"},
            {"HEIGHT", "In pixels"}};
}

} // namespace ssd1327::ctl
