// SPDX-License-Identifier: MIT
#pragma once

#include "jq/evaluator.h"
#include "values/bad_spells.h"
#include "values/json_lines.h"
#include "values/picker.h"

namespace ssd1327::screen {

using Log = std::function<void(const std::string& line)>;

/// A named source, as expressions see it.
struct Variable {
    SharedJson json;            ///< Null while it is missing.
    std::string absence;        ///< Why it is missing, unless that has been logged.
    std::uint64_t readings = 0; ///< Rises with each reading and failure.
    bool is_stream = false;
    bool pending = false; ///< A value is on its way, so those that use it had better wait.
};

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

    /// settle() must follow each of these two.
    void take(const SharedReading& reading);
    void lose();

    /// Starts on what has changed, unless a variable is pending.
    void settle();
    /// Whether it is at work on a reading that has no result yet.
    bool busy() const { return picker_.busy() || running_; }
    /// Whether its last result is for all that it has been given, and nothing is on its way.
    bool is_current() const { return !busy() && !dirty_ && !pending_; }
    /// Whether it has had a result.
    bool settled() const { return settled_; }

    /// The newest reading that was for it, unless it is at work on one or that was a failure.
    SharedReading reading() const { return busy() ? nullptr : kept_.reading; }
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
    /// Logs a cause at its place.
    void report(std::string_view cause) const;

protected:
    struct Own {
        Pick pick{Pick::Outcome::missing};
        SharedReading reading;
    };

    struct Result {
        Own own;
        bool fresh = false; ///< There was a reading or a failure of something that the value uses.
        jq::Reply reply;    ///< Without `each`, it has one item or a failure.
    };

    /// `others` are the expressions beside those of the origin. All must outlive this.
    Feed(FeedContext& context, const Origin& origin, std::vector<const Expression*> others,
         std::size_t most_items = 1);

    virtual void on_result(const Result& result) = 0;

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
    struct Task {
        Own own;
        bool fresh = false;
        jq::Job job;
    };

    void on_pick(const Pick& pick, const SharedReading& reading);
    void pass_over(const std::string& cause);
    bool watch_variables();
    jq::Job job_now() const;
    void work();
    void on_reply(const Backlog<Task>::Next& next, jq::Reply reply);
    void finish(const Backlog<Task>::Next& next, jq::Reply reply);

    FeedContext& context_;
    const Origin& origin_;
    std::vector<const Expression*> others_;
    std::size_t most_items_;
    bool reads_clock_ = false;
    bool value_reads_clock_ = false;
    bool streams_ = false; ///< Its value comes of a stream, in which not each line is for it.

    struct Watched {
        std::uint64_t readings = 0;
        bool for_value = false;
    };
    std::map<std::size_t, Watched> watched_; ///< The variables that it uses.

    JsonLines json_lines_;
    Picker picker_;
    std::optional<Own> own_; ///< Empty until its source has settled.
    Own kept_;               ///< The last that was not passed over.
    int passed_over_ = 0;
    std::string passed_over_for_;
    std::string trouble_;
    bool dirty_ = true;
    bool pending_ = false; ///< One of its variables is.
    bool fresh_ = false;
    bool has_line_ = false; ///< It must not wait, or the next line would replace this one.

    Backlog<Task> waiting_;
    bool running_ = false;
    bool settled_ = false;
    std::optional<std::pair<jq::Job, jq::Reply>> last_run_;
    std::chrono::seconds pause_{0}; ///< After jq had to be stopped.
    Instant paused_until_;
    Timer again_;
    BadSpells spells_;
};

} // namespace ssd1327::screen
