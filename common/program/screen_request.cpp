// SPDX-License-Identifier: MIT
#include "common/program/screen_request.h"

#include "common/program/failure.h"
#include "common/program/messages.h"
#include "common/text/named.h"
#include "common/values/number.h"

namespace ssd1327 {
namespace {

using Task = ScreenRequest::Task;
using Texts = std::vector<std::string>;

constexpr auto task_names = std::to_array<Named<Task>>({
    {"run", Task::run},
    {"sysinfo", Task::sysinfo},
    {"choose", Task::choose},
    {"preview", Task::preview},
    {"record", Task::record},
    {"watch", Task::watch},
});

void for_each_part(auto& request, const auto& visit) {
    visit("session=", request.address.session);
    visit("name=", request.address.name);
    visit("once=", request.once);
    visit("file=", request.file);
    visit("check=", request.check);
    visit("every_ms=", request.every_ms);
    visit("disk=", request.disks);
    visit("interface=", request.interface);
    visit("sensor=", request.sensor);
    visit("fahrenheit=", request.fahrenheit);
    visit("page=", request.page);
    visit("z=", request.z);
    visit("item=", request.items);
    visit("label=", request.label);
    visit("selected=", request.selected);
    visit("timeout_ms=", request.timeout_ms);
    visit("profile=", request.profiles);
    visit("config=", request.config);
    visit("set=", request.settings);
    visit("keys=", request.keys);
    visit("out=", request.out);
    visit("scale=", request.scale);
    visit("length_ms=", request.length_ms);
    visit("http=", request.http);
}

// clang-format off
Texts texts_of(int number) { return number != 0 ? Texts{std::to_string(number)} : Texts{}; }
Texts texts_of(const std::string& text) { return !text.empty() ? Texts{text} : Texts{}; }
Texts texts_of(const Texts& texts) { return texts; }

void take_part(bool& flag, std::string_view) { flag = true; }
void take_part(int& number, std::string_view text) { number = to_number<int>(text).value_or(0); }
void take_part(std::string& field, std::string_view text) { field = text; }
void take_part(Texts& texts, std::string_view text) { texts.emplace_back(text); }
// clang-format on

} // namespace

const char* ScreenRequest::verb() const {
    return name_of(task_names, task);
}

std::vector<std::string> ScreenRequest::words() const {
    Texts words{verb()};
    for_each_part(*this, [&](const char* name, const auto& field) {
        for (const std::string& text : texts_of(field)) {
            words.push_back(name + text);
        }
    });
    return words;
}

ScreenRequest ScreenRequest::from(std::span<const std::string> words) {
    const auto* task = words.empty() ? nullptr : find_named(task_names, words.front());
    ScreenRequest request;
    std::size_t taken = 1;
    for (const std::string_view word : words) {
        for_each_part(request, [&](std::string_view name, auto& field) {
            if (word.starts_with(name)) {
                take_part(field, word.substr(name.size()));
                ++taken;
            }
        });
    }
    if (task == nullptr || taken != words.size()) {
        throw Failure(Status::usage,
                      "this program is not run by hand; use 'ssd1327ctl run FILE' instead");
    }
    request.task = task->value;
    return request;
}

int serve_request(int argc, char** argv, void (*carry_out)(const ScreenRequest&)) {
    ScreenRequest request;
    try {
        request = ScreenRequest::from(Texts(argv + 1, argv + argc));
        carry_out(request);
        return 0;
    } catch (const std::exception& error) {
        const Failure failure = failure_of(request.verb(), error, request.address);
        complain(failure.what());
        return static_cast<int>(failure.status());
    }
}

} // namespace ssd1327
