// SPDX-License-Identifier: MIT
#include "controller/gray_table.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include <fmt/format.h>

#include "controller/controller_spec.h"

namespace ssd1327 {
namespace {

[[noreturn]] void refuse_table(const std::string& rule, const char* field = "gray_table") {
    throw Error(Error::Kind::invalid, rule, field);
}

void require_grays(const ControllerSpec& spec) {
    if (spec.gray_table == nullptr) {
        throw Error(Error::Kind::not_supported,
                    fmt::format("the {} has no gray table or gamma, as its pixels are only dark or "
                                "lit; change the contrast instead",
                                spec.name),
                    "gray_table");
    }
}

void validate_widths(const ControllerSpec& spec, const GrayTable& table) {
    const GrayRules& rules = spec.gray_rules;
    for (std::size_t i = 1; i < table.size(); ++i) {
        if (table[i] <= table[i - 1]) {
            refuse_table(
                fmt::format("a gray table must rise, but level {} is {} and level {} is {}", i,
                            table[i - 1], i + 1, table[i]));
        }
    }
    if (table.back() > rules.max_width) {
        refuse_table(fmt::format("a pulse width is at most {} on the {}, but level 15 is {}",
                                 rules.max_width, spec.name, table.back()));
    }
    if (table.back() < rules.least_top) {
        refuse_table(fmt::format("level 15 of a gray table must be at least {} on the {}, not {}",
                                 rules.least_top, spec.name, table.back()));
    }
    if (!rules.first.contains(table.front())) {
        refuse_table(fmt::format("level 1 of a gray table must be from {} to {} on the {}, not {}",
                                 rules.first.min, rules.first.max, spec.name, table.front()));
    }
    for (std::size_t i = 1; i < table.size(); ++i) {
        if (table[i] - table[i - 1] > rules.max_rise) {
            refuse_table(fmt::format(
                "a gray table rises by at most {} a level on the {}, but level {} is {} and level "
                "{} is {}",
                rules.max_rise, spec.name, i, table[i - 1], i + 1, table[i]));
        }
    }
}

/// The valid table that ends at `top` with the least squared distance from the power law. Rounding
/// each level by itself would break the limits on the rise at both ends of a steep curve.
GrayTable fit_power_law(const GrayRules& rules, int top, double gamma) {
    struct Step {
        double error = std::numeric_limits<double>::infinity();
        int width_below = 0;
    };
    GrayTable table{};
    const auto miss = [&](std::size_t i, int width) {
        const double level = static_cast<double>(i + 1) / static_cast<double>(table.size());
        return std::pow(width - top * std::pow(level, gamma), 2);
    };

    // best[i][width] is the best way to give level i + 1 that width.
    std::vector best(table.size(), std::vector<Step>(static_cast<std::size_t>(top) + 1));
    for (int width = rules.first.min; width <= std::min(rules.first.max, top); ++width) {
        best[0][width].error = miss(0, width);
    }
    for (std::size_t i = 1; i < table.size(); ++i) {
        for (int width = 1; width <= top; ++width) {
            Step& step = best[i][width];
            for (int below = std::max(width - rules.max_rise, 0); below < width; ++below) {
                if (best[i - 1][below].error < step.error) {
                    step = {best[i - 1][below].error, below};
                }
            }
            step.error += miss(i, width);
        }
    }

    table.back() = top;
    for (std::size_t i = table.size() - 1; i > 0; --i) {
        table[i - 1] = best[i][table[i]].width_below;
    }
    return table;
}

} // namespace

void validate_gray_table(const Profile& profile, const GrayTable& table, const char* too_short) {
    const ControllerSpec& spec = spec_of(profile.controller);
    require_grays(spec);
    if (table != spec.reset_gray_table) {
        validate_widths(spec, table);
    }
    if (spec.gray_rules.outlasts_phases && table.back() <= phase_clocks(profile)) {
        refuse_table(fmt::format("level 15 of the gray table ({}) must be longer than phase1 + "
                                 "phase2 ({}) on the {}",
                                 table.back(), phase_clocks(profile), spec.name),
                     too_short);
    }
}

GrayTable default_gray_table(const Profile& profile) {
    return profile.gray_table.value_or(spec_of(profile.controller).reset_gray_table);
}

GrayTable gamma_gray_table(const Profile& profile, double gamma) {
    constexpr double min_gamma = 0.2;
    constexpr double max_gamma = 5;
    if (std::isnan(gamma) || gamma < min_gamma || gamma > max_gamma) {
        throw Error(Error::Kind::invalid, fmt::format("gamma must be from {} to {}, not {}",
                                                      min_gamma, max_gamma, gamma));
    }
    validate(profile);
    require_grays(spec_of(profile.controller));
    // Level 15 keeps its width, so that brightness and frame rate stay the module's.
    return fit_power_law(spec_of(profile.controller).gray_rules, default_gray_table(profile).back(),
                         gamma);
}

} // namespace ssd1327
