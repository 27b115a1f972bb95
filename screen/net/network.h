// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <set>

#include "base/loop.h"
#include "file/filter.h"
#include "file/source_spec.h"
#include "net/modules.h"

namespace ssd1327::screen {

class Broker;

/// What a screen's requests and topics share: the connections, and the headers that come from jq.
class Network {
public:
    /// The value of a `headers.KEY.jq`.
    struct Header {
        bool pending = true;              ///< A value is on its way.
        std::optional<std::string> value; ///< None if it is missing.
    };

    /// Is told of each value of a header, for as long as it lasts.
    class Watch {
    public:
        using Listener = std::function<void(const std::string& name, bool changed)>;

        Watch(Network& network, Listener listener)
            : network_(network), listener_(std::move(listener)) {
            network_.watches_.insert(this);
        }
        ~Watch() { network_.watches_.erase(this); }
        Watch(const Watch&) = delete;
        Watch& operator=(const Watch&) = delete;

    private:
        friend Network;

        Network& network_;
        Listener listener_;
    };

    /// Has the sources behind a header read again. Returns whether a reading will follow.
    using Renew = std::function<bool(const std::string& name)>;

    Network(Loop& loop, Renew renew) : loop_(loop), renew_(std::move(renew)) {}

    Loop& loop() const { return loop_; }
    /// Throws if its module cannot be loaded.
    HttpClient& http();
    /// The connection for this topic. It ends with its last user.
    std::shared_ptr<Broker> broker_for(const SourceSpec& topic);

    /// Each of these takes the name of the header's source.
    const Header& header(const std::string& name) { return headers_[name]; }
    void set_header(const std::string& name, const SharedReading& json);
    /// The server has refused the value. Returns whether another is on its way.
    bool renew_header(const std::string& name);

private:
    Loop& loop_;
    Renew renew_;
    std::unique_ptr<HttpClient> http_;
    std::optional<ReadWatch> http_watch_;
    std::weak_ptr<Broker> broker_;
    std::map<std::string, Header> headers_;
    std::set<Watch*> watches_;
};

} // namespace ssd1327::screen
