// SPDX-License-Identifier: MIT
#include "app/check.h"
#include "app/runner.h"
#include "app/sysinfo.h"
#include "common/program/failure.h"
#include "common/program/messages.h"
#include "menus/choose.h"

namespace ssd1327::screen {
namespace {

void carry_out(const ScreenRequest& request) {
    using Task = ScreenRequest::Task;
    const auto load = [&] { return load_screen(request.file); };
    if (request.task == Task::choose) {
        choose_item(request);
    } else if (request.task == Task::sysinfo) {
        run_screen(sysinfo_screen(request), {request.address, request.once});
    } else if (request.check) {
        check_screen(load());
    } else if (request.once) {
        run_screen(load(), {request.address, true});
    } else {
        run_screen(load(), {request.address, false, load});
    }
}

} // namespace
} // namespace ssd1327::screen

int main(int argc, char** argv) {
    using namespace ssd1327;
    ScreenRequest request;
    try {
        request = ScreenRequest::from(std::vector<std::string>(argv + 1, argv + argc));
        screen::carry_out(request);
        return 0;
    } catch (const std::exception& error) {
        const Failure failure = failure_of(request.verb(), error, request.address);
        complain(failure.what());
        return static_cast<int>(failure.status());
    }
}
