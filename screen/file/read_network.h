// SPDX-License-Identifier: MIT
// Readers of the keys for servers and secrets. Each throws ConfigError, which quotes no value.
#pragma once

#include <functional>

#include "file/source_spec.h"
#include "file/table_keys.h"

namespace ssd1327::screen {

/// A path that is relative starts at `folder`.
std::string read_path(const Entry& entry, const std::string& folder);

/// The table `env`, if there is one.
Texts read_env(TableKeys& keys);

/// Is given the expression of a header, and returns the name of a source with its value.
using NameHeader = std::function<std::string(const Entry& jq)>;
/// Fills in a spec that has its folder, from `url` and the keys that go with it.
void read_request(const Entry& url, TableKeys& keys, const NameHeader& name_header,
                  SourceSpec& spec);

/// The table [mqtt], which may be empty.
Server read_broker(const Entry& table, const std::string& folder);
std::string read_topic(const Entry& entry);

} // namespace ssd1327::screen
