// SPDX-License-Identifier: MIT
// A step of the clock needs a machine of our own, so the system test has that.
#include "base/wall_clock_watch.h"

#include <gtest/gtest.h>

#include <fstream>

namespace ssd1327d {
namespace {

namespace fs = std::filesystem;

TEST(WallClockWatch, SeesEachWayToChangeTheTimeZone) {
    std::string name = testing::TempDir() + "zone-XXXXXX";
    const fs::path root = mkdtemp(name.data());
    const fs::path link = root / "etc/localtime";
    fs::create_directory(root / "etc");
    std::ofstream(root / "Berlin") << "1";

    const std::vector<Callback> changes{
        [&] { fs::create_symlink(root / "Berlin", link); },
        [&] { std::ofstream(root / "Berlin") << "2"; },
        [&] {
            std::ofstream(root / "Tokyo") << "9";
            fs::rename(root / "Tokyo", link);
        },
        [&] { std::ofstream(link) << "10"; },
        [&] { fs::remove(link); },
    };
    EventLoop loop;
    std::size_t seen = 0;
    const WallClockWatch watch(
        loop, [&] { ++seen < changes.size() ? changes[seen]() : loop.stop(); }, link);
    Timer give_up(loop, [&] { loop.stop(); });
    give_up.set(steady_now() + std::chrono::seconds(30));
    changes.front()();
    loop.run([] {});
    EXPECT_EQ(seen, changes.size());
    fs::remove_all(root);
}

} // namespace
} // namespace ssd1327d
