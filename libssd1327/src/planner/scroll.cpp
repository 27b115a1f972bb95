// SPDX-License-Identifier: MIT
#include "planner/scroll.h"

#include <algorithm>
#include <array>

namespace ssd1327::planner {

namespace {

constexpr int max_probes = 24;

/// A word of the picture.
struct Probe {
    int y;
    int word;
};

/// At most one changed word of each row, from all across the picture. A word that repeats the one
/// above it would match at many heights, so it is of little use.
std::vector<Probe> find_probes(const Ram& ram, std::span<const Row> picture,
                               const Changes& changes) {
    std::vector<Probe> probes;
    probes.reserve(picture.size());
    int word = 0;
    for (int y = 1; y < std::ssize(picture); ++y) {
        const Columns changed = changes.rows[ram.row_behind(y, ram.start_line.value_or(0))];
        for (int tries = 0; changed != 0 && tries < Row::words; ++tries) {
            word = (word + 1) % Row::words;
            const Range columns{word * Row::word_size, (word + 1) * Row::word_size};
            if ((changed & columns_in(columns)) != 0 &&
                picture[y].word(word) != picture[y - 1].word(word)) {
                probes.push_back({y, word});
                break;
            }
        }
    }
    return probes;
}

using Votes = std::array<int, max_ram_rows>;

/// A probe has one vote, which is shared among the places where it is found.
void cast_vote(const Ram& ram, std::span<const Row> picture, Probe probe, Votes& votes) {
    const std::uint64_t wanted = picture[probe.y].word(probe.word);
    std::array<int, max_ram_rows> found;
    int count = 0;
    for (int row = 0; row < ram.height(); ++row) {
        if (ram.rows[row].word(probe.word) == wanted && ram.known[row]) {
            found[count++] = row;
        }
    }
    for (int place = 0; place < count; ++place) {
        const int row = found[place];
        votes[row - probe.y + (row < probe.y ? ram.height() : 0)] += max_ram_rows / count;
    }
}

} // namespace

std::vector<int> guess_start_lines(const Ram& ram, std::span<const Row> picture,
                                   const Changes& changes) {
    const std::vector<Probe> probes = find_probes(ram, picture, changes);
    const std::size_t used = std::min<std::size_t>(probes.size(), max_probes);
    Votes votes{};
    for (std::size_t i = 0; i < used; ++i) {
        cast_vote(ram, picture, probes[i * probes.size() / used], votes);
    }

    std::vector<int> guesses;
    while (std::ssize(guesses) < max_start_line_guesses) {
        const auto best = static_cast<int>(std::ranges::max_element(votes) - votes.begin());
        if (votes[best] == 0) {
            break;
        }
        guesses.push_back(best);
        votes[best] = 0;
    }
    return guesses;
}

} // namespace ssd1327::planner
