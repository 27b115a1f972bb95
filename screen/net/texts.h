// SPDX-License-Identifier: MIT
// Makes what is sent of what the file says. Each function throws Failure for a secret that it
// cannot use, and tells `secrets` of those that it does.
#pragma once

#include "base/child.h"
#include "file/source_spec.h"
#include "net/modules.h"

namespace ssd1327::screen {

/// The `env` of a command, and these.
Variables environment_of(const SourceSpec& spec, Variables variables, Secrets& secrets);

/// `computed` has the values of the headers that come from jq, by their sources' names. Each of
/// the `variables` replaces its $NAME in the address and the body.
HttpRequest request_of(const SourceSpec& spec, const Variables& computed,
                       const Variables& variables, Secrets& secrets);

MqttAccess access_of(const Server& broker, const std::string& folder, Secrets& secrets);

/// Throws if a secret or the `ca_file` of this source cannot be read.
void check_access(const SourceSpec& spec);

} // namespace ssd1327::screen
