// Includes pybind11, and gives its parts the names that the shared helpers use.
#pragma once

// With its own GIL management, merely including pybind11 makes g++ emit most of it in every file.
#if !defined(PYBIND11_VERSION_MAJOR) && !defined(PYBIND11_SIMPLE_GIL_MANAGEMENT)
#define PYBIND11_SIMPLE_GIL_MANAGEMENT
#endif

#define AUTOBIND_LIBRARY pybind11
#define AUTOBIND_PYTHON_HEADER <pybind11/conduit/wrap_include_python_h.h>
#include "autobind/python.hpp"

#define PyUnicode_AsUTF8AndSize autobind::encode_text
#define PyUnicode_DecodeUTF8(bytes, size, errors) autobind::decode_text(bytes, size)
#include <pybind11/pybind11.h>
#undef PyUnicode_AsUTF8AndSize
#undef PyUnicode_DecodeUTF8
#include <pybind11/stl.h>
#include <pybind11/typing.h>

// The runtime uses private parts of pybind11, which a minor release may change.
#if PYBIND11_VERSION_MAJOR != 3 || PYBIND11_VERSION_MINOR > 1
#error "AutoBind needs pybind11 3.0 or 3.1. Install it with: pip install 'pybind11>=3.0,<3.2'"
#endif

namespace autobind AUTOBIND_HIDDEN {

namespace py = pybind11;

/// The Python object that a constructor fills.
using Unfinished = py::detail::value_and_holder;

/// The class as the library's own API shows it.
template <class T> using StockClass = py::classh<T>;
template <class T> StockClass<T> stock_class(py::handle type) { return py::reinterpret_borrow<StockClass<T>>(type); }
template <class... A> using Init = py::detail::initimpl::constructor<A...>;
template <class T> using IteratorOf = py::typing::Iterator<T>;

/// The second base of every trampoline. Inline, its destructor would pull most of pybind11 into a file.
struct Subclass : py::trampoline_self_life_support {
    Subclass();
    ~Subclass();
};

inline bool is_type_error(const std::exception& error) {
    return dynamic_cast<const py::type_error*>(&error) || dynamic_cast<const py::cast_error*>(&error);
}

/// What a container's caster throws for None among objects.
using NoneAsObject = py::reference_cast_error;

void init_instance(const std::type_info& type, py::detail::instance* instance, const void* holder);

/// What the library needs to know of a class, beside ClassTraits.
struct LibraryTraits {
    void (*init_instance)(py::detail::instance* instance, const void* holder) = nullptr;
    /// For a class that Python may subclass: the trampoline part of an object, if it has one.
    py::trampoline_self_life_support* (*trampoline)(void* object) = nullptr;
    /// For a class with `shared_from_this`: makes its holder, and gets a shared_ptr from a wrapper.
    py::smart_holder (*hold)(void* object, bool owned) = nullptr;
    std::shared_ptr<void> (*share)(py::handle wrapper) = nullptr;
    py::detail::type_info* bound = nullptr;

    template <class T, bool has_trampoline, bool shares_itself>
    void describe() {
        init_instance = [](py::detail::instance* instance, const void* holder) {
            autobind::init_instance(typeid(T), instance, holder);
        };
        if constexpr (has_trampoline) {
            trampoline = [](void* object) { return dynamic_cast<py::trampoline_self_life_support*>(static_cast<T*>(object)); };
        }
        if constexpr (shares_itself) {
            hold = [](void* object, bool owned) {
                T* typed = static_cast<T*>(object);
                if (const auto shared = typed->weak_from_this().lock()) {
                    return py::smart_holder::from_shared_ptr(std::shared_ptr<void>(shared, object));
                }
                if (!owned || !std::is_destructible_v<T>) return py::smart_holder::from_raw_ptr_unowned(object);
                return py::smart_holder::from_raw_ptr_take_ownership(typed);
            };
        }
        if constexpr (shares_itself && has_trampoline) {
            share = [](py::handle wrapper) -> std::shared_ptr<void> { return wrapper.cast<std::shared_ptr<T>>(); };
        }
    }
};

}  // namespace autobind
