// SPDX-License-Identifier: MIT
#include "history/store.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <mutex>

#include "base/digest.h"
#include "common/program/failure.h"
#include "common/program/input.h"

namespace ssd1327::screen {
namespace {

constexpr std::chrono::minutes between_saves{10};

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

/// Rows that have changed and things that have gone leave their files behind.
void remove_oldest(const std::string& folder) {
    constexpr std::size_t most_files = 1000;
    std::multimap<std::filesystem::file_time_type, std::filesystem::path> by_age;
    std::error_code error;
    for (std::filesystem::directory_iterator file(folder, error); !error && file != end(file);
         file.increment(error)) {
        if (std::error_code ignored; file->path().extension() == ".history") {
            by_age.emplace(file->last_write_time(ignored), file->path());
        }
    }
    for (; by_age.size() > most_files; by_age.erase(by_age.begin())) {
        std::filesystem::remove(by_age.begin()->second, error);
    }
}

/// Each file is replaced in one step. Returns the last problem, if there was one.
std::string write_files(const std::string& folder,
                        const std::map<std::string, std::string>& files) {
    static std::mutex one_at_a_time; // The last save may meet one that is still under way.
    const std::scoped_lock lock(one_at_a_time);
    std::string problem;
    for (const auto& [path, contents] : files) {
        std::error_code ignored;
        std::filesystem::create_directories(folder, ignored);
        const std::string draft = path + ".new";
        const UniqueFd file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
        errno = file ? ENOSPC : errno; // A short write does not set it.
        if (!file || write(file.get(), contents.data(), contents.size()) != std::ssize(contents) ||
            fsync(file.get()) != 0 || rename(draft.c_str(), path.c_str()) != 0) {
            problem = fmt::format("cannot write {}: {}", path, strerrordesc_np(errno));
            unlink(draft.c_str());
        }
    }
    if (!files.empty()) {
        remove_oldest(folder);
    }
    return problem;
}

} // namespace

std::string HistoryStore::usual_folder() {
    const std::string given = variable("STATE_DIRECTORY");
    const std::string states = variable("XDG_STATE_HOME");
    const std::string home = variable("HOME");
    return !given.empty()            ? given.substr(0, given.find(':'))
           : states.starts_with('/') ? states + "/ssd1327-screen"
           : !home.empty()           ? home + "/.local/state/ssd1327-screen"
                                     : "";
}

HistoryStore::HistoryStore(Loop& loop, std::optional<std::string> folder, std::string screen,
                           Log log)
    : has_files_(folder.has_value()),
      folder_(std::move(folder).value_or("")),
      screen_(std::move(screen)),
      log_(std::move(log)),
      timer_(loop, [this] { save_beside_loop(); }),
      worker_(loop) {}

HistoryStore::~HistoryStore() {
    try {
        report(write_files(folder_, collect()));
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
    }
}

std::shared_ptr<Trend> HistoryStore::open(const std::string& subject,
                                          std::chrono::milliseconds span) {
    const std::string path = fmt::format("{}/{}.{}.history", folder_, screen_,
                                         digest_of(fmt::format("{} {}", span.count(), subject)));
    if (trends_.empty()) {
        timer_.after(between_saves);
    }
    Kept& kept = trends_[path];
    if (kept.trend) {
        return kept.trend;
    }
    const Moment now = Moment::now();
    kept = {std::make_shared<Trend>(span, now), !folder_.empty()};
    if (!has_files_) {
        return kept.trend;
    }
    if (folder_.empty()) {
        report("there is no folder for it; set XDG_STATE_HOME");
    } else if (std::error_code error; std::filesystem::is_regular_file(path, error)) {
        auto restored = Trend::Restored::damaged;
        try {
            restored = kept.trend->restore(Input(path).read_all(64 << 10), now);
        } catch (const Failure& failure) {
            log_(fmt::format("{}; this graph starts anew", failure.what()));
            return kept.trend;
        }
        kept.writable = restored != Trend::Restored::newer_format;
        if (restored != Trend::Restored::whole) {
            log_(fmt::format(
                "{} is {}; this graph starts anew", path,
                kept.writable ? "damaged" : "from a later version, and stays as it is"));
        }
    }
    return kept.trend;
}

/// Also forgets the trends that no row has any more.
HistoryStore::Files HistoryStore::collect() {
    Files files;
    for (const auto& [path, kept] : trends_) {
        if (kept.writable) {
            files[path] = kept.trend->saved(Moment::now());
        }
    }
    std::erase_if(trends_, [](const auto& each) { return each.second.trend.use_count() == 1; });
    return files;
}

void HistoryStore::save_beside_loop() {
    timer_.after(between_saves);
    if (worker_.busy()) {
        return;
    }
    try {
        worker_.start([this, folder = folder_, files = collect()](int) -> Callback {
            return [this, problem = write_files(folder, files)] { report(problem); };
        });
    } catch (const std::exception& error) {
        report(error.what());
    }
}

void HistoryStore::report(const std::string& problem) {
    if (!problem.empty() && !std::exchange(reported_, true)) {
        log_("the history of a graph will not outlast this run: " + problem);
    }
}

} // namespace ssd1327::screen
