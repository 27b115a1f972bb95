// SPDX-License-Identifier: MIT
#include "cli/context.h"

#include <thread>

#include "base/failure.h"
#include "base/input.h"

namespace ssd1327ctl {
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
    return canvas_of(scene(), arguments);
}

client::Extent Context::canvas_size(const Arguments& arguments) {
    const std::string name = arguments.text("--layer");
    const auto found = created_.find(name);
    return found != created_.end() ? found->second : display().size(name);
}

client::Layer Context::create_layer(const std::string& name, client::Area area,
                                    const client::Options& options) {
    client::Layer layer = scene().create_layer(name, area, options);
    created_[name] = {area.width, area.height};
    return layer;
}

const client::Batch& Context::start_batch() {
    return batch_.emplace();
}

void Context::keep_pace() {
    try {
        display().sync();
    } catch (const client::Error& error) {
        if (error.kind() != client::Error::Kind::panel_fault) {
            throw;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
}

void Context::confirm(bool sync) {
    if (changed_ && sync) {
        display().sync();
    } else if (changed_) {
        display().check_health();
    }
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

std::string file_operand(const Context& context, const Arguments& arguments) {
    std::string path = arguments.text("FILE", "-");
    if (path == "-") {
        need_standard_input(context, "FILE");
    }
    return path;
}

} // namespace ssd1327ctl
