// SPDX-License-Identifier: MIT
#include "preview/recording.h"

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "common/program/failure.h"
#include "preview/montage.h"
#include "preview/waiting.h"

namespace ssd1327::screen {
namespace {

using Hundredths = std::chrono::duration<int, std::centi>;

/// An animation that repeats, in the panel's 16 levels and the backdrop.
class GifFile {
public:
    GifFile(std::string path, const GrayImage& first, int scale)
        : path_(std::move(path)), scale_(scale), file_(path_, std::ios::binary) {
        check(file_.good());
        const auto write = [](GifFileType* gif, const GifByteType* bytes, int count) {
            auto& file = *static_cast<std::ofstream*>(gif->UserData);
            return file.write(reinterpret_cast<const char*>(bytes), count) ? count : 0;
        };
        gif_.reset(EGifOpen(&file_, write, nullptr));
        check(gif_ != nullptr);
        std::array<GifColorType, 1 << bits> colours{};
        for (int i = 0; i <= backdrop_index; ++i) {
            const auto gray = static_cast<GifByteType>(i == backdrop_index ? backdrop : 17 * i);
            colours.at(i) = {gray, gray, gray};
        }
        const ColorMapObject palette{1 << bits, bits, false, colours.data()};
        constexpr std::array<GifByteType, 3> for_ever{1, 0, 0};
        EGifSetGifVersion(gif_.get(), true);
        check(EGifPutScreenDesc(gif_.get(), first.width * scale, first.height * scale, 8, 0,
                                &palette) &&
              EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE) &&
              EGifPutExtensionBlock(gif_.get(), 11, "NETSCAPE2.0") &&
              EGifPutExtensionBlock(gif_.get(), for_ever.size(), for_ever.data()) &&
              EGifPutExtensionTrailer(gif_.get()));
    }

    void add(const GrayImage& image, Hundredths time) {
        GrayImage large = image.enlarged(scale_);
        for (std::uint8_t& pixel : large.pixels) {
            pixel = pixel == backdrop ? backdrop_index : pixel / 17;
        }
        // Browsers take a shorter time for a mistake, and make it a tenth of a second.
        const GraphicsControlBlock control{DISPOSE_DO_NOT, false, std::max(time.count(), 2),
                                           NO_TRANSPARENT_COLOR};
        std::array<GifByteType, 4> extension{};
        EGifGCBToExtension(&control, extension.data());
        check(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(),
                               extension.data()) &&
              EGifPutImageDesc(gif_.get(), 0, 0, large.width, large.height, false, nullptr) &&
              EGifPutLine(gif_.get(), large.pixels.data(), static_cast<int>(large.pixels.size())) &&
              file_.flush());
    }

    void close() {
        gif_.reset();
        file_.close();
        check(file_.good());
    }

private:
    static constexpr int bits = 5;
    static constexpr int backdrop_index = 16;

    static void close_gif(GifFileType* gif) { EGifCloseFile(gif, nullptr); }

    void check(bool succeeded) const {
        if (!succeeded) {
            throw system_failure("cannot write " + path_);
        }
    }

    std::string path_;
    int scale_;
    std::ofstream file_;
    Handle<GifFileType, close_gif> gif_;
};

} // namespace

void record_gif(Loop& loop, Subject& subject, const std::string& path,
                std::chrono::milliseconds length, int scale) {
    constexpr Hundredths shortest_frame{4};
    constexpr Hundredths longest_frame{60'000}; // It must fit 16 bits.
    GrayImage shown = montage_of(subject.glasses());
    GifFile file(path, shown, scale);
    const Instant start = Instant::clock::now();
    const auto now = [&] {
        return std::chrono::floor<Hundredths>(
            std::min<Instant::duration>(Instant::clock::now() - start, length));
    };
    Hundredths shown_since{};
    Timer timer(loop, [&] { loop.quit(); });
    std::exception_ptr failure;
    try {
        for (;;) {
            timer.at(start + (now() / shortest_frame + 1) * shortest_frame);
            loop.run();
            const Hundredths time = now();
            if (time + shortest_frame / 2 > length) {
                break;
            }
            GrayImage image = montage_of(subject.glasses());
            if (image.width != shown.width) { // The panel has been rotated.
                image = image.fitted({shown.width, shown.height});
            }
            if (image != shown || time - shown_since > longest_frame) {
                file.add(std::exchange(shown, image), time - shown_since);
                shown_since = time;
            }
        }
    } catch (const Stopped&) { // NOLINT(bugprone-empty-catch): it only ends the recording early.
    } catch (const client::Error&) {
        failure = std::current_exception();
    }
    file.add(shown, now() - shown_since);
    file.close();
    if (failure) {
        std::rethrow_exception(failure);
    }
}

} // namespace ssd1327::screen
