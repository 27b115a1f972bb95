// SPDX-License-Identifier: MIT
/// A client for ssd1327d. Each method makes the D-Bus call of the same name, which the interface
/// XML documents, waits for the reply and throws Error on failure. Levels are 0 (off) to 15.
/// Invalid UTF-8 is replaced. One thread at a time may use a Display and what came from it.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace ssd1327::client::detail {
class Sink;
class Connection;
class Recorder;
} // namespace ssd1327::client::detail

#pragma GCC visibility push(default)

namespace ssd1327::client {

class Error : public std::runtime_error {
public:
    enum class Kind {
        invalid_argument,
        no_daemon,   ///< The bus or the daemon is not there, or does not answer.
        panel_fault, ///< The daemon runs and keeps the drawing, but cannot reach the panel.
        not_supported,
        limit_exceeded,
        not_found, ///< No such layer or page.
        access_denied,
        failed,
    };

    Error(Kind kind, const std::string& message, std::optional<std::size_t> call = {})
        : std::runtime_error(message), kind_(kind), call_(call) {}

    Kind kind() const noexcept { return kind_; }

    /// From Display::apply(): the call that was refused, counted from 0.
    std::optional<std::size_t> call() const noexcept { return call_; }

private:
    Kind kind_;
    std::optional<std::size_t> call_;
};

/// Which daemon to talk to.
struct Address {
    bool session = false; ///< On the session bus, not the system bus.
    std::string name;     ///< The daemon's --name, if it has one.
    bool activate = true; ///< Whether a call may make the bus start the daemon.

    /// From SSD1327_BUS ("system" or "session") and SSD1327_NAME; both may be unset.
    static Address from_environment();
};

struct Extent {
    int width = 0;
    int height = 0;

    friend bool operator==(Extent, Extent) = default;
};

/// Pixels from the top left, after rotation.
struct Area {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
};

struct Screenshot {
    Extent size;
    std::vector<std::uint8_t> gray4; ///< Left pixel in the high nibble; rows padded to bytes.
};

using Options = std::map<std::string, std::string>;
using Value = std::variant<bool, int, double, std::string, std::vector<int>,
                           std::vector<std::string>, std::vector<std::uint8_t>, Options>;
using Properties = std::map<std::string, Value>; ///< By their D-Bus names, such as "Contrast".

/// What has happened since the last Display::take_changes().
struct Changes {
    bool restarted = false; ///< The daemon has stopped or started; its client layers are gone.
    Properties properties;  ///< The new values of the root object's properties that changed.
};

/// One answer of Display::measure_widget().
struct Room {
    std::string form;
    Extent least;
    Extent most;
    Options options;
};

/// The root canvas or a layer's. A cheap handle: copies draw on the same canvas.
class Canvas {
public:
    void clear();
    void show_text(std::string_view text);
    void draw_text(int x, int y, std::string_view text, const Options& options = {});
    void set_pixel(int x, int y, int level);
    void fill_rect(Area area, int level);
    void draw_line(int x0, int y0, int x1, int y1, const Options& options = {});
    void draw_rect(Area area, const Options& options = {});
    void draw_ellipse(Area area, const Options& options = {});
    void draw_arc(Area area, int from, int to, const Options& options = {});
    void draw_polygon(std::span<const int> xy, const Options& options = {});
    /// `format` is "gray4", "gray8" or "mono1".
    void blit(Area area, std::string_view format, std::span<const std::uint8_t> pixels);

protected:
    Canvas(std::shared_ptr<detail::Sink> sink, std::string layer);
    detail::Sink& sink() const { return *sink_; }

private:
    friend class Layer;
    friend class Scene;
    void draw(const char* member, std::vector<Value> arguments);

    std::shared_ptr<detail::Sink> sink_;
    std::string layer_;
};

/// A layer or a widget. It stays after this handle is destroyed unless its `lifetime` option says
/// otherwise.
class Layer : public Canvas {
public:
    void set_value(std::string_view value);
    /// Moves a list's selection. Display::selected() gives it.
    void step(int by);
    void set_x(int x);
    void set_y(int y);
    void set_z(int z);
    void set_opacity(int opacity);
    void set_visible(bool visible);

private:
    friend class Scene;
    Layer(std::shared_ptr<detail::Sink> sink, std::string name)
        : Canvas(std::move(sink), std::move(name)) {}
    void set(const char* property, const Value& value);
};

/// The root canvas and the layers above it: the calls that Display and Batch share.
class Scene : public Canvas {
public:
    Layer create_layer(std::string_view name, Area area, const Options& options = {});
    /// Makes no call, so a missing layer shows only when the handle is used.
    Layer layer(std::string_view name);
    void remove_layer(std::string_view name);
    void remove_all_layers();
    void show_page(std::string_view page);
    /// Zero stops.
    void cycle_pages(std::chrono::milliseconds period);
    void notify(std::string_view text, std::chrono::milliseconds duration);

protected:
    explicit Scene(std::shared_ptr<detail::Sink> sink) : Canvas(std::move(sink), {}) {}
};

/// Collects calls for Display::apply(). It needs no connection.
class Batch : public Scene {
public:
    Batch();
    std::size_t calls() const;

private:
    friend class Display;
    const detail::Recorder& recorder() const;
};

/// Shows whole frames on one canvas, with less CPU time than blit() and sync(). It goes on working
/// when the daemon restarts.
class Frames {
public:
    Frames(Frames&&) noexcept;
    Frames& operator=(Frames&&) noexcept;
    ~Frames();

    /// `gray4` is the whole canvas. Waits until it has reached the panel.
    void show(std::span<const std::uint8_t> gray4);

private:
    friend class Display;
    struct Socket;
    explicit Frames(std::unique_ptr<Socket> socket);

    std::unique_ptr<Socket> socket_;
};

/// A connection to the daemon. It goes on working when the daemon restarts.
class Display : public Scene {
public:
    /// Connects to the bus; whether the daemon is there shows at the first call.
    explicit Display(const Address& address = Address::from_environment());

    /// One message: all of the calls take effect together, or none does.
    void apply(const Batch& batch);
    /// The same without a reply, which is cheaper. Nobody learns whether the batch was refused.
    void post(const Batch& batch);

    // Here, an empty `layer` is the root canvas.
    Extent size(std::string_view layer = {});
    void begin(std::string_view layer = {});
    void commit(std::string_view layer = {});
    Frames open_frames(std::string_view layer = {});
    Extent measure_text(std::string_view text, const Options& options = {});
    std::vector<Room> measure_widget(const Options& options, int step, int width);

    /// The index of a list's selected item, or -1.
    int selected(std::string_view layer);

    /// Why the user may not see what was drawn since this was last called.
    std::vector<std::string> take_warnings();

    /// Sets any writable property of Panel1, such as "Contrast".
    void set_panel_property(std::string_view name, const Value& value);
    void set_contrast(int contrast);
    void fade_to(int contrast, std::chrono::milliseconds duration);
    void set_rotation(int degrees);
    void set_mode(std::string_view mode);
    void set_gray_table(std::span<const int> widths);
    void set_gamma(double gamma);
    void set_power(std::string_view state);
    void start_scroll(std::string_view direction, Area area, int frames_per_step);
    void stop_scroll();
    void wake();
    void reset();
    void self_test();

    /// Waits until all that was drawn has reached the panel.
    void sync();
    /// Throws a panel_fault if the daemon knows of one. Unlike sync(), it waits for no transfer.
    void check_health();

    Screenshot screenshot();
    std::map<std::string, std::uint64_t> statistics();
    Options hardware();
    Properties panel_properties();
    Properties scene_properties();
    /// The Canvas1 and Layer1 properties of every layer.
    std::vector<Properties> layer_properties();

    /// For a program with a poll loop: starts to collect changes, and returns a descriptor that
    /// can be read when some arrive. Other calls also collect them, so take them before each poll.
    int watch();
    /// Does not wait. Throws a no_daemon if the connection to the bus is lost.
    Changes take_changes();
    /// Whether take_changes() has seen any layer go since this was last called.
    bool take_layer_removal();

private:
    detail::Connection& connection() const;
};

} // namespace ssd1327::client

#pragma GCC visibility pop
