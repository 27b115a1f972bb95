// SPDX-License-Identifier: MIT
#include "scene/draw/shapes.h"

#include <cmath>

#include "fixture.h"

namespace ssd1327d::test {
namespace {

constexpr Size sheet{41, 30};

/// Checks every pixel that is a pixel or more from the edge, given its distance outside the shape.
void expect_shape(const Frame& frame, const std::function<double(double, double)>& outside) {
    for (int y = 0; y < frame.height(); ++y) {
        for (int x = 0; x < frame.width(); ++x) {
            if (const double distance = outside(x + 0.5, y + 0.5); std::abs(distance) >= 1) {
                ASSERT_EQ(frame.at(x, y), distance < 0 ? 15 : 0) << "at " << x << ',' << y;
            }
        }
    }
}

double distance_to_edge(double x, double y, Point from, Point to) {
    const double dx = to.x - from.x;
    const double dy = to.y - from.y;
    x -= from.x + 0.5;
    y -= from.y + 0.5;
    const double share = std::clamp((x * dx + y * dy) / std::max(dx * dx + dy * dy, 1.0), 0.0, 1.0);
    return std::hypot(x - share * dx, y - share * dy);
}

} // namespace

TEST(Pixels, OverlayAndFillMatchAPlainLoop) {
    std::mt19937 random(1);
    for (int round = 0; round < 400; ++round) {
        Frame frame = random_frame(random, sheet);
        Frame expected = frame;
        const Frame above =
            random_frame(random, {random_int(random, 1, 50), random_int(random, 1, 9)});
        const Point at{random_int(random, -20, 45), random_int(random, -5, 32)};
        const int opacity = round % 2 == 0 ? 100 : random_int(random, 0, 100);
        const bool transparent = round % 3 == 0;
        const Rect part = intersect({at.x, at.y, above.width(), above.height()}, Rect::of(sheet));
        for (int y = part.y; y < part.bottom(); ++y) {
            for (int x = part.x; x < part.right(); ++x) {
                if (const int level = above.at(x - at.x, y - at.y); level != 0 || !transparent) {
                    expected.set(x, y,
                                 (level * opacity + frame.at(x, y) * (100 - opacity) + 50) / 100);
                }
            }
        }
        draw::overlay(frame, above, at, opacity, transparent);
        ASSERT_TRUE(same_picture(frame, expected)) << "round " << round;

        draw::fill(frame, part, round % 16);
        expected.fill(part, round % 16);
        ASSERT_TRUE(same_picture(frame, expected)) << "round " << round;
    }
}

TEST(Shapes, StraightLinesAreCrispAtAnyThickness) {
    for (int thickness = 1; thickness <= 6; ++thickness) {
        Frame frame(sheet);
        Frame expected(sheet);
        draw::line(frame, {30, 5}, {3, 5}, {.thickness = thickness});
        draw::line(frame, {20, 12}, {20, 25}, {.thickness = thickness});
        expected.fill({3, 5 - thickness / 2, 28, thickness}, 15);
        expected.fill({20 - thickness / 2, 12, thickness, 14}, 15);
        EXPECT_TRUE(same_picture(frame, expected)) << thickness;
    }
}

TEST(Shapes, ALineBetweenTheEndsOfIntIsRightWhereItShows) {
    Frame frame(sheet);
    Frame expected(sheet);
    draw::line(frame, {INT_MIN, INT_MIN}, {INT_MAX, INT_MAX}, {});
    for (int i = 0; i < sheet.height; ++i) {
        expected.set(i, i, 15);
    }
    EXPECT_TRUE(same_picture(frame, expected));

    draw::line(frame, {INT_MAX, INT_MAX}, {INT_MIN, INT_MIN}, {.thickness = 9});
    expect_shape(frame, [](double x, double y) { return std::abs(x - y) / std::sqrt(2) - 4.5; });
}

TEST(Shapes, RingsOfAnySizeAreRightWhereTheyShow) {
    std::mt19937 random(2);
    for (const int radius : {9, 100, 40'000, 9'000'000, 1'000'000'000}) {
        for (int round = 0; round < 20; ++round) {
            // The rim passes through the middle of the sheet.
            const double angle = random_int(random, 0, 359) * M_PI / 180;
            const Point centre{20 - static_cast<int>(radius * std::cos(angle)),
                               15 - static_cast<int>(radius * std::sin(angle))};
            const Rect box{centre.x - radius, centre.y - radius, 2 * radius, 2 * radius};
            Frame frame(sheet);
            if (round % 2 == 0) {
                draw::ellipse(frame, box, {.thickness = 6});
            } else {
                draw::rectangle(frame, box, {.thickness = 6, .radius = INT_MAX});
            }
            expect_shape(frame, [&](double x, double y) {
                return std::abs(std::hypot(x - centre.x, y - centre.y) - (radius - 3)) - 3;
            });
        }
    }
}

TEST(Shapes, AThickOutlineCoversWhatIsNearItsEdges) {
    std::mt19937 random(3);
    for (int round = 0; round < 60; ++round) {
        std::vector<Point> corners(random_int(random, 3, 6));
        for (Point& corner : corners) {
            corner = {random_int(random, -10, 50), random_int(random, -10, 40)};
        }
        corners.push_back(corners.back());
        Frame frame(sheet);
        draw::polygon(frame, corners, {.thickness = 7});
        expect_shape(frame, [&](double x, double y) {
            double nearest = HUGE_VAL;
            for (std::size_t i = 0; i < corners.size(); ++i) {
                nearest = std::min(
                    nearest, distance_to_edge(x, y, corners[i], corners[(i + 1) % corners.size()]));
            }
            return nearest - 3.5;
        });
    }
}

TEST(Shapes, AHugeTriangleIsRightWhereItShows) {
    const std::vector<Point> corners{{INT_MIN, INT_MIN}, {INT_MAX, INT_MAX}, {INT_MIN, INT_MAX}};
    Frame frame(sheet);
    draw::polygon(frame, corners, {.fill = 15});
    expect_shape(frame, [](double x, double y) { return (x - y) * 2 - 1; });
}

} // namespace ssd1327d::test
