// SPDX-License-Identifier: MIT
// The planner on shapes of RAM that are unlike the SSD1327's, each with a made-up command set: one
// bit a pixel in pages of eight rows, with windows and without.
#include <algorithm>
#include <array>

#include "controller/commands.h"
#include "support/frame_sequence.h"
#include "unit/planner/painted_module.h"

namespace ssd1327::test {
namespace {

constexpr int page_rows = 8;
constexpr int paged_height = 64;

void pack_pages(const Profile& /*profile*/, PixelRows pixels, std::span<std::uint8_t> data) {
    for (std::size_t x = 0; x < data.size(); ++x) {
        int column = 0;
        for (int y = 0; y < page_rows; ++y) {
            column |= command::bit(y, (pixels[y][x / 2] & (x % 2 == 0 ? 0xF0 : 0x0F)) != 0);
        }
        data[x] = static_cast<std::uint8_t>(column);
    }
}

constexpr Family paged(bool has_windows) {
    return {
        .columns = 132,
        .address = {1, page_rows},
        .pixel_bits = 1,
        .cell_columns = 2,
        .has_windows = has_windows,
        .set_columns = [](CommandBuffer& b, Range r) { command::put(b, 'c', r.begin, r.end); },
        .set_rows = [](CommandBuffer& b, Range r) { command::put(b, 'r', r.begin, r.end); },
        .set_start_line = [](CommandBuffer& b, int line) { command::put(b, 's', line, 0); },
        .pack = pack_pages,
    };
}

class PagedChip {
public:
    explicit PagedChip(bool has_windows) : has_windows_(has_windows) {
        for (auto& page : ram_) {
            page.fill(0xA5);
        }
    }

    void take(const CommandBuffer& buffer) {
        for (const CommandBuffer::Run& run : buffer.runs()) {
            const auto bytes = buffer.bytes(run);
            const bool data = run.kind == CommandBuffer::Kind::data;
            for (std::size_t at = 0; at < bytes.size(); at += data ? 1 : 3) {
                data ? write(bytes[at]) : obey(bytes[at], {bytes[at + 1], bytes[at + 2]});
            }
        }
    }

    Frame glass(const Profile& profile) const {
        Frame frame(profile.size);
        for (int y = 0; y < frame.height(); ++y) {
            const int row = (start_line_ + y) % paged_height;
            for (int x = 0; x < frame.width(); ++x) {
                const int column = ram_.at(row / page_rows).at(profile.first_column + x);
                frame.set(x, y, (column >> row % page_rows & 1) * max_level);
            }
        }
        return frame;
    }

private:
    void obey(int opcode, Range range) {
        if (opcode == 's') {
            start_line_ = range.begin;
        } else {
            (opcode == 'c' ? columns_ : pages_) = range;
            (opcode == 'c' ? column_ : page_) = range.begin;
        }
    }

    void write(std::uint8_t byte) {
        ram_.at(page_).at(column_++) = byte;
        if (has_windows_ && column_ == columns_.end) {
            column_ = columns_.begin;
            page_ = page_ + 1 == pages_.end ? pages_.begin : page_ + 1;
        }
    }

    bool has_windows_;
    std::array<std::array<std::uint8_t, 132>, paged_height / page_rows> ram_{};
    Range columns_;
    Range pages_;
    int column_ = 0;
    int page_ = 0;
    int start_line_ = 0;
};

Frame in_two_levels(Frame picture) {
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            picture.set(x, y, picture.at(x, y) >= 8 ? max_level : 0);
        }
    }
    return picture;
}

/// Whether it has windows, and the height of its glass.
class PagedRam : public testing::TestWithParam<std::tuple<bool, int>> {
protected:
    /// Returns the number of bytes.
    std::size_t show(const Frame& picture) {
        CommandBuffer buffer;
        painter.paint(picture, buffer);
        chip.take(buffer);
        EXPECT_TRUE(same_picture(chip.glass(profile), in_two_levels(picture)));
        return buffer.size();
    }

    Family family = paged(std::get<0>(GetParam()));
    Profile profile{.size = {128, std::get<1>(GetParam())}, .first_column = 2};
    Painter painter{profile, family, paged_height, {90'000, 200'000, 200'000}}; // I2C at 100 kHz.
    PagedChip chip{family.has_windows};
    std::mt19937 random{1};
};

TEST_P(PagedRam, EndsWithEveryPictureThroughSlicesAndRewrites) {
    Frame picture(profile.size);
    show(picture);
    for (int step = 0; step < 120 && !HasFailure(); ++step) {
        SCOPED_TRACE(step);
        picture =
            step % 7 == 0 ? random_frame(random, profile.size) : next_picture(random, picture);
        if (step % 5 == 0) {
            show(picture);
            continue;
        }
        CommandBuffer buffer;
        do {
            painter.paint_urgent({&picture, 1}, buffer);
            painter.paint_oldest(buffer);
        } while (step % 2 == 0 && painter.slices_behind() > 0);
        if (step % 3 == 0) {
            painter.rewrite(random_int(random, 0, 7), 3, buffer);
        }
        chip.take(buffer);
        if (painter.slices_behind() == 0) {
            EXPECT_TRUE(same_picture(chip.glass(profile), in_two_levels(picture)));
        }
    }
}

TEST_P(PagedRam, SendsOneCellForAPixelAndNothingForALevelThatLooksTheSame) {
    Frame picture(profile.size);
    show(picture);
    picture.set(127, 13, 9);
    EXPECT_EQ(show(picture), 6 + 2);
    picture.set(127, 13, 15);
    picture.set(0, 0, 7);
    EXPECT_EQ(show(picture), 0);
}

TEST_P(PagedRam, ScrollsByLinesThatAreNoWholePages) {
    Frame picture = random_frame(random, profile.size);
    show(picture);
    picture = scrolled(picture, 3);
    EXPECT_LE(show(picture), 3 + 6 + 128);
    EXPECT_EQ(painter.start_line(), 3);
}

INSTANTIATE_TEST_SUITE_P(Shapes, PagedRam,
                         testing::Combine(testing::Bool(), testing::Values(64, 32)));

} // namespace
} // namespace ssd1327::test
