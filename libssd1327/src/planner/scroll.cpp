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
    const int words = ram.words();
    const int cells_a_word = max_cells / words;
    int word = 0;
    for (int y = 1; y < std::ssize(picture); ++y) {
        const Columns changed = changes.rows[ram.address_behind(y, ram.start_line.value_or(0))];
        for (int tries = 0; changed != 0 && tries < words; ++tries) {
            word = word + 1 < words ? word + 1 : 0;
            const Range columns{word * cells_a_word, (word + 1) * cells_a_word};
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
        if (ram.rows[row].word(probe.word) == wanted && ram.known[row / ram.cell.height]) {
            found[count++] = row;
        }
    }
    for (int place = 0; place < count; ++place) {
        const int row = found[place];
        votes[row - probe.y + (row < probe.y ? ram.height() : 0)] += max_ram_rows / count;
    }
}

/// The lowest bit of each pixel that is not 0.
constexpr std::uint64_t nonzero_pixels(std::uint64_t word) {
    word |= word >> 2;
    return (word | word >> 1) & 0x1111111111111111;
}

/// Whether `a` and `b` differ at a pixel that is lit, and the same, in `before` and `after`.
bool differ_at_a_kept_pixel(const Row& before, const Row& after, const Row& a, const Row& b,
                            int words) {
    for (int i = 0; i < words; ++i) {
        const std::uint64_t kept =
            nonzero_pixels(after.word(i)) & ~nonzero_pixels(before.word(i) ^ after.word(i));
        if ((kept & nonzero_pixels(a.word(i) ^ b.word(i))) != 0) {
            return true;
        }
    }
    return false;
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

bool leaves_a_part_behind(const Ram& ram, std::span<const Row> picture, int start_line) {
    const int current = ram.start_line.value_or(0);
    const auto before = [&](int y) -> const Row& { return ram.rows[ram.row_behind(y, current)]; };
    const int ahead = (start_line - current + ram.height()) % ram.height();
    const int rise = ahead <= ram.height() / 2 ? ahead : ahead - ram.height();

    // Rows come into view and leave it at the ends of the lit rows, which may be within a margin.
    const Row dark{};
    const auto is_dark = [&](int y) { return before(y) == dark && picture[y] == dark; };
    Range lit{0, static_cast<int>(picture.size())};
    while (!lit.empty() && is_dark(lit.begin)) {
        ++lit.begin;
    }
    while (!lit.empty() && is_dark(lit.end - 1)) {
        --lit.end;
    }

    for (int y = lit.begin; y < lit.end; ++y) {
        const auto breaks = [&](const Row& a, const Row& b) {
            return differ_at_a_kept_pixel(before(y), picture[y], a, b, ram.words());
        };
        const bool comes = lit.contains(y + rise);
        const bool goes = lit.contains(y - rise);
        if ((comes && breaks(before(y + rise), picture[y])) ||
            (goes && breaks(before(y), picture[y - rise])) ||
            (!comes && !goes && breaks(picture[y], dark))) {
            return true;
        }
    }
    return false;
}

} // namespace ssd1327::planner
