// SPDX-License-Identifier: MIT
#include "cli/parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>

#include "common/text.h"

namespace ssd1327ctl {
namespace {

/// A Parameter's form, taken apart.
struct Form {
    explicit Form(std::string_view form)
        : option(is_option(form)),
          optional(form.starts_with('[')),
          repeated(!option && form.find("...") != form.npos),
          takes_value(option && form.find(' ') != form.npos) {
        form.remove_prefix(optional ? 1 : 0);
        name = form.substr(0, form.find_first_of(" .[]"));
    }

    bool option;
    bool optional;
    bool repeated;
    bool takes_value;
    std::string name;
};

Form find_option(const Parameters& parameters, const std::string& name) {
    Words known;
    for (const Parameter& parameter : parameters) {
        Form form(parameter.form);
        if (form.option && form.name == name) {
            return form;
        }
        if (form.option) {
            known.push_back(form.name);
        }
    }
    throw Failure(Status::usage, "there is no option " + name + "; the options are " +
                                     ssd1327::join(known) + " (put -- before such a text)");
}

struct SortedWords {
    Words options;
    Words operands;
    bool literal = false;
};

/// CLI11 gets no operands: it would take "-x" for an option and "[a,b]" for a list.
SortedWords sort_words(const Parameters& parameters, std::span<const std::string> words) {
    SortedWords sorted;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string& word = words[i];
        if (word == "--" && !sorted.literal) {
            sorted.literal = true;
            continue;
        }
        if (sorted.literal || !is_option(word)) {
            sorted.operands.push_back(word);
            continue;
        }
        const std::size_t equals = word.find('=');
        const Form form = find_option(parameters, ssd1327::lowercase(word.substr(0, equals)));
        if (!form.takes_value) {
            sorted.options.push_back(form.name + word.substr(form.name.size()));
        } else if (equals != word.npos || i + 1 < words.size()) {
            sorted.options.push_back(form.name);
            sorted.options.push_back(equals != word.npos ? word.substr(equals + 1) : words[++i]);
        } else {
            throw Failure(Status::usage, form.name + " needs a value");
        }
    }
    return sorted;
}

void assign_operands(const Parameters& parameters, const Words& operands, Arguments& arguments) {
    auto next = operands.begin();
    std::string synopsis;
    std::string missing;
    for (const Parameter& parameter : parameters) {
        const Form form(parameter.form);
        if (form.option) {
            continue;
        }
        synopsis += " " + std::string(parameter.form);
        if (next == operands.end() && !form.optional && missing.empty()) {
            missing = form.name;
        }
        while (next != operands.end() && (form.repeated || !arguments.has(form.name))) {
            arguments.add(form.name, *next++);
        }
    }
    const std::string expected = synopsis.empty() ? "it takes none" : "it takes" + synopsis;
    if (!missing.empty()) {
        throw Failure(Status::usage, missing + " is missing; " + expected);
    }
    if (next != operands.end()) {
        throw Failure(Status::usage, "\"" + *next + "\" is one argument too many; " + expected);
    }
}

void declare(CLI::App& app, const Parameters& parameters) {
    app.set_help_flag();
    for (const Parameter& parameter : parameters) {
        const Form form(parameter.form);
        const std::string help(parameter.help);
        CLI::Option* option = form.option && !form.takes_value
                                  ? app.add_flag(form.name)
                                  : app.add_option(form.name, CLI::callback_t{}, help);
        option->description(help)->take_last()->option_text(std::string(parameter.form));
    }
}

/// Prints each parameter in the form in which its verb declared it.
class HelpFormatter final : public CLI::Formatter {
public:
    explicit HelpFormatter(std::string usage) : usage_(std::move(usage)) {
        column_width(26);
        label("Positionals", "Arguments");
    }

    std::string make_usage(const CLI::App*, std::string) const override {
        return "\nUsage: " + usage_ + '\n';
    }
    std::string make_option_name(const CLI::Option* option, bool) const override {
        return option->get_option_text();
    }
    std::string make_option_opts(const CLI::Option*) const override { return {}; }
    std::string make_footer(const CLI::App*) const override { return {}; }

private:
    std::string usage_;
};

} // namespace

bool is_option(std::string_view word) {
    const std::string name = ssd1327::lowercase(word.substr(0, 3));
    return name.size() == 3 && name.starts_with("--") && name[2] >= 'a' && name[2] <= 'z';
}

Arguments parse_arguments(const Parameters& parameters, std::span<const std::string> words) {
    SortedWords sorted = sort_words(parameters, words);
    Arguments arguments;
    arguments.literal = sorted.literal;
    assign_operands(parameters, sorted.operands, arguments);
    if (sorted.options.empty()) {
        return arguments;
    }

    CLI::App app;
    declare(app, parameters);
    try {
        std::ranges::reverse(sorted.options); // CLI11 takes words from the back.
        app.parse(sorted.options);
    } catch (const CLI::Error& error) {
        throw Failure(Status::usage, error.what());
    }
    for (const Parameter& parameter : parameters) {
        const Form form(parameter.form);
        for (const std::string& value : app.get_option(form.name)->results()) {
            arguments.add(form.name, value, parameter.forwarded);
        }
    }
    return arguments;
}

std::string help_text(const std::string& usage, std::string_view summary,
                      const Parameters& parameters) {
    std::string synopsis = usage;
    for (const Parameter& parameter : parameters) {
        synopsis += is_option(parameter.form) ? "" : " " + std::string(parameter.form);
    }
    CLI::App app{std::string(summary)};
    app.formatter(std::make_shared<HelpFormatter>(synopsis));
    declare(app, parameters);
    return std::string(ssd1327::trim(app.help())) + '\n';
}

} // namespace ssd1327ctl
