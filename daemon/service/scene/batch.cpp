// SPDX-License-Identifier: MIT
#include "service/scene/batch.h"

#include "base/call_error.h"

namespace ssd1327d {

/// Stands for a batch's argument. The calls are read one at a time, as they are performed.
struct BatchCalls {};

} // namespace ssd1327d

template <>
struct ssd1327::dbus::Codec<ssd1327d::BatchCalls> {
    static std::string signature() { return "a(ssav)"; }
    static ssd1327d::BatchCalls read(sd_bus_message*) { return {}; }
};

namespace ssd1327d {
namespace {

const Member& find_member(const SceneInterfaces& interfaces, std::string_view name, bool on_root) {
    std::vector<const char*> others;
    for (const Interface* interface : {&interfaces.canvas, &interfaces.scene, &interfaces.layer}) {
        for (const Member& member : interface->members()) {
            if (member.in_batch && member.name != name) {
                others.push_back(member.name);
            } else if (member.in_batch) {
                if (interface != (on_root ? &interfaces.layer : &interfaces.scene)) {
                    return member;
                }
                throw CallError(
                    CallError::Kind::invalid_args, "{} is a member of {}", name,
                    on_root ? "layers; name one" : "the root; leave the layer's name empty");
            }
        }
    }
    throw CallError(CallError::Kind::invalid_args, "the member is {}, but must be one of {}",
                    cited(name), ssd1327::join(others));
}

void perform_next(const SceneInterfaces& interfaces, sd_bus_message* message) {
    check(sd_bus_message_enter_container(message, 'r', "ssav"));
    Call call{.message = message, .layer = dbus::read<std::string>(message), .in_batch = true};
    const Member& member =
        find_member(interfaces, dbus::read<std::string_view>(message), call.layer.empty());
    check(sd_bus_message_enter_container(message, 'a', "v"));
    member.perform(call);
    if (check(sd_bus_message_at_end(message, 0)) == 0) {
        throw CallError(CallError::Kind::invalid_args, "it takes {} arguments, but there are more",
                        call.arguments_read);
    }
    check(sd_bus_message_exit_container(message));
    check(sd_bus_message_exit_container(message));
}

struct RefusedCall {
    int number; ///< From 1.
    CallError error;
};

std::optional<RefusedCall> perform_batch(SceneModel& scene, const SceneInterfaces& interfaces,
                                         sd_bus_message* message) {
    int number = 0;
    try {
        scene.all_or_nothing([&] {
            dbus::read_each(message, [&] {
                if (++number > limits::batch_calls) {
                    throw CallError(CallError::Kind::limit_exceeded,
                                    "the limit is {} calls in a batch; split it",
                                    limits::batch_calls);
                }
                scene.meter().admit(0);
                perform_next(interfaces, message);
            });
        });
        return std::nullopt;
    } catch (const std::exception& error) {
        return RefusedCall{std::max(number, 1), to_call_error(error)};
    }
}

} // namespace

std::vector<Member> with_batch_members(std::vector<Member> members, SceneModel& scene,
                                       const SceneInterfaces& interfaces) {
    const auto batch = [&scene, interfaces](Call& call, BatchCalls) {
        if (const auto refused = perform_batch(scene, interfaces, call.message)) {
            throw CallError(refused->error.kind(), "call {}: {}", refused->number,
                            refused->error.what());
        }
    };
    const auto try_batch = [&scene, interfaces](Call& call, BatchCalls) {
        using Results = std::tuple<int, std::string, std::string>;
        const auto refused = perform_batch(scene, interfaces, call.message);
        return refused ? Results(refused->number, name_of(dbus::error_names, refused->error.kind()),
                                 refused->error.what())
                       : Results();
    };
    members.push_back(method("Batch", "calls", batch));
    members.push_back(method("TryBatch", "calls refused error message", try_batch));
    return members;
}

} // namespace ssd1327d
