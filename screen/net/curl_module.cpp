// SPDX-License-Identifier: MIT
// ssd1327-http.so
#include <curl/curl.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>

#include <array>
#include <cstring>
#include <span>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "common/os/handle.h"
#include "common/os/unique_fd.h"
#include "common/text/text.h"
#include "net/modules.h"

namespace ssd1327::screen {
namespace {

struct Site {
    std::string scheme;
    std::string host;
    std::string port;

    explicit Site(const std::string& url) {
        const Handle<CURLU, curl_url_cleanup> parsed(curl_url());
        curl_url_set(parsed.get(), CURLUPART_URL, url.c_str(), 0);
        const auto part = [&](CURLUPart which) {
            char* text = nullptr;
            curl_url_get(parsed.get(), which, &text, CURLU_DEFAULT_PORT);
            const Handle<char, curl_free> owner(text);
            return lowercase(text != nullptr ? text : "");
        };
        scheme = part(CURLUPART_SCHEME);
        host = part(CURLUPART_HOST);
        port = part(CURLUPART_PORT);
    }

    /// It is the same server, or the usual step from HTTP to HTTPS.
    bool trusts(const Site& next) const {
        return host == next.host &&
               ((scheme == next.scheme && port == next.port) ||
                (scheme == "http" && port == "80" && next.scheme == "https" && next.port == "443"));
    }
};

class CurlTransfer final : public HttpClient::Transfer {
public:
    CurlTransfer(CURLM* multi, HttpRequest request, HttpClient::Done done)
        : multi_(multi), request_(std::move(request)), done_(std::move(done)) {
        if (!easy_) {
            throw std::bad_alloc();
        }
        set(CURLOPT_PRIVATE, this);
        set(CURLOPT_ERRORBUFFER, error_.data());
        set(CURLOPT_WRITEDATA, this);
        set(CURLOPT_WRITEFUNCTION, &on_bytes);
        set(
            CURLOPT_SOCKOPTFUNCTION, +[](void*, curl_socket_t socket, curlsocktype) {
                fcntl(socket, F_SETFD, FD_CLOEXEC);
                return CURL_SOCKOPT_OK;
            });
        set(CURLOPT_PROTOCOLS_STR, "http,https");
        set(CURLOPT_USERAGENT, "ssd1327d/" SSD1327_VERSION);
        set(CURLOPT_ACCEPT_ENCODING, "");
        set(CURLOPT_NOSIGNAL, 1L);
        set(CURLOPT_QUICK_EXIT, 1L); // Or else ending a transfer waits for its name's lookup.
        choose_authorities();
        send();
    }

    ~CurlTransfer() override { curl_multi_remove_handle(multi_, easy_.get()); }

    /// May destroy this.
    void on_end(CURLcode result) {
        curl_multi_remove_handle(multi_, easy_.get());
        curl_easy_getinfo(easy_.get(), CURLINFO_RESPONSE_CODE, &answer_.status);
        curl_off_t wait = 0;
        curl_easy_getinfo(easy_.get(), CURLINFO_RETRY_AFTER, &wait);
        answer_.retry_after = std::chrono::seconds(wait);
        const char* next = nullptr;
        curl_easy_getinfo(easy_.get(), CURLINFO_REDIRECT_URL, &next);
        if (result != CURLE_OK) {
            answer_.failure = cause_of(result);
        } else if (next != nullptr) {
            try {
                follow(next);
                return;
            } catch (const std::runtime_error& error) {
                answer_.failure = error.what();
            }
        }
        std::exchange(done_, nullptr)(std::move(answer_));
    }

private:
    template <typename Value>
    void set(CURLoption option, Value value) {
        if (const CURLcode result = curl_easy_setopt(easy_.get(), option, value);
            result != CURLE_OK) {
            throw std::runtime_error(curl_easy_strerror(result));
        }
    }

    void choose_authorities() {
        const char* folder = nullptr;
        curl_easy_getinfo(easy_.get(), CURLINFO_CAPATH, &folder);
        if (folder == nullptr && request_.ca_file.empty()) {
            return;
        }
        // The system's bundle would be parsed whole for each connection, which holds up the loop.
        // Of its folder, only the certificate that is needed is read.
        set(CURLOPT_CAINFO, request_.ca_file.empty() ? nullptr : request_.ca_file.c_str());
        if (folder != nullptr && !request_.ca_file.empty()) {
            set(CURLOPT_CAPATH, static_cast<const char*>(nullptr));
        }
    }

    void send() {
        curl_slist* list = nullptr;
        for (const std::string& header : request_.headers) {
            list = curl_slist_append(list, header.c_str());
        }
        headers_.reset(list);
        set(CURLOPT_HTTPHEADER, list);
        set(CURLOPT_URL, request_.url.c_str());
        if (request_.body) {
            set(CURLOPT_POSTFIELDSIZE, static_cast<long>(request_.body->size()));
            set(CURLOPT_POSTFIELDS, request_.body->data());
        } else {
            set(CURLOPT_HTTPGET, 1L);
        }
        if (const CURLMcode result = curl_multi_add_handle(multi_, easy_.get());
            result != CURLM_OK) {
            throw std::runtime_error(curl_multi_strerror(result));
        }
    }

    /// libcurl could, but it would hold back only Authorization and Cookie from another server.
    void follow(std::string url) {
        constexpr int most_redirects = 5;
        if (++redirects_ > most_redirects) {
            throw std::runtime_error(
                fmt::format("it redirects more than {} times", most_redirects));
        }
        const Site next(url);
        if (next.scheme != "http" && next.scheme != "https") {
            throw std::runtime_error("it redirects to an address that is not http or https");
        }
        if (request_.body && (answer_.status == 301 || answer_.status == 302)) {
            throw std::runtime_error(fmt::format(
                "the server answers {}, and the body would be lost; put its new address in `url`",
                answer_.status));
        }
        if (answer_.status != 307 && answer_.status != 308) {
            request_.body.reset();
        }
        if (!Site(request_.url).trusts(next)) {
            if (request_.body) {
                throw std::runtime_error(fmt::format(
                    "it redirects to {}://{}:{}, which is not given the body; put that in `url`",
                    next.scheme, next.host, next.port));
            }
            request_.headers.clear();
            answer_.from_elsewhere = true;
        }
        request_.url = std::move(url);
        answer_.body.clear();
        send();
    }

    static std::size_t on_bytes(char* bytes, std::size_t, std::size_t count, void* self) noexcept {
        std::string& body = static_cast<CurlTransfer*>(self)->answer_.body;
        if (body.size() + count > most_bytes_received) {
            return 0;
        }
        body.append(bytes, count);
        return count;
    }

    std::string cause_of(CURLcode result) const {
        long error = 0;
        curl_easy_getinfo(easy_.get(), CURLINFO_OS_ERRNO, &error);
        if (result == CURLE_COULDNT_CONNECT && error != 0) {
            return fmt::format("cannot connect: {}", std::strerror(static_cast<int>(error)));
        }
        if (result == CURLE_WRITE_ERROR) {
            return fmt::format("its answer is longer than {} kB", most_bytes_received >> 10);
        }
        const std::string cause = error_[0] != '\0' ? error_.data() : curl_easy_strerror(result);
        const bool needs_authority =
            result == CURLE_PEER_FAILED_VERIFICATION && request_.ca_file.empty();
        return cause + (needs_authority ? "; for a home-made certificate, add `ca_file`" : "");
    }

    CURLM* multi_;
    HttpRequest request_;
    HttpClient::Done done_;
    HttpAnswer answer_;
    int redirects_ = 0;
    std::array<char, CURL_ERROR_SIZE> error_{};
    Handle<curl_slist, curl_slist_free_all> headers_;
    Handle<CURL, curl_easy_cleanup> easy_{curl_easy_init()};
};

/// All of libcurl's sockets and its timer are behind one descriptor.
class CurlClient final : public HttpClient {
public:
    CurlClient() {
        if (!epoll_ || !timer_ || !multi_) {
            throw std::system_error(errno, std::generic_category(), "cannot start libcurl");
        }
        on_socket(nullptr, timer_.get(), CURL_POLL_IN, this, nullptr);
        curl_multi_setopt(multi_.get(), CURLMOPT_SOCKETFUNCTION, &on_socket);
        curl_multi_setopt(multi_.get(), CURLMOPT_SOCKETDATA, this);
        curl_multi_setopt(multi_.get(), CURLMOPT_TIMERFUNCTION, &on_timeout);
        curl_multi_setopt(multi_.get(), CURLMOPT_TIMERDATA, this);
        // By default it closes idle connections as the transfers get fewer.
        curl_multi_setopt(multi_.get(), CURLMOPT_MAXCONNECTS, 100L);
    }

    int fd() const override { return epoll_.get(); }

    void work() override {
        std::array<epoll_event, 32> events;
        const int count = epoll_wait(epoll_.get(), events.data(), events.size(), 0);
        int left = 0;
        for (const epoll_event& event : std::span(events).first(std::max(count, 0))) {
            const bool is_timer = event.data.fd == timer_.get();
            if (is_timer) {
                on_timeout(nullptr, -1, this);
            }
            curl_multi_socket_action(multi_.get(), is_timer ? CURL_SOCKET_TIMEOUT : event.data.fd,
                                     0, &left);
        }
        while (const CURLMsg* message = curl_multi_info_read(multi_.get(), &left)) {
            char* transfer = nullptr;
            curl_easy_getinfo(message->easy_handle, CURLINFO_PRIVATE, &transfer);
            reinterpret_cast<CurlTransfer*>(transfer)->on_end(message->data.result);
        }
        // The timer may have fired a moment before libcurl's clock agreed.
        long ms = -1;
        curl_multi_timeout(multi_.get(), &ms);
        on_timeout(nullptr, ms, this);
    }

    std::unique_ptr<Transfer> start(HttpRequest request, Done done) override {
        return std::make_unique<CurlTransfer>(multi_.get(), std::move(request), std::move(done));
    }

private:
    static int on_socket(CURL*, curl_socket_t socket, int what, void* self, void*) noexcept {
        const int epoll = static_cast<CurlClient*>(self)->epoll_.get();
        epoll_event event{((what & CURL_POLL_IN) != 0 ? EPOLLIN : 0U) |
                              ((what & CURL_POLL_OUT) != 0 ? EPOLLOUT : 0U),
                          {.fd = socket}};
        if (what == CURL_POLL_REMOVE) {
            epoll_ctl(epoll, EPOLL_CTL_DEL, socket, nullptr);
        } else if (epoll_ctl(epoll, EPOLL_CTL_ADD, socket, &event) != 0) {
            epoll_ctl(epoll, EPOLL_CTL_MOD, socket, &event);
        }
        return 0;
    }

    /// A time below zero stops the timer.
    static int on_timeout(CURLM*, long ms, void* self) noexcept {
        itimerspec time{};
        if (ms >= 0) {
            time.it_value.tv_sec = ms / 1000;
            time.it_value.tv_nsec = ms % 1000 * 1'000'000 + 1;
        }
        return timerfd_settime(static_cast<CurlClient*>(self)->timer_.get(), 0, &time, nullptr);
    }

    UniqueFd epoll_{epoll_create1(EPOLL_CLOEXEC)};
    UniqueFd timer_{timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC)};
    Handle<CURLM, curl_multi_cleanup> multi_{
        curl_global_init(CURL_GLOBAL_DEFAULT) == CURLE_OK ? curl_multi_init() : nullptr};
};

} // namespace
} // namespace ssd1327::screen

ssd1327::screen::HttpClient* ssd1327_new_http_client() {
    return new ssd1327::screen::CurlClient;
}
