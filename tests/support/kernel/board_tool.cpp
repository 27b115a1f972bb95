// SPDX-License-Identifier: MIT
// A Board for tests/e2e/hardware.py.
//
//     fake_board FOLDER PROFILE BUS [FIELD NUMBER]...
//
// Builds the board, with those fields of BoardSpec, and prints its wiring as a line of JSON. Then
// it takes lines of `VERB NUMBER NUMBER [TEXT]`, and answers each with the board's counters.

#include <functional>
#include <iostream>
#include <map>

#include <fmt/core.h>

#include "common/text/text.h"
#include "support/kernel/board.h"

namespace ssd1327::test {
namespace {

template <auto Field>
void assign(BoardSpec& spec, int value) {
    spec.*Field = static_cast<std::remove_reference_t<decltype(spec.*Field)>>(value);
}

BoardSpec read_spec(std::span<char*> words) {
    const std::map<std::string_view, void (*)(BoardSpec&, int)> fields{
        {"controls", assign<&BoardSpec::controls>},
        {"tied", assign<&BoardSpec::tied>},
        {"inverted", assign<&BoardSpec::inverted>},
        {"on_expander", assign<&BoardSpec::on_expander>},
        {"keeps_outputs", assign<&BoardSpec::keeps_outputs>},
        {"spi_bufsiz", assign<&BoardSpec::spi_bufsiz>},
        {"spi_alignment", assign<&BoardSpec::spi_alignment>},
        {"spi_max_transfer", assign<&BoardSpec::spi_max_transfer>},
        {"i2c_address", assign<&BoardSpec::i2c_address>},
        {"i2c_deaf_after_repeated_start", assign<&BoardSpec::i2c_deaf_after_repeated_start>},
        {"i2c_hz", assign<&BoardSpec::i2c_hz>},
        {"i2c_hz_in_device_tree", assign<&BoardSpec::i2c_hz_in_device_tree>},
        {"i2c_adapter", assign<&BoardSpec::i2c_adapter>},
        {"i2c_max_messages", assign<&BoardSpec::i2c_max_messages>},
        {"i2c_max_length", assign<&BoardSpec::i2c_max_length>},
        {"i2c_no_zero_length", assign<&BoardSpec::i2c_no_zero_length>},
        {"paced", assign<&BoardSpec::paced>}};

    BoardSpec spec;
    while (to_string(spec.bus) != words[0]) {
        spec.bus = static_cast<Bus>(static_cast<int>(spec.bus) + 1);
        if (spec.bus == Bus::sim) {
            throw std::invalid_argument(fmt::format("no real bus is called {}", words[0]));
        }
    }
    for (std::size_t i = 1; i + 1 < words.size(); i += 2) {
        if (!fields.contains(words[i])) {
            throw std::invalid_argument(fmt::format("BoardSpec has no field {}", words[i]));
        }
        fields.at(words[i])(spec, std::stoi(words[i + 1]));
    }
    return spec;
}

void print_wiring(const Wiring& wiring) {
    const Lines& lines = wiring.lines;
    std::cout << fmt::format(R"({{"bus": {{"type": "{}", "device": "{}", "address": {}}}, )"
                             R"("lines": {{"dc": "{}", "reset": "{}", "vci": "{}", "vcc": "{}", )"
                             R"("cs": "{}", "wr": "{}", "rd": "{}", "data": [{}]}}}})"
                             "\n",
                             to_string(wiring.bus), wiring.device, wiring.address.value_or(0),
                             lines.dc, lines.reset, lines.vci, lines.vcc, lines.cs, lines.wr,
                             lines.rd,
                             join(lines.data, [](const auto& line) { return '"' + line + '"'; }));
}

void serve(Board& board) {
    int first = 0;
    int second = 0;
    std::string text;
    const auto node = [&] { return static_cast<Node>(first); };
    const std::map<std::string, std::function<void()>> verbs{
        {"status", [] {}},
        {"cut_after", [&] { board.cut_after(first); }},
        {"plugged", [&] { board.set_plugged(first != 0); }},
        {"hung", [&] { board.set_hung(first != 0); }},
        {"address_bound", [&] { board.set_address_bound(first != 0); }},
        {"remove_node", [&] { board.remove_node(node()); }},
        {"add_node", [&] { board.add_node(node()); }},
        {"deny", [&] { board.deny(node(), static_cast<unsigned>(second)); }},
        {"allow", [&] { board.allow(node()); }},
        {"claim", [&] { board.claim(static_cast<Pins>(first), trim(text)); }},
        {"stick", [&] { board.stick(static_cast<Pins>(first), static_cast<Pins>(second)); }}};

    // Reading std::cin flushes std::cout.
    for (std::string verb; std::getline(std::cin >> verb >> first >> second, text);) {
        verbs.at(verb)();
        std::cout << fmt::format(R"({{"driven": {}, "high": {}, "bytes": {}, "refusals": {}, )"
                                 R"("cut_pending": {}, "hanging": {}}})"
                                 "\n",
                                 board.driven(), board.high(), board.bytes(), board.refusals(),
                                 board.cut_pending(), board.hanging());
    }
}

} // namespace
} // namespace ssd1327::test

int main(int argc, char** argv) {
    using namespace ssd1327;
    try {
        if (argc < 4) {
            throw std::invalid_argument("usage: fake_board FOLDER PROFILE BUS [FIELD NUMBER]...");
        }
        test::Board board(argv[1], find_profile(argv[2]), test::read_spec({argv + 3, argv + argc}));
        test::print_wiring(board.wiring());
        test::serve(board);
    } catch (const std::exception& error) {
        std::cerr << "fake_board: " << error.what() << '\n';
        return 2;
    }
    return 0;
}
