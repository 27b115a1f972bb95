// SPDX-License-Identifier: MIT
#include "sources/machine.h"

#include <arpa/inet.h>
#include <gtest/gtest.h>
#include <net/if.h>

#include <filesystem>
#include <fstream>
#include <list>

#include "common/program/failure.h"
#include "sources/disks.h"
#include "sources/sensors.h"

namespace ssd1327::screen {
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

TEST_F(MachineTest, FailsForWhatItCannotRead) {
    Machine machine(root);
    EXPECT_THROW(machine.cpu_percent(), Failure);
    EXPECT_THROW(machine.memory_percent(), Failure);
    EXPECT_THROW(Thermometer("", root).celsius(), Failure);
    EXPECT_THROW(DiskUse(root + "/absent").percent(), Failure);
}

TEST_F(MachineTest, LoadIsTheBusyShareSinceTheLastSample) {
    Machine machine(root);
    write("/proc/stat", "cpu  900 0 100 1000 0 0 0 0 0 0\n");
    EXPECT_EQ(machine.cpu_percent(), std::nullopt);
    write("/proc/stat", "cpu  915 0 110 1070 5 0 0 0 0 0\n");
    EXPECT_EQ(machine.cpu_percent(), 25.0);
    EXPECT_EQ(machine.cpu_percent(), std::nullopt);
}

TEST_F(MachineTest, CachesCountAsFreeMemory) {
    write("/proc/meminfo",
          "MemTotal: 1000 kB\nMemFree: 50 kB\nHugePages: 0\nMemAvailable: 600 kB\n");
    EXPECT_EQ(Machine(root).memory_percent(), 40.0);
}

TEST_F(MachineTest, UptimeHasItsTwoLargestUnits) {
    for (const auto& [seconds, text] :
         {std::pair{"59.9", "0m"}, {"3725.0", "1h 2m"}, {"273600.5", "3d 4h"}}) {
        write("/proc/uptime", std::string(seconds) + " 7.0\n");
        EXPECT_EQ(Machine(root).uptime(), text);
    }
}

TEST_F(MachineTest, TakesTheHottestSensorThatWorksOrTheOneNamed) {
    write("/sys/class/thermal/thermal_zone0/temp", "-273150\n");
    write("/sys/class/thermal/thermal_zone1/temp", "");
    write("/sys/class/hwmon/hwmon0/temp1_input", "70000\n");
    EXPECT_EQ(Thermometer("", root).celsius(), 70.0);
    write("/sys/class/thermal/thermal_zone2/temp", "78500\n");
    write("/sys/class/thermal/thermal_zone3/temp", "41000\n");
    EXPECT_EQ(Thermometer("", root).celsius(), 78.5);

    write("/sys/class/thermal/thermal_zone3/type", "cpu-thermal\n");
    write("/sys/class/hwmon/hwmon0/name", "nvme\n");
    write("/sys/class/hwmon/hwmon0/temp2_input", "35000\n");
    write("/sys/class/hwmon/hwmon0/temp2_label", "Sensor 1\n");
    EXPECT_EQ(Thermometer("cpu-thermal", root).celsius(), 41.0);
    EXPECT_EQ(Thermometer("NVMe", root).celsius(), 70.0);
    EXPECT_EQ(Thermometer("Sensor 1", root).celsius(), 35.0);
    EXPECT_THROW(Thermometer("gpu", root).celsius(), Failure);
}

TEST_F(MachineTest, FindsTheDefaultRouteAndItsTraffic) {
    const std::string any(32, '0');
    const auto v6_route = [&](const char* rest) {
        return any + " 00 " + any + " 00 " + any + rest;
    };
    write("/proc/net/ipv6_route", v6_route(" ffffffff 00000001 00000000 00200200 lo\n"));
    EXPECT_EQ(Machine(root).default_interface(), "");
    write("/proc/net/ipv6_route", v6_route(" 00000400 00000001 00000000 00000003 eth6\n"));
    EXPECT_EQ(Machine(root).default_interface(), "eth6");
    write("/proc/net/route",
          "Iface\tDestination\tGateway\tFlags\tRefCnt\tUse\tMetric\tMask\tMTU\tWindow\tIRTT\n"
          "docker0\t000011AC\t00000000\t0001\t0\t0\t0\t0000FFFF\t0\t0\t0\n"
          "wlan0\t00000000\t010200C0\t0003\t0\t0\t600\t00000000\t0\t0\t0\n"
          "eth0\t00000000\t010200C0\t0003\t0\t0\t100\t00000000\t0\t0\t0\n");
    EXPECT_EQ(Machine(root).default_interface(), "eth0");

    using enum SourceSpec::Direction;
    for (const auto& [direction, rate] : {std::pair{in, 500.0}, {out, 50.0}, {both, 550.0}}) {
        Machine machine(root);
        const ssd1327::Instant start;
        write("/proc/net/dev", "  lo: 9 0 0 0 0 0 0 0 9 0\n eth0:5000 1 0 0 0 0 0 0 700 1\n");
        EXPECT_EQ(machine.bytes_a_second("", direction, start), std::nullopt);
        write("/proc/net/dev", "  lo: 9 0 0 0 0 0 0 0 9 0\n eth0:6000 1 0 0 0 0 0 0 800 1\n");
        EXPECT_EQ(machine.bytes_a_second("", direction, start + std::chrono::seconds(2)), rate);
    }
}

/// A list as getifaddrs() gives it, newest first.
class Interfaces {
public:
    void add(const char* name, const char* text, unsigned flags = IFF_RUNNING) {
        ifaddrs* next = entries_.empty() ? nullptr : &entries_.back().entry;
        Entry& added = entries_.emplace_back();
        added.entry = {.ifa_next = next, .ifa_name = const_cast<char*>(name), .ifa_flags = flags};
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

TEST(Addresses, TheOneThatOthersCanReach) {
    Interfaces interfaces;
    interfaces.add("lo", "127.0.0.1", IFF_RUNNING | IFF_LOOPBACK);
    interfaces.add("eth1", "192.0.2.9", IFF_UP);
    interfaces.add("eth0", "fe80::1");
    interfaces.add("eth0", "none");
    interfaces.add("docker0", "172.17.0.1");
    EXPECT_EQ(best_address(interfaces.list(), "", false), "");
    interfaces.add("eth0", "2001:db8::1");
    EXPECT_EQ(best_address(interfaces.list(), "", false), "2001:db8::1");
    interfaces.add("eth0", "192.0.2.7");
    interfaces.add("tun0", "198.51.100.1");
    EXPECT_EQ(best_address(interfaces.list(), "eth0", false), "192.0.2.7");
    EXPECT_EQ(best_address(interfaces.list(), "docker0", true), "172.17.0.1");
    EXPECT_EQ(best_address(interfaces.list(), "eth1", true), "");
    interfaces.add("eth0:1", "192.0.2.8");
    interfaces.add("eth0", "169.254.3.4");
    EXPECT_EQ(best_address(interfaces.list(), "eth0", true, "192.0.2.7"), "192.0.2.7");
    EXPECT_EQ(best_address(interfaces.list(), "eth0", true), "192.0.2.8");
}

} // namespace
} // namespace ssd1327::screen
