// SPDX-License-Identifier: MIT
#include "base/call_error.h"

#include "fixture.h"

namespace ssd1327d::test {

using namespace schema;

TEST(Input, NumbersAreReadAsScriptsPrintThem) {
    for (const char* text : {"42.5", " 42.5%", "42,5", "42.5\n", "42.5\r\n", "\uFEFF42.5", "+42.5",
                             "4.25e1", "42,5\u00A0%", "042.50"}) {
        EXPECT_EQ(parse_number(text), 42.5) << text;
    }
    EXPECT_EQ(parse_number("\u22123"), -3);
    EXPECT_EQ(parse_number(".5"), 0.5);
}

TEST(Input, WhatIsNotOneNumberIsRefused) {
    for (const char* text : {"", " ", "%", "abc", "42x", "4 2", "1,23.5", "nan", "inf", "1e999",
                             "0x10", "+-1", "1\n2"}) {
        EXPECT_EQ(parse_number(text), std::nullopt) << text;
    }
    EXPECT_EQ(parse_integer("1.5"), std::nullopt);
    EXPECT_EQ(parse_integer("2147483648"), std::nullopt);
    EXPECT_EQ(parse_integer("-2147483648"), INT_MIN);
}

TEST(Input, TextMustBeWhatTheBusCanCarry) {
    using namespace std::string_view_literals;
    for (const auto text : {"\xC3"sv, "a\0b"sv, "\xEF\xBF\xBE"sv, "\xED\xA0\x80"sv}) {
        EXPECT_EQ(refusal([&] { check_text("it", text); }), CallError::Kind::invalid_args);
    }
}

TEST(Input, OptionsIgnoreCaseAndBlanksButNotRepeats) {
    const OptionList loose{{" Level ", " 7\n"}, {"WRAP", "Yes"}};
    const OptionValues options(loose, schema::use::draw_text);
    EXPECT_EQ(options.integer("level"), 7);
    EXPECT_EQ(options.flag("wrap"), true);
    EXPECT_EQ(refusal([&] { OptionValues(loose, schema::use::draw_shape); }),
              CallError::Kind::invalid_args);

    const OptionList twice{{"level", "1"}, {"LEVEL", "2"}};
    EXPECT_EQ(refusal([&] { OptionValues(twice, schema::use::draw_text); }),
              CallError::Kind::invalid_args);
}

} // namespace ssd1327d::test
