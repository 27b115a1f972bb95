// SPDX-License-Identifier: MIT
#include <ssd1327/client.h>

// Run with no bus, so the library's own exception is what shows that it was linked and works.
int main() {
    namespace client = ssd1327::client;
    try {
        client::Display({.session = true}).clear();
    } catch (const client::Error& error) {
        return error.kind() == client::Error::Kind::no_daemon ? 0 : 1;
    }
    return 1;
}
