// SPDX-License-Identifier: MIT
#include "preview/http_server.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <microhttpd.h>
#include <netdb.h>

#include <algorithm>

#include "base/digest.h"
#include "common/program/failure.h"
#include "common/text/text.h"
#include "common/values/number.h"
#include "sources/machine.h"

namespace ssd1327::screen {
namespace {

constexpr auto safety_headers = std::to_array<std::pair<const char*, const char*>>({
    {"Content-Security-Policy",
     "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "
     "img-src data:; connect-src 'self'; frame-ancestors 'none'"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"X-Content-Type-Options", "nosniff"},
    {"Cache-Control", "no-cache"},
});

/// "HOST:PORT" or "[IPV6]:PORT", in which the port may be absent.
std::pair<std::string, std::string> split_place(const std::string& place) {
    const std::size_t colon = place.ends_with(']') ? place.npos : place.rfind(':');
    std::string host = place.substr(0, colon);
    if (host.starts_with('[') && host.ends_with(']')) {
        host = host.substr(1, host.size() - 2);
    }
    return {lowercase(host), colon != place.npos ? place.substr(colon + 1) : ""};
}

std::string value_in(MHD_Connection* connection, MHD_ValueKind kind, const char* name) {
    const char* value = MHD_lookup_connection_value(connection, kind, name);
    return value != nullptr ? value : "";
}

} // namespace

HttpServer::HttpServer(Loop& loop, const std::string& place)
    : loop_(loop), timer_(loop, [this] { work(); }) {
    auto [host, port] = split_place(place.find(':') == place.npos ? ':' + place : place);
    if (const auto number = to_number<int>(port); !number || *number < 0 || *number > 65535) {
        throw Failure(Status::usage,
                      fmt::format("--http is \"{}\", but must be a port or ADDRESS:PORT, such as "
                                  "8080 or 0.0.0.0:8080",
                                  excerpt(place)));
    }
    const std::string own = lowercase(host_name());
    names_ = {"localhost", own, own.substr(0, own.find('.')) + ".local"};
    listen_at(names_.emplace_back(host.empty() ? "127.0.0.1" : host), port);
}

void HttpServer::listen_at(const std::string& host, const std::string& port) {
    const addrinfo hints{.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int error = getaddrinfo(host.c_str(), port.c_str(), &hints, &found); error != 0) {
        throw Failure(Status::usage, fmt::format("--http: {}: {}", host, gai_strerror(error)));
    }
    const Handle<addrinfo, freeaddrinfo> owner(found);
    socket_ = UniqueFd(socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    const int yes = 1;
    std::array<char, NI_MAXSERV> bound{};
    if (!socket_ || setsockopt(socket_.get(), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
        bind(socket_.get(), found->ai_addr, found->ai_addrlen) != 0 ||
        listen(socket_.get(), SOMAXCONN) != 0 ||
        getsockname(socket_.get(), found->ai_addr, &found->ai_addrlen) != 0) {
        const Failure failure = system_failure(fmt::format("cannot listen at {}:{}", host, port));
        throw Failure(Status::failure,
                      fmt::format("{}; give --http another port or address", failure.what()));
    }
    getnameinfo(found->ai_addr, found->ai_addrlen, nullptr, 0, bound.data(), bound.size(),
                NI_NUMERICSERV);
    const std::string name = host == "0.0.0.0" || host == "::" ? names_[1]
                             : host.find(':') != host.npos     ? '[' + host + ']'
                                                               : host;
    url_ = fmt::format("http://{}:{}/", name, bound.data());
}

void HttpServer::serve(Handler handler) {
    handler_ = std::move(handler);
    const MHD_AccessHandlerCallback on_request = [](void* self, MHD_Connection* connection,
                                                    const char* path, const char* method,
                                                    const char*, const char*,
                                                    std::size_t* body_size, void** started) {
        // A reply that came before the end of the request would close the connection.
        if (std::exchange(*started, self) == nullptr || std::exchange(*body_size, 0) > 0) {
            return MHD_YES;
        }
        return static_cast<HttpServer*>(self)->answer(connection, path, method) ? MHD_YES : MHD_NO;
    };
    constexpr unsigned most_connections = 64;
    constexpr unsigned idle_seconds = 10;
    daemon_.reset(MHD_start_daemon(
        MHD_USE_EPOLL, 0, nullptr, nullptr, on_request, this, MHD_OPTION_LISTEN_SOCKET,
        fcntl(socket_.get(), F_DUPFD_CLOEXEC, 0), MHD_OPTION_CONNECTION_LIMIT, most_connections,
        MHD_OPTION_CONNECTION_TIMEOUT, idle_seconds, MHD_OPTION_END));
    if (!daemon_) {
        throw system_failure("cannot start the web server");
    }
    watch_.emplace(loop_, MHD_get_daemon_info(daemon_.get(), MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd,
                   [this] { work(); });
    work();
}

void HttpServer::stop(MHD_Daemon* daemon) {
    MHD_stop_daemon(daemon);
}

void HttpServer::work() {
    MHD_run(daemon_.get());
    if (failure_) {
        std::rethrow_exception(std::exchange(failure_, nullptr));
    }
    if (MHD_UNSIGNED_LONG_LONG ms = 0; MHD_get_timeout(daemon_.get(), &ms) == MHD_YES) {
        timer_.after(std::chrono::milliseconds(ms));
    }
}

bool HttpServer::answer(MHD_Connection* connection, const char* path, const char* method) noexcept
    try {
    Reply reply = reply_to(connection, path, method);
    const std::string tag = '"' + digest_of(reply.body) + '"';
    if (reply.status == MHD_HTTP_OK &&
        value_in(connection, MHD_HEADER_KIND, "If-None-Match") == tag) {
        reply.status = MHD_HTTP_NOT_MODIFIED;
    }
    const Handle<MHD_Response, MHD_destroy_response> response(MHD_create_response_from_buffer(
        reply.body.size(), reply.body.data(), MHD_RESPMEM_MUST_COPY));
    for (const auto& [name, value] : safety_headers) {
        MHD_add_response_header(response.get(), name, value);
    }
    MHD_add_response_header(response.get(), "Content-Type", reply.type);
    MHD_add_response_header(response.get(), "ETag", tag.c_str());
    return MHD_queue_response(connection, reply.status, response.get()) == MHD_YES;
} catch (...) {
    failure_ = std::current_exception();
    return false;
}

HttpServer::Reply HttpServer::reply_to(MHD_Connection* connection, const char* path,
                                       const char* method) const {
    const std::string host = value_in(connection, MHD_HEADER_KIND, "Host");
    const std::string origin = value_in(connection, MHD_HEADER_KIND, "Origin");
    const std::string site = value_in(connection, MHD_HEADER_KIND, "Sec-Fetch-Site");
    if (!is_own_host(host)) {
        return {
            MHD_HTTP_FORBIDDEN,
            "This host name is unknown. Use the machine's address, or give the name to --http.\n"};
    }
    if ((!origin.empty() && origin != "http://" + host) ||
        (!site.empty() && site != "same-origin" && site != "none")) {
        return {MHD_HTTP_FORBIDDEN,
                "Other sites may not use this page. Type its address into the browser.\n"};
    }
    return handler_({method, path, value_in(connection, MHD_GET_ARGUMENT_KIND, "key")});
}

/// No name server can turn an address into another. The port may be that of a tunnel.
bool HttpServer::is_own_host(const std::string& header) const {
    const std::string host = split_place(header).first;
    in6_addr address{};
    return std::ranges::count(names_, host) > 0 ||
           inet_pton(AF_INET, host.c_str(), &address) == 1 ||
           inet_pton(AF_INET6, host.c_str(), &address) == 1;
}

} // namespace ssd1327::screen
