// SPDX-License-Identifier: MIT
#include "net/texts.h"

#include <fmt/core.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "base/encodings.h"
#include "common/program/failure.h"
#include "common/text/text.h"

namespace ssd1327::screen {
namespace {

std::string resolve(const Text& text, const std::string& folder, Secrets& secrets) {
    return text.kind == Text::Kind::secret ? secrets.read(text.text, folder) : text.text;
}

/// A password or a token is hidden even if it stands in the file.
std::string resolve_private(const Text& text, const std::string& folder, Secrets& secrets) {
    std::string value = resolve(text, folder, secrets);
    secrets.add(value);
    return value;
}

std::string readable(const std::string& ca_file) {
    if (!ca_file.empty() && access(ca_file.c_str(), R_OK) != 0) {
        throw system_failure("cannot read " + ca_file);
    }
    return ca_file;
}

std::string header_line(const std::string& name, const std::string& value) {
    if (value.find_first_of(std::string_view("\r\n\0", 3)) != std::string::npos) {
        throw Failure(Status::failure,
                      fmt::format("the value for the header {} has more than one line", name));
    }
    return name + ": " + value; // libcurl leaves out one that is empty.
}

/// In one pass, so that what a value says is never taken for a variable.
std::string filled(std::string_view text, const Variables& variables,
                   const std::function<std::string(const std::string&)>& encode) {
    std::string result;
    while (!text.empty()) {
        const auto named = std::ranges::find_if(
            variables, [&](const auto& each) { return text.starts_with('$' + each.first); });
        result += named != variables.end() ? encode(named->second) : std::string(1, text.front());
        text.remove_prefix(named != variables.end() ? 1 + named->first.size() : 1);
    }
    return result;
}

/// How a value stays one field in a body that is given as text of this type.
std::string field_in(const std::string& type, const std::string& value) {
    if (type.find("json") != std::string::npos) {
        const std::string quoted = json_string(value);
        return quoted.substr(1, quoted.size() - 2);
    }
    return type.empty() || type.find("urlencoded") != std::string::npos ? percent_encoded(value)
                                                                        : value;
}

/// A variable that is a number, and is all of a string, is sent as a number.
std::string json_piece(const Text& piece, const std::string& text) {
    const bool is_number = piece.kind == Text::Kind::plain && piece.text.starts_with('$') &&
                           text != piece.text &&
                           nlohmann::json::parse(text, nullptr, false).is_number();
    return piece.kind == Text::Kind::syntax || is_number ? text : json_string(text);
}

} // namespace

Variables environment_of(const SourceSpec& spec, Variables variables, Secrets& secrets) {
    for (const auto& [name, value] : spec.env) {
        variables.try_emplace(name, resolve(value, spec.folder, secrets));
    }
    return variables;
}

HttpRequest request_of(const SourceSpec& spec, const Variables& computed,
                       const Variables& variables, Secrets& secrets) {
    const Server& server = spec.server;
    HttpRequest request{.url = server.name() + filled(server.url.substr(server.name().size()),
                                                      variables, percent_encoded),
                        .ca_file = readable(server.ca_file)};
    std::string type;
    for (const auto& [name, text] : spec.headers) {
        const bool is_computed = text.kind == Text::Kind::computed;
        const std::string value =
            is_computed ? computed.at(text.text) : resolve(text, spec.folder, secrets);
        if (text.kind != Text::Kind::plain || lowercase(name) == "authorization") {
            secrets.add(value);
            secrets.add(value.substr(value.find_last_of(" =", value.find_last_not_of('=')) +
                                     1)); // As in "Bearer TOKEN".
        }
        request.headers.push_back(header_line(name, value));
        type = lowercase(name) == "content-type" ? lowercase(value) : type;
    }
    if (spec.bearer) {
        request.headers.push_back(header_line(
            "Authorization", "Bearer " + resolve_private(*spec.bearer, spec.folder, secrets)));
    } else if (server.user) {
        const std::string login =
            base64(resolve(*server.user, spec.folder, secrets) + ':' +
                   resolve_private(server.password.value_or(Text()), spec.folder, secrets));
        secrets.add(login);
        request.headers.push_back("Authorization: Basic " + login);
    }
    const bool is_json = !spec.body.empty() && spec.body.front().kind == Text::Kind::syntax;
    if (is_json && type.empty()) {
        request.headers.emplace_back("Content-Type: application/json");
    }
    const auto encode = [&](const std::string& value) {
        return is_json ? value : field_in(type, value);
    };
    for (const Text& piece : spec.body) {
        const std::string text = piece.kind == Text::Kind::plain
                                     ? filled(piece.text, variables, encode)
                                     : resolve(piece, spec.folder, secrets);
        request.body =
            std::move(request.body).value_or("") + (is_json ? json_piece(piece, text) : text);
    }
    return request;
}

MqttAccess access_of(const Server& broker, const std::string& folder, Secrets& secrets) {
    MqttAccess access{broker.host, broker.port, broker.has_tls, readable(broker.ca_file)};
    if (broker.user) {
        access.user = resolve(*broker.user, folder, secrets);
    }
    if (broker.password) {
        access.password = resolve_private(*broker.password, folder, secrets);
    }
    return access;
}

void check_access(const SourceSpec& spec) {
    Variables computed;
    for (const auto& [name, value] : spec.headers) {
        computed.try_emplace(value.text);
    }
    Secrets secrets;
    environment_of(spec, {}, secrets);
    request_of(spec, computed, {}, secrets);
}

} // namespace ssd1327::screen
