// SPDX-License-Identifier: MIT
#pragma once

#include "jq/caller.h"
#include "values/bad_spells.h"
#include "values/inputs.h"
#include "values/json_lines.h"
#include "values/picker.h"

namespace ssd1327::screen {

using Log = std::function<void(const std::string& line)>;

class Feed;

/// What the feeds of a screen have in common.
struct FeedContext {
    Loop& loop;
    const Screen& screen;
    jq::Evaluator& evaluator;
    Log log;
    std::vector<Variable> variables; ///< In the order of Screen::sources.
    Callback on_progress;            ///< Should call settle() of each feed.
    std::function<void(Feed&, const std::string& cause)> on_passed_over;
};

/// Takes the readings of a row, a page or a named source through its filter and its expressions.
/// The latter run again when a variable of theirs changes.
class Feed {
public:
    Feed(const Feed&) = delete;
    Feed& operator=(const Feed&) = delete;
    virtual ~Feed() = default;

    const Origin& origin() const { return origin_; }

    /// settle() must follow each of these three.
    void take(const SharedReading& reading);
    void lose();
    /// Goes on with the lines of streams that a feed of the same identity had before a reload.
    void continue_from(const Feed& earlier);

    /// Starts on what has changed, unless a variable is pending.
    void settle();
    /// Whether it is at work on a reading that has no result yet.
    bool busy() const { return picker_.busy() || caller_.busy(); }
    /// Whether its last result is for all that it has been given, and nothing is on its way.
    bool is_current() const { return !busy() && !dirty_ && !pending_; }
    /// Whether it has had a result.
    bool settled() const { return settled_; }
    /// How many lines of its stream were not for it, if none ever was. Else 0.
    int passed_over() const { return kept_.reading ? 0 : passed_over_; }

    /// Whether the file allows for it to have no value.
    virtual bool is_excused() const { return false; }
    /// Whether anybody would notice that its source fails.
    virtual bool is_noticed() const { return true; }
    /// What is wrong with it now, whether that has been logged or not. Empty if nothing is, or only
    /// its source.
    const std::string& trouble() const {
        return trouble_.empty() && passed_over() > 0 ? passed_over_for_ : trouble_;
    }
    /// Logs at its place why its source has failed.
    void report_failure(std::string_view cause) const;
    /// The same for any other cause, unless that could quote a login.
    void report(std::string_view cause) const { report_failure(discreet(cause)); }

protected:
    struct Result {
        const Inputs& inputs;
        /// Without `each`, it has one item or a failure. Empty if what `each` uses is missing.
        std::optional<jq::Reply> reply;
    };

    /// `others` are the expressions beside those of the origin. All must outlive this.
    Feed(FeedContext& context, const Origin& origin, std::vector<const Expression*> others,
         std::size_t most_items = 1);

    virtual void on_result(const Result& result) = 0;
    /// Whether it needs a result for a reading that is the same as the last.
    virtual bool counts_readings() const { return true; }

    /// The value for an item of the reply, in the form that the filter gives.
    Pick pick_of(const Result& result, const jq::Item& item, const Filter& form) const;
    /// The same for any expression.
    static Pick pick_of(const Expression& expression, const jq::Item& item, const Filter& form);
    /// Whether a condition holds. An error goes to `cause`, if that is empty.
    static bool holds(const Expression& condition, const jq::Item& item, std::string& cause);

    /// If the value is missing because a named source has none, and nobody has logged that: why.
    std::string absence_of_sources() const;
    /// Logs the cause if it starts a bad spell. An empty one ends the spell.
    void note(const std::string& cause);

    FeedContext& context() const { return context_; }

private:
    using Task = Backlog<Inputs>::Next;

    void on_pick(const Pick& pick, const SharedReading& reading);
    void pass_over(const std::string& cause);
    void watch_variables();
    void work();
    bool has_login_behind() const;
    std::string_view discreet(std::string_view cause) const;
    void on_reply(const Task& task, jq::Reply reply);
    void finish(const Task& task, std::optional<jq::Reply> reply);
    bool is_for_another(const Task& task, const std::optional<jq::Reply>& reply) const;

    FeedContext& context_;
    const Origin& origin_;
    std::vector<const Expression*> others_;
    std::size_t most_items_;

    JsonLines json_lines_;
    Picker picker_;
    Inputs inputs_;
    Inputs kept_; ///< Those of the last result. So its lines were not for another feed.
    std::map<std::size_t, Instant> seen_; ///< The time of each variable when it was last looked at.
    Instant lines_from_;                  ///< Earlier ones were handled before a reload.
    int passed_over_ = 0;
    std::string passed_over_for_;
    std::string trouble_;
    bool dirty_ = true;    ///< The inputs have changed since the last task.
    bool pending_ = false; ///< One of them is on its way.

    Backlog<Inputs> waiting_;
    jq::Caller caller_;
    bool settled_ = false;
    Timer again_;
    bool is_due_ = false; ///< That timer has asked for a result.
    BadSpells spells_;
    bool sees_login_ = false;
};

} // namespace ssd1327::screen
