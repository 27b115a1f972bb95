// SPDX-License-Identifier: MIT
#include "sources/machine.h"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <net/if.h>

#include <filesystem>
#include <fstream>
#include <list>

#include "common/program/failure.h"
#include "sources/disk_list.h"
#include "sources/disks.h"
#include "sources/raid.h"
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

    void link(const std::string& name, const std::string& target) const {
        const std::filesystem::path path = root + name;
        std::filesystem::create_directories(path.parent_path());
        std::filesystem::create_symlink(target, path);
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

TEST_F(MachineTest, ListsEachSensorOnceUnderAShortName) {
    const auto chip = [&](int number, const char* name, const char* temperature) {
        const std::string folder = fmt::format("/sys/class/hwmon/hwmon{}/", number);
        write(folder + "name", name);
        write(folder + "temp1_input", temperature);
        return folder;
    };
    const auto zone = [&](int number, const char* type, const char* temperature) {
        write(fmt::format("/sys/class/thermal/thermal_zone{}/type", number), type);
        write(fmt::format("/sys/class/thermal/thermal_zone{}/temp", number), temperature);
    };
    zone(0, "gpu-thermal\n", "40000\n");
    chip(0, "gpu_thermal\n", "40000\n");
    zone(1, "x86_pkg_temp\n", "55000\n");
    write(chip(1, "coretemp\n", "55000\n") + "temp2_input", "57000\n");
    write(chip(2, "drivetemp\n", "33000\n") + "device/block/sdb/size", "");
    link(chip(3, "nvme\n", "38500\n") + "device", "../../nvme0");
    zone(2, "acpitz\n", "27000\n");
    zone(3, "acpitz\n", "29000\n");
    chip(4, "iwlwifi_1\n", "");
    std::vector<std::string> seen;
    for (const Sensor& sensor : SensorList(root).read()) {
        seen.push_back(fmt::format("{}={:g}", sensor.name, sensor.celsius));
    }
    EXPECT_THAT(seen, testing::ElementsAre("cpu=57", "acpitz=27", "acpitz 2=29", "gpu=40",
                                           "nvme0=38.5", "sdb=33"));
    EXPECT_EQ(Thermometer("cpu", root).celsius(), 57.0);
}

TEST_F(MachineTest, OnlyThePisOwnAlarmIsUndervoltage) {
    write("/sys/class/hwmon/hwmon0/name", "pmbus\n");
    write("/sys/class/hwmon/hwmon0/in0_lcrit_alarm", "1\n");
    EXPECT_FALSE(Machine(root).undervoltage());
    write("/sys/class/hwmon/hwmon0/name", "rpi_volt\n");
    EXPECT_TRUE(Machine(root).undervoltage());
}

TEST_F(MachineTest, TellsTheStateOfEachArray) {
    const auto array = [&](int number, std::array<std::string, 4> texts) {
        const std::array files{"array_state", "degraded", "sync_action", "metadata_version"};
        for (std::size_t i = 0; i < files.size(); ++i) {
            if (!texts[i].empty()) {
                write(fmt::format("/sys/block/md{}/md/{}", number, files[i]), texts[i] + '\n');
            }
        }
    };
    array(0, {"active", "0", "check"});
    array(1, {"clean", "1", "idle"});
    array(2, {"active", "2", "recover"});
    array(3, {"clean"}); // raid0
    array(4, {"broken"});
    array(5, {"clear"});
    array(10, {"read-auto", "0", "resync"});
    array(125, {"inactive", "", "", "1.2"});
    array(126, {"inactive", "", "", "external:/md127/0"});
    array(127, {"inactive", "", "", "external:imsm"});
    std::vector<std::string> seen;
    for (const RaidArray& each : raid_arrays(root)) {
        seen.push_back(fmt::format("{} {}{}", each.name, each.state, each.healthy ? "" : "!"));
    }
    EXPECT_THAT(seen, testing::ElementsAre("md0 checking", "md1 degraded!", "md2 rebuilding!",
                                           "md3 clean", "md4 failed!", "md10 syncing",
                                           "md125 inactive!", "md126 inactive!"));
}

TEST_F(MachineTest, ListsEachRealDiskOnce) {
    write("/proc/filesystems", "\text4\nnodev\ttmpfs\n\tbtrfs\n\tsquashfs\n\tvfat\nnodev\tfuse\n");
    link("/sys/dev/block/179:2", "../../devices/mmc0/block/mmcblk0/mmcblk0p2");
    write("/proc/self/mountinfo", R"(2 9 179:1 / /boot rw shared:2 - vfat /dev/mmcblk0p1 rw
9 1 179:2 / / rw shared:1 - ext4 /dev/root rw
10 9 179:2 /var/tmp /t rw - ext4 /dev/root rw
11 9 0:20 / /dev/shm rw - tmpfs /dev/shm rw
12 9 7:0 / /snap/core rw - squashfs /dev/loop0 ro
13 9 7:1 / /image rw - ext4 /dev/loop1 rw
14 9 0:30 / /nfs rw - nfs4 server:/export rw
15 9 0:31 / /etc/pve rw - fuse /dev/fuse rw
16 9 0:40 /@photos /p rw - btrfs /dev/sda rw
17 9 0:40 / /srv/my\040pool rw - btrfs /dev/sda rw
18 9 0:50 / /a rw - zfs tank/a rw
19 9 0:51 / /tank rw - zfs tank rw
20 18 0:52 / /a/.zfs/snapshot/old ro - zfs tank/a@old ro
21 9 8:17 / /covered rw - ext4 /dev/sdb1 rw
22 21 8:33 / /covered rw - ext4 /dev/sdc1 rw
23 9 8:49 / /home/deep rw - ext4 /dev/sdd1 rw
24 9 0:60 / /home ro - tmpfs tmpfs ro
)");
    for (const char* folder : {"/a", "/tank", "/a/.zfs/snapshot/old"}) {
        std::filesystem::create_directories(root + folder);
    }
    const std::vector<Disk> disks = DiskList(root).read();
    std::vector<std::string> seen;
    seen.reserve(disks.size());
    for (const Disk& disk : disks) {
        seen.push_back(disk.mount + ' ' + disk.device + (disk.space ? "" : " ?"));
    }
    ASSERT_THAT(seen, testing::ElementsAre("/ /dev/mmcblk0p2", "/boot /dev/mmcblk0p1 ?",
                                           "/covered /dev/sdc1 ?", "/srv/my pool /dev/sda ?",
                                           "/tank tank"));
    // All of these folders are really on one disk, so the pool's two datasets count it twice.
    const Space one = disks.front().space.value();
    const Space pool = disks.back().space.value();
    EXPECT_NEAR(static_cast<double>(pool.used) / static_cast<double>(one.used), 2, 0.2);
    EXPECT_EQ(pool.size, pool.used + pool.available);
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
