// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <set>

#include "app/presenter.h"
#include "common/program/messages.h"
#include "common/program/screen_request.h"
#include "preview/file_watch.h"
#include "preview/given_values.h"
#include "preview/notes.h"
#include "preview/private_bus.h"
#include "preview/subject.h"

namespace ssd1327::screen {

/// A screen file on simulated panels.
class Preview final : public Subject {
public:
    struct Wishes {
        bool glasses = true;
        bool pages = false;
        /// It follows the file, outlasts its mistakes, and waits little for slow sources.
        bool follows = false;
        /// Whether messages also go to standard error and standard output.
        bool prints = true;
    };

    /// Runs the loop until the panels show the screen, after --page and --keys.
    Preview(Loop& loop, const ScreenRequest& request, Wishes wishes);

    std::string title() const override { return request_.file; }
    Strips glasses() override;
    Strips pages() override;
    std::string mistake() const override { return mistake_; }
    std::vector<std::string> messages() const override;
    std::vector<std::string> keys() const override;
    void press(const std::string& key) override;

    /// Goes on to the next page, whatever keys the file has.
    void turn_page();

private:
    /// One daemon. A panel has one for its glass, and another whose pages are shown in turn.
    struct Stage {
        std::string panel;
        bool is_glass = false;
        client::Address address;
        std::optional<Presenter> presenter;
        std::optional<client::Display> display; ///< For looking, beside the presenter's.
        std::optional<Notes> notes;             ///< Empty until the newest screen has been shown.
    };

    void reload();
    /// Keeps the last good screen if reload() throws this.
    template <typename Mistake>
    void reload_or_keep();
    void present(Stage& stage);
    bool is_shown() const;
    bool is_settled() const;
    void take(const std::vector<Press>& presses);
    void show_page(const std::string& page);
    Notes notes() const;
    void print_new_notes();
    void remember(std::string_view line);
    void add_event(std::string_view line);
    void on_log(const std::string& line) const;

    Loop& loop_;
    const ScreenRequest& request_;
    Wishes wishes_;
    GivenValues given_;
    std::string mistake_;
    std::deque<std::string> events_; ///< The last few since the file was saved.
    std::set<std::string> printed_;  ///< The identities of the notes that hold now.
    std::optional<DivertedComplaints> complaints_;
    std::optional<FileWatch> watch_;
    Timer print_timer_;

    std::optional<PrivateBus> bus_;
    HistoryStore histories_;
    std::optional<LiveScreen> live_;
    std::list<Stage> stages_;
};

} // namespace ssd1327::screen
