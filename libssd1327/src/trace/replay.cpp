// SPDX-License-Identifier: MIT
#include "trace/replay.h"

#include <cerrno>
#include <fstream>
#include <system_error>

#include <fmt/core.h>

#include "trace/trace_header.h"
#include "trace/trace_lines.h"
#include "trace/trace_player.h"

namespace ssd1327 {
namespace {

void play_trace_lines(TraceLines& lines, TracePlayer& player, Replay& result) {
    constexpr std::uint64_t named_lines = 10;
    for (; !lines.at_end(); lines.next()) {
        const bool cut = !lines.complete() && !lines.too_long();
        try {
            if (lines.too_long()) {
                throw DamagedLine("it is longer than any call to the kernel can be");
            }
            player.play(lines.line());
            if (cut) {
                result.notes.push_back(fmt::format(
                    "line {}, the last, has no line end and may be cut short", lines.number()));
            }
        } catch (const DamagedLine& damage) {
            if (cut) {
                result.notes.push_back(
                    fmt::format("line {}, the last, is cut short and was skipped", lines.number()));
            } else if (++result.damaged_lines <= named_lines) {
                result.notes.push_back(fmt::format("line {} is damaged and was skipped: {}",
                                                   lines.number(), damage.what()));
            }
        }
    }
    if (result.damaged_lines > named_lines) {
        result.notes.push_back(
            fmt::format("{} more damaged lines were skipped", result.damaged_lines - named_lines));
    }
    if (result.damaged_lines > 0) {
        result.notes.emplace_back("the picture and the violations may be due to the damage");
    }
}

void take_replayed_picture(const TracePlayer& player, Replay& result) {
    const Simulator& module = player.simulator();
    result.lit = module.lit();
    Frame glass = module.glass();
    if (!result.lit && module.last_picture()) {
        glass = *module.last_picture();
        result.notes.emplace_back(
            "the panel is dark at the end; the picture is the last it showed");
    } else if (!result.lit) {
        result.notes.emplace_back("the trace never lights the panel");
    } else if (module.shows_noise()) {
        result.notes.emplace_back("RAM that the trace does not write is shown as noise");
    }
    result.glass = glass.rotated(inverse(player.rotation()));
}

} // namespace

Replay replay(std::istream& trace) {
    TraceLines lines(trace);
    const TraceHeader header = read_trace_header(lines);
    TracePlayer player(header);

    Replay result{.profile = header.profile.name,
                  .controller = header.profile.controller,
                  .bus = header.hookup.bus};
    if (!header.hookup.cold) {
        result.notes.emplace_back(
            "the recording began on a chip in an unknown state; rules that "
            "depend on its past apply from the first reset or power-on");
    }
    play_trace_lines(lines, player, result);
    result.notes.insert(result.notes.end(), player.notes().begin(), player.notes().end());
    take_replayed_picture(player, result);
    result.events = player.events();
    result.violations = player.violations();
    return result;
}

Replay replay(const std::string& path) {
    const auto unreadable = [&] {
        const std::string cause = std::generic_category().message(errno);
        return Error(Error::Kind::unavailable, fmt::format("{}: {}", path, cause));
    };
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw unreadable();
    }
    try {
        return replay(file);
    } catch (const std::ios_base::failure&) {
        throw unreadable();
    } catch (const Error& error) {
        throw Error(error.kind(), fmt::format("{}: {}", path, error.what()));
    }
}

} // namespace ssd1327
