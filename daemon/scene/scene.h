// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <span>
#include <vector>

#include <ssd1327/frame.h>

#include "base/record.h"
#include "base/time.h"
#include "scene/canvas.h"
#include "scene/layer.h"
#include "scene/notice.h"
#include "scene/pages.h"
#include "scene/screen.h"

namespace ssd1327d {

/// What has happened to a SceneModel since it was last asked.
struct SceneChanges {
    bool picture = false;  ///< compose() may give something else.
    bool drawn = false;    ///< A client's call changed the picture, not the passing of time.
    bool update = false;   ///< The same, unless a quiet layer only came, moved or went.
    bool layer = false;    ///< A client's call changed a canvas or a layer, shown or not.
    bool activity = false; ///< Something new is shown; a widget's update does not count.
    Deadline alert;        ///< Notify was called, for a message that shows until then.
    bool state = false;    ///< save() may write something else.
};

/// What a picture is of. One picture can be a scroll of another only if this is the same.
struct Subject {
    std::string page;
    std::string layer;
    std::uint64_t text_number = 0;

    friend bool operator==(const Subject&, const Subject&) = default;
};

/// The root canvas and the layers above it. It has no timer and does no I/O: its owner calls
/// advance() at deadline().
class SceneModel {
public:
    SceneModel(const Screen& screen, draw::Typesetter& typesetter);

    /// What was drawn keeps its coordinates, and comes back if it fits again later.
    void set_screen(const Screen& screen);

    /// While the panel is dark, nothing animates; time-outs still run.
    void set_lit(bool lit);

    /// Makes every widget that changes with time due, for when the local time has jumped.
    void repaint_clocks();

    /// Drawing on a canvas is activity only after that canvas was left alone for this long; a
    /// steady stream of it, such as a script's clock, is routine.
    void set_routine_gap(Duration gap);

    /// Does what is due, up to a batch's work limit. If more is left, deadline() is in the past.
    void advance(Time now, WallTime wall = std::chrono::system_clock::now());
    Deadline deadline() const;

    SceneChanges take_changes();

    /// The committed picture, upright.
    ssd1327::Frame compose();

    /// Empty if several canvases light the picture, because one stays while another scrolls.
    std::optional<Subject> sole_subject() const;

    /// Writes a field for the root canvas, for each persistent layer and for the pages.
    void save(RecordWriter& parts) const;

    /// Takes those fields back in order, and skips any other. Throws DamagedRecord or CallError for
    /// one that it cannot use, and then changes nothing.
    void restore(const RecordReader::Field& part);

    /// Clients' calls, as the XML in dbus/ describes them. They happen at the time last given to
    /// set_time() or advance(). Each throws CallError and changes nothing if it is refused. The
    /// root canvas has the empty name.
    ///@{
    void set_time(Time now, WallTime wall = std::chrono::system_clock::now());

    /// `drawing` must check its arguments before it changes a pixel. It returns its price.
    void draw(const Caller& caller, std::string_view name,
              const std::function<work::Units(Canvas&)>& drawing);
    void check_may_draw(const Caller& caller, std::string_view name) const;
    void clear(const Caller& caller, std::string_view name);
    ssd1327::Size measure(std::string_view name, std::string_view text, const OptionList& options);
    Rooms measure_widget(const OptionList& options, int step, int width);
    void begin(const Caller& caller, std::string_view name);
    void commit(const Caller& caller, std::string_view name);

    void create_layer(const Caller& caller, std::string_view name, ssd1327::Rect area,
                      const OptionList& options);
    void remove_layer(const Caller& caller, std::string_view name);
    void remove_all_layers(const Caller& caller);
    void set_value(const Caller& caller, std::string_view name, std::string_view value);
    void step(const Caller& caller, std::string_view name, int by);

    /// `change` sets the layer's place, order, opacity or visibility.
    void adjust(const Caller& caller, std::string_view name,
                const std::function<void(Look&)>& change);

    void show_page(std::string_view page);
    void cycle_pages(int ms);
    void notify(std::string_view text, int ms);

    /// `calls` makes any of the calls above, within the work that one batch may take. If it throws,
    /// they are all undone.
    void all_or_nothing(const std::function<void()>& calls);
    work::Meter& meter() { return typesetter_.meter(); }
    ///@}

    /// What calls have done since this was last called.
    Feedback take_feedback();

    /// Why the user does not see what those calls asked for, as the scene is now.
    std::vector<std::string> explain(const Feedback& feedback) const;

    /// Finds the installed fonts again, and has the widgets use them.
    void reload_fonts();

    /// Removes the layers whose lifetime is this connection's.
    void drop_client(std::string_view connection);

    /// The result is valid until the next change. If there is no such layer, find_layer() returns
    /// null and layer() throws CallError.
    const Layer* find_layer(std::string_view name) const;
    const Layer& layer(std::string_view name) const;

    /// Oldest first, without the root canvas.
    std::span<const Layer> layers() const { return content_.layers; }
    const Pages& pages() const { return content_.pages; }
    const Screen& screen() const { return screen_; }

    /// Goes up when a layer is added or removed, and when a property of a layer, the pages or the
    /// screen may have changed. Drawing does not count.
    std::uint64_t revision() const { return revision_; }

private:
    /// Everything that is rolled back when a batch fails.
    struct Content {
        Layer root;
        std::vector<Layer> layers;
        Pages pages;
        std::vector<Notice> notices; ///< The last one shows.
        SceneChanges changes;
    };

    /// Why a layer's look has changed.
    enum class Cause { time, quiet_change, value, drawing, activity };

    Layer& own_layer(const Caller& caller, std::string_view name);
    void put(Layer layer, Cause cause);
    void remove_layers(const std::function<bool(const Layer&)>& matches, Cause cause);
    void update_pages();

    bool shows(const Layer& layer) const;
    std::vector<const Layer*> shown_layers() const;
    void explain_change(const Layer& layer, ssd1327::Rect box, Warnings& warnings) const;
    Deadline next_repaint(const Layer& layer) const;
    void repaint_widgets();
    void end_transaction(Layer& layer);
    void note(Layer& layer, Cause cause, bool showed = false);
    void note_picture(Cause cause);

    Screen screen_;
    bool lit_ = true;
    Duration routine_gap_{0};
    Time now_ = steady_now();
    WallTime wall_ = std::chrono::system_clock::now();
    draw::Typesetter& typesetter_;
    Content content_;
    Feedback feedback_;
    std::uint64_t revision_ = 0;
    std::uint64_t texts_shown_ = 0;
    mutable std::optional<Deadline> known_deadline_;
};

} // namespace ssd1327d
