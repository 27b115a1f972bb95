// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/loop.h"
#include "common/os/unique_fd.h"

struct MHD_Daemon;
struct MHD_Connection;

namespace ssd1327::screen {

/// Answers requests in the loop. It refuses those that another site makes, and those for a host
/// name that is not this machine's, which is how a site could pose as this one.
class HttpServer {
public:
    struct Request {
        std::string method;
        std::string path;
        std::string key; ///< The argument of that name.
    };

    struct Reply {
        unsigned status = 200;
        std::string body;
        const char* type = "text/plain; charset=utf-8";
    };

    using Handler = std::function<Reply(const Request&)>;

    /// Listens at [ADDRESS:]PORT, on loopback if there is no address. Throws Failure.
    HttpServer(Loop& loop, const std::string& place);

    /// Requests wait until this is called. What the handler throws comes out of Loop::run().
    void serve(Handler handler);

    const std::string& url() const { return url_; }

private:
    static void stop(MHD_Daemon* daemon);

    void listen_at(const std::string& host, const std::string& port);
    void work();
    bool answer(MHD_Connection* connection, const char* path, const char* method) noexcept;
    Reply reply_to(MHD_Connection* connection, const char* path, const char* method) const;
    bool is_own_host(const std::string& header) const;

    Loop& loop_;
    UniqueFd socket_;
    std::string url_;
    std::vector<std::string> names_;
    Handler handler_;
    std::exception_ptr failure_;
    Handle<MHD_Daemon, stop> daemon_;
    std::optional<ReadWatch> watch_;
    Timer timer_;
};

} // namespace ssd1327::screen
