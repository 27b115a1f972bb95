// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "common/os/clock.h"
#include "layout/needs.h"

namespace ssd1327::screen {

/// Where each row of a view stands on one panel.
struct Plan {
    struct Layer {
        std::size_t row = 0; ///< Of its page in the view.
        client::Area area;
        Options options; ///< The row's, and those that suit its place.
        int step = 0;
        Form form = Form::line;
    };

    /// A page of the daemon's. One of the view's may need several.
    struct Page {
        std::size_t of = 0;    ///< An index of View::pages.
        std::size_t sheet = 0; ///< Which of them it is, from 0.
        std::vector<Layer> layers;
    };

    Shape shape;
    std::vector<Page> pages;
};

/// Keeps a plan for a view that changes. Rows stay where they are for as long as their values fit.
class Planner {
public:
    explicit Planner(Measure measure) : measure_(std::move(measure)) {}
    Planner(const Planner&) = delete;
    Planner& operator=(const Planner&) = delete;

    /// Returns whether the plan has changed. Throws what `measure` throws, and may be called again
    /// then.
    bool update(const View& view, const Shape& shape, Instant now = {});
    const Plan& plan() const { return plan_; }

    /// When to call update() even if nothing has changed. A page that a passing value has split or
    /// wrapped is laid out anew after some minutes, so that one error text does not spoil it for
    /// good.
    std::optional<Instant> next_review() const;

    /// The next plan is made from nothing, so rows that have grown may shrink.
    void forget();

private:
    struct PageLayout {
        std::vector<std::unique_ptr<Needs>> rows;
        std::vector<Sheet> sheets;
        Instant made;
        bool strained = false; ///< It is split, or has a text that takes several lines.

        std::optional<Instant> review_at() const;
    };

    void update_page(const View::Page& page, PageLayout& layout, Instant now);
    void make_plan(const View& view);

    Measure measure_;
    std::map<std::size_t, PageLayout> layouts_; ///< By the page's number.
    Plan plan_;
    bool outdated_ = false; ///< The plan does not have the layouts yet.
};

} // namespace ssd1327::screen
