// SPDX-License-Identifier: MIT
#include "service/waiting_calls.h"

#include <utility>

#include "base/call_error.h"

namespace ssd1327d {
namespace {

template <typename Key>
int count_of(const std::map<Key, int>& counts, const std::type_identity_t<Key>& key) {
    const auto found = counts.find(key);
    return found != counts.end() ? found->second : 0;
}

template <typename Key>
void count_down(std::map<Key, int>& counts, const std::type_identity_t<Key>& key) {
    if (--counts[key] == 0) {
        counts.erase(key);
    }
}

} // namespace

void WaitingCalls::admit(const Call& call) {
    if (count_of(by_sender_, sender_of(call.message)) >= max_for_a_connection) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "at most {} calls of a connection may wait for the panel; wait for their "
                        "replies first",
                        max_for_a_connection);
    }
    if (in_common_places_ == common_places &&
        count_of(in_own_places_, users_.of(call.message)) >= places_of_a_user) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "once {} calls wait for the panel, each user may add only {}; wait for "
                        "their replies first",
                        common_places, places_of_a_user);
    }
}

FlushLoop::Waiter WaitingCalls::defer(Call& call, Answer answer) {
    admit(call);
    const bool common = in_common_places_ < common_places;
    const std::optional<uid_t> user = common ? std::nullopt : users_.of(call.message);
    ++(common ? in_common_places_ : in_own_places_[user]);
    ++by_sender_[sender_of(call.message)];
    const std::shared_ptr<sd_bus_message> message = dbus::Message(sd_bus_message_ref(call.message));
    const std::shared_ptr<sd_bus_message> reply = std::move(call.reply);
    return [this, common, user, message, reply, answer = std::move(answer)](const Report& report) {
        if (common) {
            --in_common_places_;
        } else {
            count_down(in_own_places_, user);
        }
        count_down(by_sender_, sender_of(message.get()));
        try {
            if (report.fault) {
                throw CallError(CallError::Kind::panel_fault, "{}", *report.fault);
            }
            if (answer) {
                answer(reply.get(), report);
            }
            check(sd_bus_message_send(reply.get()));
        } catch (const std::exception& error) {
            reply_error(message.get(), error);
        }
    };
}

} // namespace ssd1327d
