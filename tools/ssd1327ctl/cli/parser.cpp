// SPDX-License-Identifier: MIT
#include "cli/parser.h"

#include <fmt/core.h>

#include <cstdint>

#include "common/text/text.h"

namespace ssd1327::ctl {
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

const Parameter& find_option(const Parameters& parameters, const std::string& name) {
    Words known;
    for (const Parameter& parameter : parameters) {
        const Form form(parameter.form);
        if (form.option && form.name == name) {
            return parameter;
        }
        if (form.option) {
            known.push_back(form.name);
        }
    }
    throw UnknownOption(name, "there is no option " + name + "; the options are " +
                                  ssd1327::join(known) + " (put -- before such a text)");
}

/// Adds the option that `words` starts with, and returns how many words it used.
std::size_t read_option(const Parameters& parameters, std::span<const std::string> words,
                        Arguments& arguments) {
    const std::size_t equals = words[0].find('=');
    const std::string name = ssd1327::lowercase(words[0].substr(0, equals));
    const Parameter& parameter = find_option(parameters, name);
    const bool attached = equals != std::string::npos;
    std::string value = attached ? words[0].substr(equals + 1) : "";
    std::size_t used = 1;
    if (!Form(parameter.form).takes_value) {
        value = value.empty() || value == "{}" ? "true" : value; // Both mean "no value given".
    } else if (!attached) {
        if (words.size() < 2) {
            throw Failure(Status::usage, name + " needs a value");
        }
        value = words[used++];
    }
    arguments.add(name, std::move(value), parameter.forwarded);
    return used;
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

std::size_t most_operands(const Parameters& parameters) {
    std::size_t most = 0;
    for (const Parameter& parameter : parameters) {
        const Form form(parameter.form);
        if (form.repeated) {
            return SIZE_MAX;
        }
        most += form.option ? 0 : 1;
    }
    return most;
}

/// Whether the option is like --fill[=LEVEL], and has no value attached.
bool may_take_value(const Parameters& parameters, const std::string& word) {
    return word.find('=') == word.npos &&
           find_option(parameters, ssd1327::lowercase(word)).form.ends_with(']');
}

/// The help text starts in a fixed column, on the next line if the form is too long.
std::string help_row(const Parameter& parameter) {
    constexpr std::size_t form_width = 24;
    return parameter.form.size() < form_width
               ? fmt::format("  {:{}}{}\n", parameter.form, form_width, parameter.help)
               : fmt::format("  {}\n  {:{}}{}\n", parameter.form, "", form_width, parameter.help);
}

} // namespace

bool is_option(std::string_view word) {
    const std::string name = ssd1327::lowercase(word.substr(0, 3));
    return name.size() == 3 && name.starts_with("--") && name[2] >= 'a' && name[2] <= 'z';
}

Arguments parse_arguments(const Parameters& parameters, std::span<const std::string> words) {
    Arguments arguments;
    Words operands;
    std::vector<std::pair<std::string, std::size_t>>
        followed; // An option, and the operand after it.
    while (!words.empty()) {
        std::size_t used = 1;
        if (!arguments.literal && words[0] == "--") {
            arguments.literal = true;
        } else if (!arguments.literal && is_option(words[0])) {
            used = read_option(parameters, words, arguments);
            if (words.size() > 1 && !words[1].starts_with("--") &&
                may_take_value(parameters, words[0])) {
                followed.emplace_back(words[0], operands.size());
            }
        } else {
            operands.push_back(words[0]);
        }
        words = words.subspan(used);
    }
    // In "--fill 5", the 5 is the option's value only if there is no place for it as an operand.
    for (; !followed.empty() && operands.size() > most_operands(parameters); followed.pop_back()) {
        const auto value = operands.begin() + static_cast<std::ptrdiff_t>(followed.back().second);
        read_option(parameters, Words{followed.back().first + "=" + *value}, arguments);
        operands.erase(value);
    }
    assign_operands(parameters, operands, arguments);
    return arguments;
}

std::string help_text(const std::string& usage, std::string_view summary,
                      const Parameters& parameters) {
    std::string synopsis = usage;
    std::string operands;
    std::string options;
    for (const Parameter& parameter : parameters) {
        if (is_option(parameter.form)) {
            options += help_row(parameter);
        } else {
            operands += help_row(parameter);
            synopsis += " " + std::string(parameter.form);
        }
    }
    return fmt::format("{}\n\nUsage: {}\n{}{}\nOptions:\n{}", summary, synopsis,
                       operands.empty() ? "" : "\nArguments:\n", operands, options);
}

} // namespace ssd1327::ctl
