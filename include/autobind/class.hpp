// Registers classes, and adds their members with the method names of py::class_.
#pragma once

#include <exception>

#include "autobind/iterator.hpp"
#include "autobind/scope.hpp"

namespace autobind AUTOBIND_HIDDEN {

using Cast = void* (*)(void* object);

/// Gives the thrown object, if it is of some class.
using Catch = const void* (*)(const std::exception_ptr& thrown);

template <class T>
const void* caught_as(const std::exception_ptr& thrown) {
    try {
        std::rethrow_exception(thrown);
    } catch (const T& object) {
        return std::addressof(object);
    } catch (...) {
        return nullptr;
    }
}

struct BaseTraits {
    const std::type_info* type;
    Cast upcast;
    /// For a polymorphic base. It gives null if the object is not of the derived class.
    Cast downcast;
};

/// A bound class as data, so that registering one instantiates nothing of the library.
struct ClassTraits : LibraryTraits {
    const std::type_info* type = nullptr;
    std::size_t size = 0, align = 0;
    /// It frees nothing when it dies, so what it points at belongs to something else.
    bool is_handle = false;
    /// A function of the library's may end its objects, and `destroy` is such a function.
    bool is_closable = false, is_collected = false;
    void (*destroy)(void* object) = nullptr;
    /// For a polymorphic class: the complete object and its type.
    const void* (*complete)(const void* object, const std::type_info*& type) = nullptr;
    Catch caught = nullptr;
    /// For a class derived from std::exception.
    const char* (*what)(const void* object) = nullptr;
    bool is_local = false, has_dynamic_attributes = false, has_buffer = false;
};

using Bases = std::initializer_list<BaseTraits>;

void register_class(py::handle scope, const char* name, const char* doc, const ClassTraits& traits, Bases bases);
void register_exception(py::handle scope, const char* name, const char* doc, const ClassTraits& traits, Bases bases,
                        const char* builtin);
void set_message(const std::type_info& type, const Function& function);

template <class T>
std::true_type shares_from_this(const std::enable_shared_from_this<T>*);
std::false_type shares_from_this(...);

template <class T>
inline constexpr bool is_stand_in = false;
template <class T>
inline constexpr bool is_stand_in<Incomplete<T>> = true;

/// Declares the class `T`. `Trampoline` is `T` itself where Python cannot override anything.
template <class T, class Trampoline, class... BoundBases>
struct declare {
    bool is_local = false, has_dynamic_attributes = false, has_buffer = false;

    /// Its destructor may wait for a thread that calls Python.
    void release_gil_to_destroy() { destroy_ = [](void* object) { destroy_unlocked(&destroy, object); }; }

    void as_class(py::handle scope, const char* name, const char* doc = nullptr) const {
        register_class(scope, name, doc, traits(), {base<BoundBases>()...});
    }

    void as_exception(py::handle scope, const char* name, const char* builtin, const char* doc = nullptr) const {
        ClassTraits exception = traits();
        if constexpr (std::is_convertible_v<const T*, const std::exception*>) {
            exception.what = [](const void* object) {
                return static_cast<const std::exception*>(static_cast<const T*>(object))->what();
            };
        }
        register_exception(scope, name, doc, exception, {base<BoundBases>()...}, builtin);
    }

private:
    static constexpr bool has_trampoline = !std::is_same_v<T, Trampoline>;

    static void destroy([[maybe_unused]] void* object) {
        if constexpr (std::is_destructible_v<T>) delete static_cast<T*>(object);
    }
    void (*destroy_)(void* object) = &destroy;

    ClassTraits traits() const {
        ClassTraits traits;
        traits.is_local = is_local;
        traits.has_dynamic_attributes = has_dynamic_attributes;
        traits.has_buffer = has_buffer;
        traits.type = &typeid(T);
        traits.size = sizeof(T);
        traits.align = alignof(T);
        traits.is_handle = std::is_trivially_destructible_v<T>;
        traits.is_closable = is_stand_in<T>;
        traits.destroy = destroy_;
        traits.caught = &caught_as<T>;
        if constexpr (std::is_polymorphic_v<T>) {
            traits.complete = [](const void* object, const std::type_info*& type) {
                const T& typed = *static_cast<const T*>(object);
                type = &typeid(typed);
                return dynamic_cast<const void*>(std::addressof(typed));
            };
        }
        traits.describe<T, has_trampoline, decltype(shares_from_this(std::declval<T*>()))::value>();
        return traits;
    }

    template <class Base>
    static BaseTraits base() {
        BaseTraits traits{&typeid(Base), [](void* object) -> void* { return static_cast<Base*>(static_cast<T*>(object)); }, nullptr};
        if constexpr (std::is_polymorphic_v<Base>) {
            traits.downcast = [](void* object) -> void* { return dynamic_cast<T*>(static_cast<Base*>(object)); };
        }
        return traits;
    }
};

/// Selects the constructor of a trampoline that passes its arguments on to the bound class.
struct forward_to_base {};

bool is_python_subclass(const Unfinished& instance);
void adopt_object(Unfinished& instance, void* object, const std::shared_ptr<void>* owner = nullptr);

/// The first parameter of a constructor's lambda.
template <class T, class Trampoline = T>
struct New : Construction {
    template <class... A>
    T& construct(A&&... arguments) const {
        if constexpr (std::is_abstract_v<T>) {
            return construct_trampoline(std::forward<A>(arguments)...);
        } else if constexpr (std::is_same_v<T, Trampoline>) {
            return adopt(new T(std::forward<A>(arguments)...));
        } else if (is_python_subclass(*instance)) {
            return construct_trampoline(std::forward<A>(arguments)...);
        } else {
            return adopt(new T(std::forward<A>(arguments)...));
        }
    }

    /// For a protected constructor.
    template <class... A>
    T& construct_subclass(A&&... arguments) const {
        if (!std::is_abstract_v<T> && !is_python_subclass(*instance)) {
            throw py::type_error("this constructor is protected: only a subclass may call it");
        }
        return construct_trampoline(std::forward<A>(arguments)...);
    }

    /// `make` returns the object, a pointer from `new`, or a unique_ptr.
    template <class Make>
    T& construct_from(Make make) const {
        using Made = decltype(make());
        if constexpr (!std::is_same_v<T, Trampoline>) {
            if (is_python_subclass(*instance)) {
                if constexpr (std::is_same_v<Made, T> && std::is_move_constructible_v<T>) return construct_trampoline(make());
                throw py::type_error("this constructor cannot make an object of a Python subclass");
            }
        }
        if constexpr (std::is_pointer_v<Made> || is_unique<Made>) {
            T* object = nullptr;
            if constexpr (is_unique<Made>) object = make().release(); else object = make();
            if (!object) throw py::type_error("the constructor made no object");
            return adopt(object);
        } else {
            return adopt(new T(make()));
        }
    }

    T& adopt(T* object) const {
        adopt_object(*instance, object);
        return *object;
    }

private:
    template <class... A>
    T& construct_trampoline(A&&... arguments) const {
        if constexpr (std::has_virtual_destructor_v<T> && std::is_destructible_v<T>) {
            return adopt(new Trampoline(forward_to_base{}, std::forward<A>(arguments)...));
        } else {
            // Its wrapper would delete it as a T.
            const std::shared_ptr<T> object(new Trampoline(forward_to_base{}, std::forward<A>(arguments)...));
            const std::shared_ptr<void> owner = object;
            adopt_object(*instance, object.get(), &owner);
            return *object;
        }
    }
};

/// The members of a class that is already declared.
template <class T, class Trampoline = T>
class class_ : public Scope {
public:
    class_() : Scope(class_scope(typeid(T))) {}

    template <class... Extra>
    class_& def(const char* name, const Function& function, Extra... extra) {
        define_with<Role::method, Extra...>(name, function, std::move(extra)...);
        return *this;
    }

    /// Most bindings are plain methods, and those compile faster and smaller with no Function made at each.
    template <class R, class C, class... A, class... Extra>
    AUTOBIND_INLINE class_& def(const char* name, R (C::*method)(A...), Extra... extra) {
        AnyMethod bytes{};
        std::memcpy(&bytes, &method, sizeof method);
        define_method<Extra...>(name, form_of<R (AnyClass::*)(A...), R, A...>, input_of<C&>, bytes, std::move(extra)...);
        return *this;
    }
    template <class R, class C, class... A, class... Extra>
    AUTOBIND_INLINE class_& def(const char* name, R (C::*method)(A...) const, Extra... extra) {
        AnyMethod bytes{};
        std::memcpy(&bytes, &method, sizeof method);
        define_method<Extra...>(name, form_of<R (AnyClass::*)(A...), R, A...>, input_of<const C&>, bytes, std::move(extra)...);
        return *this;
    }

    template <class... A, class... Extra>
    class_& def(Init<A...>, Extra... extra) {
        define_with<Role::method, Extra...>("__init__", &construct<A...>, std::move(extra)...);
        return *this;
    }

    template <class... Extra>
    class_& def_static(const char* name, const Function& function, Extra... extra) {
        define_with<Role::static_method, Extra...>(name, function, std::move(extra)...);
        return *this;
    }

    /// The function takes the Python class first.
    template <class... Extra>
    class_& def_classmethod(const char* name, const Function& function, Extra... extra) {
        define_with<Role::class_method, Extra...>(name, function, std::move(extra)...);
        return *this;
    }

    /// What `str()` of an exception gives.
    void def_message(const Function& function) { set_message(typeid(T), function); }

    /// Calls `extend` with the class as the library itself would show it.
    template <class Extend>
    void extend_with(Extend extend) {
        StockClass<T> stock = stock_class<T>(scope_);
        extend(stock);
    }

    /// The setter's argument is named `value`.
    template <class... Extra>
    class_& def_property(const char* name, const Function& getter, const Function& setter, Extra... extra) {
        define_property(Role::method, name, getter, setter, {extra...});
        return *this;
    }

    template <class Field, class... Extra>
    class_& def_readwrite(const char* name, Field field, Extra... extra) {
        return def_property(name, Function::getter(field), Function::setter(field), extra...);
    }

    template <class Field, class... Extra>
    class_& def_readonly(const char* name, Field field, Extra... extra) {
        return def_property(name, Function::getter(field), nullptr, extra...);
    }

    /// `copy.copy` and `copy.deepcopy`, through the copy constructor that is bound as `__init__`.
    class_& def_copy() {
        define_copy();
        return *this;
    }

    template <bool copyable, bool hold_pointers>
    class_& def_iterator() {
        return def("__iter__", &iterate<T, copyable, hold_pointers>);
    }

private:
    /// With an untyped `self`, constructors of different classes share a thunk.
    template <class... A>
    static void construct(Construction self, A... arguments) {
        New<T, Trampoline>{self}.construct(std::forward<A>(arguments)...);
    }
};

}  // namespace autobind
