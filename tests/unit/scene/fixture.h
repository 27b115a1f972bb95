// SPDX-License-Identifier: MIT
#pragma once

#include "base/call_error.h"
#include "scene/scene.h"
#include "support/frames.h"
#include "support/scene.h"

namespace ssd1327d::test {

using ssd1327::Frame;
using ssd1327::Point;
using ssd1327::Rect;
using ssd1327::Size;
using ssd1327::test::random_frame;
using ssd1327::test::random_int;
using ssd1327::test::same_picture;
using std::chrono::milliseconds;
using std::chrono::seconds;

inline const Caller user{1000, ":1.1"};
inline const Caller other_user{1001, ":1.2"};

/// The kind of CallError that `call` throws, if any.
inline std::optional<CallError::Kind> refusal(const std::function<void()>& call) {
    try {
        call();
    } catch (const CallError& error) {
        return error.kind();
    }
    return std::nullopt;
}

inline std::vector<Point> lit_pixels(const Frame& frame) {
    std::vector<Point> lit;
    for (int y = 0; y < frame.height(); ++y) {
        for (int x = 0; x < frame.width(); ++x) {
            if (frame.at(x, y) != 0) {
                lit.push_back({x, y});
            }
        }
    }
    return lit;
}

inline std::string saved_form(const SceneModel& scene) {
    RecordWriter out;
    scene.save(out);
    return out.bytes();
}

/// A 128x128 scene whose two clocks move only when the test says so.
class SceneFixture : public testing::Test {
protected:
    SceneFixture() { scene.advance(now, wall); }

    void pass(Duration time) {
        now += time;
        wall += time;
        scene.advance(now, wall);
    }

    /// A layer that is all of one level.
    void add(const std::string& name, Rect area, int level, const OptionList& options = {}) {
        scene.create_layer(user, name, area, options);
        scene.draw(user, name, filled(Rect::of(area.size()), level));
    }

    int corner() { return scene.compose().at(0, 0); }

    SceneModel scene{Screen{{128, 128}}, fonts()};
    Time now = steady_now();
    WallTime wall{seconds(1'800'000'020)}; ///< 20 s past a minute.
};

} // namespace ssd1327d::test
