// SPDX-License-Identifier: MIT
// The calls that can go into a Batch.
#include "call.h"

namespace ssd1327::client {

using dbus::canvas_interface;
using dbus::layer_interface;
using dbus::scene_interface;

Canvas::Canvas(std::shared_ptr<detail::Sink> sink, std::string layer)
    : sink_(std::move(sink)), layer_(std::move(layer)) {}

void Canvas::draw(const char* member, std::vector<Value> arguments) {
    sink_->send({layer_, canvas_interface, member, std::move(arguments)});
}

void Canvas::clear() {
    draw("Clear", {});
}

void Canvas::show_text(std::string_view text) {
    draw("ShowText", {std::string(text)});
}

void Canvas::draw_text(int x, int y, std::string_view text, const Options& options) {
    draw("DrawText", {x, y, std::string(text), options});
}

void Canvas::set_pixel(int x, int y, int level) {
    draw("SetPixel", {x, y, level});
}

void Canvas::fill_rect(Area area, int level) {
    draw("FillRect", {area.x, area.y, area.width, area.height, level});
}

void Canvas::draw_line(int x0, int y0, int x1, int y1, const Options& options) {
    draw("DrawLine", {x0, y0, x1, y1, options});
}

void Canvas::draw_rect(Area area, const Options& options) {
    draw("DrawRect", {area.x, area.y, area.width, area.height, options});
}

void Canvas::draw_ellipse(Area area, const Options& options) {
    draw("DrawEllipse", {area.x, area.y, area.width, area.height, options});
}

void Canvas::draw_arc(Area area, int from, int to, const Options& options) {
    draw("DrawArc", {area.x, area.y, area.width, area.height, from, to, options});
}

void Canvas::draw_polygon(std::span<const int> xy, const Options& options) {
    draw("DrawPolygon", {std::vector<int>(xy.begin(), xy.end()), options});
}

void Canvas::blit(Area area, std::string_view format, std::span<const std::uint8_t> pixels) {
    draw("Blit", {area.x, area.y, area.width, area.height, std::string(format),
                  std::vector<std::uint8_t>(pixels.begin(), pixels.end())});
}

void Layer::set(const char* property, const Value& value) {
    sink_->send({layer_, layer_interface, property, {value}, true});
}

void Layer::set_value(std::string_view value) {
    sink_->send({layer_, layer_interface, "SetValue", {std::string(value)}});
}

void Layer::step(int by) {
    sink_->send({layer_, layer_interface, "Step", {by}});
}

void Layer::set_x(int x) {
    set("X", x);
}

void Layer::set_y(int y) {
    set("Y", y);
}

void Layer::set_z(int z) {
    set("Z", z);
}

void Layer::set_opacity(int opacity) {
    set("Opacity", opacity);
}

void Layer::set_visible(bool visible) {
    set("Visible", visible);
}

Layer Scene::create_layer(std::string_view name, Area area, const Options& options) {
    Layer created = layer(name);
    sink_->send({{},
                 scene_interface,
                 "CreateLayer",
                 {std::string(name), area.x, area.y, area.width, area.height, options}});
    return created;
}

Layer Scene::layer(std::string_view name) {
    if (name.empty()) {
        throw Error(Error::Kind::invalid_argument, "a layer's name cannot be empty");
    }
    return {sink_, std::string(name)};
}

void Scene::remove_layer(std::string_view name) {
    sink_->send({{}, scene_interface, "RemoveLayer", {std::string(name)}});
}

void Scene::remove_all_layers() {
    sink_->send({{}, scene_interface, "RemoveAllLayers"});
}

void Scene::show_page(std::string_view page) {
    sink_->send({{}, scene_interface, "ShowPage", {std::string(page)}});
}

void Scene::cycle_pages(std::chrono::milliseconds period) {
    sink_->send({{}, scene_interface, "CyclePages", {detail::to_argument(period)}});
}

void Scene::notify(std::string_view text, std::chrono::milliseconds duration) {
    sink_->send(
        {{}, scene_interface, "Notify", {std::string(text), detail::to_argument(duration)}});
}

Batch::Batch() : Scene(std::make_shared<detail::Recorder>()) {}

std::size_t Batch::calls() const {
    return recorder().calls().size();
}

const detail::Recorder& Batch::recorder() const {
    return static_cast<const detail::Recorder&>(sink());
}

} // namespace ssd1327::client
