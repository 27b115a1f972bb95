// SPDX-License-Identifier: MIT
#include "cli/program.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/report.h"
#include "cli/hints.h"
#include "cli/parser.h"

namespace ssd1327::ctl {
namespace {

Parameters common_parameters() {
    return {
        {"--session", "Use the session bus (or set SSD1327_BUS=session)"},
        {"--system", "Use the system bus, which is the default"},
        {"--name NAME", "Talk to the daemon with this --name (or set SSD1327_NAME)"},
        {"--help", "Print this help"},
    };
}

Parameters parameters_of(const Verb& verb) {
    const Parameters sync = {{"--sync", "Wait until the change has reached the panel"}};
    return verb.parameters + (verb.effect != Verb::Effect::none ? sync : Parameters{}) +
           common_parameters();
}

std::string program_help(const std::vector<VerbGroup>& table) {
    std::string help =
        help_text("ssd1327ctl [OPTIONS] VERB [ARGUMENTS]",
                  "Draw on and control the OLED panel that ssd1327d drives",
                  common_parameters() + Parameters{{"--version", "Print the version"}});
    for (const VerbGroup& group : table) {
        help += fmt::format("\n{}:\n", group.heading);
        for (const Verb& verb : group.verbs) {
            help += fmt::format("  {:12}{}\n", verb.name, verb.summary);
        }
    }
    return help + R"(
Levels are 0 (off) to 15, and coordinates are pixels from the top left. Negative
numbers need no quoting; put -- before a text that looks like an option.
'ssd1327ctl VERB --help' describes a verb. A TIME is in milliseconds, or has a
unit: 5s, 2min, 1h.

Exit status: 0 done, 1 failed, 2 usage error, 3 no daemon, 4 panel fault,
5 access denied, 6 not supported.
)";
}

std::string verb_help(const Verb& verb) {
    const std::string help = help_text(fmt::format("ssd1327ctl {} [OPTIONS]", verb.name),
                                       verb.summary, parameters_of(verb));
    return verb.details.empty() ? help : fmt::format("{}\n{}\n", help, verb.details);
}

Verbs all_verbs(const std::vector<VerbGroup>& table) {
    Verbs verbs;
    for (const VerbGroup& group : table) {
        verbs = std::move(verbs) + group.verbs;
    }
    return verbs;
}

const Verb& find_verb(const std::vector<VerbGroup>& table, std::string_view name) {
    for (const VerbGroup& group : table) {
        const auto found = std::ranges::find(group.verbs, name, &Verb::name);
        if (found != group.verbs.end()) {
            return *found;
        }
    }
    const std::string hint = hint_for_verb(all_verbs(table), name);
    throw Failure(Status::usage,
                  fmt::format("there is no verb \"{}\"; {}", name,
                              hint.empty() ? "'ssd1327ctl --help' lists them" : hint));
}

/// Removes and returns the first word that is not an option, so that options may be anywhere.
std::optional<std::string> take_verb_name(Words& words) {
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (*word == "--name" && word + 1 != words.end()) {
            ++word;
        } else if (!is_option(*word) && *word != "-h") {
            std::string name = std::move(*word);
            words.erase(word);
            return name;
        }
    }
    return std::nullopt;
}

bool has_option(const Words& words, std::string_view option) {
    const auto end = std::ranges::find(words, "--");
    return std::find(words.begin(), end, option) != end;
}

client::Address address_from(const Arguments& arguments) {
    client::Address address = client::Address::from_environment();
    address.session =
        arguments.flag("--session") || (address.session && !arguments.flag("--system"));
    address.name = arguments.text("--name", address.name);
    return address;
}

void run_verb(const std::vector<VerbGroup>& table, const Verb& verb, const Words& words) {
    client::Address address;
    try {
        const Arguments arguments = parse_arguments(parameters_of(verb), words);
        address = address_from(arguments);
        const bool sync = arguments.flag("--sync");
        Context context(address);
        verb.run(context, arguments);
        context.confirm(sync);
    } catch (const UnknownOption& error) {
        const std::string hint = hint_for_option(all_verbs(table), verb, error.option);
        throw Failure(Status::usage, fmt::format("{}: {}{}{}", verb.name, error.what(),
                                                 hint.empty() ? "" : "\nHint: ", hint));
    } catch (const std::exception& error) {
        throw failure_of(verb.name, error, address);
    }
}

void dispatch(const std::vector<VerbGroup>& table, Words& words) {
    bool help = has_option(words, "--help") || has_option(words, "-h");
    auto name = take_verb_name(words);
    if (name == "help") {
        help = true;
        name = take_verb_name(words);
    }
    if (help) {
        print(name ? verb_help(find_verb(table, *name)) : program_help(table));
    } else if (name) {
        run_verb(table, find_verb(table, *name), words);
    } else if (has_option(words, "--version")) {
        print("ssd1327ctl " SSD1327CTL_VERSION "\n");
    } else {
        throw Failure(Status::usage, "a verb is missing; 'ssd1327ctl --help' lists them");
    }
}

} // namespace

Status run_program(const std::vector<VerbGroup>& table, Words words) {
    try {
        dispatch(table, words);
        return Status::ok;
    } catch (const std::exception& error) {
        complain(error.what());
        return status_of(error);
    }
}

} // namespace ssd1327::ctl
