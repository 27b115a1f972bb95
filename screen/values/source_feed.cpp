// SPDX-License-Identifier: MIT
#include "values/source_feed.h"

namespace ssd1327::screen {

void SourceFeed::on_result(const Result& result) {
    if (!result.fresh) {
        return;
    }
    const Filter& filter = origin().filter;
    Filter as_json;
    as_json.gives_text = false;
    as_json.gives_json = true;
    const jq::Reply& reply = result.reply;
    const Pick pick = reply.failure ? Pick{Pick::Outcome::failed, *reply.failure}
                                    : pick_of(result, reply.items.front(), as_json);
    // That a part is absent or null is often the point, as with the title while nothing plays. The
    // rows that show a dash for it say so.
    note(pick.outcome == Pick::Outcome::failed || pick.outcome == Pick::Outcome::given_up
             ? pick.text
             : "");

    SharedReading reading;
    if (pick.outcome == Pick::Outcome::found && !(pick.json && *pick.json == "null")) {
        reading = origin().jq || (filter.has_pointer() && !filter.has_pattern())
                      ? std::make_shared<RawReading>(*pick.json, true)
                  : filter.has_pattern() ? std::make_shared<RawReading>(pick.text)
                                         : result.own.reading;
    }
    const std::string digest = reading ? '=' + pick.text : "";
    const std::optional<std::string> before = std::exchange(digest_, digest);
    if (before != digest) {
        variable_.json = reading ? pick.json : nullptr;
    }
    variable_.absence = pick.outcome == Pick::Outcome::absent              ? pick.text
                        : pick.outcome == Pick::Outcome::found && !reading ? "it is null"
                        : pick.outcome == Pick::Outcome::missing           ? absence_of_sources()
                                                                           : "";
    ++variable_.readings;
    listener_(reading, (reading && variable_.is_stream) ||
                           (before != digest && (before || variable_.is_stream)));
}

} // namespace ssd1327::screen
