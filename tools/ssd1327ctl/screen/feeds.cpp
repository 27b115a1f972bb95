// SPDX-License-Identifier: MIT
#include "screen/feeds.h"

#include <fmt/core.h>

#include "base/failure.h"
#include "base/report.h"
#include "common/text/text_file.h"
#include "common/values/reading.h"

namespace ssd1327ctl {
namespace {

void report(const Cell& cell, std::string_view cause) {
    const std::string& name = cell.row->source->name();
    const bool named = name.starts_with('/') && cause.find(name) != std::string_view::npos;
    complain(fmt::format("{}: {}{}", cell.row->place, named ? "" : name + ": ", cause));
}

/// Text that is no number stays as it is.
std::optional<std::string> with_figures(const std::string& text,
                                        const ScreenRow::Figures& figures) {
    const auto reading = ssd1327::read_reading(text, {}, figures.unit);
    if (!reading) {
        return ssd1327::is_missing_reading(text) ? std::nullopt : std::optional(text);
    }
    const double number = reading->number * figures.scale;
    if (!figures.decimals) {
        return fmt::format("{:.10g}{}", number, figures.unit);
    }
    // Adding 0 turns a -0 into 0.
    const double shift = std::pow(10, *figures.decimals);
    return fmt::format("{:.{}f}{}", std::round(number * shift) / shift + 0.0, *figures.decimals,
                       figures.unit);
}

} // namespace

std::string Cell::text() const {
    const char* dash = row->is_meter()                              ? "unavailable"
                       : row->kind == "text" || row->kind == "list" ? "–"
                                                                    : "";
    return value.value_or(row->missing.value_or(dash));
}

void Cell::read(std::string_view given) {
    constexpr std::size_t longest_text = 2000; // The daemon takes 2048 bytes.
    std::optional<std::string> part;
    try {
        part = row->filter.apply(ssd1327::without_controls(ssd1327::decode_text(given).text));
    } catch (const Failure& failure) {
        reject(failure.what());
        return;
    }
    if (!part && row->source->kind == SourceSpec::Kind::follow) {
        return; // That line is for another row.
    }
    output = part ? std::optional<std::string>(given) : std::nullopt;
    const std::string text(ssd1327::trim(part.value_or("")));
    if (text.empty()) {
        set(std::nullopt);
    } else if (row->figures) {
        set(with_figures(ssd1327::excerpt(text, longest_text), *row->figures));
    } else {
        set(row->kind == "text" ? ssd1327::excerpt(text, longest_text) : text);
    }
}

void Cell::set(std::optional<std::string> newest) {
    constexpr std::size_t most_samples = 64;
    const bool graph = row->kind == "graph";
    // With stale_ms, the daemon must learn that an unchanged reading is still fresh.
    if (newest == value && !graph && !(newest && row->options.contains("stale_ms"))) {
        return;
    }
    value = std::move(newest);
    had_value = had_value || value;
    if (unsent.size() == (graph ? most_samples : 1)) {
        unsent.erase(unsent.begin());
    }
    unsent.push_back(text());
}

void Cell::reject(std::string_view cause) {
    if (!std::exchange(reported, true)) {
        report(*this, cause);
    }
    output.reset();
    set(std::nullopt);
}

Feeds::Feeds(Screen screen, const Feeds* earlier)
    : screen_(std::move(screen)),
      epoch_(earlier != nullptr ? earlier->epoch_ : Instant::clock::now()) {
    for (const Page& page : screen_.pages) {
        for (const ScreenRow& row : page.rows) {
            Cell& cell = cells_.emplace_back(Cell{.row = &row, .page = &page});
            cell.source = row.source ? source_for(*row.source, earlier) : nullptr;
            if (cell.source == nullptr || earlier == nullptr) {
                continue;
            }
            // Rows that share a stream each had their last value in a different line.
            for (const Cell& old : earlier->cells_) {
                if (old.source == cell.source && old.row->filter == row.filter && old.output) {
                    cell.read(*old.output);
                }
            }
            if (!cell.output && cell.source->last()) {
                cell.read(*cell.source->last());
            }
            cell.unsent.clear();
        }
    }
}

const Source* Feeds::source_for(const SourceSpec& spec, const Feeds* earlier) {
    const auto find_in = [&](const Feeds* feeds) -> std::shared_ptr<Source> {
        const auto found = std::ranges::find(feeds->sources_, spec, &Source::spec);
        return found != feeds->sources_.end() ? *found : nullptr;
    };
    if (const auto shared = find_in(this)) {
        return shared.get();
    }
    const auto running = earlier != nullptr ? find_in(earlier) : nullptr;
    return sources_.emplace_back(running ? running : Source::make(spec, epoch_)).get();
}

void Feeds::prepare(PollSet& polls) const {
    for (const auto& source : sources_) {
        source->prepare(polls);
    }
}

void Feeds::step(const PollSet& polls) {
    for (const auto& source : sources_) {
        source->step(polls, [&](std::optional<std::string_view> output, const std::string& cause) {
            if (output) {
                pass_on(*source, *output);
            } else {
                pass_on_failure(*source, cause);
            }
        });
    }
}

void Feeds::pass_on(const Source& source, std::string_view output) {
    Cell* first = nullptr;
    bool of_use = false;
    for (Cell& cell : cells_) {
        if (cell.source == &source) {
            cell.read(output);
            first = first != nullptr ? first : &cell;
            of_use = of_use || cell.output || cell.had_value || cell.row->missing || !cell.shows();
        }
    }
    if (first != nullptr && !of_use && !first->reported) {
        first->reject(fmt::format("`json` or `match` finds nothing in \"{}\"",
                                  ssd1327::excerpt(ssd1327::trim(output))));
    }
}

void Feeds::pass_on_failure(const Source& source, std::string_view cause) {
    for (Cell& cell : cells_) {
        if (cell.source == &source) {
            cell.output.reset();
            cell.set(std::nullopt);
            if (cell.shows() && !cause.empty()) {
                report(cell, std::exchange(cause, {}));
            }
        }
    }
}

bool Feeds::settled(bool follows_too) const {
    return std::ranges::all_of(sources_, [&](const auto& source) {
        return source->settled() ||
               (!follows_too && source->spec().kind == SourceSpec::Kind::follow);
    });
}

std::optional<Instant> Feeds::reading_since() const {
    std::optional<Instant> newest;
    for (const auto& source : sources_) {
        newest = std::max(newest, source->reading_since());
    }
    return newest;
}

} // namespace ssd1327ctl
