// SPDX-License-Identifier: MIT
#pragma once

#include <string>

namespace ssd1327::ctl {

/// A filter between a pipe and libvterm, which trusts its input: release 0.1.4 overruns an array on
/// a sequence with more than 16 parameters, and never returns from a repeat of nothing. A binary
/// file or a damaged log has such things by chance. The filter passes text and complete, short
/// sequences, and drops the rest.
class EscapeFilter {
public:
    /// Appends to `out` what may be passed on now.
    void put(char32_t c, std::string& out);

private:
    enum class State { text, escape, control_sequence, string };

    void put_text(char32_t c, std::string& out);
    void put_in_sequence(char c, std::string& out);
    bool is_harmless(char final) const;

    State state_ = State::text;
    std::string middle_; ///< Between the sequence's introducer and its final character.
    bool after_letter_ = false;
};

} // namespace ssd1327::ctl
