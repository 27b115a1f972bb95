// SPDX-License-Identifier: MIT
#include "values/source_feed.h"

namespace ssd1327::screen {

SourceFeed::SourceFeed(FeedContext& context, std::size_t index, Listener listener)
    : Feed(context, context.screen.sources[index], {}),
      source_(context.screen.sources[index]),
      variable_(context.variables[index]),
      stale_(context.loop,
             [this] {
                 publish({Pick::Outcome::absent, "it is older than its stale_ms"}, nullptr,
                         Instant::clock::now());
                 this->context().on_progress();
             }),
      listener_(std::move(listener)) {}

void SourceFeed::on_result(const Result& result) {
    const Instant time = result.inputs.time();
    if (time == Instant()) {
        return;
    }
    Filter as_json;
    as_json.gives_text = false;
    as_json.gives_json = true;
    const jq::Reply& reply = *result.reply;
    Pick pick = reply.failure ? Pick{Pick::Outcome::failed, *reply.failure}
                              : pick_of(result, reply.items.front(), as_json);
    if (pick.json && *pick.json == "null") {
        pick = {Pick::Outcome::absent, "it is null"};
    }
    // That a part is absent is often the point, as with the title while nothing plays. The rows
    // that show a dash for it say so.
    note(pick.outcome == Pick::Outcome::failed || pick.outcome == Pick::Outcome::given_up
             ? pick.text
             : "");

    const Filter& filter = source_.filter;
    SharedReading reading;
    if (pick.outcome == Pick::Outcome::found) {
        const bool is_value = source_.jq || (filter.has_pointer() && !filter.has_pattern());
        reading =
            is_value || filter.has_pattern()
                ? std::make_shared<RawReading>(is_value ? *pick.json : pick.text, is_value, time)
                : result.inputs.reading;
    }
    publish(pick, reading, time);
}

void SourceFeed::publish(const Pick& pick, const SharedReading& reading, Instant time) {
    const std::string digest = reading ? '=' + pick.text : "";
    const std::optional<std::string> before = std::exchange(digest_, digest);
    if (before != digest) {
        variable_.json = reading ? pick.json : nullptr;
    }
    variable_.time = time;
    variable_.absence = pick.outcome == Pick::Outcome::absent    ? pick.text
                        : pick.outcome == Pick::Outcome::missing ? absence_of_sources()
                                                                 : "";
    if (reading && source_.stale_after.count() > 0) {
        stale_.at(time + source_.stale_after);
    } else {
        stale_.cancel();
    }
    listener_(reading, (reading && variable_.is_stream) ||
                           (before != digest && (before || variable_.is_stream)));
}

} // namespace ssd1327::screen
