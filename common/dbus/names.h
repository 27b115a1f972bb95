// SPDX-License-Identifier: MIT
// The names that the daemon and its clients must agree on. The XML files in dbus/ document them.
#pragma once

#include <string>
#include <string_view>

#include "common/text/named.h"

namespace ssd1327::dbus {

inline constexpr const char* canvas_interface = "io.ssd1327.Canvas1";
inline constexpr const char* layer_interface = "io.ssd1327.Layer1";
inline constexpr const char* panel_interface = "io.ssd1327.Panel1";
inline constexpr const char* scene_interface = "io.ssd1327.Scene1";

inline constexpr const char* root_path = "/io/ssd1327/Display1";
inline constexpr const char* layers_path = "/io/ssd1327/Display1/layer";

/// `instance` is the daemon's --name, or empty.
inline std::string bus_name(const std::string& instance) {
    return "io.ssd1327.Display1" + (instance.empty() ? "" : '.' + instance);
}

/// The root's path for the empty name. Unlike sd_bus_path_encode(), this leaves "_" and a leading
/// digit as scripts wrote them.
inline std::string object_path(std::string_view layer) {
    std::string path = layer.empty() ? root_path : std::string(layers_path) + '/';
    for (const char c : layer) {
        path += c == '-' ? "_2d" : c == '.' ? "_2e" : std::string_view(&c, 1);
    }
    return path;
}

/// The byte that answers a packet on a socket from OpenFrames.
enum class FrameAnswer : unsigned char { done = 0, panel_fault = 1, refused = 2 };

enum class ErrorKind {
    invalid_args,
    not_supported,
    limit_exceeded,
    not_found,
    access_denied,
    panel_fault,
    failed,
};

inline constexpr auto error_names = std::to_array<Named<ErrorKind>>({
    {"org.freedesktop.DBus.Error.InvalidArgs", ErrorKind::invalid_args},
    {"io.ssd1327.Error.NotSupported", ErrorKind::not_supported},
    {"io.ssd1327.Error.LimitExceeded", ErrorKind::limit_exceeded},
    {"io.ssd1327.Error.NotFound", ErrorKind::not_found},
    {"io.ssd1327.Error.AccessDenied", ErrorKind::access_denied},
    {"io.ssd1327.Error.PanelFault", ErrorKind::panel_fault},
    {"io.ssd1327.Error.Failed", ErrorKind::failed},
});

} // namespace ssd1327::dbus
