// Makes the description of each C++ type, and turns what was loaded into an argument.
#pragma once

#include "autobind/backend/variant.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// Whether a number's caster may convert `source`, given the pass of overload resolution.
bool may_convert_to_bool(py::handle source, bool convert);
bool may_convert_to_integer(py::handle source, bool convert);
bool may_convert_to_float(py::handle source, bool convert);

/// A standard container that is passed as a bound class here, and converted elsewhere.
template <class Container>
struct Opaque {
    using Bound = std::remove_pointer_t<Container>;
    static constexpr Kind kind = std::is_pointer_v<Container> ? Kind::pointer : Kind::reference;

    Opaque(const Bound* container) : address(const_cast<Bound*>(container)) {}
    Opaque(const Bound& container) : Opaque(&container) {}
    Bound* get() const { return address; }
    Bound& operator*() const { return *address; }

    Bound* address;
};
template <class T> inline constexpr bool is_opaque = false;
template <class T> inline constexpr bool is_opaque<Opaque<T>> = true;

/// A non-const reference or pointer to a converted type, whose new value the call returns.
template <class A>
inline constexpr bool is_in_out =
    !is_bound<Plain<A>> && (std::is_same_v<A, Plain<A>&> || std::is_same_v<A, Plain<A>*>);

template <std::size_t size, class... Types>
constexpr std::array<const std::type_info*, sizeof...(Types) + 1> types_in(const py::detail::descr<size, Types...>&) {
    return {&typeid(Types)..., nullptr};
}

template <class T>
struct Bound {
    static constexpr const std::type_info* types[] = {&typeid(Identity<T>), nullptr};
    template <Kind kind, bool is_mutable = false>
    static constexpr Input input{kind, {"%", types}, kind == Kind::pointer, is_mutable};
    template <Kind kind>
    static constexpr Output output{kind, {"%", types}, kind == Kind::pointer};
};

template <class T>
inline constexpr decltype(Input::lasting) lasting_reader = nullptr;

template <class T>
struct Converted {
    static constexpr auto description = caster_name<T>;
    static constexpr auto types = types_in(description);
    static constexpr TypeName name{description.text, types.data()};
    static constexpr Kind kind = is_unique<T> || is_shared<T> || is_weak<T> ? Kind::smart : Kind::converted;

    template <bool by_pointer>
    static bool load(void* storage, py::handle source, bool convert) {
        auto* caster = ::new (storage) Loader<T>();
        if constexpr (std::is_same_v<T, bool>) {
            convert = may_convert_to_bool(source, convert);
        } else if constexpr (is_character<T>) {
            if (!by_pointer && !is_one_character(source)) return false;
        } else if constexpr (std::is_integral_v<T>) {
            convert = !PyLong_CheckExact(source.ptr()) && may_convert_to_integer(source, convert);
        } else if constexpr (std::is_floating_point_v<T>) {
            convert = PyFloat_CheckExact(source.ptr()) || may_convert_to_float(source, convert);
        } else if constexpr (Holds<IsInteger, T>::value) {
            if (convert && loses_fraction<T>(source)) return false;
        }
        return caster->load(source, convert);
    }

    template <class Stored>
    static void destroy(void* storage) { static_cast<Stored*>(storage)->~Stored(); }

    static py::handle read_back(void* storage) { return cast_converted<T>(loaded_as<T&>(storage), {}); }

    template <bool by_pointer, bool in_out>
    static constexpr Input describe_input() {
        Input input{kind, name, by_pointer && !in_out, false, sizeof(Loader<T>), alignof(Loader<T>),
                    &load<by_pointer>};
        if constexpr (!std::is_trivially_destructible_v<Loader<T>>) input.destroy = &destroy<Loader<T>>;
        input.is_simple = !by_pointer && (std::is_arithmetic_v<T> || std::is_enum_v<T> || std::is_same_v<T, std::string>);
        input.is_integer = is_integer<T>;
        input.holds_views = !IsTextView<T>::value && Holds<IsTextView, T>::value;
        input.holds_shared = Holds<IsShared, T>::value;
        input.stars = std::is_same_v<T, py::args> ? 1 : std::is_same_v<T, py::kwargs> ? 2 : 0;
        if constexpr (in_out) input.read_back = &read_back;
        input.lasting = lasting_reader<T>;
        return input;
    }
    template <bool by_pointer, bool in_out>
    static constexpr Input input = describe_input<by_pointer, in_out>();

    static py::handle cast_value(void* storage, py::handle view_owner) {
        return cast_converted<T>(std::move(*static_cast<T*>(storage)), view_owner);
    }
    template <class Referred>
    static py::handle cast_referred(void* address, py::handle view_owner) {
        if constexpr (is_shared<T>) {
            return cast_converted<T>(T(*static_cast<Referred*>(address)), view_owner);
        } else {
            return cast_converted<T>(*static_cast<Referred*>(address), view_owner);
        }
    }

    template <class = void>
    static constexpr Output value{kind, name, kind == Kind::smart || std::is_pointer_v<T>, sizeof(T),
                                  alignof(T), &cast_value, std::is_trivially_destructible_v<T> ? nullptr : &destroy<T>,
                                  std::is_arithmetic_v<T>};
    template <class Referred, bool nullable>
    static constexpr Output referred{Kind::converted, name, nullable, 0, 1, &cast_referred<Referred>};
};

/// The instance that a constructor fills. `New` in class.hpp is its typed form.
struct Construction {
    Unfinished* instance;
};

inline constexpr const std::type_info* no_types[] = {nullptr};
inline constexpr const std::type_info* instance_types[] = {&typeid(Unfinished), nullptr};
inline constexpr Input text_input{Kind::text, {"str", no_types}, true};
inline constexpr Input construction_input{Kind::construction, {"%", instance_types}};
inline constexpr Output void_output{Kind::none, {"None", no_types}};

template <class A>
constexpr const Input* describe_input() {
    using T = Plain<A>;
    constexpr bool by_pointer = std::is_pointer_v<Bare<A>>;
    if constexpr (std::is_base_of_v<Construction, Identity<T>>) {
        return &construction_input;
    } else if constexpr (is_opaque<T>) {
        return &Bound<typename T::Bound>::template input<T::kind>;
    } else if constexpr (std::is_same_v<Bare<A>, const char*>) {
        return &text_input;
    } else if constexpr (!is_bound<T>) {
        return &Converted<T>::template input<by_pointer, is_in_out<A>>;
    } else if constexpr (std::is_pointer_v<std::remove_pointer_t<A>>) {
        return &Bound<T>::template input<Kind::output>;
    } else if constexpr (by_pointer) {
        return &Bound<T>::template input<Kind::pointer, std::is_same_v<Bare<A>, T*>>;
    } else {
        return &Bound<T>::template input<std::is_same_v<A, T&> ? Kind::reference : Kind::value, std::is_same_v<A, T&>>;
    }
}
template <class A> inline constexpr const Input* input_of = describe_input<A>();

/// Turns what the runtime loaded for a parameter into the argument.
template <class A>
decltype(auto) argument(void* loaded) {
    using T = Plain<A>;
    if constexpr (std::is_base_of_v<Construction, Identity<T>>) {
        return T{Construction{static_cast<Unfinished*>(loaded)}};
    } else if constexpr (is_opaque<T>) {
        return T(static_cast<typename T::Bound*>(loaded));
    } else if constexpr (std::is_same_v<Bare<A>, const char*> || (is_bound<T> && std::is_pointer_v<Bare<A>>)) {
        return static_cast<Bare<A>>(loaded);
    } else if constexpr (is_bound<T> && std::is_rvalue_reference_v<A>) {
        return T(*static_cast<const T*>(loaded));  // Python's object is not for C++ to empty
    } else if constexpr (is_bound<T>) {
        return *static_cast<std::conditional_t<std::is_reference_v<A>, T, const T>*>(loaded);
    } else if constexpr (std::is_pointer_v<Bare<A>>) {
        return loaded ? static_cast<Bare<A>>(loaded_as<Bare<A>>(loaded)) : nullptr;
    } else if constexpr (std::is_rvalue_reference_v<A> && !is_unique<T>) {
        return T(loaded_as<T>(loaded));
    } else {
        return loaded_as<A>(loaded);
    }
}

template <class R>
inline constexpr bool is_c_string = std::is_pointer_v<Bare<R>> && is_character<Plain<R>>;

template <class R>
constexpr const Output* describe_output() {
    using T = Plain<R>;
    constexpr bool by_pointer = std::is_pointer_v<Bare<R>>;
    if constexpr (std::is_void_v<R>) {
        return &void_output;
    } else if constexpr (is_opaque<T>) {
        return &Bound<typename T::Bound>::template output<T::kind>;
    } else if constexpr (is_bound<T>) {
        constexpr Kind direct = std::is_reference_v<R> ? Kind::reference : Kind::value;
        return &Bound<T>::template output<by_pointer ? Kind::pointer : direct>;
    } else if constexpr (is_c_string<R>) {
        return &Converted<const T*>::template value<>;
    } else if constexpr (by_pointer || std::is_reference_v<R>) {
        return &Converted<T>::template referred<std::remove_pointer_t<std::remove_reference_t<R>>, by_pointer>;
    } else {
        return &Converted<T>::template value<>;
    }
}
template <class R> inline constexpr const Output* output_of = describe_output<R>();

/// Calls `produce` and leaves its result in `storage`, in the form that `output_of<R>` describes.
template <class R, class Produce, class... With>
void store(void* storage, Produce produce, With... with) {
    using T = Plain<R>;
    if constexpr (std::is_void_v<R>) {
        produce(with...);
    } else if constexpr (is_opaque<T>) {
        ::new (storage) const void*(produce(with...).get());
    } else if constexpr (is_c_string<R>) {
        ::new (storage) const T*(produce(with...));
    } else if constexpr (std::is_pointer_v<Bare<R>>) {
        ::new (storage) const void*(produce(with...));
    } else if constexpr (std::is_reference_v<R>) {
        ::new (storage) const void*(std::addressof(produce(with...)));
    } else if constexpr (is_bound<T>) {
        ::new (storage) const void*(new T(produce(with...)));
    } else {
        ::new (storage) T(produce(with...));
    }
}

bool has_room_behind(const void* object, const std::type_info& type);

/// Whether the library has made this struct. One that Python makes or copies has no room for a flexible array.
template <class T>
bool has_trailing(const T& object) {
    return has_room_behind(std::addressof(object), typeid(T));
}

template <class T, class Count>
Count trailing_count(const T& object, Count count) {
    if (count > 0 && !has_trailing(object)) throw std::length_error("this object has no room for the elements that it counts");
    return count;
}

/// Converts a stored result. A view of C++ memory, if `view_owner` is given, keeps that alive.
py::object to_python(const Output& output, void* storage, py::handle view_owner = {});

template <class R, class Produce>
py::object produce_for_python(Produce produce, py::handle view_owner = {}) {
    constexpr const Output* output = output_of<R>;
    alignas(std::max(output->align, alignof(void*))) unsigned char storage[std::max(output->size, sizeof(void*))];
    store<R>(storage, produce);
    return to_python(*output, storage, view_owner);
}

}  // namespace autobind
