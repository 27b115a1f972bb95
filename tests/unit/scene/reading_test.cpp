// SPDX-License-Identifier: MIT
#include "common/values/reading.h"

#include "base/call_error.h"
#include "common/text/utf8.h"
#include "common/values/duration.h"
#include "fixture.h"
#include "scene/widgets/theme.h"

namespace ssd1327d::test {
namespace {

using ssd1327::DecimalMark;

std::string figures_for(const char* value, const OptionList& list) {
    OptionList options = list;
    options.emplace_back("kind", "graph");
    Scale scale(OptionValues(options, schema::use::layer));
    const auto number = scale.read(value);
    EXPECT_EQ(Scale(scale).read(Scale::exact(number)), number) << value;
    return scale.figures(number);
}

} // namespace

TEST(Reading, IsFoundInWhatToolsPrint) {
    const std::vector<std::pair<const char*, double>> lines{
        {"temp=48.3'C", 48.3},
        {"48.3C", 48.3},
        {"frequency(48)=1500398464", 1500398464},
        {"volt=1.2000V", 1.2},
        {"Package id 0:  +45.0°C  (high = +80.0°C, crit = +100.0°C)", 45},
        {"fan1:  1200 RPM  (min =  0 RPM)", 1200},
        {"  temp1_input: -8.312", -8.312},
        {"72 01 4b 46 7f ff 0e 10 57 t=23125", 23125},
        {"\"21.5\"", 21.5},
        {"  \"temperature\": \"21.5\",", 21.5},
        {"{\"temp1\":21.5}", 21.5},
        {"home/pool/temp 21.5", 21.5},
        {"volume: 80%", 80},
        {"(45%)", 45},
        {"[80%]", 80},
        {"0.52,", 0.52},
        {"0,52,", 0.52},
        {"time=12.3 ms", 12.3},
        {"Signal level=-52 dBm", -52},
        {"PM2.5: 12 µg/m3", 12},
        {"21 deg C", 21},
        {"\033[1;31m97%\033[0m", 97},
        {"1,5", 1.5},
        {"5.", 5},
        {"1,234.5", 1234.5},
        {"1.234,5", 1234.5},
        {"1,234,567", 1234567},
        {"1.234.567", 1234567},
        {"12,34,567", 1234567},
        {"1\u202F234,5 kWh", 1234.5},
        {"1'234.50", 1234.5},
        {"-$1,234.50", -1234.5},
        {"12,50 €", 12.5},
        {"1.5e-3", 0.0015},
        {"3EUR", 3},
    };
    for (const auto& [line, number] : lines) {
        const auto reading = ssd1327::read_reading(line);
        ASSERT_TRUE(reading) << line;
        EXPECT_EQ(reading->number, number) << line;
        EXPECT_FALSE(reading->ambiguous || ssd1327::is_missing_reading(line)) << line;
    }
}

TEST(Reading, IsNotGuessedFromJunk) {
    for (const char* line : {"Use%",
                             "eth0",
                             "Core 0",
                             "12:30",
                             "Mon 12:30",
                             "2024-01-01",
                             "0.52 0.58 0.59",
                             "58/70",
                             "0.52, 0.58",
                             "1.2.3",
                             "192.168.1.10",
                             "throttled=0x50000",
                             "3 packets transmitted",
                             "{\"a\":1,\"b\":2}",
                             "1,2,3",
                             "1e999",
                             "--5",
                             ".",
                             "Error: timed out",
                             "ON"}) {
        EXPECT_FALSE(ssd1327::read_reading(line) || ssd1327::is_missing_reading(line)) << line;
    }
}

TEST(Reading, CanBeMissing) {
    for (const char* line :
         {"", " \r\n", "unavailable", "\"Unknown\"", "N/A", "NaN", "-nan", "null", "None", "--",
          "\"\"", "volume: n/a", "[N/A]", "\"state\": null,"}) {
        EXPECT_TRUE(ssd1327::is_missing_reading(line)) << line;
    }
}

TEST(Reading, TheDecimalMarkSettlesOnlyWhatIsAmbiguous) {
    const auto read = [](const char* text, DecimalMark mark) {
        const auto reading = ssd1327::read_reading(text, mark).value();
        return std::pair(reading.number, reading.ambiguous);
    };
    EXPECT_EQ(read("1,234", DecimalMark::unknown), std::pair(1.234, true));
    EXPECT_EQ(read("1.234", DecimalMark::unknown), std::pair(1.234, false));
    EXPECT_EQ(read("0,234", DecimalMark::unknown), std::pair(0.234, false));
    EXPECT_EQ(read("1,234", DecimalMark::comma), std::pair(1.234, false));
    EXPECT_EQ(read("1,234", DecimalMark::point), std::pair(1234.0, false));
    EXPECT_EQ(read("1.234", DecimalMark::comma), std::pair(1234.0, false));
    EXPECT_EQ(read("21.5", DecimalMark::comma), std::pair(21.5, false));
}

TEST(Reading, IsScaledAndGetsItsPrefix) {
    EXPECT_EQ(figures_for("48312", {{"scale", "0.001"}, {"unit", "°C"}}), "48.3°C");
    EXPECT_EQ(figures_for("9876543", {{"prefix", "si"}, {"unit", "B/s"}}), "9.9 MB/s");
    EXPECT_EQ(figures_for("9876543", {{"prefix", "binary"}, {"unit", "B"}}), "9.4 MiB");
    EXPECT_EQ(figures_for("999999", {{"prefix", "si"}}), "1M");
    EXPECT_EQ(figures_for("-2500", {{"prefix", "si"}, {"unit", "W"}}), "-2.5 kW");
    EXPECT_EQ(figures_for("101325", {{"prefix", "si"}, {"unit", "Pa"}}), "101 kPa");
    EXPECT_EQ(figures_for("2500000", {{"prefix", "si"}, {"unit", "kB"}}), "2.5 GB");
    EXPECT_EQ(figures_for("1.234", {{"decimal", "comma"}}), "1234");
    EXPECT_EQ(figures_for("1,2345", {{"decimal", "comma"}}), "1.23");
    EXPECT_EQ(figures_for("N/A", {{"unit", "V"}}), "–");
}

TEST(Reading, IsConvertedToTheWidgetsUnit) {
    EXPECT_EQ(figures_for("1.2G", {}), "1.2G");
    EXPECT_EQ(figures_for("512Mi", {}), "512Mi");
    EXPECT_EQ(figures_for("1.2G", {{"unit", "G"}}), "1.2G");
    EXPECT_EQ(figures_for("980M", {{"unit", "GB"}}), "0.98GB");
    EXPECT_EQ(figures_for("512Mi", {{"unit", " GiB"}}), "0.5 GiB");
    EXPECT_EQ(figures_for("850.00 mV", {{"unit", "V"}}), "0.85V");
    EXPECT_EQ(figures_for("500 W", {{"unit", "kW"}}), "0.5kW");
    EXPECT_EQ(figures_for("1.2k", {{"unit", "W"}}), "1200W");
    EXPECT_EQ(figures_for("12 ms", {}), "12");
    EXPECT_EQ(figures_for("7 Pa", {}), "7");
    EXPECT_EQ(figures_for("4000K", {{"unit", "K"}}), "4000K");
    EXPECT_EQ(figures_for("3 of 10", {{"unit", " of 10"}}), "3 of 10");
}

TEST(Reading, IsConvertedBetweenUnitsOfOneQuantity) {
    const std::vector<std::array<const char*, 3>> cases{
        // The value, the widget's unit, and its figures.
        {"850 µA", "mA", "0.85mA"},
        {"850 μA", "mA", "0.85mA"},
        {"850 uA", "mA", "0.85mA"},
        {"1500 ns", "µs", "1.5µs"},
        {"150 cm", "m", "1.5m"},
        {"1013 hPa", "kPa", "101kPa"},
        {"101325 Pa", "hPa", "1013hPa"},
        {"1013 mb", "hPa", "1013hPa"},
        {"2 bar", "kPa", "200kPa"},
        {"1.2k", "Pa", "1200Pa"},
        {"1.2M", "kW", "1200kW"},
        {"1.2K", "W", "1200W"},
        {"500 mW", "MW", "0.0000005MW"},
        {"5 KWH", "kWh", "5kWh"},
        {"5 MA", "mA", "5mA"},
        {"1500 mhz", "GHz", "1.5GHz"},
        {"90 min", "h", "1.5h"},
        {"2 days", "h", "48h"},
        {"1.2k", "h", "1200h"},
        {"1013 mb", "", "1013"},
        {"90m", "h", "1.5h"},
        {"1500m", "km", "1.5km"},
        {"5 min", "m", "5m"},
        {"212°F", "°C", "100°C"},
        {"temp=100'C", "°F", "212°F"},
        {"300K", "°C", "26.9°C"},
        {"10 m/s", "km/h", "36km/h"},
        {"100 kph", "mph", "62.1mph"},
        {"1500 µg/m3", "mg/m³", "1.5mg/m³"},
        {"2 kcal", "cal", "2000cal"},
        {"5 Msgs", "msgs", "5msgs"},
        {"1.2k", "kreq", "1.2kreq"},
        {"1.2k", "/s", "1.2 k/s"},
        {"500 GB", "GiB", "466GiB"},
        {"512 MiB", "GB", "0.54GB"},
        {"512M", "GiB", "0.5GiB"},
        {"512m", "GB", "0.51GB"},
        {"500 mb", "GB", "0.5GB"},
        {"80 Mb", "MB", "10MB"},
        {"2 MByte/s", "Mbit/s", "16Mbit/s"},
        {"80 mbps", "MB/s", "10MB/s"},
        {"1 MBps", "kb/s", "8000kb/s"},
        {"1 MB/s", "MB/min", "60MB/min"},
        {"500 kB", "MB/s", "0.5MB/s"},
        {"1.5M/s", "kB/s", "1500kB/s"},
        {"12m", "", "12"},
    };
    for (const auto& [value, unit, figures] : cases) {
        EXPECT_EQ(figures_for(value, {{"unit", unit}}), figures) << value;
    }
    EXPECT_EQ(figures_for("2048 kB", {{"unit", "B"}, {"prefix", "binary"}}), "2 MiB");
    EXPECT_EQ(figures_for("500 GB", {{"unit", "GiB"}, {"prefix", "binary"}}), "466GiB");
}

TEST(Reading, OfAnotherQuantityIsNotRelabelled) {
    for (const auto& [value, unit] : {std::pair{"5 W", "kWh"},
                                      {"2 kVA", "W"},
                                      {"5 mA", "mAh"},
                                      {"500m", "V"},
                                      {"40°C", "MB"}}) {
        const OptionList options{{"kind", "bar"}, {"unit", unit}};
        Scale scale(OptionValues(options, schema::use::layer));
        EXPECT_EQ(scale.number_in(value), std::nullopt) << value;
        try {
            scale.read(value);
            ADD_FAILURE() << value;
        } catch (const CallError& error) {
            EXPECT_NE(std::string(error.what()).find(std::string("converted to ") + unit),
                      std::string::npos)
                << error.what();
        }
    }
    EXPECT_EQ(figures_for("5 W", {{"unit", "%"}}), "5%");
    EXPECT_EQ(figures_for("5%", {{"unit", "W"}}), "5W");
    EXPECT_EQ(figures_for("5 rpm", {{"unit", "W"}}), "5W");
    EXPECT_EQ(figures_for("5 A", {{"unit", "W"}, {"scale", "230"}}), "1150W");
}

TEST(Reading, IsNotConvertedTwice) {
    EXPECT_EQ(figures_for("850 mV", {{"unit", "V"}, {"scale", "0.001"}}), "0.85V");
    EXPECT_EQ(figures_for("850 mV", {{"unit", "V"}, {"scale", "-0.001"}}), "-0.85V");
    EXPECT_EQ(figures_for("850 mV", {{"unit", "V"}, {"scale", "2"}}), "1.7V");
    EXPECT_EQ(figures_for("2048 kB", {{"unit", "MB"}, {"scale", "0.0009765625"}}), "2MB");
    EXPECT_EQ(figures_for("100°C", {{"unit", "°F"}, {"scale", "1.8"}}), "212°F");
    const OptionList options{{"kind", "bar"}, {"unit", "V"}, {"scale", "0.001"}, {"max", "500 mV"}};
    EXPECT_EQ(Scale(OptionValues(options, schema::use::layer)).max, 0.5);
}

TEST(Reading, GetsNoSecondPrefix) {
    for (const auto& [unit, figures] : {std::pair{"mV", "2.5 V"},
                                        {"µs", "2.5 ms"},
                                        {"MW", "2.5 GW"},
                                        {"mbps", "2.5 Gbps"},
                                        {"hPa", "2500hPa"},
                                        {"m", "2.5 km"},
                                        {"min", "2500min"},
                                        {"msgs", "2.5 kmsgs"},
                                        {"G", "2.5T"}}) {
        EXPECT_EQ(figures_for("2500", {{"unit", unit}, {"prefix", "si"}}), figures);
    }
}

TEST(Reading, ThatIsTinyKeepsItsDigits) {
    EXPECT_EQ(figures_for("0.00123", {{"unit", "A"}}), "0.0012A");
    EXPECT_EQ(figures_for("0.00123", {{"unit", "A"}, {"min", "0"}, {"max", "0.05"}}), "0.001A");
    EXPECT_EQ(figures_for("0.00123", {{"unit", "A"}, {"min", "0"}, {"max", "16"}}), "0A");
    EXPECT_EQ(figures_for("1.2012", {{"unit", "V"}, {"min", "1.2"}, {"max", "1.205"}}), "1.2012V");
    EXPECT_EQ(figures_for("-0.004", {{"unit", "°C"}}), "0°C");
    EXPECT_EQ(figures_for("5.5e-17", {{"unit", "V"}}), "0V");
    const OptionList options{{"kind", "text"}, {"unit", "A"}};
    EXPECT_EQ(Scale(OptionValues(options, schema::use::layer)).shorter_figures(0.00012).front(),
              "1e-4A");
}

TEST(Duration, HasUnits) {
    for (const char* text : {"90000", "90s", "1.5min", "1,5 m", "1m30s", "1 Minute 30 seconds"}) {
        EXPECT_EQ(ssd1327::read_duration(text), seconds(90)) << text;
    }
    EXPECT_EQ(ssd1327::read_duration("0.5", seconds(1)), milliseconds(500));
    EXPECT_EQ(ssd1327::read_duration("250ms", seconds(1)), milliseconds(250));
    for (const char* text : {"", "s", "-1", "-1s", "5x", "1m30", "25d", "nan", "1:30"}) {
        EXPECT_EQ(ssd1327::read_duration(text), std::nullopt) << text;
    }
}

TEST(Text, ThatIsNotUtf8IsWindows1252) {
    EXPECT_EQ(ssd1327::utf8::from_bytes("Mot\xF6rhead \x96 \x80 \x9F caf\xE9"),
              "Motörhead – € Ÿ café");
    EXPECT_EQ(ssd1327::utf8::from_bytes("Björk \xE9\xE8 世\uFFFD"), "Björk éè 世\uFFFD");
}

TEST(Text, LosesWhatIsMeantForATerminal) {
    for (const char* text :
         {"\033[32mactive\033[0m", "\033[38;5;82m\033[Kactive\033(B\033[m\n\033[0m",
          "\033]8;;file:///x\033\\active\033]8;;\a", "a\bac\bct\a\x7Fiv\u0099e",
          "\033[?25lactivé\be\033", "active\033[3"}) {
        EXPECT_EQ(clean_text(text), "active") << text;
    }
    EXPECT_EQ(clean_text("\033]0;no end\na\tb"), "\na\tb");
}

TEST_F(SceneFixture, AnOldValueShowsAsMissing) {
    for (const char* kind : {"text", "bar", "gauge", "graph", "bars"}) {
        SCOPED_TRACE(kind);
        const auto create = [&](const char* stale) {
            scene.remove_all_layers(user);
            scene.create_layer(user, "w", {0, 0, 128, 64}, {{"kind", kind}, {"stale_ms", stale}});
            EXPECT_EQ(scene.deadline(), std::nullopt);
            scene.set_value(user, "w", "40");
            scene.set_value(user, "w", "40");
        };
        create("0");
        scene.set_value(user, "w", "–");
        const Frame missing = scene.compose();
        scene.set_value(user, "w", "50");
        const Frame back = scene.compose();

        create("5s");
        EXPECT_EQ(scene.deadline(), now + seconds(5));
        EXPECT_NE(scene.compose(), missing);
        pass(seconds(5));
        EXPECT_TRUE(same_picture(scene.compose(), missing));
        EXPECT_EQ(scene.deadline(), std::nullopt);
        scene.set_value(user, "w", "50");
        EXPECT_TRUE(same_picture(scene.compose(), back));
        pass(seconds(4));
        scene.set_value(user, "w", "50");
        EXPECT_EQ(scene.deadline(), now + seconds(5));
    }
}

TEST_F(SceneFixture, AMarqueeInHebrewStartsAtTheRightAndMovesRight) {
    const auto show = [&](const std::string& text) {
        scene.create_layer(
            user, "w", {0, 0, 64, 16},
            {{"kind", "text"}, {"marquee", "on"}, {"align", "right"}, {"value", text}});
        return scene.compose();
    };
    const std::vector<Point> first_word = lit_pixels(show("שלום"));
    const Frame start = show("שלום לכל האנשים הטובים בעולם");
    pass(milliseconds(1500));
    const Frame moved = scene.compose();
    for (const Point pixel : first_word) {
        ASSERT_EQ(start.at(pixel.x, pixel.y), 15);
        ASSERT_TRUE(pixel.x > 60 || moved.at(pixel.x + 1, pixel.y) == 15);
    }
}

TEST_F(SceneFixture, OnlyTheSelectedItemOfAListScrolls) {
    scene.create_layer(user, "w", {0, 0, 64, 64},
                       {{"kind", "list"}, {"value", ">Short\nA name that is far too long"}});
    EXPECT_EQ(scene.deadline(), std::nullopt);
    scene.step(user, "w", 1);
    const Frame start = scene.compose();
    pass(seconds(2));
    EXPECT_NE(scene.compose(), start);
    scene.step(user, "w", -1);
    EXPECT_EQ(scene.deadline(), std::nullopt);
}

} // namespace ssd1327d::test
