// SPDX-License-Identifier: MIT
// Every function that a program can call in libssd1327, for abidiff to read.
#include "../../0.1.0/stubs/ssd1327.cpp"

// clang-format off
namespace ssd1327 {

std::optional<Fault> Panel::show_slice(std::span<const Frame>, const Settings&) {}
int Panel::slices_behind() const {}

} // namespace ssd1327
