// SPDX-License-Identifier: MIT
#include "base/secrets.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <cctype>
#include <cstring>

#include "base/encodings.h"
#include "common/program/failure.h"
#include "common/program/input.h"
#include "common/text/text.h"

namespace ssd1327::screen {
namespace {

Input open_secret(const std::string& name, const std::string& folder) {
    const char* credentials = std::getenv("CREDENTIALS_DIRECTORY");
    std::vector<std::string> paths;
    if (credentials != nullptr) {
        paths = {fmt::format("{}/{}", credentials, name),
                 fmt::format("{}/secrets_{}", credentials, name)};
    }
    paths.push_back(fmt::format("{}/secrets/{}", folder, name));
    for (const std::string& path : paths) {
        if (UniqueFd file{open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)}) {
            return {std::move(file), path};
        }
    }
    const int error = errno;
    throw Failure(
        Status::failure,
        credentials != nullptr || error == ENOENT
            ? fmt::format("there is no secret \"{}\"; put it in {}{}", name, paths.back(),
                          credentials != nullptr ? ", and restart the service" : "")
            : fmt::format("cannot read the secret {}: {}", paths.back(), std::strerror(error)));
}

/// A short secret may also be a part of a word or of a number, by chance.
bool stands_alone(std::string_view text, std::size_t start, std::size_t end) {
    const auto in_word = [&](std::size_t at) {
        return at < text.size() && std::isalnum(static_cast<unsigned char>(text[at])) != 0;
    };
    return (start == 0 || !in_word(start - 1)) && !in_word(end);
}

} // namespace

std::string Secrets::read(const std::string& name, const std::string& folder) {
    Input file = open_secret(name, folder);
    std::string secret = decode_text(file.read_all(longest)).text;
    secret.erase(secret.find_last_not_of("\r\n") + 1);
    if (secret.empty()) {
        throw Failure(Status::failure, fmt::format("the secret {} is empty", file.name()));
    }
    add(secret);
    return secret;
}

void Secrets::add(const std::string& secret) {
    constexpr std::size_t shortest = 4; // Any less would turn up in most readings.
    const auto keep = [&](std::string_view form) {
        if (form.size() >= shortest && std::ranges::count(forms_, form) == 0) {
            forms_.emplace_back(form);
        }
    };
    for (const std::string_view whole_line : lines_of(secret)) {
        const std::string line(trim(whole_line));
        keep(line);
        keep(percent_encoded(line));
        for (const bool ascii_only : {false, true}) {
            const std::string quoted = json_string(line, ascii_only);
            std::string of_php = quoted.substr(1, quoted.size() - 2);
            std::string of_go = of_php;
            keep(of_php);
            substitute(of_php, "/", "\\/");
            keep(of_php);
            for (const char sign : {'<', '>', '&'}) {
                substitute(of_go, {&sign, 1}, fmt::format("\\u{:04x}", static_cast<int>(sign)));
            }
            keep(of_go);
        }
    }
    std::ranges::sort(forms_, std::greater(), &std::string::size);
}

std::string Secrets::hide(std::string text) const {
    constexpr std::size_t never_by_chance = 8;
    for (const std::string& form : forms_) {
        std::string hidden;
        std::size_t done = 0;
        for (auto at = text.find(form); at != std::string::npos;
             at = text.find(form, std::max(at + 1, done))) {
            if (form.size() >= never_by_chance || stands_alone(text, at, at + form.size())) {
                hidden.append(text, done, at - done).append("***");
                done = at + form.size();
            }
        }
        text.replace(0, done, hidden);
    }
    return text;
}

} // namespace ssd1327::screen
