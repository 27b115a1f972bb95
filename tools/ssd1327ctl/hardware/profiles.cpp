// SPDX-License-Identifier: MIT
#include <ssd1327/profile.h>

#include "base/report.h"
#include "hardware/verbs.h"

namespace ssd1327::ctl {
namespace {

void run_profiles(Context&, const Arguments& args) {
    const bool json = args.flag("--json");
    std::vector<Record> records;
    for (const ssd1327::Profile& profile : ssd1327::profiles()) {
        Words buses;
        for (const ssd1327::Bus bus : profile.buses) {
            buses.emplace_back(to_string(bus));
        }
        Record record = {{"name", profile.name},
                         {"controller", std::string(to_string(profile.controller))},
                         {"width", profile.size.width},
                         {"height", profile.size.height},
                         {"buses", buses},
                         {"description", profile.description}};
        if (json) {
            record = record + Record{{"round", profile.round},
                                     {"max_spi_hz", static_cast<int>(profile.max_spi_hz)},
                                     {"source", profile.source}};
        }
        records.push_back(std::move(record));
    }
    print_table(records, json);
}

} // namespace

Verb profiles_verb() {
    return {"profiles", "List the modules that the daemon knows", Parameters{json_flag},
            run_profiles};
}

} // namespace ssd1327::ctl
