// SPDX-License-Identifier: MIT
#include "sysinfo/machine.h"

#include <arpa/inet.h>
#include <gtest/gtest.h>
#include <net/if.h>

#include <filesystem>
#include <fstream>
#include <list>

namespace ssd1327ctl {
namespace {

class MachineTest : public testing::Test {
protected:
    void SetUp() override { ASSERT_NE(mkdtemp(root.data()), nullptr); }
    void TearDown() override { std::filesystem::remove_all(root); }

    void write(const std::string& name, const std::string& text) const {
        const std::filesystem::path path = root + name;
        std::filesystem::create_directories(path.parent_path());
        std::ofstream(path) << text;
    }

    std::string root = testing::TempDir() + "machine-XXXXXX";
};

TEST_F(MachineTest, TellsNothingThatItCannotRead) {
    const Vitals vitals = Machine(root + "/absent", root).sample();
    EXPECT_FALSE(vitals.cpu_percent || vitals.memory_percent || vitals.disk_percent ||
                 vitals.celsius);
}

TEST_F(MachineTest, LoadIsTheBusyShareSinceTheLastSample) {
    write("/proc/stat", "cpu  900 0 100 1000 0 0 0 0 0 0\n");
    Machine machine(root, root);
    write("/proc/stat", "cpu  915 0 110 1070 5 0 0 0 0 0\n");
    EXPECT_EQ(machine.sample().cpu_percent, 25.0);
    EXPECT_EQ(machine.sample().cpu_percent, std::nullopt);
}

TEST_F(MachineTest, CachesCountAsFreeMemory) {
    write("/proc/meminfo",
          "MemTotal: 1000 kB\nMemFree: 50 kB\nHugePages: 0\nMemAvailable: 600 kB\n");
    EXPECT_EQ(Machine(root, root).sample().memory_percent, 40.0);
}

TEST_F(MachineTest, TakesTheHottestSensorThatWorks) {
    write("/sys/class/thermal/thermal_zone0/temp", "-273150\n");
    write("/sys/class/thermal/thermal_zone1/temp", "");
    write("/sys/class/hwmon/hwmon0/temp1_input", "70000\n");
    EXPECT_EQ(Machine(root, root).sample().celsius, 70.0);
    write("/sys/class/thermal/thermal_zone2/temp", "48500\n");
    write("/sys/class/thermal/thermal_zone3/temp", "41000\n");
    EXPECT_EQ(Machine(root, root).sample().celsius, 48.5);
}

/// A list as getifaddrs() gives it, newest first.
class Interfaces {
public:
    void add(const char* text, unsigned flags) {
        ifaddrs* next = entries_.empty() ? nullptr : &entries_.back().entry;
        Entry& added = entries_.emplace_back();
        added.entry = {.ifa_next = next, .ifa_flags = flags};
        if (inet_pton(AF_INET, text, &added.v4.sin_addr) == 1) {
            added.entry.ifa_addr = reinterpret_cast<sockaddr*>(&added.v4);
        } else if (inet_pton(AF_INET6, text, &added.v6.sin6_addr) == 1) {
            added.entry.ifa_addr = reinterpret_cast<sockaddr*>(&added.v6);
        }
    }
    const ifaddrs* list() const { return &entries_.back().entry; }

private:
    struct Entry {
        ifaddrs entry{};
        sockaddr_in v4{.sin_family = AF_INET};
        sockaddr_in6 v6{.sin6_family = AF_INET6};
    };
    std::list<Entry> entries_;
};

TEST(Addresses, OnlyThoseThatOthersCanReach) {
    using Texts = std::vector<std::string>;
    Interfaces interfaces;
    interfaces.add("127.0.0.1", IFF_RUNNING | IFF_LOOPBACK);
    interfaces.add("192.0.2.9", IFF_UP);
    interfaces.add("fe80::1", IFF_RUNNING);
    interfaces.add("none", IFF_RUNNING);
    EXPECT_EQ(reachable_addresses(interfaces.list()), Texts{});
    interfaces.add("2001:db8::1", IFF_RUNNING);
    EXPECT_EQ(reachable_addresses(interfaces.list()), Texts{"2001:db8::1"});
    interfaces.add("192.0.2.7", IFF_RUNNING);
    EXPECT_EQ(reachable_addresses(interfaces.list()), Texts{"192.0.2.7"});
}

} // namespace
} // namespace ssd1327ctl
