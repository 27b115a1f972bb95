// SPDX-License-Identifier: MIT
#include "hardware/verify/session.h"

#include <fmt/core.h>
#include <unistd.h>

#include <limits>

#include "base/report.h"
#include "common/program/failure.h"
#include "common/text/text.h"
#include "common/values/number.h"

namespace ssd1327::ctl::verify {

Session::Session(client::Display& display)
    : display_(display), layer_(fmt::format("verify-{}", ::getpid())) {
    try {
        show_as_update([](client::Canvas&, const View&) {}); // A new layer ends an idle sleep.
    } catch (const client::Error& error) {
        if (error.kind() != client::Error::Kind::panel_fault) {
            throw;
        }
        return; // The first check deals with it.
    }
    const client::Properties panel = display_.panel_properties();
    const auto require = [&](const char* property, std::string_view wanted, const char* command) {
        if (const auto& value = std::get<std::string>(panel.at(property)); value != wanted) {
            remove_layer();
            throw Failure(Status::failure,
                          fmt::format("the panel's {} is \"{}\"; run 'ssd1327ctl {}' first",
                                      ssd1327::lowercase(property), value, command));
        }
    };
    require("Power", "on", "wake");
    require("Mode", "normal", "mode normal");
}

Session::~Session() {
    remove_layer();
}

void Session::remove_layer() noexcept {
    try {
        display_.remove_layer(layer_);
        display_.sync();
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): it ends with the connection
    }
}

View Session::view() {
    return {display_.size(), std::get<bool>(display_.panel_properties().at("Round")),
            std::get<int>(display_.scene_properties().at("Margin")),
            std::get<int>(display_.panel_properties().at("Levels")) == 2};
}

void Session::show_after_reset(const Drawing& draw) {
    display_.wake(); // The user may have thought for longer than the idle time.
    show_as_update(draw);
    display_.reset();
}

void Session::show_as_update(const Drawing& draw) {
    const View now = view();
    client::Batch batch;
    client::Layer layer = batch.create_layer(
        layer_, {0, 0, now.size.width, now.size.height},
        {{"z", std::to_string(std::numeric_limits<int>::max())}, {"lifetime", "client"}});
    layer.clear();
    draw(layer, now);
    display_.apply(batch);
    display_.sync();
}

std::size_t Session::choose(const Question& question,
                            const std::vector<std::string_view>& answers) {
    Question with_answers = question;
    for (std::size_t i = 0; i < answers.size(); ++i) {
        with_answers.text += fmt::format("\n  {}  {}", i + 1, answers[i]);
    }
    return static_cast<std::size_t>(number(with_answers, 1, static_cast<int>(answers.size())) - 1);
}

int Session::number(const Question& question, int least, int most) {
    question.show();
    print(fmt::format("\n{}\n", question.text));
    while (true) {
        const std::string answer =
            read_answer(fmt::format("{} to {}", least, most), question.meanwhile);
        if (const auto value = ssd1327::to_number<int>(answer);
            value && least <= *value && *value <= most) {
            return *value;
        }
        if (answer.empty()) {
            question.show();
        } else {
            print("Type a number, or q to quit. Enter alone shows the picture again.\n");
        }
    }
}

bool Session::confirm(const std::string& question) {
    while (true) {
        const std::string answer = read_answer(question + " yes or no", {});
        if (answer == "y" || answer == "yes" || answer == "n" || answer == "no") {
            return answer.starts_with('y');
        }
    }
}

std::string Session::read_answer(const std::string& prompt,
                                 const std::function<void()>& meanwhile) {
    using namespace std::chrono_literals;
    print(prompt + "> ");
    std::optional<std::string> line;
    while (signals_.wait(input_.ready(0ms) ? 0ms : 200ms, input_.fd()) !=
           StopSignals::Event::stop) {
        if (input_.ready(0ms)) {
            line = input_.read_line(4096);
            break;
        }
        if (meanwhile) {
            meanwhile();
        }
    }
    std::string answer = ssd1327::lowercase(ssd1327::trim(line.value_or("q")));
    if (answer == "q" || answer == "quit") {
        throw Cancelled();
    }
    return answer;
}

} // namespace ssd1327::ctl::verify
