// SPDX-License-Identifier: MIT
#include "net/modules.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include "common/program/failure.h"
#include "common/program/process.h"

namespace ssd1327::screen {
namespace {

/// The module is never unloaded: a thread that looks up a name may be in it at any time.
template <typename Client>
std::unique_ptr<Client> client_from(std::string_view protocol) {
    const std::string path = fmt::format("{}/ssd1327-{}.so", program_folder(), protocol);
    void* module = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
    void* make = module != nullptr
                     ? dlsym(module, fmt::format("ssd1327_new_{}_client", protocol).c_str())
                     : nullptr;
    if (make == nullptr) {
        throw Failure(Status::failure, fmt::format("the installation is not whole: {}", dlerror()));
    }
    return std::unique_ptr<Client>(reinterpret_cast<Client* (*)()>(make)());
}

} // namespace

std::unique_ptr<HttpClient> make_http_client() {
    return client_from<HttpClient>("http");
}

std::unique_ptr<MqttClient> make_mqtt_client() {
    return client_from<MqttClient>("mqtt");
}

} // namespace ssd1327::screen
