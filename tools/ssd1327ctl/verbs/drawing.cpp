// SPDX-License-Identifier: MIT
// Canvas1, a verb for each method.
#include "base/report.h"
#include "common/program/input.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

const Parameter text_words = {"[TEXT...]", "Plain text; standard input if there is none"};
const Parameter level_operand = {"[LEVEL]", "From 0 (off) to 15, the default"};

Parameters text_options() {
    return daemon_options(schema::use::draw_text);
}

Parameters shape_options() {
    return daemon_options(schema::use::draw_shape) + Parameters{layer_option};
}

void run_text(Context& context, const Arguments& args) {
    const std::string text = text_operand(context, args, "TEXT");
    context.canvas(args).show_text(text);
}

void run_draw_text(Context& context, const Arguments& args) {
    const int x = args.integer("X");
    const int y = args.integer("Y");
    const std::string text = text_operand(context, args, "TEXT");
    context.canvas(args).draw_text(x, y, text, args.forwarded());
}

void run_measure(Context& context, const Arguments& args) {
    const std::string text = text_operand(context, args, "TEXT");
    const client::Extent size = context.display().measure_text(text, args.forwarded());
    context.pass_on_warnings();
    print_values({{"width", size.width}, {"height", size.height}}, args.flag("--json"));
}

void run_clear(Context& context, const Arguments& args) {
    context.canvas(args).clear();
}

void run_pixel(Context& context, const Arguments& args) {
    context.canvas(args).set_pixel(args.integer("X"), args.integer("Y"), args.integer("LEVEL", 15));
}

void run_fill(Context& context, const Arguments& args) {
    context.canvas(args).fill_rect(args.area(), args.integer("LEVEL", 15));
}

void run_line(Context& context, const Arguments& args) {
    context.canvas(args).draw_line(args.integer("X0"), args.integer("Y0"), args.integer("X1"),
                                   args.integer("Y1"), args.forwarded());
}

void run_rect(Context& context, const Arguments& args) {
    context.canvas(args).draw_rect(args.area(), args.forwarded());
}

void run_ellipse(Context& context, const Arguments& args) {
    context.canvas(args).draw_ellipse(args.area(), args.forwarded());
}

void run_arc(Context& context, const Arguments& args) {
    context.canvas(args).draw_arc(args.area(), args.integer("FROM"), args.integer("TO"),
                                  args.forwarded());
}

void run_polygon(Context& context, const Arguments& args) {
    context.canvas(args).draw_polygon(args.integers("XY"), args.forwarded());
}

void run_blit(Context& context, const Arguments& args) {
    const client::Area area = args.area();
    const std::string bytes = Input(file_operand(context, args)).read_all(std::size_t{4} << 20);
    context.canvas(args).blit(area, args.text("FORMAT"),
                              std::vector<std::uint8_t>(bytes.begin(), bytes.end()));
}

void run_begin(Context& context, const Arguments& args) {
    context.display().begin(args.text("--layer"));
}

void run_commit(Context& context, const Arguments& args) {
    context.panel().commit(args.text("--layer"));
}

Verbs shape_verbs() {
    constexpr auto scene = Verb::Effect::scene;
    const Parameters ends = {{"X0", "The first pixel's column"},
                             {"Y0", "The first pixel's row"},
                             {"X1", "The last pixel's column"},
                             {"Y1", "The last pixel's row"}};
    const Parameters angles = {{"FROM", "Degrees clockwise from three o'clock"},
                               {"TO", "Where the arc ends"}};
    const Parameters corners = {{"XY...", "Three corners or more, as in 0,0 20,0 10,15"}};
    const Parameters pixels = {{"FORMAT", "gray4, gray8 or mono1; rows are padded to whole bytes"},
                               {"[FILE]", "The raw pixels; standard input if there is none"},
                               layer_option};
    const Parameters pixel = {{"X", "The column"}, {"Y", "The row"}, level_operand, layer_option};
    return {
        {"pixel", "Set one pixel", pixel, run_pixel, scene},
        {"fill", "Set every pixel of a rectangle",
         area_operands() + Parameters{level_operand, layer_option}, run_fill, scene},
        {"line", "Draw a line", ends + shape_options(), run_line, scene},
        {"rect", "Draw a rectangle", area_operands() + shape_options(), run_rect, scene},
        {"ellipse", "Draw the ellipse that fills a box", area_operands() + shape_options(),
         run_ellipse, scene},
        {"arc", "Draw part of an ellipse, or a slice of pie",
         area_operands() + angles + shape_options(), run_arc, scene},
        {"polygon", "Draw a closed outline", corners + shape_options(), run_polygon, scene},
        {"blit", "Copy raw pixels", area_operands() + pixels, run_blit, scene},
    };
}

} // namespace

Verbs drawing_verbs() {
    constexpr auto scene = Verb::Effect::scene;
    const Parameters place = {{"X", "The left edge"}, {"Y", "The top edge"}, text_words};
    const Verbs first = {
        {"text", "Replace the canvas with a text, as large as fits",
         Parameters{text_words, layer_option}, run_text, scene},
        {"draw-text", "Draw a text at a place", place + text_options() + Parameters{layer_option},
         run_draw_text, scene},
        {"measure", "Print the width and height that draw-text would take",
         Parameters{text_words, json_flag} + text_options(), run_measure},
        {"clear", "Set the canvas to black", Parameters{layer_option}, run_clear, scene,
         "Layers stay; 'remove --all' removes them."},
    };
    const Verbs last = {
        {"begin", "Hold a canvas's changes back until commit, or for 2 s", Parameters{layer_option},
         run_begin},
        {"commit", "Show what was drawn since begin", Parameters{layer_option}, run_commit,
         Verb::Effect::panel},
    };
    return first + shape_verbs() + last;
}

} // namespace ssd1327::ctl
