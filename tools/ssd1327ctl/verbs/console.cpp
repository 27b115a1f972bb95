// SPDX-License-Identifier: MIT

#include "base/report.h"
#include "common/dbus/shape.h"
#include "common/program/input.h"
#include "common/text/text.h"
#include "common/text/text_file.h"
#include "console/terminal.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

/// Where the cells lie. A new line moves all rows up by one, which the daemon does with the
/// controller's start line, so little more than that row crosses the bus.
struct Grid {
    client::Options font;
    client::Extent canvas;
    client::Extent cell;
    int margin = 0;
    bool two_levels = false;

    int columns() const { return (canvas.width - 2 * margin) / cell.width; }
    int rows() const { return (canvas.height - 2 * margin) / cell.height; }
    int left() const { return (canvas.width - columns() * cell.width) / 2; }
    int top() const { return (canvas.height - rows() * cell.height) / 2; }
};

Grid measure_grid(Context& context, const Arguments& args) {
    Grid grid{.font = {{"font", args.text("--font", "DejaVu Sans Mono")},
                       {"size", args.text("--size", "10")}},
              .canvas = context.canvas_size(args),
              .two_levels = context.levels() == 2};
    grid.margin = args.text("--layer").empty() ? Shape::of(context.display()).safe_area().x : 0;
    grid.cell = context.display().measure_text("M", grid.font);
    // The default font leaves its last line of pixels empty, and without that a row more fits.
    grid.cell.height -= args.has("--font") || args.has("--size") ? 0 : 1;
    context.pass_on_warnings();
    if (context.display().measure_text("i", grid.font).width != grid.cell.width) {
        throw Failure(Status::usage, "--font must name an installed monospaced font");
    }
    // libvterm needs room for a double-width character.
    if (grid.cell.width < 1 || grid.cell.height < 1 || grid.columns() < 2 || grid.rows() < 1) {
        throw Failure(Status::usage, "two characters do not fit the canvas; give a smaller --size");
    }
    return grid;
}

/// Of a run's two levels, the brighter is lit and the other dark, so no colour hides its text.
Run in_two_levels(Run run) {
    const int brighter = std::max({run.level, run.background, 1});
    run.level = run.level == brighter ? 15 : 0;
    run.background = run.background == brighter ? 15 : 0;
    return run;
}

void draw_run(client::Canvas& canvas, const Grid& grid, const Run& run, int y) {
    const int x = grid.left() + run.column * grid.cell.width;
    const int width = run.cells * grid.cell.width;
    if (run.background != 0) {
        canvas.fill_rect({x, y, width, grid.cell.height}, run.background);
    }
    if (run.underline) {
        canvas.fill_rect({x, y + grid.cell.height - 1, width, 1}, run.level);
    }
    if (!ssd1327::trim(run.text).empty()) {
        client::Options options = grid.font;
        options["level"] = std::to_string(run.level);
        canvas.draw_text(x, y, run.text.substr(0, run.text.find_last_not_of(' ') + 1), options);
    }
}

void draw_rows(client::Canvas canvas, const Grid& grid, const std::vector<Row>& rows) {
    canvas.clear();
    int y = grid.top();
    for (const Row& row : rows) {
        for (const Run& run : row) {
            draw_run(canvas, grid, grid.two_levels ? in_two_levels(run) : run, y);
        }
        y += grid.cell.height;
    }
}

/// The whole screen in one atomic update; the daemon finds what changed.
void draw_screen(Context& context, const Arguments& args, const Grid& grid,
                 const std::vector<Row>& rows) {
    try {
        context.together(
            [&](client::Scene& scene) { draw_rows(canvas_of(scene, args), grid, rows); });
    } catch (const client::Error& error) {
        if (error.kind() != client::Error::Kind::limit_exceeded) {
            throw;
        }
        // A screen with hundreds of runs is more work than one batch is allowed.
        context.display().begin(args.text("--layer"));
        draw_rows(context.canvas(args), grid, rows);
        context.display().commit(args.text("--layer"));
    }
    context.keep_pace();
}

/// Reads all available input, but returns regularly during a flood. False at the end.
bool take_input(Input& input, Terminal& terminal) {
    using namespace std::chrono_literals;
    const auto deadline = std::chrono::steady_clock::now() + 50ms;
    do {
        const std::string_view bytes = input.peek();
        if (bytes.empty()) {
            terminal.finish();
            return false;
        }
        terminal.write(bytes);
        input.skip(bytes.size());
    } while (input.ready(0ms) && std::chrono::steady_clock::now() < deadline);
    return true;
}

void run_console(Context& context, const Arguments& args) {
    const Grid grid = measure_grid(context, args);
    if (args.flag("--geometry") || args.flag("--json")) {
        print_values({{"columns", grid.columns()}, {"rows", grid.rows()}}, args.flag("--json"));
        return;
    }
    Input input("-", true);
    Terminal terminal(grid.columns(), grid.rows(), !args.flag("--no-wrap"));
    std::vector<Row> shown;
    const auto update = [&] {
        if (std::vector<Row> rows = terminal.rows(); rows != shown) {
            draw_screen(context, args, grid, rows);
            shown = std::move(rows);
        }
    };
    update();
    if (ssd1327::has_utf16_mark(input.peek())) {
        terminal.write(read_text(input)); // UTF-16 is a saved file, not a program's output.
    }
    while (take_input(input, terminal)) {
        update();
    }
    update();
}

} // namespace

Verb console_verb() {
    return {"console",
            "Show standard input as a terminal does",
            {{"--size PIXELS", "The font's size; 10"},
             {"--font FONT", "A monospaced font; DejaVu Sans Mono"},
             {"--no-wrap", "Cut long lines off"},
             {"--geometry", "Print the number of columns and rows, and end"},
             {"--json", "Print those figures as JSON"},
             layer_option},
            run_console,
            Verb::Effect::panel,
            "It follows escape sequences, and shows colours as grays. Example:\n"
            "  journalctl -f -o cat | ssd1327ctl console"};
}

} // namespace ssd1327::ctl
