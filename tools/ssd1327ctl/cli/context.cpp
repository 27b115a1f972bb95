// SPDX-License-Identifier: MIT
#include "cli/context.h"

#include <fmt/core.h>

#include <thread>

#include "base/report.h"
#include "common/program/failure.h"
#include "common/program/input.h"
#include "common/schema/options.h"
#include "common/values/number.h"

namespace ssd1327::ctl {
namespace {

void need_standard_input(const Context& context, std::string_view name) {
    if (context.in_batch()) {
        throw Failure(
            Status::usage,
            std::string(name) + " is missing; in a batch it cannot come from standard input");
    }
}

/// Trailing spaces are invisible in a file, but would shift centred lines.
std::string without_trailing_blanks(std::string_view text) {
    std::string kept;
    for (const char c : text) {
        if (c == '\n') {
            kept.erase(kept.find_last_not_of(" \t") + 1);
        }
        kept += c;
    }
    return kept.erase(kept.find_last_not_of(" \t\n") + 1);
}

} // namespace

Context::Context(client::Address address) : address_(std::move(address)) {}

void Context::stop_activating() {
    address_.activate = false;
    disconnect();
}

client::Display& Context::display() {
    return display_ ? *display_ : display_.emplace(address_);
}

client::Display& Context::panel() {
    changed_ = true;
    return display();
}

client::Scene& Context::scene() {
    if (batch_) {
        return *batch_;
    }
    return panel();
}

client::Canvas Context::canvas(const Arguments& arguments) {
    drew_ = true;
    return canvas_of(scene(), arguments);
}

client::Extent Context::canvas_size(const Arguments& arguments) {
    const std::string name = arguments.text("--layer");
    const auto found = created_.find(name);
    return found != created_.end() ? found->second : display().size(name);
}

int Context::levels() {
    if (!levels_) {
        levels_ = std::get<int>(display().panel_properties().at("Levels"));
    }
    return *levels_;
}

client::Layer Context::create_layer(const std::string& name, client::Area area,
                                    const client::Options& options) {
    for (const auto& [key, value] : options) {
        const schema::Option* option = schema::find_option(key);
        if (option != nullptr && option->type == schema::Type::time) {
            warn_of_bare_time(*this, key, value);
        }
    }
    client::Layer layer = scene().create_layer(name, area, options);
    drew_ = true;
    created_[name] = {area.width, area.height};
    return layer;
}

const client::Batch& Context::start_batch() {
    created_.clear();
    return batch_.emplace();
}

void Context::keep_pace() {
    pass_on_warnings();
    try {
        display().sync();
    } catch (const client::Error& error) {
        if (error.kind() != client::Error::Kind::panel_fault) {
            throw;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
}

void Context::outlast_restart(const std::function<void()>& calls) {
    using namespace std::chrono_literals;
    const auto end = std::chrono::steady_clock::now() + 10s;
    while (true) {
        try {
            return calls();
        } catch (const client::Error& error) {
            if (error.kind() != client::Error::Kind::no_daemon ||
                std::chrono::steady_clock::now() >= end) {
                throw;
            }
        }
        std::this_thread::sleep_for(100ms);
    }
}

void Context::pass_on_warnings() {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_warnings_) {
        return;
    }
    next_warnings_ = now + std::chrono::seconds(1);
    warner_.pass_on(display());
}

void Context::confirm(bool sync) {
    if (!changed_) {
        return;
    }
    next_warnings_ = {};
    pass_on_warnings();
    if (sync) {
        display().sync();
    }
    warner_.check_panel(display(), drew_);
}

client::Canvas canvas_of(client::Scene& scene, const Arguments& arguments) {
    const std::string name = arguments.text("--layer");
    return name.empty() ? client::Canvas(scene) : client::Canvas(scene.layer(name));
}

std::string text_operand(const Context& context, const Arguments& arguments, std::string_view name,
                         char separator) {
    const Words words = arguments.words(name);
    std::string text;
    if (words.empty() || (words == Words{"-"} && !arguments.literal && !context.in_batch())) {
        need_standard_input(context, name);
        Input input("-", !words.empty());
        return without_trailing_blanks(read_text(input));
    }
    for (const std::string& word : words) {
        text += word + separator;
    }
    text.pop_back();
    return ssd1327::utf8::from_bytes(text);
}

void warn_of_bare_time(Context& context, std::string_view name, std::string_view time) {
    constexpr double too_short_to_see = 100;
    if (const auto ms = to_number<double>(time); ms > 0 && ms < too_short_to_see) {
        context.warn(fmt::format("{0} is {1} milliseconds; for seconds, write {1}s", name, time));
    }
}

std::string file_operand(const Context& context, const Arguments& arguments) {
    std::string path = arguments.text("FILE", "-");
    if (path == "-") {
        need_standard_input(context, "FILE");
    }
    return path;
}

} // namespace ssd1327::ctl
