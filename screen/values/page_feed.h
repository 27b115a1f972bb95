// SPDX-License-Identifier: MIT
#pragma once

#include "values/feed.h"
#include "values/value.h"

namespace ssd1327::screen {

/// Keeps the state of a page: its `when`, and its time as a pop-up.
class PageFeed final : Origin, public Feed {
public:
    PageFeed(FeedContext& context, const Page& page)
        : Origin{page.when ? page.when->place : ""},
          Feed(context, *this,
               page.when ? std::vector{&*page.when} : std::vector<const Expression*>()),
          page_(page),
          state_{.wanted = !page.when},
          timer_(context.loop, [this] {
              state_.popped = false;
              news_ = true;
              this->context().on_progress();
          }) {}

    const PageState& state() const { return state_; }
    /// Whether the state has changed since the last call.
    bool take_news() { return std::exchange(news_, false); }

    /// One of its values has changed.
    void pop_up() {
        if (page_.popup) {
            news_ = !std::exchange(state_.popped, true) || news_;
            timer_.after(*page_.popup);
        }
    }

private:
    void on_result(const Result& result) override {
        std::string cause = result.reply->failure.value_or("");
        const bool wanted = !page_.when || (!result.reply->failure &&
                                            holds(*page_.when, result.reply->items.front(), cause));
        news_ = std::exchange(state_.wanted, wanted) != wanted || news_;
        note(cause);
    }

    const Page& page_;
    PageState state_;
    bool news_ = false;
    Timer timer_;
};

} // namespace ssd1327::screen
