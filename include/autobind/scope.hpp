// Adds functions and variables to a module or a class, with the method names of pybind11.
#pragma once

#include "autobind/function.hpp"

// Marks registering code, which is then compiled for size while the calls are compiled for speed.
#if defined(__GNUC__)
#define AUTOBIND_RUNS_ONCE __attribute__((cold))
#define AUTOBIND_SHARED __attribute__((cold, noinline))
// Code that is compiled for size or for a short build would not inline these.
#define AUTOBIND_INLINE __attribute__((always_inline)) inline
#else
#define AUTOBIND_RUNS_ONCE
#define AUTOBIND_SHARED
#define AUTOBIND_INLINE inline
#endif

namespace autobind AUTOBIND_HIDDEN {

/// The submodule at a dotted path, made on first use.
py::module_ submodule(py::module_ root, const char* path);

/// The class, exception class or enum that stands for a C++ type in Python.
py::handle python_type(const std::type_info& type);
template <class T>
py::handle python_type() { return python_type(typeid(T)); }

/// The Python type that holds the members of a C++ class, or the operators of an enum.
py::handle class_scope(const std::type_info& type);
template <class T>
py::handle class_scope() { return class_scope(typeid(T)); }

/// Completes a module after all its types and members are registered.
void finish();

enum class Role : unsigned char { function, method, static_method, class_method };

class Scope {
public:
    explicit Scope(py::handle scope) : scope_(scope) {}
    operator py::handle() const { return scope_; }
    auto attr(const char* name) const { return scope_.attr(name); }

    template <class... Extra>
    Scope& def(const char* name, const Function& function, Extra... extra) {
        define_with<Role::function, Extra...>(name, function, std::move(extra)...);
        return *this;
    }

    /// An attribute that reads and, with a setter, writes the C++ variable on each use.
    template <class... Extra>
    void def_variable(const char* name, const Function& getter, const Function& setter, Extra... extra) {
        define_property(Role::static_method, name, getter, setter, {extra...});
    }

    template <class... Extra>
    void def_constant(const char* name, const Function& getter, Extra... extra) {
        define_constant(name, getter, {extra...});
    }

    void def_alias(const char* name, py::handle value);

    /// An `__iter__` that goes through `__getitem__`, unless the class has one.
    void def_index_iterator();

    /// Gives the scope, or its function `owner`, an attribute that is a string.
    void def_attribute(const char* name, const char* text, const char* owner = nullptr);

    /// For an aggregate: `repr` shows these attributes, and a sequence of so many `items` stands for an object.
    void def_record(Names attributes, bool has_more, std::size_t items);

    /// `repr` shows what `str` gives.
    void def_printable();

protected:
    /// Lists the options here, and not at each of a thousand calls.
    template <Role role, class... Extra>
    AUTOBIND_SHARED void define_with(const char* name, const Function& function, Extra... extra) {
        define(role, name, function, {extra...});
    }

    template <class... Extra>
    AUTOBIND_SHARED void define_method(const char* name, const CallForm& form, const Input* self, AnyMethod method, Extra... extra) {
        define(Role::method, name, {form, self, method}, {extra...});
    }

    void define(Role role, const char* name, const Function& function, Options options);
    void define_property(Role role, const char* name, const Function& getter, const Function& setter, Options options);
    void define_constant(const char* name, const Function& getter, Options options);
    void define_copy();

    py::handle scope_;
};

}  // namespace autobind
