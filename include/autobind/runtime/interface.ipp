// What the shared runtime needs of a back end, whose backend.ipp defines it all.
//
// A wrapper is the Python object that shows a C++ object of a bound class.
#pragma once

#include "autobind/runtime/overload.ipp"

// For a definition that calls inline, and that the features also link to.
#define AUTOBIND_INLINE_AND_EMITTED __attribute__((used)) inline

namespace autobind AUTOBIND_HIDDEN {

/// Makes the Python class, which `info` then has as `python`.
void make_class(py::handle scope, const char* name, const char* doc, ClassInfo& info);
/// Runs when all members are registered.
void complete_class(const ClassInfo& info);
/// The class of this or of a linked module, found by the name of its type.
ClassInfo* find_class(const std::type_info& type);
/// Lets this module use a class that is local to another.
void use_locally(const std::type_info& type, ClassInfo& info);
py::handle find_enum(const std::type_info& type);
void share_enum(const std::type_info& type, py::handle python, bool is_local);

bool is_wrapper(py::handle object);
/// The most derived bound class of a wrapper, which may be of a Python subclass.
const ClassInfo* class_of(py::handle wrapper);
/// Whether it shows an object that something else owns.
bool is_borrowed(py::handle wrapper);
/// Whether its object calls Python for its virtual methods.
bool has_trampoline(py::handle wrapper);
bool has_object(py::handle wrapper);
Extent extent_of(py::handle wrapper);
/// The object's address as this class, or null if it is not of that class. Raises if there is no object.
void* address_as(py::handle object, const ClassInfo& info);

py::object existing_wrapper(const void* object, const ClassInfo& info);
/// The same for an object that has a trampoline.
py::object subclass_wrapper(const void* object, const ClassInfo& info);
/// `owner` is for an object that a smart pointer owns.
py::object new_wrapper(void* object, const ClassInfo& info, bool owned, const std::shared_ptr<void>* owner);
/// Makes a wrapper that only borrowed its object one of the owners.
void share_ownership(py::handle wrapper, std::shared_ptr<void> owner);
/// The smart pointer in a wrapper that owns its object.
std::shared_ptr<void> owner_of(py::handle wrapper);
/// Whether C++ holds that pointer too.
bool is_shared_with_cpp(py::handle wrapper);
/// For a Python subclass with `shared_from_this`, which works only while such a pointer exists.
std::shared_ptr<void> share_subclass(py::handle wrapper);

/// The pointer by which a call that has loaded a Python subclass shares it, or null.
std::shared_ptr<void> current_share(py::handle wrapper);
/// Whether the object ends with the wrapper. It neither allocates nor raises.
bool is_only_owner(py::handle wrapper);
/// Does to the object what the wrapper's death would. Using the wrapper then raises.
void release_object(py::handle wrapper);
/// Makes the object of a Python subclass hold its wrapper until it is deleted. False if it did already.
bool hold_by_object(py::handle wrapper);
/// Swaps the smart pointer of a wrapper that has one.
void swap_owner(py::handle wrapper, std::shared_ptr<void>& owner);

/// Whether C++ could become the only owner.
bool can_give_away(py::handle wrapper);
/// The wrapper stays usable.
void stop_owning(py::handle wrapper);
void start_owning(py::handle wrapper);
/// Where the wrapper is registered, which `empty_wrapper` cannot ask of a dead object.
std::vector<void*> addresses_of(py::handle wrapper);
void empty_wrapper(py::handle wrapper, const std::vector<void*>& addresses);

/// The object of links.ipp, which may be null.
py::handle links_of(py::handle wrapper);
void set_links(py::handle wrapper, py::handle links);
/// For a wrapper, or what `make_callable` returns.
void keep_with(py::handle nurse, py::handle patient);

struct Placement {
    const char* name = "";
    py::handle scope = {};
    /// The function that this is one more overload of, or None. Null for one that is not put in its scope.
    py::handle sibling = {};
    bool is_method = false;
    bool ignores_first = false;
};

struct BoundFunction {
    py::object function;
    Overload* overload;
};

BoundFunction make_function(const Function& function, const Placement& placement, Options options);
/// A method that takes `self` as a plain Python object.
py::object make_method(const char* name, const Function& function);
bool is_cpp_method(py::handle method);
void put_static_property(py::handle type, const char* name, py::handle get, py::handle set, const char* doc);
void allow_conversions(ClassInfo& info);
/// Constructs an object with a constructor that is not in its class.
py::object construct_with(py::handle constructor, const ClassInfo& info, py::handle argument);

/// Sets the Python error for the exception that is being handled.
void translate_current();
void register_translator();

}  // namespace autobind
