// SPDX-License-Identifier: MIT
#include "service/waiting_calls.h"

#include <utility>

#include "base/call_error.h"

namespace ssd1327d {

void WaitingCalls::admit(const Call& call) const {
    const auto own = by_sender_.find(sender_of(call.message));
    if (count_ >= max_for_all || (own != by_sender_.end() && own->second >= max_for_one)) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "at most {} calls of a connection, and {} in all, may wait for the panel; "
                        "wait for their replies first",
                        max_for_one, max_for_all);
    }
}

FlushLoop::Waiter WaitingCalls::defer(Call& call, Answer answer) {
    admit(call);
    ++by_sender_[sender_of(call.message)];
    ++count_;
    const std::shared_ptr<sd_bus_message> message = dbus::Message(sd_bus_message_ref(call.message));
    const std::shared_ptr<sd_bus_message> reply = std::move(call.reply);
    return [this, message, reply, answer = std::move(answer)](const Report& report) {
        --count_;
        if (--by_sender_[sender_of(message.get())] == 0) {
            by_sender_.erase(sender_of(message.get()));
        }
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
