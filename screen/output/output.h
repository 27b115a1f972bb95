// SPDX-License-Identifier: MIT
#pragma once

#include "layout/planner.h"
#include "output/alerts.h"
#include "output/claims.h"
#include "output/contents.h"
#include "output/link.h"

namespace ssd1327::screen {

/// Makes the daemon's layers match a view. It sends only the difference from what it knows them to
/// be, so a new value, a reload, a lost layer and a new daemon are all one case.
class Output {
public:
    /// The layers of a `lasting` screen stay when the program ends. `on_picture` should call
    /// show().
    Output(Loop& loop, Link& link, const Screen& screen, bool lasting, Callback on_picture);

    /// Makes the view's pages, as yet empty, so that they can be chosen while the first values are
    /// being read. These two throw client::Error, and may be called again after that.
    void open_pages(const View& view);
    /// `replanned` says that the plan is not that of the last call.
    void show(const View& view, const Plan& plan, bool replanned);

    /// Whether a picture is yet to be shown.
    bool busy() const { return pictures_.busy(); }

    /// If an alert is in front, the page that it has covered. The caller is to show that, which
    /// puts all alerts away.
    std::optional<std::string> take_covered_page();

    /// Some layer has gone, perhaps one of ours.
    void check_layers() { checked_ = false; }
    /// The daemon has gone. If one of our pages was showing, it will again.
    void lose_daemon();
    /// The screen is new, so the next show() may wake the panel. Else only a new alert does.
    void announce() { announcing_ = true; }

private:
    /// A layer as it should be.
    struct Wanted {
        std::string name;
        client::Area area;
        Options options;
        std::size_t page = 0;           ///< An index of View::pages.
        std::optional<std::size_t> row; ///< Empty for the black backdrop of a page.
        bool is_new_alert = false;
    };

    /// A layer as it is.
    struct Known {
        Contents contents;
        std::string page;
        client::Area area;
        Options options; ///< Empty if they are not known.
        std::string surveyed_value;
    };

    /// What changes the options of layers without moving any.
    struct Signals {
        std::vector<std::uint64_t> alerts; ///< Of each row.
        std::vector<bool> popped;          ///< Of each page.

        static Signals of(const View& view);
        friend bool operator==(const Signals&, const Signals&) = default;
    };

    void match_layers(const View& view, const Plan& plan, bool remove_others, Calls& calls);
    void survey(Calls& calls);
    std::vector<Wanted> wanted_for(const View& view, const Plan& plan);
    void create(const Wanted& layer, const std::string& value_if_new, Calls& calls);
    void remove_where(const std::function<bool(const std::string&, const Known&)>& matches,
                      Calls& calls);
    void bring_to_front(bool was_in_front, Calls& calls);
    void mark_alerts(const View& view);
    Alerts::Front front() const;
    bool has_page(const std::string& page) const;
    void send(Calls& calls);

    Link& link_;
    std::string name_;
    Options common_; ///< Of all our layers.
    bool lasting_;
    Claims claims_;
    Pictures pictures_;

    std::vector<Wanted> wanted_; ///< The backdrops come first.
    std::map<std::string, Known> known_;
    Signals signals_; ///< That `wanted_` was made for.
    Alerts alerts_;
    bool checked_ = false;
    bool announcing_ = true;
    bool wants_front_ = true; ///< At the start, and after a restart of the daemon if it had that.
    std::string front_page_;  ///< Which of our pages was showing then.
    Instant answered_;        ///< When a batch last waited for its reply.
};

} // namespace ssd1327::screen
