// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include <ssd1327/wiring.h>

#include "sim/hookup.h"
#include "support/kernel/board_state.h"

namespace ssd1327::test {

/// Builds a machine in a folder, as its /dev, its /sys and its state, and makes things go wrong
/// with it. A Kernel, in this process or another, brings it to life.
class Board {
public:
    /// `folder` is empty, and is left behind.
    Board(std::string folder, const Profile& profile, const BoardSpec& spec);

    const std::string& folder() const { return folder_; }

    /// How the module is connected: as a user would write it, and for a Simulator.
    Wiring wiring() const;
    Hookup hookup() const;

    /// The transfer that would pass `bytes` more bytes stops there, and fails. I2C's control bytes
    /// count and its addresses do not; on a parallel bus, GPIO calls count. Negative cancels.
    void cut_after(int bytes) { state_->cut_after = bytes; }
    bool cut_pending() const { return state_->cut_after >= 0; }

    /// Without the module, I2C gets no acknowledge, and the other buses notice nothing.
    void set_plugged(bool plugged) { state_->plugged = plugged; }

    /// Transfers block until this is undone.
    void set_hung(bool hung) { state_->hung = hung; }
    bool hanging() const { return state_->hanging > 0; }

    /// Descriptors of a removed node stay dead after it is added again.
    void remove_node(Node node);
    void add_node(Node node);

    /// Opening fails with EACCES, even for root. The node belongs to `group`.
    void deny(Node node, unsigned group = 0);
    void allow(Node node) { state_->node(node).denied = false; }

    /// Gives a pin's line to somebody else; an empty name frees it.
    void claim(Pins pin, std::string_view consumer);

    /// Whether a kernel driver has the module's I2C address.
    void set_address_bound(bool bound) { state_->address_bound = bound; }

    /// While SCL is held low, every I2C call times out.
    void set_scl_stuck(bool stuck) { state_->scl_stuck = stuck; }

    /// Shorts data lines to ground and to the supply.
    void stick(Pins low, Pins high);

    Pins driven() const { return state_->driven(); }
    Pins high() const { return state_->high(); }

    /// All that cut_after() would have counted so far.
    int bytes() const { return state_->bytes; }

    /// Calls that were turned down for breaking a limit.
    int refusals() const { return state_->refusals; }

private:
    LineState& line_of(Pins pin) const;
    Pins wired() const;

    std::string folder_;
    std::shared_ptr<BoardState> state_;
};

} // namespace ssd1327::test
