// SPDX-License-Identifier: MIT
#pragma once

#include <sys/types.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "scene/widgets/widget.h"

namespace ssd1327d {

/// Who makes a call.
struct Caller {
    std::optional<uid_t> user; ///< Empty if it left before anyone could ask.
    std::string connection;
};

/// The part of a layer that is needed to compose the picture.
struct Look {
    std::shared_ptr<ssd1327::Frame>
        picture; ///< Copies share it; it is written only while unshared.
    ssd1327::Point origin;
    int z = 0;
    int opacity = 100;
    bool transparent = false;
    bool visible = true;
    std::uint64_t text_number = 0; ///< Tells one ShowText from another.

    /// The root canvas follows the screen's size. This keeps the pixels that no longer fit, for
    /// when the screen is rotated back. Only its part outside `picture` is up to date.
    std::shared_ptr<ssd1327::Frame> uncropped;

    bool dark() const;
    ssd1327::Frame whole_picture() const;
    void resize(ssd1327::Size size);

    ssd1327::Rect area() const { return {origin.x, origin.y, picture->width(), picture->height()}; }

    friend bool operator==(const Look&, const Look&) = default;
};

/// A canvas and its place in the scene. The root canvas is one without a name or an owner. Copies
/// are cheap, which is how a call or a batch is undone.
struct Layer {
    /// From Begin to Commit.
    struct Transaction {
        Look committed; ///< What shows meanwhile.
        Time until;     ///< When it commits by itself.
    };

    std::string name;
    std::optional<uid_t> owner; ///< Without one, anyone may change it.
    std::string group;
    std::string page;
    std::optional<int> page_order;
    std::optional<std::chrono::milliseconds> page_time;
    bool page_skip = false;
    bool page_front = false;
    bool quiet = false;                        ///< Nothing that happens to it is activity.
    std::optional<std::string> client;         ///< If set, the layer is removed when it leaves.
    std::shared_ptr<const OptionList> options; ///< From CreateLayer, without the value.
    Deadline expiry;
    std::uint64_t revision = 0; ///< The scene's, when a property of this layer last changed.

    Look look;
    std::optional<Transaction> transaction;
    bool leftover =
        false; ///< The picture is from before a repeated CreateLayer; drawing clears it.
    Deadline last_drawn;

    std::optional<schema::Kind> kind; ///< This and the fields below are empty for a plain layer.
    std::shared_ptr<const Widget> widget;
    std::string value;
    Time value_since; ///< When it last changed.
    Time value_given; ///< When it was last set, changed or not.
    std::optional<Duration> stale_after;
    Deadline repaint;
    int level = 0;      ///< Of a widget's brightest parts.
    bool alert = false; ///< Whether it is marked as one.

    /// Empty for a plain layer.
    std::string_view kind_name() const { return kind ? facts_of(*kind).name : ""; }

    const Look& committed() const { return transaction ? transaction->committed : look; }
    ssd1327::Size size() const { return look.picture->size(); }

    /// For the root canvas. No pixel is lost.
    void resize(ssd1327::Size size);

    /// The memory that counts against its owner.
    std::size_t bytes() const;

    /// Gives the widget a value, without painting. Throws CallError and changes nothing if it is
    /// bad.
    void take_value(std::string_view text, draw::Typesetter& typesetter, Time now);

    /// When the value becomes older than `stale_ms`. From then on the widget shows it as missing.
    Deadline stale_at() const;
    std::shared_ptr<const Widget> shown_widget(draw::Typesetter& typesetter, Time now) const;

    /// Its widget as it was before the first value.
    std::shared_ptr<const Widget> empty_widget() const;

    /// Copies what is kept when CreateLayer is called again with the same name.
    void inherit(const Layer& earlier, draw::Typesetter& typesetter);

    /// Paints the widget. Returns whether that changed the picture.
    bool paint(draw::Typesetter& typesetter, Time now, WallTime wall);
};

/// Throws CallError unless a layer may have this size.
void check_layer_size(ssd1327::Size size);

/// The option `value`, which make_layer() only checks.
std::optional<std::string_view> first_value(const OptionList& options);

/// Checks CreateLayer's arguments, and makes a black layer whose widget has no value yet. Throws
/// CallError.
Layer make_layer(const Caller& caller, std::string_view name, ssd1327::Rect area,
                 const OptionList& options, Time now);

} // namespace ssd1327d
