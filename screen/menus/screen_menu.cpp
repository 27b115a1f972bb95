// SPDX-License-Identifier: MIT
#include "menus/screen_menu.h"

#include "common/program/messages.h"

namespace ssd1327::screen {

ScreenMenu::ScreenMenu(Loop& loop, Link& link, Errands& errands, Callback on_change)
    : errands_(errands),
      on_change_(std::move(on_change)),
      layers_(link, "menu"),
      timeout_(loop, [this] {
          close();
          on_change_();
      }) {}

void ScreenMenu::adopt(const Screen& screen, MenuItems::ValuesOf values_of) {
    close();
    items_ = std::make_shared<MenuItems>(screen.items, std::move(values_of));
}

void ScreenMenu::open(const Opening& opening) {
    menu_.emplace([this](const std::string& name) { return items_->lines_of(name); }, opening.menu,
                  opening.label);
    patience_ = opening.timeout;
    timeout_.after(patience_);
}

void ScreenMenu::close() {
    menu_.reset();
    timeout_.cancel();
}

void ScreenMenu::make(Move move) {
    if (!menu_) {
        return;
    }
    timeout_.after(patience_);
    const std::optional<Menu::Choice> choice = menu_->make(move);
    if (!menu_->is_open()) {
        close();
    }
    if (choice) {
        run(*choice);
    }
    if (menu_ && choice) {
        menu_->refresh(); // The next move may come before the next show().
    }
}

void ScreenMenu::run(const Menu::Choice& choice) {
    const auto& [line, value] = choice;
    Errands::Order order{items_->item_of(line).errand.value(), line.label, line.id};
    if (value || line.item) {
        order.variables["VALUE"] = value ? *value : *line.item;
    }
    if (line.item) {
        order.variables["ITEM"] = *line.item;
    }
    if (value) {
        items_->want(line, *value);
        last_step_ = line.role.kind == Role::Kind::number ? Instant::clock::now() : Instant();
        order.replaces = true;
        order.on_end = [this, choice, own = std::weak_ptr(items_)](bool succeeded) {
            if (const std::shared_ptr<MenuItems> items = own.lock()) {
                items->settle(choice.line, *choice.value, succeeded);
                last_step_ = succeeded ? last_step_ : Instant();
                on_change_();
            }
        };
    }
    errands_.start(std::move(order));
}

void ScreenMenu::show() {
    try {
        if (menu_) {
            // While the user is at it, a reading that lags must not undo a step.
            menu_->refresh(Instant::clock::now() > last_step_ + std::chrono::seconds(2));
            layers_.show(*menu_);
            return;
        }
    } catch (const client::Error& error) {
        // Such as an icon of a font that the daemon has not read yet.
        if (error.kind() != client::Error::Kind::invalid_argument) {
            throw;
        }
        complain(std::string("cannot show the menu; ") + error.what());
        close();
    }
    layers_.hide();
}

} // namespace ssd1327::screen
