// SPDX-License-Identifier: MIT
#include "state/store.h"

#include <cstdio>
#include <system_error>
#include <utility>

#include "base/file.h"
#include "base/log.h"
#include "state/saved_state.h"

namespace ssd1327d {

Store::Store(const std::string& directory, Controls& controls, Scene& scene)
    : path_(directory.empty() ? "" : directory + "/state"), controls_(controls), scene_(scene) {}

void Store::load() {
    if (path_.empty()) {
        return;
    }
    std::string problem;
    try {
        decode_state(read_file(path_, 64 << 20), controls_, scene_);
        return;
    } catch (const std::system_error& error) {
        if (error.code() == std::errc::no_such_file_or_directory) {
            return;
        }
        problem = error.code().message();
    } catch (const DamagedRecord& error) {
        problem = error.what();
    }
    const std::string aside = path_ + ".damaged";
    const bool moved = std::rename(path_.c_str(), aside.c_str()) == 0;
    log::print(LOG_WARNING, "state-damaged",
               "Starting blank: cannot use the saved state {}: {}. {}", path_, problem,
               moved ? "It is set aside as " + aside : "It cannot be set aside");
}

void Store::save_if_changed(Time now) {
    if (!std::exchange(changed_, false) && !failing_) {
        return;
    }
    try {
        replace_file(path_, encode_state(controls_, scene_));
        failing_ = false;
    } catch (const std::system_error& error) {
        log::print(std::exchange(failing_, true) ? LOG_DEBUG : LOG_WARNING, "state-not-saved",
                   "The picture will not survive a restart: cannot write {}", error.what());
    }
    using std::chrono::milliseconds;
    not_before_ =
        now + std::clamp<Duration>(50 * (Clock::now() - now), milliseconds(50), milliseconds(1000));
}

} // namespace ssd1327d
