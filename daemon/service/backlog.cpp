// SPDX-License-Identifier: MIT
#include "service/backlog.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/call_error.h"
#include "base/log.h"

namespace ssd1327d {
namespace {

/// The bytes of the value at the read position, which is of this type.
std::size_t value_bytes(sd_bus_message* message, char type, const char* contents);

/// sd-bus does not tell a message's size, so this adds up what is left of the current container.
std::size_t body_bytes(sd_bus_message* message) {
    std::size_t bytes = 0;
    char type = 0;
    const char* contents = nullptr;
    while (bytes <= Backlog::max_bytes &&
           check(sd_bus_message_peek_type(message, &type, &contents)) > 0) {
        bytes += value_bytes(message, type, contents);
    }
    return bytes;
}

std::size_t value_bytes(sd_bus_message* message, char type, const char* contents) {
    // Counting a value as more than it is also bounds the time spent on a long array of them.
    constexpr std::size_t least = 64;
    if (type == SD_BUS_TYPE_UNIX_FD) {
        // It stays open while the call waits, and sd-bus gives up when the process has too many.
        throw CallError(CallError::Kind::invalid_args, "no call takes a file descriptor");
    }
    if (std::strchr("sog", type) != nullptr) {
        const char* text = "";
        check(sd_bus_message_read_basic(message, type, static_cast<void*>(&text)));
        return least + std::strlen(text);
    }
    if (contents == nullptr) {
        check(sd_bus_message_read_basic(message, type, nullptr));
        return least;
    }
    if (type == SD_BUS_TYPE_ARRAY && std::strchr("ybnqiuxtd", contents[0]) != nullptr) {
        const void* items = nullptr;
        std::size_t bytes = 0;
        check(sd_bus_message_read_array(message, contents[0], &items, &bytes));
        return least + bytes;
    }
    check(sd_bus_message_enter_container(message, type, contents));
    const std::size_t bytes = body_bytes(message);
    if (bytes <= Backlog::max_bytes) {
        check(sd_bus_message_exit_container(message));
    }
    return least + bytes;
}

void refuse_flood(sd_bus_message* call) {
    if (sd_bus_message_get_expect_reply(call) > 0) {
        reply_error(call, CallError(CallError::Kind::limit_exceeded,
                                    "more than {} calls or {} MiB were waiting, most of them from "
                                    "this connection; wait for replies before sending more",
                                    Backlog::max_calls, Backlog::max_bytes >> 20));
    }
}

} // namespace

void Backlog::push(sd_bus_message* call) {
    // Even measuring each call of a flood can take longer than the broker does to send it.
    if (const auto own = queues_.find(sender_of(call));
        own != queues_.end() && own->second.refused) {
        refuse_flood(call);
        return;
    }
    // Of the header's fields, only the path can be long.
    const std::size_t bytes = std::strlen(sd_bus_message_get_path(call)) + body_bytes(call);
    const auto [queue, fresh] = queues_.try_emplace(sender_of(call));
    if (fresh) {
        turns_.push_back(queue);
    }
    queue->second.calls.push_back({dbus::Message(sd_bus_message_ref(call)), bytes});
    queue->second.bytes += bytes;
    ++calls_;
    bytes_ += bytes;
    while (calls_ > max_calls || bytes_ > max_bytes) {
        refuse_one();
    }
}

dbus::Message Backlog::pop(std::size_t longest_queue) {
    const auto turn = std::ranges::find_if(turns_, [longest_queue](Queues::iterator queue) {
        return queue->second.calls.size() <= longest_queue;
    });
    if (turn == turns_.end()) {
        return nullptr;
    }
    const auto queue = *turn;
    turns_.erase(turn);
    Call call = std::move(queue->second.calls.front());
    queue->second.calls.pop_front();
    discount(queue->second, call);
    if (queue->second.calls.empty()) {
        queues_.erase(queue);
    } else {
        turns_.push_back(queue);
    }
    return std::move(call.message);
}

void Backlog::refuse_one() {
    const bool too_many = calls_ > max_calls;
    const auto turn = std::ranges::max_element(turns_, {}, [too_many](Queues::iterator queue) {
        return too_many ? queue->second.calls.size() : queue->second.bytes;
    });
    Queue& queue = (*turn)->second;
    // A flooding client rarely reads replies, so this may be the only sign that calls are lost.
    if (!std::exchange(queue.refused, true)) {
        log::print(LOG_WARNING, "flood", "Refusing calls from {}, which sends them too fast",
                   (*turn)->first);
    }
    refuse_flood(queue.calls.back().message.get());
    discount(queue, queue.calls.back());
    queue.calls.pop_back();
    if (queue.calls.empty()) {
        queues_.erase(*turn);
        turns_.erase(turn);
    }
}

void Backlog::discount(Queue& queue, const Call& call) {
    queue.bytes -= call.bytes;
    bytes_ -= call.bytes;
    --calls_;
}

} // namespace ssd1327d
