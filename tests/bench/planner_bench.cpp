// SPDX-License-Identifier: MIT
// The time that Painter::paint() takes for one frame: finding the changes, planning and packing.
//
//     bench_planner [Google Benchmark's options]

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <random>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <benchmark/benchmark.h>
#include <zlib.h>

#include "common/os/handle.h"
#include "controller/pixel_pairs.h"
#include "planner/painter.h"

namespace ssd1327 {
namespace {

using Frames = std::vector<Frame>;

constexpr int side = 128;
constexpr int frame_count = 61;

template <typename LevelAt>
Frame draw(LevelAt level_at) {
    Frame frame({side, side});
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            frame.set(x, y, level_at(x, y));
        }
    }
    return frame;
}

Frames read_workload(const std::string& name) {
    constexpr std::string_view header = "P5\n128 128\n15\n";
    const std::string path = WORKLOADS "/" + name + ".pgm.gz";
    const Handle<gzFile_s, gzclose> file(gzopen(path.c_str(), "rb"));
    std::string pgm(header.size() + std::size_t{side} * side, '\0');
    Frames frames;
    while (frames.size() < frame_count) {
        if (gzfread(pgm.data(), pgm.size(), 1, file.get()) != 1 || !pgm.starts_with(header)) {
            throw std::runtime_error(path + " is not 61 PGM frames of 128x128 with 16 levels");
        }
        const std::string_view pixels = std::string_view(pgm).substr(header.size());
        frames.push_back(draw([&](int x, int y) { return pixels[y * side + x]; }));
    }
    return frames;
}

/// Each frame has other pixels lit, so many in a thousand.
Frames noise(unsigned per_mille) {
    std::mt19937 random(per_mille);
    Frames frames;
    while (frames.size() < frame_count) {
        frames.push_back(draw([&](int, int) {
            return random() % 1000 < per_mille ? static_cast<int>(random() % 16) : 0;
        }));
    }
    return frames;
}

/// The lit squares change their level, so that no scroll can stand in for them.
Frames checkerboard(int square) {
    Frames frames;
    for (int i = 0; i < frame_count; ++i) {
        frames.push_back(
            draw([&](int x, int y) { return (x / square + y / square) % 2 * (1 + i % 15); }));
    }
    return frames;
}

/// One iteration is one update; the first frame is left out.
void play(benchmark::State& state, const Frames& frames, const BusCosts& costs) {
    Painter painter(find_profile("waveshare-1.5"), pixel_pairs, side, costs);
    CommandBuffer buffer;
    std::size_t next = frames.size();
    while (state.KeepRunning()) {
        if (next == frames.size()) {
            state.PauseTiming();
            painter.forget();
            painter.paint(frames.front(), buffer);
            next = 1;
            state.ResumeTiming();
        }
        buffer.clear();
        benchmark::DoNotOptimize(painter.paint(frames[next++], buffer));
    }
}

void add(const std::string& name, const Frames& frames) {
    constexpr std::pair<const char*, BusCosts> buses[] = {{"i2c", {22'500, 50'000, 50'000}},
                                                          {"spi", {800, 25'000, 25'000}}};
    for (const auto& [bus, costs] : buses) {
        benchmark::RegisterBenchmark((name + "/" + bus).c_str(), play, frames, costs)
            ->Iterations(benchmark::IterationCount{5} * (frame_count - 1))
            ->Unit(benchmark::kMicrosecond);
    }
}

void add_all() {
    for (const char* name : {"clock", "status", "log", "sprites", "player", "menu", "video"}) {
        add(name, read_workload(name));
    }
    for (const unsigned per_mille : {5, 15, 30, 60, 120, 1000}) {
        add("noise-" + std::to_string(per_mille), noise(per_mille));
    }
    for (const int square : {1, 2, 3, 4, 6, 8, 16}) {
        add("checkerboard-" + std::to_string(square), checkerboard(square));
    }
}

} // namespace
} // namespace ssd1327

int main(int argc, char** argv) try {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    ssd1327::add_all();
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench_planner: %s\n", error.what());
    return 1;
}
