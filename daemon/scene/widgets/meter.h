// SPDX-License-Identifier: MIT
#pragma once

#include "scene/widgets/theme.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {

/// One number on a scale. `Face` is the bar or the gauge, which paints and measures it.
template <typename Face>
class Meter : public Widget {
public:
    std::shared_ptr<const Widget> with(const std::string& text,
                                       draw::Typesetter& typesetter) const override {
        auto next = std::make_shared<Face>(static_cast<const Face&>(*this));
        next->value = next->scale.read(text);
        next->text_ = text;
        typesetter.warnings().add(next->scale.take_warning());
        return next;
    }

    std::string state() const override { return text_; }
    std::size_t bytes() const override { return text_.size(); }

protected:
    Theme theme;
    Scale scale;
    std::optional<double> value;

private:
    friend Face;
    explicit Meter(const OptionValues& options) : theme(options), scale(options) {}

    std::string text_; ///< As it was given, to be read again under new options.
};

} // namespace ssd1327d
