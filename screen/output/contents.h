// SPDX-License-Identifier: MIT
#pragma once

#include "output/calls.h"
#include "output/pictures.h"
#include "view/view.h"

namespace ssd1327::screen {

/// What one row's layer has been given, and the calls that bring it up to date.
class Contents {
public:
    explicit Contents(std::string layer, bool must_clear = false)
        : layer_(std::move(layer)), must_clear_(must_clear) {}

    /// The calls refer to this and to the row.
    void update(const View::Row& row, client::Extent size, Pictures& pictures, Calls& calls);

    /// It is not known whether the last calls were made, so the next update() starts again.
    void doubt() { *this = Contents(layer_, true); }

private:
    void update_history(const View::Row& row, Calls& calls);
    void update_picture(const View::Row& row, client::Extent size, Pictures& pictures,
                        Calls& calls);
    void set_value(const View::Row& row, std::string value, Calls& calls);
    Calls::Call clear() const;
    void report(const View::Row& row, std::string_view cause);

    std::string layer_;
    bool must_clear_; ///< The layer may have samples that are in the history too.
    std::optional<std::string> value_;
    std::uint64_t repeats_ = 0;
    std::uint64_t history_ = 0; ///< Its id, or 0 if no sample has been sent.
    std::uint64_t samples_ = 0;
    client::Extent picture_size_;
    bool reported_ = false;
};

} // namespace ssd1327::screen
