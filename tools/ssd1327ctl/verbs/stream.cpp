// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

#include "base/report.h"
#include "common/picture/pgm.h"
#include "picture/player.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

struct StreamFrame {
    client::Extent size;
    std::string_view format; ///< One of Blit's.
    std::vector<std::uint8_t> pixels;
};

GrayImage to_gray(StreamFrame frame) {
    const auto [width, height] = frame.size;
    if (frame.format == "gray8") {
        return {width, height, std::move(frame.pixels)};
    }
    if (frame.format == "gray4") {
        return GrayImage::from_gray4(width, height, frame.pixels);
    }
    GrayImage image{width, height};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const int bits = frame.pixels[y * ((width + 7) / 8) + x / 8];
            image.pixels.push_back((bits & 0x80 >> x % 8) != 0 ? 255 : 0);
        }
    }
    return image;
}

/// Shows frames on a thread of its own, so that the pipe is emptied while the panel is busy and no
/// delay builds up in it. A frame that is still waiting when the next comes is dropped.
class FrameSender {
public:
    explicit FrameSender(std::function<void(StreamFrame)> show)
        : show_(std::move(show)), thread_([this] { work(); }) {}

    /// Shows the last frame first.
    ~FrameSender() {
        {
            const std::lock_guard lock(mutex_);
            closed_ = true;
        }
        changed_.notify_all();
        thread_.join();
    }

    /// This and drain() throw what showing an earlier frame threw.
    void post(StreamFrame frame) {
        const std::lock_guard lock(mutex_);
        rethrow();
        waiting_ = std::move(frame);
        changed_.notify_all();
    }

    /// Waits until all is shown. Returns the number of frames shown so far.
    std::uint64_t drain() {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [this] { return error_ || (!waiting_ && !busy_); });
        rethrow();
        return shown_;
    }

private:
    void rethrow() const {
        if (error_) {
            std::rethrow_exception(error_);
        }
    }

    void work() {
        std::unique_lock lock(mutex_);
        while (!error_) {
            changed_.wait(lock, [this] { return waiting_ || closed_; });
            if (!waiting_) {
                return;
            }
            StreamFrame frame = *std::exchange(waiting_, std::nullopt);
            busy_ = true;
            lock.unlock();
            std::exception_ptr error;
            try {
                show_(std::move(frame));
            } catch (const std::exception&) {
                error = std::current_exception();
            }
            lock.lock();
            error_ = std::move(error);
            busy_ = false;
            ++shown_;
            changed_.notify_all();
        }
    }

    std::function<void(StreamFrame)> show_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::optional<StreamFrame> waiting_;
    std::exception_ptr error_;
    std::uint64_t shown_ = 0;
    bool busy_ = false;
    bool closed_ = false;
    std::thread thread_;
};

std::optional<client::Extent> size_option(const Arguments& args) {
    if (!args.has("--size")) {
        return std::nullopt;
    }
    std::string text = args.text("--size");
    std::ranges::replace_if(text, [](char c) { return c == 'x' || c == 'X'; }, ',');
    Arguments sides;
    sides.add("--size", text);
    const std::vector<int> size = sides.integers("--size");
    if (size.size() != 2 || std::ranges::min(size) < 1 ||
        std::ranges::max(size) > largest_frame_side) {
        throw Failure(
            Status::usage,
            fmt::format("--size must be WIDTHxHEIGHT, such as 128x96, with sides up to {}",
                        largest_frame_side));
    }
    return client::Extent{size[0], size[1]};
}

/// Any Netpbm header counts, so that a PPM gets read_pgm()'s advice instead of showing as noise.
bool starts_with_pnm_header(Input& input) {
    const std::string_view start = input.peek(3);
    return start.size() >= 3 && start[0] == 'P' && start[1] >= '1' && start[1] <= '7' &&
           std::string_view(" \t\r\n#").find(start[2]) != std::string_view::npos;
}

/// Any bytes are valid raw pixels, so a file that needs decoding would show as noise.
void refuse_encoded(Input& input) {
    const std::string_view start = input.peek(8);
    const auto starts_with = [start](const char* magic) { return start.starts_with(magic); };
    const auto magics = {"\x89PNG", "\xFF\xD8\xFF", "GIF8", "RIFF", "YUV4MPEG", "\x1A\x45\xDF\xA3"};
    if (std::ranges::any_of(magics, starts_with) || start.find("ftyp") == 4) {
        throw Failure(Status::failure,
                      input.name() +
                          " is an image or a video, not raw or PGM frames; use the verb "
                          "image, or ffmpeg's -f image2pipe -c:v pgm");
    }
}

struct FrameSource {
    Input input;
    std::string_view format;
    client::Extent raw_size;

    std::optional<StreamFrame> next() {
        if (format == "pgm") {
            auto frame = read_pgm(input);
            if (!frame) {
                return std::nullopt;
            }
            GrayImage& image = frame->image;
            return StreamFrame{{image.width, image.height}, "gray8", std::move(image.pixels)};
        }
        if (input.peek().empty()) {
            return std::nullopt;
        }
        const std::size_t bits = format == "gray8" ? 8 : format == "gray4" ? 4 : 1;
        const std::string bytes =
            read_pixels(input, (raw_size.width * bits + 7) / 8 * raw_size.height);
        return StreamFrame{raw_size, format, {bytes.begin(), bytes.end()}};
    }
};

std::optional<StreamFrame> numbered_frame(FrameSource& source, std::uint64_t number) {
    try {
        return source.next();
    } catch (const Failure& failure) {
        const char* advice = source.format == "pgm" ? "" : "; check --size and --format";
        throw Failure(failure.status(),
                      fmt::format("frame {}: {}{}", number, failure.what(), advice));
    }
}

void run_stream(Context& context, const Arguments& args) {
    const auto format = args.choice("--format", {"auto", "pgm", "gray8", "gray4", "mono1"});
    const auto raw_size = size_option(args);
    const Dither asked = dither_from(args, Dither::none);
    const double fps = args.number("--fps", 0, 0.01, 1000);
    Input input(file_operand(context, args));
    const bool every_frame = args.flag("--every-frame") || (fps == 0 && input.is_regular_file());
    const client::Extent canvas = context.canvas_size(args);
    if (format == "auto" && !raw_size) {
        refuse_encoded(input);
    }
    const std::string_view guess = starts_with_pnm_header(input) ? "pgm" : "gray8";
    FrameSource source{std::move(input), format == "auto" ? guess : format,
                       raw_size.value_or(canvas)};

    Player player(context, args,
                  args.has("--dither") || context.levels() > 2 ? asked : Dither::ordered);
    FrameSender sender([&](StreamFrame frame) {
        GrayImage image = to_gray(std::move(frame));
        if (image.width > canvas.width || image.height > canvas.height) {
            image = image.fitted(canvas);
        }
        player.show(image, (canvas.width - image.width) / 2, (canvas.height - image.height) / 2);
    });
    const auto start = std::chrono::steady_clock::now();
    std::uint64_t count = 0;
    while (auto frame = numbered_frame(source, count + 1)) {
        if (fps > 0) {
            std::this_thread::sleep_until(
                start + std::chrono::duration<double>(static_cast<double>(count) / fps));
        }
        if (every_frame) {
            sender.drain();
        }
        sender.post(std::move(*frame));
        ++count;
    }
    if (count == 0) {
        throw Failure(Status::failure, source.input.name() + " contains no frame");
    }
    const std::uint64_t shown = sender.drain();
    if (args.flag("--stats") || args.flag("--json")) {
        print_record({Field::counter("frames", count), Field::counter("shown", shown),
                      Field::counter("dropped", count - shown)},
                     args.flag("--json"));
    }
}

} // namespace

Verb stream_verb() {
    return {"stream",
            "Show raw or PGM frames from a pipe, at the panel's speed",
            {{"[FILE]", "Standard input if there is none"},
             {"--format FORMAT", "pgm, gray8, gray4 or mono1; pgm if detected, else gray8"},
             {"--size WxH", "Of raw frames; the canvas size. Large frames are scaled down"},
             {"--fps N", "Take this many frames a second, for a source with no timing"},
             {"--every-frame", "Slow the source down instead of dropping frames"},
             {"--dither METHOD",
              "floyd-steinberg, atkinson, ordered or none; ordered on two levels, else none"},
             {"--stats", "At the end, print how many frames were shown and dropped"},
             {"--json", "Print those figures as JSON"},
             layer_option},
            run_stream,
            Verb::Effect::panel,
            "Whenever the panel is free it gets the newest frame. From a regular file, without\n"
            "--fps, it gets every frame. Example:\n"
            "  ffmpeg -re -i film.mp4 -f image2pipe -c:v pgm - | ssd1327ctl stream"};
}

} // namespace ssd1327::ctl
