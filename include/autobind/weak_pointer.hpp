// A weak_ptr is its object in Python, or None once that has expired.
#pragma once

#include "autobind/function.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// A pointer that shares ownership with `share`, and that lasts as long as the wrapper does.
std::shared_ptr<const void> keep_shared(py::handle wrapper, std::shared_ptr<const void> share);

template <class T>
struct WeakCaster : OwnCaster<std::weak_ptr<T>> {
    using Shared = std::shared_ptr<T>;
    static constexpr auto name = caster_name<Shared>;

    bool load(py::handle source, bool convert) {
        Slot slot;
        if (!slot.load(*input_of<const Shared&>, source, convert)) return false;
        shared = argument<const Shared&>(slot.loaded);
        this->value.emplace(shared ? Shared(keep_shared(source, shared), shared.get()) : Shared());
        return true;
    }

    static py::object to_python(const std::weak_ptr<T>& weak) {
        return produce_for_python<Shared>([&] { return weak.lock(); });
    }

    /// The object must not expire during the call.
    Shared shared;
};

}  // namespace autobind

template <class T>
struct AUTOBIND_LIBRARY::detail::type_caster<std::weak_ptr<T>> : autobind::Adapted<autobind::WeakCaster<T>> {};
