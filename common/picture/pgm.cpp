// SPDX-License-Identifier: MIT
#include "common/picture/pgm.h"

#include <fmt/core.h>

#include <algorithm>

#include "common/program/failure.h"

namespace ssd1327 {
namespace {

constexpr std::string_view pgm_blanks = " \t\r\n";
constexpr int largest_value = 65535;

bool next_byte_in(Input& input, std::string_view set) {
    const std::string_view rest = input.peek();
    return !rest.empty() && set.find(rest.front()) != set.npos;
}

void skip_blanks(Input& input, std::string& comment) {
    while (next_byte_in(input, pgm_blanks) || next_byte_in(input, "#")) {
        if (input.read(1) == "#") {
            comment = input.read_line(4096).value_or("");
        }
    }
}

int read_field(Input& input, std::string_view name, int largest, std::string& comment) {
    skip_blanks(input, comment);
    int number = 0;
    while (number <= largest && next_byte_in(input, "0123456789")) {
        number = number * 10 + (input.read(1).front() - '0');
    }
    if (number < 1 || number > largest) {
        throw Failure(Status::failure,
                      fmt::format("the PGM header has no {} from 1 to {}", name, largest));
    }
    return number;
}

} // namespace

std::string read_pixels(Input& input, std::size_t count) {
    std::string bytes = input.read(count);
    if (bytes.size() < count) {
        throw Failure(Status::failure, fmt::format("it is short: {} ends after {} of its {} bytes",
                                                   input.name(), bytes.size(), count));
    }
    return bytes;
}

std::optional<PgmFrame> read_pgm(Input& input) {
    PgmFrame frame;
    skip_blanks(input, frame.comment);
    const std::string magic = input.read(2);
    if (magic.empty()) {
        return std::nullopt;
    }
    if (magic != "P5") {
        throw Failure(Status::failure,
                      "it does not start with P5, as a binary PGM does; ffmpeg "
                      "writes those with -f image2pipe -c:v pgm");
    }
    GrayImage& image = frame.image;
    image.width = read_field(input, "width", largest_frame_side, frame.comment);
    image.height = read_field(input, "height", largest_frame_side, frame.comment);
    const int white = read_field(input, "maximum value", largest_value, frame.comment);
    input.read(1); // One blank ends the header; the next byte is a pixel even if it looks blank.

    const std::size_t depth = white > 255 ? 2 : 1;
    const std::string bytes = read_pixels(input, depth * image.width * image.height);
    if (white == 255) {
        image.pixels.assign(bytes.begin(), bytes.end());
        return frame;
    }
    for (std::size_t i = 0; i < bytes.size(); i += depth) {
        const int first = static_cast<std::uint8_t>(bytes[i]);
        const int value = depth == 1 ? first : first << 8 | static_cast<std::uint8_t>(bytes[i + 1]);
        image.pixels.push_back(
            static_cast<std::uint8_t>((std::min(value, white) * 255 + white / 2) / white));
    }
    return frame;
}

} // namespace ssd1327
