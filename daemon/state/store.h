// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

#include "base/file.h"
#include "base/time.h"
#include "control/controls.h"
#include "scene/scene.h"

namespace ssd1327d {

/// Keeps the settings and the scene in a file, for the next process. The directory is meant to be
/// in memory (/run), so the file is written on the loop and never synced. Errors are logged, not
/// thrown.
class Store {
public:
    /// With an empty `directory` nothing is kept.
    Store(const std::string& directory, Controls& controls, SceneModel& scene);

    /// Restores what it can. If that is not everything, the file is set aside as state.damaged.
    void load();

    void changed() { changed_ = file_.has_value(); }

    /// After a failure the state still counts as changed, and is due again in a second.
    void save_if_changed(Time now);

    /// At once after a pause; otherwise 0.1 to 1 s after the last save, so that saving takes under
    /// 2% of the loop's time.
    Deadline deadline() const { return changed_ ? Deadline(not_before_) : std::nullopt; }

private:
    std::optional<AtomicFile> file_;
    Controls& controls_;
    SceneModel& scene_;
    Time not_before_;
    bool changed_ = false;
    bool failing_ = false;
};

} // namespace ssd1327d
