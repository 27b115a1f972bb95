// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <string>
#include <vector>

#include "common/program/input.h"

namespace ssd1327 {

/// Where this program's own file is, for finding the programs that came with it.
std::string program_folder();

/// A program of ours that users do not run: beside this one, or else under libexec.
std::string helper_path(const std::string& name);

/// Replaces this process with the program. Throws Failure if it cannot be run.
[[noreturn]] void become(std::vector<std::string> words);

/// For exec(). The words must outlive it.
std::vector<char*> argv_of(std::vector<std::string>& words);

/// Collects a process's output: unlike a pipe, it never fills up while we wait.
Input memory_file(std::string name);

/// Runs a program, without a shell, and returns the status that waitpid() gives.
/// Throws Failure if it cannot be started.
int run_process(std::vector<std::string> words, const std::array<int, 3>& standard_fds);

struct Outcome {
    bool succeeded = false;
    std::vector<std::string> lines; ///< Its output and errors together, or why it did not start.
};

Outcome capture_process(std::vector<std::string> words);

} // namespace ssd1327
