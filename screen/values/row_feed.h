// SPDX-License-Identifier: MIT
#pragma once

#include "history/store.h"
#include "values/feed.h"
#include "values/row_value.h"

namespace ssd1327::screen {

/// Keeps the value of a row, or with `each` one for each result.
class RowFeed final : public Feed {
public:
    /// The row and the store must outlive this.
    RowFeed(FeedContext& context, const Row& row, HistoryStore& store, std::size_t most_items);

    const Row& row() const { return row_; }
    std::vector<const Value*> values() const;

    /// As RowValue's, for any of its values.
    bool take_news();
    bool take_change();
    /// Whether its last reading gave it no value, though it should have.
    bool is_at_a_loss() const { return at_a_loss_; }

    /// A row on a page that does not show is often missing for that very reason.
    void log_fault(bool page_shows) { note(page_shows ? fault_ : ""); }

    /// Goes on from a row that showed the same thing before a reload.
    void continue_from(const RowFeed& earlier);

    bool is_excused() const override { return row_.missing || row_.optional; }
    bool is_noticed() const override;

private:
    struct Instance {
        std::string key; ///< Tells it from the others when they come and go.
        std::unique_ptr<RowValue> value;
    };

    void on_result(const Result& result) override;
    bool counts_readings() const override {
        return row_.kind == Kind::graph || row_.options.contains("stale_ms") ||
               row_.tells_of_readings;
    }
    void on_failure(const Result& result);
    RowValue::Keys keys_of(const jq::Item& item, std::string& cause) const;
    Instance make_instance(std::string key) const;
    void match_instances(const std::vector<RowValue::Keys>& items);
    void advance();

    const Row& row_;
    HistoryStore& store_;
    std::vector<Instance> instances_;
    std::string cause_;    ///< Of a fault in its expressions.
    std::string fault_;    ///< That, or else why one of its values is missing.
    bool listed_ = false;  ///< It has had a list of items.
    bool changed_ = false; ///< An item has joined them.
    bool news_ = false;
    bool at_a_loss_ = false;
    Timer timer_;
};

} // namespace ssd1327::screen
