// SPDX-License-Identifier: MIT
#include "preview/private_bus.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <random>

#include "common/program/failure.h"
#include "common/program/process.h"
#include "preview/waiting.h"

namespace ssd1327::screen {
namespace {

constexpr const char* session_variable = "DBUS_SESSION_BUS_ADDRESS";

/// With no rule about users, dbus-daemon admits only its own.
constexpr const char* bus_config = R"(<busconfig>
  <listen>unix:abstract={}</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow own="*"/>
    <allow send_destination="*"/>
    <allow receive_sender="*"/>
  </policy>
</busconfig>)";

std::string daemon_path() {
    const std::string beside = program_folder() + "/ssd1327d";
    return access(beside.c_str(), X_OK) == 0 ? beside
                                             : program_folder() + "/" SSD1327_BIN_DIR "/ssd1327d";
}

bool answers(const client::Address& daemon) try {
    client::Display(daemon).sync();
    return true;
} catch (const client::Error& error) {
    if (error.kind() != client::Error::Kind::no_daemon) {
        throw;
    }
    return false;
}

} // namespace

PrivateBus::PrivateBus(Loop& loop)
    : loop_(loop), name_(fmt::format("preview-{}-{:08x}", getpid(), std::random_device()())) {
    start("dbus-daemon",
          {"dbus-daemon", "--nofork", "--nosyslog", "--print-address", "--config-file"},
          fmt::format(bus_config, "ssd1327-" + name_));
    wait_for([&] { return printed_.find('\n') != std::string::npos; });
    address_ = printed_.substr(0, printed_.find('\n'));
}

client::Address PrivateBus::start_daemon(const std::string& config) {
    const std::string name = fmt::format("{}-{}", name_, daemons_.size());
    start("the simulated panel", {daemon_path(), "--session", "--name", name, "--config"}, config);
    return daemons_.emplace_back(client::Address{true, name, false});
}

void PrivateBus::wait_for_daemons() {
    const AsSession session(*this);
    wait_for([&] { return std::ranges::all_of(daemons_, answers); });
}

/// The path of its config is put after the words. It gets none of the variables with which systemd
/// gives a service its state and its socket.
void PrivateBus::start(const std::string& what, std::vector<std::string> words,
                       const std::string& config) {
    const Input file = memory_file(what);
    if (pwrite(file.fd(), config.data(), config.size(), 0) != std::ssize(config) ||
        fcntl(file.fd(), F_SETFD, 0) != 0) {
        throw system_failure("cannot start " + what);
    }
    words.push_back(fmt::format("/dev/fd/{}", file.fd()));
    words.insert(words.begin(), {"env", "-u", "RUNTIME_DIRECTORY", "-u", "NOTIFY_SOCKET",
                                 fmt::format("{}={}", session_variable, address_),
                                 "DBUS_SYSTEM_BUS_ADDRESS=" + address_});
    std::optional<Child>& child = programs_.emplace_back();
    const auto on_news = [this, what, &child] {
        child->read(printed_);
        if (child->ended()) {
            throw Failure(Status::failure,
                          fmt::format("the preview needs {}, but {}", what, child->ending()));
        }
    };
    child.emplace(loop_, std::move(words), "/", on_news);
}

void PrivateBus::wait_for(const std::function<bool()>& condition) {
    if (!run_until(loop_, condition, std::chrono::minutes(1))) {
        throw Failure(Status::failure, "the simulated panel has not started within a minute");
    }
}

PrivateBus::AsSession::AsSession(const PrivateBus& bus) {
    if (const char* before = std::getenv(session_variable)) {
        before_ = before;
    }
    setenv(session_variable, bus.address_.c_str(), 1);
}

PrivateBus::AsSession::~AsSession() {
    if (before_) {
        setenv(session_variable, before_->c_str(), 1);
    } else {
        unsetenv(session_variable);
    }
}

} // namespace ssd1327::screen
