// SPDX-License-Identifier: MIT
#include "console/terminal.h"

#include <gtest/gtest.h>

#include <array>
#include <random>

namespace ssd1327::ctl {
namespace {

using Lines = std::vector<std::string>;

Lines lines_of(const Terminal& terminal) {
    Lines lines;
    for (const Row& row : terminal.rows()) {
        std::string& line = lines.emplace_back();
        for (const auto& run : row) {
            line += run.text;
        }
        line.erase(line.find_last_not_of(' ') + 1);
    }
    return lines;
}

TEST(Terminal, ALogFillsTheLastRow) {
    Terminal terminal(8, 2, true);
    terminal.write("one\ntwo\r\nthree\nfour\n");
    EXPECT_EQ(lines_of(terminal), (Lines{"three", "four"}));
}

TEST(Terminal, WrapsOrCutsLongLines) {
    Terminal wrapping(4, 2, true);
    wrapping.write("abcdef");
    EXPECT_EQ(lines_of(wrapping), (Lines{"abcd", "ef"}));
    Terminal cutting(4, 2, false);
    cutting.write("abcdef\ngh");
    EXPECT_EQ(lines_of(cutting), (Lines{"abcd", "gh"}));
}

TEST(Terminal, OutputMayBeCutAnywhere) {
    const std::string output = "aé\033[7m中\033[m😀\n\xFF\xC3z\033[2Dy\n";
    Terminal whole(10, 3, true);
    whole.write(output);
    EXPECT_EQ(lines_of(whole), (Lines{"aé中😀", "ÿyz", ""}));
    for (std::size_t cut = 1; cut < output.size(); ++cut) {
        Terminal halves(10, 3, true);
        halves.write(output.substr(0, cut));
        halves.write(output.substr(cut));
        EXPECT_TRUE(halves.rows() == whole.rows()) << "cut at " << cut;
    }
}

TEST(Terminal, ACharacterCutShortByTheEndIsReadAsWindows1252) {
    Terminal terminal(4, 1, true);
    terminal.write("a\xE4\xB8");
    terminal.finish();
    EXPECT_EQ(lines_of(terminal), (Lines{"aä¸"}));
}

TEST(Terminal, TextStaysReadableInEveryPairOfColours) {
    for (int pair = 0; pair < 64; ++pair) {
        if (pair / 8 != pair % 8) {
            Terminal terminal(2, 1, true);
            terminal.write("\033[3" + std::to_string(pair / 8) + ";4" + std::to_string(pair % 8) +
                           "mx");
            const auto run = terminal.rows().at(0).at(0);
            EXPECT_GE(std::abs(run.level - run.background), 6) << "colours " << pair;
        }
    }
}

TEST(Terminal, DropsWhatLibvtermCannotTake) {
    Terminal terminal(8, 2, true);
    terminal.write("\033[9b\033[" + std::string(40, ';') + "ma\033[2b\033]0;open title\nnext");
    EXPECT_EQ(lines_of(terminal), (Lines{"aaa", "next"}));
}

TEST(Terminal, RecoversFromRandomEscapeSequences) {
    constexpr std::array pieces = {
        "\033[", "\033[",  "\033[",  "\033[?",      "\033", "\033]", "\033P", "\033#", "\033(",
        ";",     ";",      ":",      ";;;;;;;;;",   "0",    "1",     "2",     "6",     "38",
        "69",    "999",    "1049",   "99999999999", "\n",   "\r",    "\b",    "\t",    "\a",
        "中",    "\u0301", "\u0085", "\xFF",        " ",    "'"};
    std::mt19937 random(1327);
    for (int round = 0; round < 300; ++round) {
        Terminal terminal(6, 3, round % 2 == 0);
        for (int i = 0; i < 600; ++i) {
            terminal.write(random() % 4 == 0
                               ? std::string(1, static_cast<char>('@' + random() % 63))
                               : pieces[random() % pieces.size()]);
        }
        terminal.write("\a\030\033cok");
        ASSERT_EQ(lines_of(terminal).at(0), "ok") << "round " << round;
    }
}

} // namespace
} // namespace ssd1327::ctl
