// SPDX-License-Identifier: MIT
#include "app/daemon.h"

#include <csignal>
#include <cstdlib>
#include <optional>

#include "app/supervisor.h"
#include "base/log.h"
#include "base/no_lingering.h"
#include "base/wall_clock_watch.h"
#include "pipeline/pipeline.h"
#include "service/bridge.h"
#include "service/connection.h"
#include "service/frame_sockets.h"
#include "service/log_control.h"
#include "service/panel_service.h"
#include "service/scene/scene_service.h"
#include "service/suspend.h"

namespace ssd1327d {
namespace {

class Daemon {
public:
    Daemon(const Options& options, const Config& config)
        : options_(options),
          bus_(connect(options.session)),
          pipeline_(loop_, typesetter_, config, options.state_dir, options.trace,
                    [this] { settle(); }),
          frames_(loop_, pipeline_, [this] { settle(); }),
          scene_service_(bus_.get(), pipeline_.scene(),
                         std::bind_front(&FrameSockets::open, &frames_)),
          panel_service_(bus_.get(), pipeline_),
          log_control_(bus_.get()),
          suspend_(bus_.get(), pipeline_),
          bridge_(
              loop_, ssd1327::monotonic_clock(), bus_.get(), [this] { settle(); },
              [this] { stop(EXIT_FAILURE); }),
          supervisor_(loop_, pipeline_.flush()),
          wall_clock_(loop_, [this] {
              pipeline_.check_clock();
              settle();
          }) {
        loop_.on_signal(SIGTERM, [this] { stop(EXIT_SUCCESS); });
        loop_.on_signal(SIGINT, [this] { stop(EXIT_SUCCESS); });
        loop_.on_signal(SIGHUP, [this] { reload(); });
    }

    int run() {
        // The name is also the lock on the panel: a second daemon ends here.
        take_name(bus_.get(), options_.instance);
        const Hardware& hardware = pipeline_.controls().hardware();
        log::print(LOG_INFO, "started", "Driving {} ({}) on {}", hardware.profile.name,
                   to_string(hardware.profile.controller), to_string(hardware.wiring.bus));
        check_fonts();
        pipeline_.start();
        try {
            settle();
            supervisor_.ready();
            loop_.run([this] { bridge_.rearm(); });
        } catch (const std::exception& error) {
            log::print(LOG_CRIT, "failed", "Stopping: {}", error.what());
            status_ = EXIT_FAILURE;
        }
        supervisor_.stopping();
        pipeline_.shut_down(status_ == EXIT_SUCCESS);
        sd_bus_flush(bus_.get()); // Later, NoLingering could cut this short.
        return status_;
    }

private:
    /// Runs after every event.
    void settle() {
        pipeline_.settle();
        scene_service_.publish();
        frames_.close_finished();
        panel_service_.publish();
        supervisor_.update(pipeline_.controls().hardware());
    }

    void reload() {
        supervisor_.reloading();
        pipeline_.scene().reload_fonts();
        check_fonts();
        try {
            pipeline_.reconfigure(load_config(options_.config));
            log::print(LOG_INFO, "reloaded", "Reloaded {}", options_.config);
        } catch (const ConfigError& error) {
            log::print(LOG_ERR, "reload-refused", "Keeping the old config: {}", error.what());
        }
        settle();
        supervisor_.ready();
    }

    void check_fonts() const {
        if (!typesetter_.has_fonts()) {
            log::write(LOG_WARNING, "no-fonts",
                       "No font is installed, so text shows as boxes; install fonts-dejavu-core "
                       "and reload");
        }
    }

    void stop(int status) {
        status_ = status;
        loop_.stop();
    }

    const Options& options_;
    int status_ = EXIT_SUCCESS;
    EventLoop loop_;
    BusHandle bus_;
    draw::Typesetter typesetter_;
    Pipeline pipeline_;
    FrameSockets frames_;
    SceneService scene_service_;
    PanelService panel_service_;
    LogControl log_control_;
    Suspend suspend_;
    Bridge bridge_;
    Supervisor supervisor_;
    WallClockWatch wall_clock_;
};

} // namespace

int serve(const Options& options, const Config& config) {
    std::optional<Daemon> daemon(std::in_place, options, config);
    const int status = daemon->run();
    // Frames and calls that were never served may hold descriptors from clients.
    const NoLingering no_lingering;
    daemon.reset();
    return status;
}

} // namespace ssd1327d
