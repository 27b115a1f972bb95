// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <map>
#include <set>

#include "file/screen.h"

namespace ssd1327::screen {

/// Tells a screen's layers and pages from those of others, and finds names that are free.
class Claims {
public:
    /// The layers of a `lasting` screen stay when the program ends, for its next run to take over.
    Claims(const Screen& screen, bool lasting);

    /// The option `group` of its layers.
    const std::string& group() const { return group_; }

    struct Survey {
        struct Layer {
            std::string page;
            std::string value;
        };

        std::map<std::string, Layer> own;
        std::vector<std::string> left_over; ///< From an earlier run, but of no use to this one.
    };

    /// Starts a round of claims, given the properties of all layers.
    Survey survey(const std::vector<client::Properties>& layers);

    /// Each gives the name that is wanted or, if that is taken, one with a number after it.
    std::string layer(const std::string& wanted) { return layers_.claim(wanted); }
    std::string page(const std::string& wanted) {
        return wanted.empty() ? wanted : pages_.claim(wanted);
    }

private:
    struct Names {
        std::set<std::string> taken;
        std::map<std::string, std::string> given; ///< By the name that was wanted.

        std::string claim(const std::string& wanted);
    };

    bool is_earlier_run(const std::string& group) const;

    std::string name_;
    std::string path_;
    std::string group_;
    bool first_round_ = true;
    Names layers_;
    Names pages_;
};

} // namespace ssd1327::screen
