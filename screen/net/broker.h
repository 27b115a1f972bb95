// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "base/secrets.h"
#include "base/worker.h"
#include "common/os/unique_fd.h"
#include "file/source_spec.h"
#include "net/modules.h"

namespace ssd1327::screen {

/// Keeps a connection to an MQTT broker, and makes it again, less and less often, when it fails.
/// It logs that once for all topics.
class Broker {
public:
    class Subscriber {
    public:
        virtual void on_message(std::string message) = 0;
        /// The cause `is_logged` if it is the whole connection's.
        virtual void on_loss(const std::string& cause, bool is_logged) = 0;

    protected:
        ~Subscriber() = default;
    };

    /// The folder is where secrets/ is.
    Broker(Loop& loop, Server server, std::string folder);

    const Server& server() const { return server_; }

    /// A topic has one subscriber at a time. No subscriber may call these while it is being called.
    void subscribe(const std::string& topic, Subscriber& subscriber);
    void unsubscribe(const std::string& topic);

private:
    enum class State { resting, connecting, connected };

    void on_timer();
    void connect();
    void on_connected(std::shared_ptr<MqttClient> client);
    void read();
    void attempt(const Callback& step);
    void lose(const std::string& cause);

    Loop& loop_;
    Server server_;
    std::string folder_;
    Secrets secrets_;
    std::map<std::string, Subscriber*> subscribers_;

    State state_ = State::resting;
    std::optional<Worker> connector_;
    std::shared_ptr<MqttClient> client_;
    UniqueFd socket_; ///< A copy, since the client may close its own while it is watched.
    std::optional<ReadWatch> watch_;
    Timer timer_; ///< For the next attempt, its time-out, or the tending.
    Timer rest_;  ///< Between turns of reading.
    Instant connected_at_;
    std::chrono::seconds pause_{}; ///< After the last failure. 0 until there is one.
};

} // namespace ssd1327::screen
