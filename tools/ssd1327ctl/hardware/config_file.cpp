// SPDX-License-Identifier: MIT
#include "hardware/config_file.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

#include "common/hardware/config_names.h"
#include "common/program/failure.h"
#include "common/program/input.h"

namespace ssd1327::ctl {
namespace {

namespace fs = std::filesystem;
namespace key = ssd1327::config_key;

std::string toml_string(std::string_view text) {
    std::string quoted = "\"";
    for (const unsigned char c : text) {
        if (c < ' ' || c > '~') {
            throw Failure(Status::usage, "the names of devices and lines must be printable ASCII");
        }
        quoted += c == '"' || c == '\\' ? "\\" : "";
        quoted += static_cast<char>(c);
    }
    return quoted + '"';
}

std::string text_entry(std::string_view name, std::string_view value) {
    return value.empty() ? "" : fmt::format("{} = {}\n", name, toml_string(value));
}

std::string lines_table(const ssd1327::Lines& lines) {
    std::string table;
    for (const auto& [name, line] : ssd1327::line_keys) {
        table += text_entry(name, lines.*line);
    }
    if (!lines.data.empty()) {
        table += fmt::format("{} = [{}]\n", key::data, ssd1327::join(lines.data, toml_string));
    }
    return table.empty() ? "" : "\n[lines]\n" + table;
}

} // namespace

std::string config_text(const ssd1327::Profile& profile, const ssd1327::Wiring& wiring,
                        int rotation) {
    return fmt::format(
        R"(# Written by ssd1327ctl setup. ssd1327d(8) lists the other keys.

[panel]
{}{} = {}

[bus]
{}{}{}{}{}
[care]
{} = 60  # rewrites the chip, which fixes errors from electrical noise
{} = 30    # moves the picture by a pixel, against burn-in
# {} = 600
# {} = 3600
)",
        text_entry(key::profile, profile.name), key::rotation, rotation,
        text_entry(key::type, to_string(wiring.bus)), text_entry(key::device, wiring.device),
        wiring.address ? fmt::format("{} = {:#04x}\n", key::address, *wiring.address) : "",
        wiring.speed_hz ? fmt::format("{} = {}\n", key::speed_hz, *wiring.speed_hz) : "",
        lines_table(wiring.lines), key::refresh, key::shift, key::dim_after, key::sleep_after);
}

void check_writable(const fs::path& path) {
    std::error_code ignored;
    if (const auto status = fs::status(path, ignored);
        path.filename().empty() || (fs::exists(status) && !fs::is_regular_file(status))) {
        throw Failure(Status::usage,
                      fmt::format("\"{}\" is not a file; --print shows the config", path.string()));
    }
    fs::path folder = fs::absolute(path).parent_path();
    while (::access(folder.c_str(), F_OK) != 0 && errno == ENOENT) {
        folder = folder.parent_path();
    }
    if (::access(folder.c_str(), W_OK) != 0) {
        throw errno == EACCES
            ? Failure(Status::access_denied,
                      fmt::format("no permission to write {}; run this with sudo", path.string()))
            : system_failure("cannot write " + path.string());
    }
}

std::string read_config(const fs::path& path) {
    return Input(fs::absolute(path)).read_all(1 << 20);
}

fs::path keep_copy(const fs::path& path) {
    fs::path copy = path.string() + ".bak";
    for (int number = 2; fs::exists(fs::symlink_status(copy)); ++number) {
        copy = fmt::format("{}.bak{}", path.string(), number);
    }
    fs::copy_file(path, copy);
    return copy;
}

void replace_file(const fs::path& path, const std::string& text) {
    // Write through a symbolic link, so that it is kept.
    const fs::path target = fs::weakly_canonical(fs::absolute(path));
    struct stat old{};
    const bool existed = ::stat(target.c_str(), &old) == 0;

    std::string draft = target.string() + ".XXXXXX";
    const ssd1327::UniqueFd file(::mkstemp(draft.data()));
    errno = file ? ENOSPC : errno; // A short write does not set errno.
    if (!file || ::write(file.get(), text.data(), text.size()) != std::ssize(text) ||
        (existed && ::fchown(file.get(), old.st_uid, old.st_gid) != 0 && errno != EPERM) ||
        ::fchmod(file.get(), existed ? old.st_mode & 0777 : 0644) != 0 ||
        ::fsync(file.get()) != 0 || ::rename(draft.c_str(), target.c_str()) != 0) {
        const int cause = errno;
        ::unlink(draft.c_str());
        errno = cause;
        throw system_failure("cannot write " + path.string());
    }
}

fs::path save_config(const fs::path& path, const std::string& text) {
    ::umask(022);
    fs::create_directories(fs::weakly_canonical(fs::absolute(path)).parent_path());
    fs::path copy = fs::exists(path) ? keep_copy(path) : fs::path();
    replace_file(path, text);
    fs::permissions(path, fs::perms{0644});
    return copy;
}

} // namespace ssd1327::ctl
