// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <ssd1327/error.h>
#include <ssd1327/geometry.h>

namespace ssd1327 {

enum class Controller { ssd1327, ssd1328, ssd0323, ssd1322, ssd1362, ssd1306, ssd1309, sh1106 };

enum class Bus { spi, spi_3wire, i2c, parallel_8080, parallel_6800, sim };

/// The SSD1327's own GPIO pin. `supply` is high while the display is on, for a boost converter.
enum class ChipGpio { floating, input, low, high, supply };

enum class CurrentRange { quarter, half, full };

/// The pulse widths of levels 1 to 15, in display clocks.
using GrayTable = std::array<int, 15>;

/// What a module is: its controller, its glass, and the registers that are known to drive it.
/// An empty optional means the controller's reset value; a set one must be valid on the controller.
struct Profile {
    std::string name;
    std::string description;
    std::string source; ///< Where the values come from.

    Controller controller = Controller::ssd1327;
    std::vector<Bus> buses; ///< The module's buses; Bus::sim is always allowed.
    std::uint32_t max_spi_hz = 0;
    int i2c_address = 0x3C;

    // The glass, before any rotation.
    Size size;
    bool round = false;
    int first_column = 0;   ///< Column address of its left edge.
    int display_offset = 0; ///< In rows.
    bool mirror_columns = false;
    bool swap_nibbles = false;
    bool mirror_rows = false;
    bool com_split = false; ///< On the SSD1362 it splits the columns, not the rows.

    // Drive.
    int contrast = 128; ///< 0 to 255 on every controller.
    std::optional<int> phase1;
    std::optional<int> phase2;
    std::optional<int> clock_divider;
    std::optional<int> oscillator; ///< 0 to 15.
    std::optional<GrayTable> gray_table;
    std::optional<int> precharge_voltage;
    std::optional<int> vcomh;

    // docs/profiles.md says which controllers have each of the following.
    std::optional<int> second_precharge; ///< In display clocks; 0 disables it.
    std::optional<bool> external_vdd;
    std::optional<bool> external_vsl;
    std::optional<ChipGpio> chip_gpio;
    std::optional<bool> command_lock; ///< Keeps the chip locked between updates, against noise.

    /// The range whose maximum is contrast 255. Empty: contrast covers all three ranges.
    std::optional<CurrentRange> current_range;
    /// Used with the profile's own gray table. Otherwise it is computed from phases and table.
    std::optional<int> row_period;
    std::optional<bool> dc_dc; ///< The chip's own converter or charge pump. Empty: off.

    // SSD0323 only.
    std::optional<bool> external_vcomh;
    std::optional<bool> dc_dc_low_bias;
    std::optional<int> precharge_compensation; ///< Its level; setting one enables it.
    std::optional<int> segment_low_voltage;

    // Waits of the power sequence.
    int vci_to_command_ms = 1;
    int vcc_to_display_on_ms = 100;
    int vcc_off_to_vci_off_ms = 100;
    int reset_ms = 1; ///< How long reset is held low, and how long the wait after it is.

    /// SSD1327 only: the module's picture moves left on the command to scroll right.
    std::optional<bool> reverse_scroll;

    friend bool operator==(const Profile&, const Profile&) = default;
};

/// Settings of a controller that Profile has no member for, by their keys in docs/profiles.md. A
/// switch is 0 or 1. One that is left out gets the value that suits the usual module.
using ExtraRegisters = std::map<std::string, int, std::less<>>;

/// The built-in modules.
SSD1327_API std::span<const Profile> profiles();

/// Ignores letter case. Throws Error, with the known names, if there is none.
SSD1327_API const Profile& find_profile(std::string_view name);

/// Throws Error, with the rule and the field, for the first value that the controller forbids.
SSD1327_API void validate(const Profile& profile);

/// The same for extra registers. The field is the register's name.
SSD1327_API void validate_extra_registers(const Profile& profile, const ExtraRegisters& registers);

/// 16, or 2 on a controller whose pixels are only dark or lit. That lights levels 8 to 15.
SSD1327_API int glass_levels(const Profile& profile);

/// The table in use after initialisation: the profile's own, or the controller's reset one. All
/// zero on two levels.
SSD1327_API GrayTable default_gray_table(const Profile& profile);

/// The valid table that is nearest to the power law and keeps the width of the profile's level 15.
/// Throws Error for a gamma outside 0.2 to 5, and on two levels.
SSD1327_API GrayTable gamma_gray_table(const Profile& profile, double gamma);

/// Frames a second by the datasheet's formula, at the oscillator's typical frequency.
SSD1327_API double frame_rate(const Profile& profile, const GrayTable& table);

/// Such as "SSD1327".
SSD1327_API std::string_view to_string(Controller controller);

/// "spi", "spi-3wire", "i2c", "8080", "6800" or "sim".
SSD1327_API std::string_view to_string(Bus bus);

} // namespace ssd1327
