// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace ssd1327::screen {

/// A moment on both clocks.
struct Moment {
    std::string boot;                 ///< The kernel's id of this boot.
    std::chrono::milliseconds uptime; ///< It never steps, but starts anew at each boot.
    std::chrono::milliseconds wall;   ///< On a Pi it is wrong until the network is up.

    static Moment now();
};

/// The history of a graph with a `span`: the mean of its value in each of a number of equal slots
/// of time. It counts by the uptime, and asks the wall clock only how long a reboot has taken.
class Trend {
public:
    static constexpr std::size_t slots = 120;

    Trend(std::chrono::milliseconds span, const Moment& now)
        : step_(span / slots), start_(now.uptime), counted_(now.uptime) {}

    /// The value has been this since the last call, or has been missing.
    void count(std::optional<double> value, const Moment& now);
    /// A reading has come, which counts for a little even if it does not last.
    void touch(double value) { means_.back().add(value, 1); }

    /// Oldest first. The last is the slot that is running.
    std::vector<std::optional<double>> means() const;
    /// How long after the last count() the next slot starts.
    std::chrono::milliseconds until_next_slot() const { return start_ + step_ - counted_; }

    /// As a file; docs/screen-logic.md has the format.
    std::string saved(const Moment& now);

    enum class Restored { whole, damaged, newer_format };
    /// Into a trend that is new. It stays as it is unless the file is whole.
    Restored restore(std::string_view file, const Moment& now);

private:
    struct Mean {
        double value = 0;
        double weight = 0; ///< In milliseconds.

        void add(double other, double other_weight);
    };

    /// What came from before a reboot, and how long that is thought to have taken.
    struct Seam {
        std::size_t earlier = slots;           ///< How many of the first slots are from before.
        std::chrono::milliseconds boot_wall{}; ///< The wall clock at uptime 0, as it is assumed.
    };

    void shift(std::size_t first_slots, std::chrono::milliseconds::rep by);
    void follow_wall_clock(const Moment& now);

    std::chrono::milliseconds step_;
    std::array<Mean, slots> means_{};
    std::chrono::milliseconds start_;   ///< Of the last slot, as uptime.
    std::chrono::milliseconds counted_; ///< Up to this uptime.
    std::optional<Seam> seam_;          ///< Until the wall clock has been set.
};

} // namespace ssd1327::screen
