// SPDX-License-Identifier: MIT
#include "file/read_network.h"

#include <fmt/core.h>

#include <cmath>

#include "base/encodings.h"
#include "common/values/number.h"
#include "file/readers.h"

namespace ssd1327::screen {
namespace {

struct Protocol {
    std::string_view scheme; ///< With TLS, it has an "s" more.
    int port;
    int tls_port;
};

/// Whether it is not empty, and has only letters, digits, "_", "-" and these signs.
bool is_made_of(std::string_view text, std::string_view signs) {
    return !text.empty() && text.find_first_not_of(std::string(name_characters).append(signs)) ==
                                std::string_view::npos;
}

/// What KEY.`word` is set to; null if the entry is anything else.
const Entry* suffix_of(const Entry& entry, std::string_view word) {
    const bool has = entry.type == Entry::Type::table && entry.items.size() == 1 &&
                     entry.items.front().key == word;
    return has ? &entry.items.front() : nullptr;
}

Text read_text_or_secret(const Entry& entry) {
    if (const Entry* secret = suffix_of(entry, "secret")) {
        const std::string name = secret->string();
        if (!is_made_of(name, ".") || name.starts_with('.')) {
            secret->refuse(
                R"(give the name of a file in the folder "secrets", of letters from a to z, digits, "_", "-" and ".")");
        }
        return {Text::Kind::secret, name};
    }
    if (entry.type > Entry::Type::string || entry.text.find('\0') != std::string::npos) {
        entry.refuse(fmt::format(R"(write {0} = "TEXT", or {0}.secret = "NAME")", entry.spelling));
    }
    return {Text::Kind::plain, entry.text};
}

std::optional<Text> read_optional(const Entry* entry) {
    return entry != nullptr ? std::optional(read_text_or_secret(*entry)) : std::nullopt;
}

std::span<const Entry> items_of(const Entry* table, std::string_view example) {
    if (table != nullptr && table->type != Entry::Type::table) {
        table->refuse(fmt::format("write each on a line of its own, as in {}", example));
    }
    return table != nullptr ? std::span(table->items) : std::span<const Entry>();
}

Server read_address(const Entry& entry, const Protocol& protocol) {
    const std::string url = entry.type == Entry::Type::string ? entry.string() : "";
    const std::string scheme = lowercase(url.substr(0, url.find("://")));
    Server server{.has_tls = scheme == fmt::format("{}s", protocol.scheme)};
    if ((scheme != protocol.scheme && !server.has_tls) || scheme.size() == url.size()) {
        entry.refuse(fmt::format("write an address in quotes that starts with {0}:// or {0}s://",
                                 protocol.scheme));
    }
    if (std::ranges::any_of(url, [](unsigned char c) { return c <= ' '; })) {
        entry.refuse("an address has no blanks; write %20 for a space");
    }
    const std::string rest = url.substr(scheme.size() + 3);
    std::string place = rest.substr(0, rest.find_first_of("/?#"));
    const std::string path = rest.substr(place.size());
    if (const auto at = place.rfind('@'); at != std::string::npos) {
        const auto colon = std::min(place.find(':'), at);
        server.user = {Text::Kind::plain, percent_decoded(place.substr(0, colon))};
        if (colon < at) {
            server.password = {Text::Kind::plain,
                               percent_decoded(place.substr(colon + 1, at - colon - 1))};
        }
        place.erase(0, at + 1);
    }
    const auto colon = place.find(':', place.starts_with('[') ? place.find(']') : 0);
    server.host = trim(std::string_view(place).substr(0, colon), "[]");
    server.port = colon != std::string::npos ? to_number<int>(place.substr(colon + 1)).value_or(0)
                  : server.has_tls           ? protocol.tls_port
                                             : protocol.port;
    if (server.host.empty() || server.port < 1 || server.port > 65535) {
        entry.refuse(fmt::format("write {0}://HOST or {0}://HOST:PORT, with a port from 1 to 65535",
                                 scheme));
    }
    server.url = scheme + "://" + place + path;
    return server;
}

void read_access(TableKeys& keys, const std::string& folder, Server& server) {
    for (const auto& [key, text] :
         {std::pair{"user", &server.user}, std::pair{"password", &server.password}}) {
        if (const Entry* entry = keys.find(key)) {
            *text = read_text_or_secret(*entry);
        }
    }
    if (server.password && !server.user) {
        keys.blame("password").refuse(R"(it needs a user; add user = "NAME")");
    }
    if (const Entry* ca_file = keys.find("ca_file")) {
        server.ca_file = read_path(*ca_file, folder);
    }
}

void append_json(const Entry& entry, std::vector<Text>& pieces) {
    using Type = Entry::Type;
    const auto syntax = [&](const std::string& text) {
        pieces.push_back({Text::Kind::syntax, text});
    };
    if (entry.type == Type::string || suffix_of(entry, "secret") != nullptr) {
        pieces.push_back(read_text_or_secret(entry));
    } else if (entry.type == Type::table || entry.type == Type::array) {
        const bool is_table = entry.type == Type::table;
        syntax(is_table ? "{" : "[");
        for (const Entry& item : entry.items) {
            syntax((&item != entry.items.data() ? "," : "") +
                   (is_table ? json_string(item.spelling) + ':' : ""));
            append_json(item, pieces);
        }
        syntax(is_table ? "}" : "]");
    } else if (entry.type == Type::other || !std::isfinite(entry.number)) {
        entry.refuse("JSON has no such value; put it in quotes");
    } else {
        syntax(entry.text);
    }
}

} // namespace

std::string read_path(const Entry& entry, const std::string& folder) {
    const std::string path = entry.string();
    if (path.empty()) {
        entry.expect("a path");
    }
    return path.starts_with('/') ? path : folder + '/' + path;
}

Texts read_env(TableKeys& keys) {
    Texts variables;
    for (const Entry& entry : items_of(keys.find("env"), R"(env.LANG = "C")")) {
        if (!is_made_of(entry.spelling, "") || entry.spelling.find('-') != std::string::npos) {
            entry.refuse(R"(a variable's name has only letters from a to z, digits and "_")");
        }
        variables.emplace_back(entry.spelling, read_text_or_secret(entry));
    }
    return variables;
}

void read_request(const Entry& url, TableKeys& keys, const NameHeader& name_header,
                  SourceSpec& spec) {
    spec.kind = SourceSpec::Kind::url;
    spec.server = read_address(url, {"http", 80, 443});
    spec.words = {spec.server.name()};
    read_access(keys, spec.folder, spec.server);
    spec.bearer = read_optional(keys.find("bearer"));
    if (spec.bearer && spec.server.user) {
        keys.blame("bearer").refuse("a request has either this or a user; remove one");
    }
    for (const Entry& entry : items_of(keys.find("headers"), R"(headers.Accept = "text/plain")")) {
        if (!is_made_of(entry.spelling, "!#$%&'*+.^`|~")) {
            entry.refuse("a header's name has no blanks and no colon");
        }
        const Entry* jq = suffix_of(entry, "jq");
        const Text value = jq != nullptr ? Text{Text::Kind::computed, name_header(*jq)}
                                         : read_text_or_secret(entry);
        if (jq == nullptr && value.text.find_first_of("\r\n") != std::string::npos) {
            entry.refuse("a header has one line; remove the line end");
        }
        spec.headers.emplace_back(entry.spelling, value);
    }
    if (const Entry* body = keys.find("body")) {
        append_json(*body, spec.body);
    }
}

Server read_broker(const Entry& table, const std::string& folder) {
    if (table.type != Entry::Type::table) {
        table.refuse(
            "start the broker's keys with a line [mqtt]; a topic goes under a [[page.row]]");
    }
    TableKeys keys(table);
    const Entry usual{.type = Entry::Type::string, .text = "mqtt://localhost"};
    const Entry* address = keys.find("broker");
    Server broker = read_address(address != nullptr ? *address : usual, {"mqtt", 1883, 8883});
    if (broker.url.size() > broker.name().size() + 1) {
        keys.blame("broker").refuse(
            R"(it has no path; give each row its topic, as in mqtt = "home/door")");
    }
    read_access(keys, folder, broker);
    if (!broker.ca_file.empty() && !broker.has_tls) {
        keys.blame("ca_file").refuse("it is of no use without TLS; start `broker` with mqtts://");
    }
    keys.refuse_others("table");
    return broker;
}

std::string read_topic(const Entry& entry) {
    const std::string topic = entry.string();
    bool valid = !topic.empty() && topic.size() <= 0xFFFF && topic.find("://") == std::string::npos;
    for (auto at = topic.find_first_of("+#"); at != std::string::npos;
         at = topic.find_first_of("+#", at + 1)) {
        valid = valid && (at == 0 || topic[at - 1] == '/') &&
                (at + 1 == topic.size() || (topic[at] == '+' && topic[at + 1] == '/'));
    }
    if (!valid) {
        entry.refuse(
            R"(write a topic such as "home/door", where + may stand for one level and a last # for the rest; the broker's address goes under [mqtt])");
    }
    return topic;
}

} // namespace ssd1327::screen
