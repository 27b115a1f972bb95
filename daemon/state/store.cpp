// SPDX-License-Identifier: MIT
#include "state/store.h"

#include <cstdio>
#include <system_error>
#include <utility>

#include "base/log.h"
#include "state/saved_state.h"

namespace ssd1327d {

Store::Store(const std::string& directory, Controls& controls, SceneModel& scene)
    : controls_(controls), scene_(scene) {
    if (!directory.empty()) {
        file_.emplace(directory + "/state");
    }
}

void Store::load() {
    if (!file_) {
        return;
    }
    const std::string& path = file_->path();
    std::vector<std::string> losses;
    try {
        losses = decode_state(read_file(path, 64 << 20), controls_, scene_);
    } catch (const std::system_error& error) {
        if (error.code() != std::errc::no_such_file_or_directory) {
            losses = {"anything: " + error.code().message()};
        }
    } catch (const DamagedRecord& error) {
        losses = {std::string("anything: ") + error.what()};
    }
    if (losses.empty()) {
        return;
    }
    for (const std::string& loss : losses) {
        log::print(LOG_WARNING, "state-damaged", "Cannot restore {}", loss);
    }
    const std::string aside = path + ".damaged";
    const bool moved = std::rename(path.c_str(), aside.c_str()) == 0;
    log::print(LOG_WARNING, "state-damaged", "The saved state {} {} as {}", path,
               moved ? "is set aside" : "cannot be set aside", aside);
}

void Store::save_if_changed(Time now) {
    if (!changed_) {
        return;
    }
    constexpr Duration shortest_pause = std::chrono::milliseconds(100);
    constexpr Duration longest_pause = std::chrono::seconds(1);
    try {
        file_->replace(encode_state(controls_, scene_));
    } catch (const std::system_error& error) {
        log::print(std::exchange(failing_, true) ? LOG_DEBUG : LOG_WARNING, "state-not-saved",
                   "The picture will not survive a restart: cannot write {}; will keep trying",
                   error.what());
        not_before_ = now + longest_pause;
        return;
    }
    changed_ = false;
    if (std::exchange(failing_, false)) {
        log::print(LOG_NOTICE, "state-saved", "The picture is saved again");
    }
    not_before_ = now + std::clamp(50 * (steady_now() - now), shortest_pause, longest_pause);
}

} // namespace ssd1327d
