// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <memory>

#include "base/worker.h"
#include "history/trend.h"

namespace ssd1327::screen {

/// Keeps the trends of a screen, each in a file of its own. To spare an SD card, they are written
/// only every 10 minutes and at the end.
class HistoryStore {
public:
    using Log = std::function<void(const std::string& line)>;

    /// $STATE_DIRECTORY, or else a folder under $XDG_STATE_HOME. Empty if the user has no home.
    static std::string usual_folder();

    /// The files' names start with the screen's. With no folder at all, it has no files.
    HistoryStore(Loop& loop, std::optional<std::string> folder, std::string screen, Log log);
    HistoryStore(const HistoryStore&) = delete;
    HistoryStore& operator=(const HistoryStore&) = delete;
    ~HistoryStore();

    /// The same trend for the same subject and span, also in a later run.
    std::shared_ptr<Trend> open(const std::string& subject, std::chrono::milliseconds span);

private:
    using Files = std::map<std::string, std::string>; ///< The contents, by path.

    struct Kept {
        std::shared_ptr<Trend> trend;
        bool writable = true;
    };

    Files collect();
    void save_beside_loop();
    void report(const std::string& problem);

    bool has_files_;
    std::string folder_;
    std::string screen_;
    Log log_;
    std::map<std::string, Kept> trends_; ///< By path.
    Timer timer_;
    Worker worker_;
    bool reported_ = false;
};

} // namespace ssd1327::screen
