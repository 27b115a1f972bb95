// SPDX-License-Identifier: MIT
// Sends calls (see bus_calls.h) to the scene's handlers. A line "wait MS" lets time pass. A refused
// call must change nothing, and whatever the calls built must survive saving.
#include "fuzz/bus_calls.h"
#include "service/scene/scene_service.h"
#include "support/scene.h"

namespace {

using namespace ssd1327d;

class Rig {
public:
    void play(std::string_view line) {
        if (Words words(line); words.text() == "wait") {
            scene_.advance(now_ += std::chrono::milliseconds(words.number() & 0xFFFF));
            service_.publish();
            return;
        }
        const dbus::Message call = parse_call(link_.client.get(), line);
        if (!call) {
            return;
        }
        const auto before = std::pair(scene_.compose(), saved());
        const dbus::Message reply = link_.exchange(call.get());
        if (const sd_bus_error* error = sd_bus_message_get_error(reply.get())) {
            require(std::string_view(error->name) != "io.ssd1327.Error.Failed", error->message);
            require(before == std::pair(scene_.compose(), saved()),
                    "a refused call changed the scene");
        } else {
            input_accepted = true;
        }
    }

    /// Whatever calls can build must come back after a restart; restore() throws if not.
    void restart() {
        const std::string record = saved();
        const RecordReader parts(record);
        SceneModel restored(scene_.screen(), test::fonts());
        for (const RecordReader::Field& part : parts.fields()) {
            restored.restore(part);
        }
    }

private:
    std::string saved() const {
        RecordWriter out;
        scene_.save(out);
        return out.bytes();
    }

    Link link_;
    Time now_ = steady_now();
    SceneModel scene_{Screen{{96, 64}, false, 1}, test::fonts()};
    SceneService service_{link_.server.get(), scene_, refuse_frames};
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string_view input(reinterpret_cast<const char*>(data), size);
    Rig rig;
    for (int calls = 0; calls < 40 && !input.empty(); ++calls) {
        rig.play(take_until(input, '\n'));
    }
    rig.restart();
    return 0;
}
