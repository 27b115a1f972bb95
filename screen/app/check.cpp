// SPDX-License-Identifier: MIT
#include "app/check.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>

#include "common/program/failure.h"
#include "common/program/messages.h"
#include "common/values/number.h"
#include "jq/evaluator.h"
#include "net/texts.h"
#include "output/pictures.h"

namespace ssd1327::screen {
namespace {

bool can_run(const std::string& program, const std::string& folder) {
    if (program.find('/') != std::string::npos) {
        return access((program.starts_with('/') ? program : folder + '/' + program).c_str(),
                      X_OK) == 0;
    }
    const char* path = std::getenv("PATH");
    std::istringstream folders(path != nullptr ? path : "/bin:/usr/bin");
    for (std::string each; std::getline(folders, each, ':');) {
        if (access(each.append("/").append(program).c_str(), X_OK) == 0) {
            return true;
        }
    }
    return false;
}

/// Empty if there is none.
std::string problem_of(const SourceSpec& source) {
    const std::string& name = source.name();
    try {
        check_access(source);
    } catch (const Failure& failure) {
        return failure.what();
    }
    switch (source.kind) {
    case SourceSpec::Kind::builtin:
    case SourceSpec::Kind::fixed:
    case SourceSpec::Kind::named:
    case SourceSpec::Kind::url:
    case SourceSpec::Kind::mqtt:
        return {};
    case SourceSpec::Kind::file:
        return access(name.c_str(), R_OK) == 0 ? "" : fmt::format("cannot read \"{}\"", name);
    case SourceSpec::Kind::picture:
        return Pictures::decode({.path = name, .size = {16, 16}}).problem;
    case SourceSpec::Kind::command:
    case SourceSpec::Kind::follow:
        break;
    }
    return can_run(name, source.folder) ? "" : fmt::format("there is no program \"{}\"", name);
}

void warn_of_errand(const ErrandSpec& errand, const char* owner) {
    if (const std::string problem = problem_of(errand.spec); !problem.empty()) {
        complain(fmt::format("{}: {}, so this {} will fail", errand.place, problem, owner));
    }
    const std::vector<std::string>& words = errand.spec.words;
    if (std::ranges::count(words, "$VALUE") + std::ranges::count(words, "$ITEM") > 0) {
        complain(
            errand.place +
            R"(: only a shell fills in a variable; write the command as one string, as in 'mpc volume "$VALUE"')");
    }
}

void warn_of_plain_text(const Row& row, const Screen& screen) {
    const auto names_a_source = [&](const std::string& text) {
        return std::ranges::any_of(screen.sources, [&](const NamedSource& source) {
            return text.starts_with('$' + source.name);
        });
    };
    const bool is_fixed = row.source && row.source->kind == SourceSpec::Kind::fixed;
    if (names_a_source(is_fixed ? row.source->name() : row.value.value_or(""))) {
        complain(row.place + ": `value` shows as it is written; for an expression, use `jq`");
    }
    if (row.options.contains("label") && names_a_source(row.options.at("label"))) {
        complain(row.place + ": `label` shows as it is written; for an expression, use `label.jq`");
    }
}

} // namespace

void check_screen(const Screen& screen) {
    Loop loop;
    const jq::Evaluator compiled(loop, screen);
    for (const NamedSource& source : screen.sources) {
        if (const std::string problem = source.source ? problem_of(*source.source) : "";
            !problem.empty()) {
            complain(fmt::format("{}: {}, so this source will be missing", source.place, problem));
        }
    }
    for (const Binding& binding : screen.bindings) {
        for (const Action& action : {binding.press, binding.hold.value_or(Action())}) {
            if (action.kind == Action::Kind::errand) {
                warn_of_errand(action.errand, "key");
            }
        }
    }
    for (const MenuItem& item : screen.items) {
        if (item.errand) {
            warn_of_errand(*item.errand, "item");
        }
        if (const std::string problem = item.source ? problem_of(*item.source) : "";
            !problem.empty()) {
            complain(fmt::format("{}: {}, so this item will show a dash", item.place, problem));
        }
        warn_of_plain_text(item, screen);
    }
    for (const Row& row : screen.rows) {
        if (const auto stale = row.options.find("stale_ms"); stale != row.options.end()) {
            if (const auto ms = to_number<double>(stale->second); ms > 0 && ms < 1000) {
                complain(
                    fmt::format("{0}: stale_ms is {1} milliseconds; for seconds, write \"{1}s\"",
                                row.place, stale->second));
            }
        }
        warn_of_plain_text(row, screen);
        const std::string problem = row.source && !row.optional ? problem_of(*row.source) : "";
        if (!problem.empty()) {
            complain(fmt::format("{}: {}, so this row will show a dash", row.place, problem));
        }
    }
}

} // namespace ssd1327::screen
