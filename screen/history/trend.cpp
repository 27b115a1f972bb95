// SPDX-License-Identifier: MIT
#include "history/trend.h"

#include <fmt/core.h>
#include <systemd/sd-id128.h>

#include <algorithm>
#include <cmath>
#include <ctime>

#include "base/digest.h"
#include "common/text/text.h"
#include "common/values/number.h"

namespace ssd1327::screen {
namespace {

using namespace std::chrono_literals;
using std::chrono::milliseconds;

constexpr std::string_view first_words = "ssd1327 history ";
constexpr int format_version = 1;

/// A wall clock that says less has not been set.
constexpr milliseconds plausible =
    std::chrono::sys_days(std::chrono::year(2025) / 1 / 1).time_since_epoch();

milliseconds time_on(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return std::chrono::seconds(time.tv_sec) + milliseconds(time.tv_nsec / 1'000'000);
}

} // namespace

Moment Moment::now() {
    sd_id128_t id{};
    std::array<char, SD_ID128_STRING_MAX> text{};
    const bool known = sd_id128_get_boot(&id) >= 0;
    return {known ? sd_id128_to_string(id, text.data()) : "", time_on(CLOCK_BOOTTIME),
            time_on(CLOCK_REALTIME)};
}

void Trend::Mean::add(double other, double other_weight) {
    weight += other_weight;
    value += weight > 0 ? (other - value) * other_weight / weight : 0;
}

/// Moves the first slots into the past, which leaves a gap after them.
void Trend::shift(std::size_t first_slots, milliseconds::rep by) {
    const auto end = means_.begin() + static_cast<std::ptrdiff_t>(first_slots);
    const auto count =
        static_cast<std::ptrdiff_t>(std::min<milliseconds::rep>(by, end - means_.begin()));
    std::fill(std::shift_left(means_.begin(), end, count), end, Mean());
    if (seam_) {
        seam_->earlier -= std::min<std::size_t>(seam_->earlier, count);
    }
}

void Trend::count(std::optional<double> value, const Moment& now) {
    const auto passed = std::max(now.uptime - start_, 0ms) / step_;
    if (value) {
        means_.back().add(
            *value, static_cast<double>((std::min(now.uptime, start_ + step_) - counted_).count()));
    }
    shift(slots, passed);
    start_ += passed * step_;
    counted_ = now.uptime;
    if (value && passed > 0) {
        const auto count = static_cast<std::ptrdiff_t>(std::min<milliseconds::rep>(passed, slots));
        std::fill(means_.end() - count, means_.end(),
                  Mean{*value, static_cast<double>(step_.count())});
        means_.back().weight = static_cast<double>((now.uptime - start_).count());
    }
    follow_wall_clock(now);
}

/// A Pi boots with the time at which it was shut down, and later learns how long it was off.
void Trend::follow_wall_clock(const Moment& now) {
    const milliseconds step = seam_ ? now.wall - now.uptime - seam_->boot_wall : 0ms;
    if (step >= std::max<milliseconds>(step_, 1min)) {
        shift(seam_->earlier, step / step_);
        seam_.reset();
    }
}

std::vector<std::optional<double>> Trend::means() const {
    std::vector<std::optional<double>> values;
    std::ranges::transform(means_, std::back_inserter(values), [](const Mean& mean) {
        return mean.weight > 0 ? std::optional(mean.value) : std::nullopt;
    });
    return values;
}

std::string Trend::saved(const Moment& now) {
    follow_wall_clock(now);
    // While the wall clock is behind, the time that was assumed is the better guess.
    const milliseconds boot_wall =
        std::max(now.wall - now.uptime, seam_ ? seam_->boot_wall : milliseconds::min());
    std::string file = fmt::format("{}{}\n{}\n{}\n{}\n", first_words, format_version, now.boot,
                                   start_.count(), (boot_wall + start_).count());
    for (const Mean& mean : means_) {
        file += fmt::format("{:.9g} {}\n", mean.value, mean.weight);
    }
    return file + digest_of(file) + '\n';
}

Trend::Restored Trend::restore(std::string_view file, const Moment& now) {
    constexpr std::size_t head = 4;
    const std::vector<std::string_view> lines = lines_of(file);
    if (lines.size() < 2 || !lines.front().starts_with(first_words) ||
        lines.back() != digest_of(file.substr(0, lines.back().data() - file.data()))) {
        return Restored::damaged;
    }
    if (to_number<int>(lines.front().substr(first_words.size())) != format_version) {
        return Restored::newer_format;
    }
    if (lines.size() != head + slots + 1) {
        return Restored::damaged;
    }
    const auto time_in = [](std::string_view line) {
        constexpr milliseconds::rep far = 1LL << 53; // So that no sum overflows.
        return milliseconds(std::clamp(to_number<milliseconds::rep>(line).value_or(0), -far, far));
    };
    const auto number_in = [](std::string_view word) {
        const double number = to_number<double>(word).value_or(0);
        return std::isfinite(number) ? number : 0;
    };
    for (std::size_t i = 0; i < slots; ++i) {
        const std::string_view line = lines[head + i];
        const std::size_t space = line.find(' ');
        means_[i] = {number_in(line.substr(0, space)), number_in(line.substr(space + 1))};
    }
    const milliseconds wall = time_in(lines[3]);
    if (!now.boot.empty() && lines[1] == now.boot) {
        start_ = std::min(time_in(lines[2]), now.uptime);
    } else {
        // At least the uptime has passed since the last boot ended, whatever the wall clock says.
        const milliseconds passed = std::max(wall >= plausible ? now.wall - wall : 0ms,
                                             now.boot.empty() ? 0ms : now.uptime);
        start_ = now.uptime - passed;
        seam_ = wall >= plausible ? std::optional(Seam{slots, wall - start_}) : std::nullopt;
    }
    count(std::nullopt, now);
    return Restored::whole;
}

} // namespace ssd1327::screen
