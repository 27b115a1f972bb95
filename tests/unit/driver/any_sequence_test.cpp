// SPDX-License-Identifier: MIT
// Random pictures on every profile, and on every way to map the RAM of the other families.
#include "rig.h"
#include "support/frame_sequence.h"

namespace ssd1327::test {
namespace {

/// On a bus so slow that big updates go in slices.
void check_random_pictures(const Profile& profile, int steps) {
    Rig rig(profile, {.bus = profile.buses.front() == Bus::i2c ? Bus::i2c : Bus::spi});
    rig.wiring.speed_hz = 400'000;
    rig.restart();
    Frame picture(profile.size);
    for (int step = 0; step < steps; ++step) {
        SCOPED_TRACE(step);
        picture = next_picture(rig.random, picture);
        do {
            ASSERT_TRUE(sent(rig.driver->show_slice({&picture, 1})));
        } while (step % 4 != 1 && rig.driver->slices_behind() > 0);
        if (rig.driver->slices_behind() == 0) {
            ASSERT_TRUE(rig.glass_is(picture));
        }
    }
    EXPECT_TRUE(rig.lawful());
}

TEST(AnySequence, EndsRightOnEveryProfile) {
    for (const Profile& profile : profiles()) {
        SCOPED_TRACE(profile.name);
        check_random_pictures(profile,
                              profile.size.width > 128 || glass_levels(profile) == 2 ? 80 : 12);
    }
}

TEST(AnySequence, EndsRightHoweverAControllerIsMapped) {
    for (const char* name :
         {"generic-ssd1322", "generic-ssd1362", "generic-ssd1306", "generic-sh1106"}) {
        for (int bits = 0; bits < 16; ++bits) {
            SCOPED_TRACE(testing::Message() << name << ", " << bits);
            Profile profile = shrunk(name, {44, 20 + bits});
            profile.first_column = 3 * bits;
            profile.display_offset = bits;
            profile.mirror_columns = (bits & 1) != 0;
            profile.swap_nibbles = (bits & 2) != 0 && glass_levels(profile) > 2;
            profile.mirror_rows = (bits & 4) != 0;
            profile.com_split = (bits & 8) != 0;
            check_random_pictures(profile, 8);
        }
    }
}

} // namespace
} // namespace ssd1327::test
