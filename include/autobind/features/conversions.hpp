// Casters for the types that rules convert, and for the user's own smart pointers.
#pragma once

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// Specialised with the type `Through` and the functions `to_cpp` and `to_python`.
template <class T>
struct ConversionRule;

template <class T>
struct ConvertingCaster : OwnCaster<T> {
    using Rule = ConversionRule<T>;
    using Through = typename Rule::Through;
    static constexpr auto name = caster_name<Through>;

    bool load(py::handle source, bool convert) {
        if (!through.load(*input_of<const Through&>, source, convert)) return false;
        try {
            this->value.emplace(Rule::to_cpp(argument<const Through&>(through.loaded)));
        } catch (const std::exception& error) {
            if (!is_type_error(error)) throw;
            return false;  // so that the next overload is tried
        }
        return true;
    }

    static py::object to_python(const T& object) {
        return produce_for_python<Through>([&] { return Rule::to_python(object); });
    }

    /// Shared, since the library copies casters. The value may point into it.
    struct Source {
        bool load(const Input& input, py::handle source, bool convert) {
            slot = std::make_shared<Slot>();
            const bool is_loaded = slot->load(input, source, convert);
            loaded = slot->loaded;
            return is_loaded;
        }
        std::shared_ptr<Slot> slot;
        void* loaded = nullptr;
    } through;
};

/// Empty for an object that Python only borrows.
using Hold = std::shared_ptr<void> (*)(void* object, bool owned);
void set_holder(const std::type_info& type, Hold hold);

/// The wrapper of an object that `owner` keeps alive.
py::object wrap_held(const void* object, const std::type_info& type, const std::shared_ptr<void>& owner);

/// The object in a wrapper, or null, and what owns it there, which is empty if it is only borrowed.
void* unwrap_held(py::handle wrapper, const std::type_info& type, std::shared_ptr<void>& owner);

/// The deleter of a shared_ptr that stands for the user's smart pointer.
template <class Holder>
struct Holding {
    std::optional<Holder> holder;
    void operator()(const void*) { holder.reset(); }
};

template <class Holder>
std::shared_ptr<void> share_holder(const void* object, Holder holder) {
    std::shared_ptr<void> owner(const_cast<void*>(object), Holding<Holder>{});
    std::get_deleter<Holding<Holder>>(owner)->holder.emplace(std::move(holder));
    return owner;
}

/// Makes `Holder` own the objects of `T`. An intrusive one also counts those that Python only borrows.
template <class T, class Holder, bool intrusive>
void hold_in() {
    set_holder(typeid(T), []([[maybe_unused]] void* object, [[maybe_unused]] bool owned) {
        if constexpr (!std::is_void_v<Holder>) {
            if (owned || intrusive) return share_holder(object, Holder(static_cast<T*>(object)));
        }
        return std::shared_ptr<void>();
    });
}

template <class Holder, class = void> inline constexpr bool has_get = false;
template <class Holder> inline constexpr bool has_get<Holder, std::void_t<decltype(std::declval<const Holder&>().get())>> = true;

template <class Holder, class T, bool intrusive>
struct HolderCaster : OwnCaster<Holder> {
    using OwnCaster<Holder>::value;
    static constexpr auto name = py::detail::const_name<std::remove_const_t<T>>() + py::detail::const_name(" | None");

    bool load(py::handle source, bool) {
        if (source.is_none()) {
            if constexpr (std::is_default_constructible_v<Holder>) value.emplace();
            return value.has_value();
        }
        std::shared_ptr<void> owner;
        T* object = static_cast<T*>(unwrap_held(source, typeid(T), owner));
        if (!object) return false;
        const auto keep_owner = [owner](const void*) {};
        if constexpr (intrusive) {
            value.emplace(object);
        } else if (const auto* holding = std::get_deleter<Holding<Holder>>(owner)) {
            value.emplace(*holding->holder);
        } else if constexpr (std::is_constructible_v<Holder, T*, decltype(keep_owner)>) {
            if (owner) value.emplace(object, keep_owner);
        }
        if (!value) throw py::type_error("the object is not held by a " + cpp_name(typeid(Holder)));
        return true;
    }

    template <class Given>
    static py::object to_python(Given&& holder) {
        const T* object = nullptr;
        if constexpr (has_get<Holder>) object = holder.get(); else object = holder.operator->();
        if (!object) return py::none();
        if constexpr (std::is_constructible_v<Holder, Given&&>) {
            return wrap_held(object, typeid(T), share_holder<Holder>(object, std::forward<Given>(holder)));
        } else {
            return produce_for_python<const T*>([&] { return object; });
        }
    }
};

}  // namespace autobind
