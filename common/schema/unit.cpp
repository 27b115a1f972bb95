// SPDX-License-Identifier: MIT
#include "common/schema/unit.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "common/text/text.h"

namespace ssd1327::schema {
namespace {

struct UnitPrefix {
    std::string_view text;
    char letter; ///< As in Measure::prefixes.
    int exponent;
};

/// The first for an exponent is the one to show. The second µ is the Greek letter.
constexpr auto unit_prefixes = std::to_array<UnitPrefix>({
    {"", ' ', 0},
    {"n", 'n', -9},
    {"µ", 'u', -6},
    {"\u03BC", 'u', -6},
    {"u", 'u', -6},
    {"m", 'm', -3},
    {"c", 'c', -2},
    {"d", 'd', -1},
    {"h", 'h', 2},
    {"k", 'k', 3},
    {"K", 'k', 3},
    {"M", 'M', 6},
    {"m", 'M', 6},
    {"G", 'G', 9},
    {"g", 'G', 9},
    {"T", 'T', 12},
    {"P", 'P', 15},
    {"E", 'E', 18},
});

enum class Quantity {
    unknown,
    any,
    data,
    time,
    length,
    mass,
    volume,
    pressure,
    temperature,
    frequency,
    voltage,
    current,
    charge,
    resistance,
    power,
    apparent_power,
    energy,
};

struct Measure {
    std::string_view names; ///< With commas between them. One in lower case matches in any case.
    Quantity quantity;
    std::string_view prefixes; ///< Those that are used with it. Without m, an m is mega.
    double size = 1;           ///< In the quantity's own unit. 0 takes that of the other unit.
    double zero = 0;           ///< Where its 0 is, in the quantity's own unit.
};

constexpr std::string_view large_prefixes = "kMGTPE";

// clang-format off
/// A text may match several rows, as "m" does. The likelier meaning comes first.
constexpr auto measures = std::to_array<Measure>({
    {"bit,bits",                  Quantity::data,           large_prefixes},
    {"B,byte,bytes",              Quantity::data,           large_prefixes, 8},
    {"m,meter,meters,metre,metres", Quantity::length,       "numck"},
    {"in,inch,inches",            Quantity::length,         "", 0.0254},
    {"ft,feet",                   Quantity::length,         "", 0.3048},
    {"mi,mile,miles",             Quantity::length,         "", 1609.344},
    {"s,sec,secs,second,seconds", Quantity::time,           "num"},
    {"m,min,mins,minute,minutes", Quantity::time,           "", 60},
    {"h,hr,hrs,hour,hours",       Quantity::time,           "", 3600},
    {"d,day,days",                Quantity::time,           "", 86400},
    {"g",                         Quantity::mass,           "numk"},
    {"lb,lbs",                    Quantity::mass,           "", 453.59237},
    {"l",                         Quantity::volume,         "umcdhk"},
    {"m3,m³",                     Quantity::volume,         "", 1000},
    {"pa",                        Quantity::pressure,       "hkM"},
    {"bar",                       Quantity::pressure,       "m", 1e5},
    {"mb",                        Quantity::pressure,       "", 100},
    {"psi",                       Quantity::pressure,       "", 6894.757},
    {"inhg",                      Quantity::pressure,       "", 3386.389},
    {"mmhg",                      Quantity::pressure,       "", 133.3224},
    {"°c,'c,c,℃,degc,deg c",      Quantity::temperature,    ""},
    {"°f,'f,f,℉,degf,deg f",      Quantity::temperature,    "", 5.0 / 9, -32 * 5.0 / 9},
    {"K,°K,kelvin",               Quantity::temperature,    "", 1, -273.15},
    {"hz",                        Quantity::frequency,      "kMGT"},
    {"v,volt,volts",              Quantity::voltage,        "numk"},
    {"a,amp,amps",                Quantity::current,        "numk"},
    {"ah",                        Quantity::charge,         "umk"},
    {"Ω,\u2126,ohm,ohms",         Quantity::resistance,     "mkM"},
    {"w,watt,watts",              Quantity::power,          "numkMG"},
    {"va",                        Quantity::apparent_power, "kM"},
    {"wh",                        Quantity::energy,         "umkMGT", 3600},
    {"j",                         Quantity::energy,         "umkMG"},
    {"b",                         Quantity::data,           large_prefixes, 0},
    {"",                          Quantity::data,           large_prefixes, 0}, // As in "512m".
});
// clang-format on

/// One way to read a unit, without what follows a slash.
struct Meaning {
    Quantity quantity = Quantity::unknown;
    std::string_view name; ///< What follows the prefix.
    int exponent = 0;
    bool binary = false;
    const Measure* measure = nullptr;

    bool is_size() const { return quantity == Quantity::any || quantity == Quantity::data; }
    bool is_known() const { return quantity != Quantity::unknown; }
    bool takes_prefixes() const { return measure == nullptr || !measure->prefixes.empty(); }
    double size() const { return measure != nullptr ? measure->size : 0; }
    double zero() const { return measure != nullptr ? measure->zero : 0; }
};

bool is_named(const Measure& measure, std::string_view name) {
    const std::string list = ',' + std::string(measure.names) + ',';
    const std::string word = ',' + std::string(name) + ',';
    return list.find(word) != list.npos || list.find(lowercase(word)) != list.npos;
}

/// Each way to take a prefix off a text, and first none.
std::vector<std::pair<const UnitPrefix*, Meaning>> splits_of(std::string_view text) {
    std::vector<std::pair<const UnitPrefix*, Meaning>> splits;
    for (const UnitPrefix& prefix : unit_prefixes) {
        if (text.starts_with(prefix.text)) {
            const std::string_view rest = text.substr(prefix.text.size());
            const bool binary = prefix.exponent >= 3 && rest.starts_with('i');
            splits.push_back({&prefix,
                              {.name = rest.substr(binary ? 1 : 0),
                               .exponent = prefix.exponent,
                               .binary = binary}});
        }
    }
    return splits;
}

/// Never empty. A text that is in no row is a name of its own, with or without a prefix.
std::vector<Meaning> meanings_of(std::string_view text) {
    const auto splits = splits_of(text);
    std::vector<Meaning> meanings;
    for (auto [prefix, meaning] : splits) {
        // A prefix alone, as df and free print them, or no unit at all.
        if (meaning.name.empty() &&
            (text.empty() || text[0] == 'k' || (text[0] < 'a' && prefix->exponent >= 3))) {
            meaning.quantity = Quantity::any;
            meanings.push_back(meaning);
        }
    }
    for (const Measure& measure : measures) {
        const auto takes = [&](char letter) { return measure.prefixes.find(letter) != text.npos; };
        for (auto [prefix, meaning] : splits) {
            const bool milli = prefix->text == "m" && prefix->letter == 'M' && takes('m');
            if ((prefix->text.empty() || takes(prefix->letter)) && !milli &&
                (!meaning.binary || measure.quantity == Quantity::data) &&
                is_named(measure, meaning.name)) {
                meaning.quantity = measure.quantity;
                meaning.measure = &measure;
                meanings.push_back(meaning);
            }
        }
    }
    if (meanings.empty()) {
        std::ranges::transform(splits, std::back_inserter(meanings),
                               [](const auto& split) { return split.second; });
    }
    return meanings;
}

/// A unit in one spelling, such as "Mbit" and "s" for "Mbps".
struct Ratio {
    explicit Ratio(std::string_view unit) {
        unit = trim(unit);
        const std::size_t slash = unit.find('/');
        amount = trim(unit.substr(0, slash));
        per = slash != unit.npos ? trim(unit.substr(slash + 1)) : "";
        const std::string lower = lowercase(amount);
        if (lower == "mph" || lower == "kph") {
            amount = lower == "mph" ? "mile" : "km";
            per = "h";
        } else if (lower.ends_with("bps")) {
            amount.replace(amount.size() - 3, 3, amount.ends_with("Bps") ? "B" : "bit");
            per = "s";
        } else if (amount.ends_with('b') && amount.size() <= 3 && amount != "lb") {
            // "Mb" and "kb/s" are bits. But "kb" and "mb" are as often bytes, so they do not say.
            amount += amount != lower || !per.empty() ? "it" : "";
        }
    }

    std::string amount;
    std::string per;
};

bool are_alike(const Meaning& from, const Meaning& to) {
    if (from.quantity == to.quantity) {
        return from.is_known() || from.name == to.name;
    }
    return (from.quantity == Quantity::any && to.quantity != Quantity::temperature) ||
           (to.quantity == Quantity::any && from.is_known() && from.takes_prefixes());
}

Conversion between(const Meaning& from, const Meaning& to, int plain_base) {
    // A prefix alone follows the other unit, but "GB" beside "GiB" means what it says.
    const auto base_of = [&](const Meaning& one, const Meaning& other) {
        const bool binary =
            one.binary || (other.binary ? one.name.empty() : one.is_size() && plain_base == 1024);
        return binary ? 1024 : 1000;
    };
    const auto multiple = [&](const Meaning& one, const Meaning& other) {
        return base_of(one, other) == 1024 ? std::pow(1024, one.exponent / 3)
                                           : std::pow(10, one.exponent);
    };
    Conversion made{.factor = multiple(from, to) / multiple(to, from)};
    if (from.size() != 0 && to.size() != 0) {
        made.factor *= from.size() / to.size();
        made.offset = (from.zero() - to.zero()) / to.size();
    }
    if (from.is_size() && to.is_size() && from.exponent > 0 && to.exponent == 0) {
        made.size_base = base_of(from, to);
    }
    return made;
}

std::optional<Conversion> between(std::string_view from, std::string_view to, int plain_base) {
    const std::vector<Meaning> theirs = meanings_of(from);
    const std::vector<Meaning> ours = meanings_of(to);
    const bool known = theirs.front().is_known() && ours.front().is_known();
    // Of a name that we do not know, "Msgs" is "msgs", and "k" is the start of "kreq".
    const bool same = known
                          ? from == to
                          : lowercase(from) == lowercase(to) ||
                                (theirs.front().quantity == Quantity::any && to.starts_with(from));
    if (same || from.empty() || (to.empty() && !theirs.front().is_size())) {
        return Conversion{};
    }
    for (const Meaning& one : theirs) {
        for (const Meaning& other : ours) {
            if (are_alike(one, other)) {
                return between(one, other, plain_base);
            }
        }
    }
    return known ? std::nullopt : std::optional(Conversion{});
}

} // namespace

std::optional<Conversion> conversion(std::string_view from, std::string_view to, int plain_base) {
    if (from.empty() || from == to || trim(to).starts_with('%')) {
        return Conversion{};
    }
    const Ratio theirs(from);
    const Ratio ours(to);
    std::optional<Conversion> made = between(theirs.amount, ours.amount, plain_base);
    // If only one is a rate, the other is taken to be the same rate.
    if (made && !theirs.per.empty() && !ours.per.empty()) {
        const std::optional<Conversion> per = between(theirs.per, ours.per, 1000);
        if (!per) {
            return std::nullopt;
        }
        made->factor /= per->factor;
    }
    return made;
}

bool is_known_unit(std::string_view unit) {
    const Ratio ratio(unit);
    return !ratio.amount.empty() && meanings_of(ratio.amount).front().is_known();
}

bool is_temperature(std::string_view unit) {
    return meanings_of(trim(unit)).front().quantity == Quantity::temperature;
}

std::optional<Stem> stem_of(std::string_view unit) {
    unit = trim(unit);
    const Ratio ratio(unit);
    const std::vector<Meaning> meanings = meanings_of(ratio.amount);
    // Of a name that we do not know, only these are likely to be a prefix.
    const bool prefixed = unit.starts_with('k') || unit.starts_with("µ");
    const Meaning& meaning =
        !meanings.front().is_known() && prefixed ? meanings.back() : meanings.front();
    if (!meaning.takes_prefixes() || meaning.exponent % 3 != 0 || lowercase(unit) == "kph") {
        return std::nullopt;
    }
    return Stem{.name = std::string(unit.substr(ratio.amount.size() - meaning.name.size())),
                .power = meaning.exponent / 3};
}

std::string prefix_of(int power, int base) {
    const std::string text(
        std::ranges::find(unit_prefixes, 3 * power, &UnitPrefix::exponent)->text);
    return base != 1024 || power <= 0 ? text : power == 1 ? "Ki" : text + 'i';
}

} // namespace ssd1327::schema
