// SPDX-License-Identifier: MIT
#include <qrencode.h>

#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

class QrWidget final : public Widget {
public:
    QrWidget(const OptionValues& options, ssd1327::Size size)
        : level_(*options.integer("level")),
          inverted_(options.flag("invert").value_or(false)),
          side_(std::min(size.width, size.height)) {}

    std::shared_ptr<const Widget> with(const std::string& value, draw::Typesetter&) const override {
        auto next = std::make_shared<QrWidget>(*this);
        next->text_ = value;
        next->code_ = value.empty() ? nullptr : encode(value);
        return next;
    }

    std::string state() const override { return text_; }

    std::size_t bytes() const override {
        return text_.size() + (code_ ? code_->width * code_->width : 0);
    }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter&,
                                  const Moment&) const override {
        if (!code_) {
            return std::nullopt;
        }
        const int modules = code_->width;
        const int scale = side_ / (modules + 2 * least_border);
        const ssd1327::Rect symbol{(frame.width() - modules * scale) / 2,
                                   (frame.height() - modules * scale) / 2, modules * scale,
                                   modules * scale};
        if (!inverted_) {
            const int border = std::min(full_border * scale, (side_ - symbol.width + 1) / 2);
            draw::fill(frame, draw::inset(symbol, -border, -border), level_);
        }
        for (int i = 0; i < modules * modules; ++i) {
            if ((code_->data[i] & 1) != 0) {
                draw::fill(
                    frame,
                    {symbol.x + i % modules * scale, symbol.y + i / modules * scale, scale, scale},
                    inverted_ ? level_ : 0);
            }
        }
        return std::nullopt;
    }

    void measure(Rooms& rooms, draw::Typesetter&) const override {
        if (rooms.for_headline()) {
            return;
        }
        const int needed = code_ ? code_->width + 2 * least_border : 0;
        const int side = std::max(std::min(rooms.pick({44, 48, 52, 60}), rooms.width()), needed);
        const Room room{Form::stacked, side, side, Room::any, rooms.width()};
        rooms.offer(room, Form::broken);
        rooms.offer_cut(room);
    }

private:
    // In modules. The standard asks for four, but on so small a screen larger modules do more for
    // a camera than a wider border.
    static constexpr int full_border = 4;
    static constexpr int least_border = 1;

    std::shared_ptr<const QRcode> encode(const std::string& text) const {
        // The lowest error correction gives the largest modules, and a screen gets no scratches.
        const std::shared_ptr<QRcode> code(
            QRcode_encodeString(text.c_str(), 0, QR_ECLEVEL_L, QR_MODE_8, 1), QRcode_free);
        if (!code) {
            throw CallError(CallError::Kind::invalid_args, "{} bytes do not fit any QR code",
                            text.size());
        }
        if (const int needed = code->width + 2 * least_border; needed > side_) {
            throw CallError(
                CallError::Kind::invalid_args,
                "this QR code needs a layer of {0}x{0} pixels or more; shorten the text "
                "or enlarge the layer",
                needed);
        }
        return code;
    }

    int level_;
    bool inverted_;
    int side_;
    std::string text_;
    std::shared_ptr<const QRcode> code_;
};

} // namespace

std::shared_ptr<const Widget> make_qr(const OptionValues& options, ssd1327::Size size) {
    return std::make_shared<QrWidget>(options, size);
}

} // namespace ssd1327d
