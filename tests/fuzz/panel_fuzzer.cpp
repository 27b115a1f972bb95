// SPDX-License-Identifier: MIT
// Sends calls (see bus_calls.h) through the bridge to Panel1 and the scene, with the flush loop,
// its worker and the simulator behind them. Calls overlap until an empty line, which waits for
// their replies. A line "reload PROFILE" changes the module. Every call must be answered, and
// whatever they did, the glass must be right and the datasheet kept.
#include "fuzz/bus_calls.h"
#include "service/bridge.h"
#include "service/frame_sockets.h"
#include "service/panel_service.h"
#include "service/scene/scene_service.h"
#include "state/saved_state.h"
#include "support/scene.h"

namespace {

using namespace ssd1327d;

/// On the simulator, with small glass and short waits. An unknown name gives the first profile.
Config config_of(std::string_view name) {
    const auto all = ssd1327::profiles();
    const auto found = std::ranges::find(all, name, &ssd1327::Profile::name);
    Config config{.hardware = {found != all.end() ? *found : all.front(), {}}, .max_fps = 10'000};
    config.hardware.wiring.bus = ssd1327::Bus::sim;
    config.hardware.profile.size = {8, 16};
    config.hardware.profile.vcc_to_display_on_ms = 0;
    config.hardware.profile.vcc_off_to_vci_off_ms = 0;
    return config;
}

class Rig {
public:
    explicit Rig(std::string_view input) : input_(input) {}

    void run() {
        pipeline_.start();
        play();
        loop_.run([this] {
            server_.rearm();
            client_.rearm();
        });
        pipeline_.shut_down();
        // Whatever calls can set must come back after a restart.
        Controls& controls = pipeline_.controls();
        SceneModel scene(controls.screen(), test::fonts());
        for (const std::string& loss :
             decode_state(encode_state(controls, pipeline_.scene()), controls, scene)) {
            require(false, loss.c_str());
        }
    }

private:
    void settle() {
        pipeline_.settle();
        scene_service_.publish();
        frames_.close_finished();
        panel_service_.publish();
    }

    /// Goes on to the next line that has to wait.
    void play() {
        while (!input_.empty() && --lines_left_ >= 0) {
            const std::string_view line = take_until(input_, '\n');
            if (line.empty() && unanswered_ > 0) {
                break;
            }
            if (Words words(line); words.text() == "reload") {
                pipeline_.reconfigure(config_of(words.text()));
            } else if (const dbus::Message call = parse_call(link_.client.get(), line)) {
                check(sd_bus_call_async(link_.client.get(), nullptr, call.get(),
                                        handler<Rig, &Rig::answered>, this, 0));
                ++unanswered_;
            }
        }
        if (unanswered_ == 0) {
            check_glass();
        }
        settle();
    }

    void answered(sd_bus_message* reply) {
        if (const sd_bus_error* error = sd_bus_message_get_error(reply)) {
            require(!sd_bus_error_has_names(error, "io.ssd1327.Error.Failed",
                                            "io.ssd1327.Error.PanelFault", SD_BUS_ERROR_NO_REPLY),
                    error->message);
        } else {
            input_accepted = true;
        }
        if (--unanswered_ == 0) {
            loop_.post([this] { play(); });
        }
    }

    void check_glass() {
        Controls& controls = pipeline_.controls();
        controls.set(&ClientSettings::power, ssd1327::Power::on, steady_now());
        controls.set(&ClientSettings::mode, ssd1327::Mode::normal, steady_now());
        controls.stop_scroll();
        const auto compare = [this](const Report& report) {
            require(pipeline_.flush().status().errors == 0,
                    pipeline_.flush().status().last_error.c_str());
            for (const std::string& violation : report.violations.value()) {
                require(false, violation.c_str());
            }
            // A widget or a time-out may have changed the picture during the flush.
            const bool right = report.glass == pipeline_.scene().compose();
            require(right || --looks_left_ > 0, "the glass differs from the picture");
            right ? loop_.stop() : loop_.post([this] { play(); });
        };
        pipeline_.when_flushed(compare, &ExtraSteps::read_glass);
    }

    static void lost() { require(false, "the connection was lost"); }

    std::string_view input_;
    int lines_left_ = 8;
    int looks_left_ = 20;
    int unanswered_ = 0;
    EventLoop loop_;
    Link link_;
    Pipeline pipeline_{loop_, test::fonts(), config_of(""), "", {}, [this] { settle(); }};
    FrameSockets frames_{loop_, pipeline_, [this] { settle(); }};
    SceneService scene_service_{link_.server.get(), pipeline_.scene(),
                                std::bind_front(&FrameSockets::open, &frames_)};
    PanelService panel_service_{link_.server.get(), pipeline_};
    Bridge server_{loop_, ssd1327::monotonic_clock(), link_.server.get(), [this] { settle(); },
                   lost};
    Bridge client_{loop_, ssd1327::monotonic_clock(), link_.client.get(), [] {}, lost};
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    Rig({reinterpret_cast<const char*>(data), size}).run();
    return 0;
}
