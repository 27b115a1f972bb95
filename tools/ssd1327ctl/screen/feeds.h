// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <vector>

#include "screen/screen.h"
#include "sources/source.h"

namespace ssd1327ctl {

/// A row, and what it shows now.
struct Cell {
    const ScreenRow* row = nullptr;
    const Page* page = nullptr;
    const Source* source = nullptr;

    std::optional<std::string> output; ///< What the value was read from.
    std::optional<std::string> value;  ///< Empty while the reading is missing.
    /// What the daemon has not been sent, oldest first. Only a graph has more than one.
    std::vector<std::string> unsent;
    bool had_value = false;
    bool reported = false;

    bool shows() const { return !row->optional || had_value; }
    /// The value, or what stands for a missing one in this kind of widget.
    std::string text() const;

    /// Takes what the source gave.
    void read(std::string_view given);
    void set(std::optional<std::string> newest);
    /// Shows the reading as missing, and logs the first such cause.
    void reject(std::string_view cause);
};

/// A screen with its sources.
class Feeds {
public:
    /// Takes over the sources and values that `earlier` has too, so that they go on undisturbed.
    /// The others start at the first step().
    explicit Feeds(Screen screen, const Feeds* earlier = nullptr);
    Feeds(const Feeds&) = delete;
    Feeds& operator=(const Feeds&) = delete;

    const Screen& screen() const { return screen_; }
    std::vector<Cell>& cells() { return cells_; }

    void prepare(PollSet& polls) const;
    void step(const PollSet& polls);

    /// Whether each source has given a value or failed; a `follow` may never do either.
    bool settled(bool follows_too) const;
    /// When the newest reading that is still under way began.
    std::optional<Instant> reading_since() const;

private:
    const Source* source_for(const SourceSpec& spec, const Feeds* earlier);
    void pass_on(const Source& source, std::string_view output);
    void pass_on_failure(const Source& source, std::string_view cause);

    Screen screen_;
    Instant epoch_;
    std::vector<std::shared_ptr<Source>> sources_;
    std::vector<Cell> cells_;
};

} // namespace ssd1327ctl
