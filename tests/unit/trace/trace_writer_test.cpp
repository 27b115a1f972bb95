// SPDX-License-Identifier: MIT
#include "trace/trace_writer.h"

#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>

#include "common/text/text.h"
#include "support/frames.h"
#include "trace/replay.h"
#include "trace/trace_header.h"
#include "unit/sim/rig.h"

namespace ssd1327::test {
namespace {

namespace fs = std::filesystem;

class Recording : public testing::Test {
protected:
    void SetUp() override {
        ASSERT_NE(::mkdtemp(folder.data()), nullptr);
        path = folder + "/wire.trace";
    }
    void TearDown() override { fs::remove_all(folder); }

    TraceWriter open(std::uint64_t limit = TraceWriter::min_bytes) const {
        return {path, limit, profile, {.bus = Bus::spi}};
    }

    void send(Wire& wire, bool is_data, std::span<const std::uint8_t> bytes) {
        now += 1ms;
        wire.drive(now, pin::dc, is_data ? pin::dc : 0);
        wire.spi(now, 1'000'000, bytes, false);
    }

    /// Lights the panel with a random picture, and returns it.
    Frame light(Wire& wire) {
        Frame picture = random_frame(random, profile.size);
        send(wire, false, Bytes{0xA0, 0x02});
        send(wire, true, picture.bytes());
        send(wire, false, Bytes{0xAF});
        return picture;
    }

    std::string contents() const {
        std::ifstream file(path);
        return {std::istreambuf_iterator<char>(file), {}};
    }

    std::string folder = (fs::temp_directory_path() / "ssd1327-trace-XXXXXX").string();
    std::string path;
    Profile profile = bare_chip();
    Instant now{};
    std::mt19937 random{1};
};

TEST_F(Recording, HasOneLineACallOnDiskAtOnce) {
    TraceWriter writer = open();
    const std::size_t header_size = contents().size();
    const Bytes bytes{0x00, 0xAF};
    writer.drive(Instant(1ns), pin::dc | pin::data, pin::reset | pin::dc | 0x0A);
    writer.release(Instant(2ns), pin::data);
    writer.spi(Instant(3ns), 4'000'000, bytes, true);
    writer.i2c(Instant(4ns), std::array<I2cMessage, 2>{{{0x3C, bytes}, {0x3D, {}}}});
    writer.set_rotation(Instant(5ns), Rotation::cw180);
    writer.set_rotation(Instant(6ns), Rotation::cw180);
    EXPECT_EQ(contents().substr(header_size),
              "1 drive 1ff 10a\n"
              "2 release ff\n"
              "3 spi 4000000 1 00af\n"
              "4 i2c 3c:00af 3d:\n"
              "5 rotation 180\n");
    EXPECT_EQ(replay(path).events, 4U);
    EXPECT_EQ(fs::status(path).permissions() & fs::perms::others_all, fs::perms::none);
}

TEST_F(Recording, HeaderCarriesAllThatTheSimulatorUses) {
    profile = {.name = "two\nlines",
               .controller = Controller::ssd0323,
               .max_spi_hz = 123,
               .size = {96, 64},
               .first_column = 8,
               .display_offset = 76,
               .mirror_columns = true,
               .com_split = true,
               .external_vdd = true,
               .chip_gpio = ChipGpio::supply,
               .dc_dc = true,
               .vci_to_command_ms = 300};
    const Wiring wiring{.bus = Bus::parallel_6800, .address = 0x3D, .lines = {.vcc = "GPIO22"}};
    const TraceWriter writer(path, 1 << 20, profile, wiring);

    std::ifstream file(path);
    TraceLines lines(file);
    const TraceHeader header = read_trace_header(lines);
    EXPECT_EQ(format_trace_header(header), contents());
    EXPECT_EQ(header.profile.name, "two?lines");
    EXPECT_EQ(header.profile.display_offset, 76);
    EXPECT_EQ(header.profile.chip_gpio, ChipGpio::supply);
    EXPECT_EQ(header.hookup.controls, pin::vcc);
    EXPECT_EQ(header.hookup.i2c_address, 0x3D);
    EXPECT_FALSE(header.hookup.cold);
}

TEST_F(Recording, StaysWithinItsLimitAndAlwaysReplaysToThePresent) {
    TraceWriter writer = open();
    writer.set_rotation(now, Rotation::cw180);
    Frame picture = light(writer);
    send(writer, false, Bytes{0x11});

    // The top half is never written again, and commands are split to catch a careless snapshot.
    for (int update = 1; update <= 600; ++update) {
        const int row = random_int(random, 64, 120);
        const Frame band = random_frame(random, {128, 8});
        send(writer, false, Bytes{0x75, static_cast<std::uint8_t>(row)});
        send(writer, false, Bytes{0x7F});
        send(writer, true, band.bytes());
        std::ranges::copy(band.bytes(), picture.row(row).data());
        ASSERT_LE(fs::file_size(path), TraceWriter::min_bytes);
        if (update % 75 == 0) {
            const Replay result = replay(path);
            ASSERT_TRUE(same_picture(result.glass, picture.rotated(Rotation::cw180))) << update;
            ASSERT_EQ(join(result.violations), "0.004000 s: opcode: the SSD1327 has no command 11");
        }
    }
    EXPECT_NE(join(replay(path).notes).find("dropped at the size limit"), std::string::npos);
    EXPECT_GT(fs::file_size(path), TraceWriter::min_bytes / 3);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

TEST_F(Recording, EndsWithTheReasonIfItCannotMakeRoom) {
    TraceWriter writer = open();
    const Frame picture = light(writer);
    const std::string moved = folder + "-moved";
    fs::rename(folder, moved);
    for (int update = 0; update < 20; ++update) {
        send(writer, true, picture.bytes());
    }
    fs::rename(moved, folder);

    const Replay result = replay(path);
    EXPECT_LE(fs::file_size(path), TraceWriter::min_bytes);
    EXPECT_TRUE(same_picture(result.glass, picture));
    EXPECT_NE(join(result.notes).find("cannot drop the older half"), std::string::npos);
}

TEST_F(Recording, AFullDiskEndsItAtAWholeLine) {
    TraceWriter writer = open();
    const Frame picture = light(writer);

    rlimit usual{};
    ASSERT_EQ(::getrlimit(RLIMIT_FSIZE, &usual), 0);
    const rlimit tight{static_cast<rlim_t>(fs::file_size(path) + 1000), usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    ASSERT_EQ(::setrlimit(RLIMIT_FSIZE, &tight), 0);
    light(writer);
    ASSERT_EQ(::setrlimit(RLIMIT_FSIZE, &usual), 0);
    std::signal(SIGXFSZ, handler);
    light(writer);

    const Replay result = replay(path);
    EXPECT_TRUE(same_picture(result.glass, picture));
    EXPECT_EQ(result.damaged_lines, 0U);
    EXPECT_NE(join(result.notes).find("File too large"), std::string::npos);
}

TEST_F(Recording, KeepsTheOneBeforeThroughFailedStarts) {
    TraceWriter first = open();
    const Frame picture = light(first);
    open();
    open();
    EXPECT_TRUE(same_picture(replay(path + ".old").glass, picture));
    EXPECT_EQ(replay(path).events, 0U);
}

TEST_F(Recording, RefusesWhatItCouldOnlyHarm) {
    std::ofstream(path) << "[panel]\n";
    EXPECT_THROW(open(), Error);
    EXPECT_EQ(contents(), "[panel]\n");

    fs::remove(path);
    EXPECT_THROW(open(TraceWriter::min_bytes - 1), Error);
    EXPECT_FALSE(fs::exists(path));

    ASSERT_EQ(::mkfifo(path.c_str(), 0600), 0);
    EXPECT_THROW(open(), Error);

    path = folder + "/missing/wire.trace";
    EXPECT_THROW(open(), Error);
}

} // namespace
} // namespace ssd1327::test
