// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "base/stop_signals.h"
#include "common/program/input.h"
#include "hardware/verify/pictures.h"

namespace ssd1327::ctl::verify {

/// The user quit, the input ended, or a signal came.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("cancelled") {}
};

struct Question {
    std::string text;
    std::function<void()> show;        ///< Runs before it is asked, and again on Enter.
    std::function<void()> meanwhile{}; ///< Runs a few times a second until the answer comes.
};

/// Shows pictures and asks about them. It draws only on a layer of its own above all others, which
/// the daemon removes however this program ends.
class Session {
public:
    /// Throws Failure if the panel is dark or in a mode that hides the picture.
    explicit Session(client::Display& display);
    ~Session();
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    client::Display& display() { return display_; }
    View view();

    using Drawing = std::function<void(client::Canvas&, const View&)>;

    /// Initialises the chip and sends the whole picture, so that no earlier fault shows.
    void show_after_reset(const Drawing& draw);
    /// Lets the daemon send only what differs from the last picture.
    void show_as_update(const Drawing& draw);

    // These throw Cancelled.

    /// The index of the answer.
    std::size_t choose(const Question& question, const std::vector<std::string_view>& answers);
    int number(const Question& question, int least, int most);
    bool confirm(const std::string& question);

private:
    std::string read_answer(const std::string& prompt, const std::function<void()>& meanwhile);
    void remove_layer() noexcept;

    client::Display& display_;
    std::string layer_;
    StopSignals signals_;
    Input input_{"-", true};
};

} // namespace ssd1327::ctl::verify
