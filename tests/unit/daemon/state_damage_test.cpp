// SPDX-License-Identifier: MIT
// A state file is cut, padded and zeroed. It must then restore the same as a whole file that has
// only the parts which the damage did not touch.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/file.h"
#include "state/checksum.h"
#include "support/frames.h"
#include "unit/daemon/contents.h"

namespace ssd1327d {
namespace {

using ssd1327::test::random_int;

constexpr std::size_t state_header_size = 16;

/// A canvas whose pixels are these bytes.
void add_canvas_of(Contents& contents, std::string_view name, std::string bytes) {
    constexpr int row_bytes = 32;
    const int rows = static_cast<int>(bytes.size()) / row_bytes + 1;
    bytes.resize(static_cast<std::size_t>(rows) * row_bytes);
    contents.scene.create_layer({7}, name, {0, 0, 2 * row_bytes, rows}, {});
    contents.scene.draw({7}, name, [&bytes](Canvas& canvas) {
        canvas.frame =
            ssd1327::Frame(canvas.frame.size(),
                           {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
        return work::blit(canvas.pixels());
    });
}

/// No part of it is what a new daemon has, so the loss of any one shows.
std::string state_to_damage() {
    Contents all;
    all.controls.set(&ClientSettings::mode, ssd1327::Mode::inverse, Time());
    all.scene.draw({}, "", test::filled({0, 0, 128, 50}, 3)); // These pixels are ASCII digits.
    all.scene.create_layer({7}, "plain", {1, 2, 3, 4}, {{"page", "one"}});
    all.scene.create_layer({7}, "meter", {1, 2, 30, 9}, {{"kind", "bar"}, {"value", "42"}});
    add_canvas_of(all, "mimic", "5:parts9:checksums17:5:layer8:000000005:layer900:4:name1:x");
    all.scene.create_layer({8}, "last", {5, 6, 7, 8}, {{"page", "two"}});
    all.scene.cycle_pages(9000);
    return all.save();
}

std::string bytes_of(const RecordReader::Field& field) {
    RecordWriter record;
    record.field(field.name, field.value);
    return record.bytes();
}

std::vector<RecordReader::Field> listed_parts(std::string_view state) {
    return RecordReader(RecordReader(state.substr(state_header_size)).find("parts").value())
        .fields();
}

/// The file as release 0.2.0 wrote it. `entries` gets each part's entry in the list of checksums.
std::string without_seals(const std::string& state, std::vector<std::string>& entries) {
    RecordWriter parts;
    std::string checksums;
    for (auto [name, value] : listed_parts(state)) {
        value = value.substr(0, value.rfind("4:seal"));
        parts.field(name, value);
        checksums +=
            entries.emplace_back(bytes_of({name, fmt::format("{:08x}", checksum_of(value))}));
    }
    return state.substr(0, state_header_size) + bytes_of({"checksums", checksums}) +
           bytes_of({"parts", parts.bytes()});
}

/// A part counts as untouched if its bytes, and its entry among `entries`, are still there.
testing::AssertionResult loses_only_touched_parts(const std::string& state,
                                                  const std::string& damaged,
                                                  const std::vector<std::string>& entries = {}) {
    const auto parts = listed_parts(state);
    const auto remains = [&](const std::string& bytes) {
        return damaged.find(bytes) != std::string::npos;
    };
    std::string untouched;
    bool any_touched = false;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const bool whole = remains(bytes_of(parts[i])) && (entries.empty() || remains(entries[i]));
        untouched += whole ? bytes_of(parts[i]) : "";
        any_touched |= !whole;
    }
    Contents expected;
    if (!untouched.empty()) {
        expected.restore(seal_state(untouched));
    }
    Contents restored;
    std::vector<std::string> losses;
    try {
        losses = restored.restore(damaged);
    } catch (const DamagedRecord& error) {
        losses = {error.what()};
    }
    if (restored.save() != expected.save() || (any_touched && losses.empty())) {
        return testing::AssertionFailure() << "the losses: " << testing::PrintToString(losses);
    }
    return testing::AssertionSuccess();
}

/// Half of it falls on the ends of the file, since the middle is mostly the root canvas.
void damage_at_random(std::string& file, std::mt19937& random) {
    const int size = static_cast<int>(file.size());
    const int near = random_int(random, 0, std::min(size, random() % 2 == 0 ? size : 1200));
    const std::size_t at = random() % 2 == 0 ? near / 4 : size - near;
    const std::size_t count = random_int(random, 1, 1 << random_int(random, 0, 12));
    switch (random() % 3) {
    case 0:
        file.erase(at, count);
        break;
    case 1:
        file.insert(at, count, "\n\0 7:x"[random() % 6]);
        break;
    default:
        std::fill_n(file.data() + at, std::min(count, file.size() - at), '\0');
    }
}

TEST(StateDamage, AtRandomPlacesCostsOnlyThePartsThatWereTouched) {
    const std::string state = state_to_damage();
    for (unsigned seed = 1; seed <= 600; ++seed) {
        std::mt19937 random(seed);
        std::string damaged = state;
        for (int left = random_int(random, 1, 3); left > 0; --left) {
            damage_at_random(damaged, random);
        }
        ASSERT_TRUE(loses_only_touched_parts(state, damaged)) << "seed " << seed;
    }
}

TEST(StateDamage, ToAFileWithoutSealsAlsoCostsThePartsWhoseChecksumsWereTouched) {
    std::vector<std::string> entries;
    const std::string state = without_seals(state_to_damage(), entries);
    EXPECT_THAT(Contents().restore(state), testing::IsEmpty());
    for (unsigned seed = 1; seed <= 200; ++seed) {
        std::mt19937 random(seed);
        std::string damaged = state;
        damage_at_random(damaged, random);
        ASSERT_TRUE(loses_only_touched_parts(state, damaged, entries)) << "seed " << seed;
    }
}

TEST(StateDamage, OfAnyOneByteCostsAtMostItsPart) {
    const std::string state = state_to_damage();
    const std::size_t first_part = state.find("5:parts");
    for (std::size_t at = 0; at < state.size(); ++at) {
        ASSERT_TRUE(loses_only_touched_parts(state, std::string(state).erase(at, 1))) << at;
        // Without a byte after it, the last part would survive a length that is too large.
        std::string flipped = state + '\n';
        flipped[at] = static_cast<char>(flipped[at] ^ 0x01);
        // Further in front, this makes another version or another checksum.
        ASSERT_TRUE(at < first_part || loses_only_touched_parts(state, flipped)) << at;
        at += at > first_part && state.compare(at, 99, std::string(99, state[at])) == 0 ? 97 : 0;
    }
}

TEST(StateDamage, DoesNotTurnALayersPixelsIntoParts) {
    Contents forged;
    forged.scene.create_layer({0}, "forged", {0, 0, 2, 2}, {});
    Contents all;
    add_canvas_of(all, "host", forged.save());
    std::string state = all.save();
    Contents restored;
    EXPECT_THAT(restored.restore(state.erase(state.find("5:owner"), 1)),
                testing::ElementsAre("layer \"host\": its checksum is wrong"));
    EXPECT_TRUE(restored.scene.layers().empty());
}

TEST(StateDamage, ANewlineAfterAFileOfVersion1CostsNothing) {
    const std::string state = read_file(SOURCE_DIR "/tests/fuzz/corpus/state/widgets-v1", 1 << 20);
    EXPECT_THAT(Contents().restore(state + '\n'), testing::IsEmpty());
    std::string flipped = state;
    flipped[state.size() / 2] ^= 1;
    EXPECT_THROW(Contents().restore(flipped), DamagedRecord);
}

} // namespace
} // namespace ssd1327d
