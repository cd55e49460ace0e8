// Includes nanobind, and gives its parts the names that the shared helpers use.
#pragma once

// Our classes are apart from those of other nanobind modules: see wrappers.ipp.
#if !defined(NB_DOMAIN)
#define NB_DOMAIN autobind
#endif

#define AUTOBIND_LIBRARY nanobind
#define AUTOBIND_PYTHON_HEADER <Python.h>
#include "autobind/python.hpp"

#define PyUnicode_AsUTF8AndSize autobind::encode_text
#define PyUnicode_FromString autobind::decode_text
#define PyUnicode_FromStringAndSize autobind::decode_text
#include <nanobind/nanobind.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#undef PyUnicode_AsUTF8AndSize
#undef PyUnicode_FromString
#undef PyUnicode_FromStringAndSize

// The runtime uses private parts of nanobind, which a minor release may change.
#if NB_VERSION_MAJOR != 3 || NB_VERSION_MINOR != 1
#error "AutoBind needs nanobind 3.1. Install it with: pip install 'nanobind>=3.1,<3.2'"
#endif
#if defined(Py_GIL_DISABLED)
#error "AutoBind's nanobind back end needs a Python with a GIL"
#endif

namespace autobind AUTOBIND_HIDDEN {

template <class T, class Trampoline> class class_;

/// nanobind, with pybind11's names where they differ. So the code in rules serves both back ends.
namespace py {

using namespace nanobind;

using error_already_set = python_error;
using function = callable;
template <class T> using classh = autobind::class_<T, T>;

template <class T> T reinterpret_borrow(handle object) { return nanobind::borrow<T>(object); }
template <class T> T reinterpret_steal(handle object) { return nanobind::steal<T>(object); }

/// nanobind's own would take ownership of pointers.
template <class... A>
tuple make_tuple(A&&... items) { return nanobind::make_tuple<rv_policy::automatic_reference_v>(std::forward<A>(items)...); }

inline builtin_exception attribute_error(const std::string& what) { return nanobind::attribute_error(what.c_str()); }
inline builtin_exception buffer_error(const std::string& what) { return nanobind::buffer_error(what.c_str()); }
inline builtin_exception index_error(const std::string& what) { return nanobind::index_error(what.c_str()); }
inline builtin_exception key_error(const std::string& what) { return nanobind::key_error(what.c_str()); }
inline builtin_exception type_error(const std::string& what) { return nanobind::type_error(what.c_str()); }
inline builtin_exception value_error(const std::string& what) { return nanobind::value_error(what.c_str()); }

class bytes : public nanobind::bytes {
    NB_OBJECT_DEFAULT(bytes, nanobind::bytes, "bytes", PyBytes_Check)
    bytes(const char* data, std::size_t size) : nanobind::bytes(data, size) {}
    bytes(const std::string& data) : bytes(data.data(), data.size()) {}
};

class buffer : public object {
    NB_OBJECT_DEFAULT(buffer, object, "collections.abc.Buffer", PyObject_CheckBuffer)
};

}  // namespace py

struct ClassInfo;
struct Subclass;

/// What a wrapper holds. All zero, it is one whose `__init__` has not run.
struct Instance {
    /// Null once C++ has taken the object away, or ended it.
    void* object;
    const ClassInfo* info;
    /// The next wrapper in its bucket of the registry.
    Instance* next;
    /// The addresses of those bases that do not start where the object does.
    std::vector<void*>* base_addresses;
    /// Set if a smart pointer owns the object.
    std::shared_ptr<void>* owner;
    Subclass* subclass;
    PyObject* links;
    bool is_borrowed, deletes, is_disowned;
};

/// The Python object that a constructor fills.
using Unfinished = Instance;

/// nanobind's own `class_` would construct an object where the wrapper has its Instance.
template <class T> using StockClass = py::classh<T>;
template <class T> StockClass<T> stock_class(py::handle) { return {}; }
template <class... A> using Init = py::init<A...>;
template <class T> using IteratorOf = py::typed<py::iterator, T>;

/// The second base of every trampoline.
struct Subclass {
    Subclass() = default;
    Subclass(const Subclass&) = delete;
    ~Subclass();

    struct Link {
        Instance* instance = nullptr;
        /// C++ owns the object, which keeps its wrapper, and so its overrides, alive.
        bool holds_wrapper = false;
        std::weak_ptr<void> shared;
    } autobind_link;
};

/// Ends an object that was in a wrapper or, for a Python subclass, lets go of the wrapper.
struct Deleter {
    void* object;
    void (*destroy)(void* object);
    PyObject* wrapper;

    void operator()(const void*) const;
};

inline bool is_type_error(const std::exception& error) {
    const auto* builtin = dynamic_cast<const py::builtin_exception*>(&error);
    return builtin ? builtin->type() == py::exception_type::type_error : dynamic_cast<const py::cast_error*>(&error) != nullptr;
}

/// Never thrown: a container's caster refuses None among objects.
struct NoneAsObject {};

/// What the back end needs to know of a class, beside ClassTraits.
struct LibraryTraits {
    Subclass* (*trampoline)(void* object) = nullptr;
    /// For a class with `shared_from_this`: the pointer that owns an object, and a new one that it learns of.
    std::shared_ptr<void> (*find_owner)(void* object) = nullptr;
    std::shared_ptr<void> (*make_owner)(const Deleter& deleter) = nullptr;
    /// A Python subclass of it has `shared_from_this`.
    bool share = false;

    template <class T, bool has_trampoline, bool shares_itself>
    void describe() {
        share = has_trampoline && shares_itself;
        if constexpr (has_trampoline) trampoline = [](void* object) { return dynamic_cast<Subclass*>(static_cast<T*>(object)); };
        if constexpr (shares_itself) {
            find_owner = [](void* object) {
                const auto shared = static_cast<T*>(object)->weak_from_this().lock();
                return shared ? std::shared_ptr<void>(shared, object) : nullptr;
            };
            make_owner = [](const Deleter& deleter) -> std::shared_ptr<void> {
                return std::shared_ptr<T>(static_cast<T*>(deleter.object), deleter);
            };
        }
    }
};

}  // namespace autobind
