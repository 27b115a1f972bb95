// SPDX-License-Identifier: MIT
#include "scene/quota.h"

#include <map>

#include "base/call_error.h"

namespace ssd1327d {
namespace {

std::size_t count_of(const Layer&) {
    return 1;
}

std::size_t bytes_of(const Layer& layer) {
    return layer.bytes();
}

struct Resource {
    const char* name;
    std::size_t (*use_of)(const Layer&);
    limits::Quota quota;
};

constexpr Resource resources[] = {{"layers", count_of, limits::layers},
                                  {"bytes of layers", bytes_of, limits::layer_bytes}};

void check_use(const Resource& resource, std::size_t use, std::size_t limit, const char* whose) {
    if (use > limit) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "that would make {} {} {}, but the limit is {}; remove a layer first", use,
                        resource.name, whose, limit);
    }
}

} // namespace

void check_total_room(std::span<const Layer> layers, const Layer& layer) {
    for (const Resource& resource : resources) {
        std::size_t total = resource.use_of(layer);
        for (const Layer& other : layers) {
            total += other.name != layer.name ? resource.use_of(other) : 0;
        }
        check_use(resource, total, resource.quota.total, "in all");
    }
}

void check_user_room(std::span<const Layer> layers, const Layer& layer) {
    const auto replaced = std::ranges::find(layers, layer.name, &Layer::name);
    for (const Resource& resource : resources) {
        // Restored layers may be over a limit, and must stay usable.
        if (replaced != layers.end() && resource.use_of(layer) <= resource.use_of(*replaced)) {
            continue;
        }
        std::map<std::optional<uid_t>, std::size_t> by_owner{{layer.owner, resource.use_of(layer)}};
        for (const Layer& other : layers) {
            by_owner[other.owner] += other.name != layer.name ? resource.use_of(other) : 0;
        }
        const std::size_t ownerless = by_owner[std::nullopt];
        if (!layer.owner) {
            check_use(resource, ownerless, resource.quota.ownerless, "without an owner");
        }
        for (const auto& [owner, use] : by_owner) {
            if (owner && (!layer.owner || owner == layer.owner)) {
                check_use(resource, use + ownerless, resource.quota.per_user, "of one user");
            }
        }
    }
}

} // namespace ssd1327d
