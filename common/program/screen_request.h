// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <span>
#include <string>
#include <vector>

namespace ssd1327 {

/// What ssd1327ctl asks of ssd1327-screen or ssd1327-preview. They are installed together, so this
/// is no public interface.
struct ScreenRequest {
    enum class Task { run, sysinfo, choose, preview, record, watch };

    Task task = Task::run;
    client::Address address;
    bool once = false;

    std::string file;
    bool check = false;

    // For sysinfo. What is not given is as its file has it.
    int every_ms = 0;
    std::vector<std::string> disks;
    std::string interface;
    std::string sensor;
    bool fahrenheit = false;
    std::string page;
    int z = 0;

    // For choose.
    std::vector<std::string> items;
    std::string label;
    int selected = 0;
    int timeout_ms = 0;

    // For preview, which also has `file` and `page`; and for record and watch.
    std::vector<std::string> profiles;
    std::string config;
    std::vector<std::string> settings;
    std::string keys;
    std::string out;
    int scale = 0;
    int length_ms = 0; ///< Set if `out` is an animation.
    std::string http;

    /// The verb that the user has typed.
    const char* verb() const;

    /// As a command line: the verb, and then NAME=VALUE for each field that is set.
    std::vector<std::string> words() const;
    /// Throws a usage Failure.
    static ScreenRequest from(std::span<const std::string> words);
};

/// The main() of a program that is given a request. It tells the user what `carry_out` throws.
int serve_request(int argc, char** argv, void (*carry_out)(const ScreenRequest&));

} // namespace ssd1327
