// SPDX-License-Identifier: MIT
// A progress bar that lasts as long as this program: one percentage a line on standard input.
//
//     g++ -std=c++20 progress.cpp -lssd1327-client -o progress
//     pv -n big.img 2>&1 >copy.img | ./progress
#include <ssd1327/client.h>

#include <iostream>
#include <string>

int main() {
    using namespace std::chrono_literals;
    namespace client = ssd1327::client;
    try {
        client::Display display; // SSD1327_BUS=session picks the session bus.
        const auto [width, height] = display.size();
        client::Layer bar =
            display.create_layer("progress", {4, height - 28, width - 8, 24},
                                 {{"kind", "bar"}, {"label", "Copying"}, {"lifetime", "client"}});
        for (std::string line; std::getline(std::cin, line);) {
            bar.set_value(line);
        }
        display.notify("Done", 3s);
    } catch (const client::Error& error) {
        std::cerr << error.what() << '\n';
        return error.kind() == client::Error::Kind::no_daemon ? 3 : 1;
    }
}
