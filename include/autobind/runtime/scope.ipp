// Puts functions, properties and variables into modules and classes.
#pragma once

#include "autobind/runtime/define.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// What the scope itself has under this name, without what it inherits.
py::object own_attribute(py::handle scope, const char* name) { return scope.attr("__dict__").attr("get")(name); }

/// pybind11's metaclass would assign to a base's static variable of this name instead.
void put(py::handle scope, py::handle name, py::handle value) {
    const setattrofunc set = PyType_Check(scope.ptr()) ? PyType_Type.tp_setattro : &PyObject_GenericSetAttr;
    if (set(scope.ptr(), name.ptr(), value.ptr()) != 0) throw py::error_already_set();
}

void put(py::handle scope, const char* name, py::handle value) { put(scope, py::str(name), value); }

/// Sets `__module__` and `__qualname__` as a class statement in `scope` would.
void name_in_scope(py::handle type, py::handle scope, const char* name) {
    const bool nested = PyType_Check(scope.ptr());
    type.attr("__module__") = scope.attr(nested ? "__module__" : "__name__");
    type.attr("__qualname__") = nested ? std::string(py::str(scope.attr("__qualname__"))) + "." + name : name;
}

/// Properties live on a type, so a module with variables gets a type of its own.
py::handle own_type(py::handle module) {
    if (PyModule_CheckExact(module.ptr())) {
        const py::object type = make_subclass("module", handle_of(&PyModule_Type));
        type.attr("__dir__") = make_method(type, "__dir__", [](py::handle self) {
            py::list names(self.attr("__dict__"));
            for (py::handle name : py::type::handle_of(self).attr("__dict__")) {
                // One that raises would stop `help()`.
                if (std::string(py::str(name)).rfind("__", 0) != 0 && py::hasattr(self, name)) names.append(name);
            }
            return names;
        });
        module.attr("__class__") = type;
    }
    return py::type::handle_of(module);
}

void add_conversion(py::handle scope, Function function, Options options) {
    function.destroy = nullptr;  // the ordinary overload owns the callable
    BoundFunction constructor(function, {"__init__", scope, {}, true}, options);
    ClassInfo& info = *info_of(py::detail::get_type_info(reinterpret_cast<PyTypeObject*>(scope.ptr())));
    if (info.conversions.empty()) info.bound->implicit_conversions.push_back(&convert_implicitly);
    info.conversions.push_back({function.inputs[1], constructor.release()});
}

/// Copies the C++ object with its copy constructor, and a Python subclass's attributes as usual.
py::object copy_object(py::handle self, py::handle memo) {
    const py::handle type = py::type::handle_of(self), bound = handle_of(bound_type_of(self)->type);
    // A class that only inherits `__copy__` cannot be copied: its base's copy would slice it.
    if (own_attribute(bound, "__copy__").is_none()) throw py::type_error(std::string("cannot copy ") + Py_TYPE(self.ptr())->tp_name);
    py::object copy = type.attr("__new__")(type);
    bound.attr("__init__")(copy, self);
    if (py::hasattr(self, "__dict__")) {
        py::object attributes = self.attr("__dict__");
        if (memo) {
            memo[steal(PyLong_FromVoidPtr(self.ptr()))] = copy;
            attributes = py::module_::import("copy").attr("deepcopy")(attributes, memo);
        }
        copy.attr("__dict__").attr("update")(attributes);
    }
    return copy;
}

py::handle checked_wrapper(py::handle self) {
    if (!is_wrapper(self)) throw py::type_error("expected an object of a bound class");
    return self;
}

}  // namespace

py::module_ submodule(py::module_ root, const char* path) {
    std::istringstream names(path);
    for (std::string name; std::getline(names, name, '.');) root = root.def_submodule(name.c_str());
    return root;
}

void Scope::define(Role role, const char* name, const Function& function, Options options) {
    py::object sibling = own_attribute(scope_, name);
    if (Py_TYPE(sibling.ptr()) == &PyStaticMethod_Type || Py_TYPE(sibling.ptr()) == &PyClassMethod_Type) sibling = sibling.attr("__func__");
    const BoundFunction made(function, {name, scope_, sibling, role == Role::method}, options);
    const auto decorate = role == Role::static_method ? &PyStaticMethod_New : role == Role::class_method ? &PyClassMethod_New : nullptr;
    put(scope_, name, decorate ? steal(decorate(made.ptr())) : py::object(made));
    if (made.overload->converts) add_conversion(scope_, function, options);
    // As in a class statement: objects that compare by value must not hash by identity.
    if (std::strcmp(name, "__eq__") == 0 && own_attribute(scope_, "__hash__").is_none()) put(scope_, "__hash__", py::none());
}

void Scope::define_property(Role role, const char* name, const Function& getter, const Function& setter, Options options) {
    const bool is_method = role == Role::method, in_class = PyType_Check(scope_.ptr());
    const Placement placement{name, scope_, {}, is_method, !is_method};
    const char* doc = nullptr;
    const auto accessor = [&](const Function& function, bool assigns) -> py::object {
        if (!function.thunk) return py::none();
        const BoundFunction made(function, placement, options);
        made.overload->assigns_field = assigns && is_method;
        if (assigns) made.overload->is_plain = false;
        doc = made.overload->record->doc;
        return made;
    };
    const py::object get = accessor(getter, false), set = accessor(setter, true);
    PyTypeObject* kind = in_class && !is_method ? py::detail::get_internals().static_property_type : &PyProperty_Type;
    put(in_class ? scope_ : own_type(scope_), name, handle_of(kind)(get, set, py::none(), doc ? doc : ""));
}

void Scope::define_constant(const char* name, const Function& getter, Options options) {
    if (!PyType_Check(scope_.ptr())) {
        try {
            return put(scope_, name, BoundFunction(getter, {name, scope_}, options)());
        } catch (const py::error_already_set&) {
            // A value that does not convert, such as text that is not UTF-8, must not stop the
            // import. As a property it raises the same error when it is read.
        }
    }
    define_property(Role::static_method, name, getter, nullptr, options);
}

void Scope::def_alias(const char* name, py::handle value) { put(scope_, name, value); }

void Scope::def_attribute(const char* name, const char* text, const char* owner) {
    if (!owner) return put(scope_, name, py::str(text));
    py::object function = scope_.attr(owner);
    if (PyCFunction_Check(function.ptr())) {
        // A built-in function takes no attributes, so something that does stands in for it.
        const py::module_ functools = py::module_::import("functools");
        function = functools.attr("update_wrapper")(functools.attr("partial")(function), function);
        put(scope_, owner, function);
    }
    function.attr(name) = text;
}

void Scope::define_copy() {
    static const py::handle copy = make_method({}, "__copy__", [](py::handle self) {
        return copy_object(checked_wrapper(self), {});
    }).release();
    static const py::handle deepcopy = make_method({}, "__deepcopy__", [](py::handle self, py::dict memo) {
        return copy_object(checked_wrapper(self), memo);
    }).release();
    put(scope_, "__copy__", copy);
    put(scope_, "__deepcopy__", deepcopy);
}

}  // namespace autobind
