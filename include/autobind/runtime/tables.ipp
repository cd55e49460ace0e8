// What the runtime knows of the bound classes.
#pragma once

#include <map>
#include <unordered_map>
#include <unordered_set>

#include "autobind/runtime/objects.ipp"

namespace autobind AUTOBIND_HIDDEN {

/// A type by its name. libc++ compares addresses, and each module has its own type_info for an inline class.
struct TypeKey {
    TypeKey(const std::type_info& info) : type(&info) {}

    bool operator==(const TypeKey& other) const {
        // A type in an anonymous namespace is another in each module.
        return *type == *other.type || (std::strcmp(type->name(), other.type->name()) == 0 && !std::strstr(type->name(), "_GLOBAL__N"));
    }
    struct Hash {
        std::size_t operator()(const TypeKey& key) const { return std::hash<std::string_view>()(key.type->name()); }
    };

    const std::type_info* type;
};

struct Conversion {
    const Input* input;
    py::handle constructor;
};

struct ClassInfo : ClassTraits {
    py::handle python;
    std::vector<std::pair<const ClassInfo*, Cast>> bases, derived;
    std::vector<Conversion> conversions;
    py::handle exception;
    /// Those of the modules that link this one.
    std::vector<Catch> other_catches;
    /// Gives the message of an exception, in place of `what`.
    py::handle message;
    /// Makes the user's own smart pointer.
    std::shared_ptr<void> (*hold_custom)(void* object, bool owned) = nullptr;
    /// Gives that pointer back to the wrapper of a Python subclass: see features/conversions.ipp.
    void (*hold_again)(py::handle wrapper, const std::shared_ptr<void>* owner) = nullptr;
    /// A `DescribeBuffer`, for a class that offers its memory.
    const void* buffer = nullptr;
    /// For an aggregate: see `def_record`.
    bool is_record = false, has_more = false;
    std::vector<const char*> shown;
    std::size_t items = 0;
};

/// Set while Python calls a virtual method of its own subclass's object. The method was either
/// reached through super() or is not overridden, so the trampoline must run the C++ body, once.
struct DirectCall {
    PyObject* self = nullptr;
    const char* name = nullptr;
};

/// The memory of one C++ object.
struct Extent {
    const char* begin = nullptr;
    std::size_t size = 0;
};

/// Follows wrappers and objects, once a module with ownership rules is loaded: see ownership.ipp.
struct Tracker {
    virtual void borrowed(py::handle wrapper) = 0;
    virtual void tied(py::handle wrapper, py::handle sources) = 0;
    virtual void destroyed(Extent object) = 0;
    /// A unique_ptr took the object away.
    virtual void moved(Extent object) = 0;
    /// C++ is deleting the object of a Python subclass.
    virtual void dying(py::handle wrapper) = 0;

protected:
    ~Tracker() = default;
};

struct Links;

/// What links.ipp knows of Python's garbage collector.
struct Collector {
    py::handle links_type;
    /// False too in a collection that calls no callbacks, as the last ones do.
    bool is_running = false;
    std::size_t collections = 0;
    std::unordered_set<Links*> unreachable;
    bool has_unreachable_owners = false;
};

/// Shared by all modules in the process, so that each can use the others' classes.
struct Classes {
    /// Bases come before the classes derived from them.
    std::vector<ClassInfo*> in_order;
    bool has_exceptions = false, has_sharing = false;
    std::unordered_map<PyObject*, ClassInfo*> by_type;
    DirectCall& (*direct_call)() = []() -> DirectCall& {
        thread_local DirectCall call;
        return call;
    };
    /// How many threads have one, which is quicker to ask than the thread.
    std::size_t direct_calls = 0;
    /// The error that Python code has raised under a C function, which waits for the bound call to return.
    std::exception_ptr*& (*deferred)() = []() -> std::exception_ptr*& {
        thread_local std::exception_ptr* error = nullptr;
        return error;
    };
    std::size_t deferred_errors = 0;
    /// The closable arguments of the calls that are under way.
    std::vector<PyObject*> in_use;
    /// Set while the arguments of an overload with `refuses_tuples` load.
    bool refuses_tuples = false;
    Tracker* tracker = nullptr;
    Collector collector;
    /// How many buffers show the object at each address.
    std::map<const char*, std::size_t> exports;
};

/// Never destroyed: wrappers may outlive static destructors.
Classes& classes();

/// This module's own types, by the address of a type_info. That is quicker than a look-up by name.
struct OwnTypes {
    std::vector<ClassInfo*> in_order;
    std::vector<py::handle> made_enums;
    std::unordered_map<const std::type_info*, ClassInfo*> classes;
    std::unordered_map<TypeKey, ClassInfo*, TypeKey::Hash> by_name;
    std::unordered_map<TypeKey, py::handle, TypeKey::Hash> enums;
};

OwnTypes& own_types();

/// Set in a module that offers buffers.
struct BufferSlots {
    int (*get)(PyObject* wrapper, Py_buffer* view, int flags);
    void (*release)(PyObject* wrapper, Py_buffer* view);
};
inline BufferSlots buffer_slots;

}  // namespace autobind
