// SPDX-License-Identifier: MIT
#include "app/check.h"
#include "app/runner.h"
#include "app/sysinfo.h"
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
    return ssd1327::serve_request(argc, argv, ssd1327::screen::carry_out);
}
