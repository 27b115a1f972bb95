// SPDX-License-Identifier: MIT
#include "service/waiting_calls.h"

#include <utility>

#include "base/call_error.h"

namespace ssd1327d {

void WaitingCalls::admit(sd_bus_message* call) const {
    const auto own = by_sender_.find(sender_of(call));
    if (count_ >= max_for_all || (own != by_sender_.end() && own->second >= max_for_one)) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "at most {} calls of a connection, and {} in all, may wait for the panel; "
                        "wait for their replies first",
                        max_for_one, max_for_all);
    }
}

FlushLoop::Waiter WaitingCalls::defer(sd_bus_message* call, Answer answer) {
    ++by_sender_[sender_of(call)];
    ++count_;
    const std::shared_ptr<sd_bus_message> held(sd_bus_message_ref(call), sd_bus_message_unref);
    return [this, held, answer = std::move(answer)](const Report& report) {
        --count_;
        if (--by_sender_[sender_of(held.get())] == 0) {
            by_sender_.erase(sender_of(held.get()));
        }
        try {
            if (report.fault) {
                throw CallError(CallError::Kind::panel_fault, "{}", *report.fault);
            }
            if (answer) {
                answer(held.get(), report);
            } else {
                check(sd_bus_reply_method_return(held.get(), ""));
            }
        } catch (const std::exception& error) {
            reply_error(held.get(), error);
        }
    };
}

} // namespace ssd1327d
