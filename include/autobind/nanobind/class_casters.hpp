// Casters for objects of bound classes inside converted types, and for smart pointers.
#pragma once

#include <functional>

#include "autobind/backend/adapted.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// The traits may say yes where the copy or move would not compile. The plan then specialises these.
template <class T> inline constexpr bool is_copyable = py::detail::is_copy_constructible_v<T>;
template <class T> inline constexpr bool is_movable = std::is_move_constructible_v<T>;

/// Null if `source` is not of this class. An object that an implicit conversion makes goes to `temporaries`.
void* load_object(py::handle source, const std::type_info& type, py::detail::cleanup_list* temporaries = nullptr);
py::object wrap_new(void* object, const std::type_info& type);
py::object wrap_borrowed(const void* object, const std::type_info& type, py::handle source = {});
/// For an object that C++ lets go of, and that may have a wrapper already.
py::object wrap_released(const void* object, const std::type_info& type);
py::object wrap_shared(const void* object, const std::type_info& type, const std::shared_ptr<void>& owner);

/// Each raises ValueError if the wrapper cannot do that.
std::shared_ptr<void> share_object(py::handle wrapper);
void take_object(py::handle wrapper);
bool can_take_object(py::handle wrapper);

template <class T>
struct ClassCaster : py::detail::type_caster_base_tag {
    using Type = T;
    static constexpr auto Name = py::detail::const_name<T>();
    template <class A> using Cast = py::detail::precise_cast_t<A>;

    bool from_python(py::handle source, std::uint32_t flags, py::detail::cleanup_list* temporaries) noexcept {
        value = nullptr;
        if (source.is_none()) return !(flags & py::detail::cast_flags::none_disallowed);
        try {
            value = static_cast<T*>(load_object(source, typeid(T), flags & py::detail::cast_flags::convert ? temporaries : nullptr));
        } catch (...) {
            // Its object is gone, or was never made.
        }
        return value;
    }

    template <class Given>
    static py::handle from_cpp(Given&& given, py::rv_policy policy, py::detail::cleanup_list* call) noexcept {
        try {
            policy = py::detail::infer_policy<Given>(policy);
            const py::handle source = policy == py::rv_policy::reference_internal && call ? call->self() : nullptr;
            if constexpr (py::detail::is_pointer_v<Given>) {
                return (policy == py::rv_policy::take_ownership ? wrap_released(given, typeid(T)) : wrap_borrowed(given, typeid(T), source)).release();
            } else {
                if (policy != py::rv_policy::copy && policy != py::rv_policy::move) return wrap_borrowed(std::addressof(given), typeid(T), source).release();
                if constexpr (std::is_same_v<Given, T> && is_movable<T>) {
                    return wrap_new(new T(std::move(given)), typeid(T)).release();
                } else if constexpr (is_copyable<T>) {
                    return wrap_new(new T(std::as_const(given)), typeid(T)).release();
                } else {
                    throw py::type_error("cannot copy a " + cpp_name(typeid(T)));
                }
            }
        } catch (...) {
            set_python_error();
            return {};
        }
    }

    template <class A>
    bool can_cast() const { return std::is_pointer_v<A> || value; }

    operator T*() { return value; }
    operator T&() { return *value; }
    operator T&&() { return std::move(*value); }

    T* value;
};

template <class T>
struct ReferenceCaster : OwnCaster<std::reference_wrapper<T>> {
    static constexpr auto name = py::detail::const_name<std::remove_const_t<T>>();

    bool load(py::handle source, bool) {
        if (void* object = load_object(source, typeid(T))) this->value.emplace(*static_cast<T*>(object));
        return this->value.has_value();
    }
    static py::object to_python(std::reference_wrapper<T> reference) { return wrap_borrowed(std::addressof(reference.get()), typeid(T)); }
};

template <class T>
struct SharedCaster : OwnCaster<std::shared_ptr<T>> {
    static constexpr auto name = py::detail::const_name<std::remove_const_t<T>>() + or_none;

    bool load(py::handle source, bool) {
        this->value.emplace();
        if (source.is_none()) return true;
        T* object = static_cast<T*>(load_object(source, typeid(T)));
        if (object) this->value.emplace(share_object(source), object);
        return object;
    }
    static py::object to_python(const std::shared_ptr<T>& shared) {
        return wrap_shared(shared.get(), typeid(T), std::const_pointer_cast<std::remove_const_t<T>>(shared));
    }
};

/// The object changes hands only when the argument is made, after all the others have loaded.
template <class T>
struct UniqueCaster {
    using Value = std::unique_ptr<T>;
    static constexpr auto name = py::detail::const_name<std::remove_const_t<T>>() + or_none;

    bool load(py::handle source, bool) {
        wrapper = py::borrow(source);
        object = source.is_none() ? nullptr : static_cast<T*>(load_object(source, typeid(T)));
        return object || source.is_none();
    }

    template <class A>
    bool fits() const { return !object || std::is_lvalue_reference_v<A> || can_take_object(wrapper); }

    /// For a const reference, which only looks at the object.
    operator Value&() {
        loan.reset(new Value(object));
        return *loan;
    }

    operator Value&&() {
        if (object) take_object(wrapper);
        value.reset(std::exchange(object, nullptr));
        return std::move(value);
    }

    static py::object to_python(Value&& unique) { return wrap_released(unique.release(), typeid(T)); }
    static py::object to_python(const Value& unique) { return wrap_borrowed(unique.get(), typeid(T)); }

    py::object wrapper;
    T* object = nullptr;
    Value value;

    struct GiveBack {
        void operator()(Value* lent) const {
            lent->release();
            delete lent;
        }
    };
    std::unique_ptr<Value, GiveBack> loan;
};

}  // namespace autobind

template <class T>
struct nanobind::detail::type_caster<std::reference_wrapper<T>> : autobind::Adapted<autobind::ReferenceCaster<T>> {};
template <class T>
struct nanobind::detail::type_caster<std::shared_ptr<T>> : autobind::Adapted<autobind::SharedCaster<T>> {};
template <class T>
struct nanobind::detail::type_caster<std::unique_ptr<T>> : autobind::Adapted<autobind::UniqueCaster<T>> {};
