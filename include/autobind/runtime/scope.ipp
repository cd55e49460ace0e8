// Puts functions, properties and variables into modules and classes.
#pragma once

#include "autobind/runtime/define.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// Properties live on a type, so a module with variables gets a type of its own.
py::handle own_type(py::handle module) {
    if (PyModule_CheckExact(module.ptr())) {
        const py::object type = make_subclass("module", handle_of(&PyModule_Type));
        type.attr("__dir__") = make_method("__dir__", [](py::handle self) {
            py::list names(py::object(self.attr("__dict__")));
            for (py::handle name : type_of(self).attr("__dict__")) {
                // One that raises would stop `help()`.
                if (text_of(name).rfind("__", 0) != 0 && py::hasattr(self, name) && !has_own(self, name)) names.append(name);
            }
            return names;
        });
        module.attr("__class__") = type;
    }
    return type_of(module);
}

void add_conversion(py::handle scope, const Function& function, Options options) {
    BoundFunction constructor = make_function(function, {"__init__", scope, {}, true}, options);
    constructor.overload->owns_function = false;  // the ordinary overload does
    ClassInfo& info = *class_shown_by(scope);
    if (info.conversions.empty()) allow_conversions(info);
    info.conversions.push_back({constructor.overload->parameters[1].input, constructor.function.release()});
}

/// The overloads of a function are defined one after the other, and those for `bool` first.
void compare_with_earlier(Overload& overload, py::handle scope, bool has_earlier) {
    static auto& earlier = *new std::vector<Overload*>;
    static py::handle earlier_scope;
    if (!std::exchange(earlier_scope, scope).is(scope)) earlier.clear();
    if (!has_earlier || (!earlier.empty() && std::strcmp(earlier.back()->name, overload.name) != 0)) earlier.clear();
    if (has_earlier && earlier.empty()) scattered_names().insert(overload.name);
    overload.is_alone = !has_earlier;
    for (Overload* other : earlier) {
        other->is_alone = false;
        for (std::size_t i = 0; i < std::min(other->parameters.size(), overload.parameters.size()); ++i) {
            Parameter& parameter = other->parameters[i];
            if (overload.parameters[i].input->is_integer && parameter.input == input_of<bool>) parameter.is_strict_bool = true;
        }
    }
    earlier.push_back(&overload);
}

/// Copies the C++ object with its copy constructor, and a Python subclass's attributes as usual.
py::object copy_object(py::handle self, py::handle memo) {
    const py::handle type = type_of(self), bound = checked_class_of(self).python;
    // A class that only inherits `__copy__` cannot be copied: its base's copy would slice it.
    if (own_attribute(bound, "__copy__").is_none()) throw py::type_error("cannot copy " + name_of(type));
    py::object copy = type.attr("__new__")(type);
    bound.attr("__init__")(copy, self);
    if (py::hasattr(self, "__dict__")) {
        py::object attributes = self.attr("__dict__");
        if (memo) {
            memo[steal(PyLong_FromVoidPtr(self.ptr()))] = copy;
            attributes = import_module("copy").attr("deepcopy")(attributes, memo);
        }
        copy.attr("__dict__").attr("update")(attributes);
    }
    return copy;
}

}  // namespace

const ClassInfo& checked_class_of(py::handle self) {
    const ClassInfo* info = is_wrapper(self) ? class_of(self) : nullptr;
    if (!info) throw py::type_error("expected an object of a bound class");
    return *info;
}

/// Sets `__module__` and `__qualname__` as a class statement in `scope` would.
void name_in_scope(py::handle type, py::handle scope, const char* name) {
    const bool nested = PyType_Check(scope.ptr());
    type.attr("__module__") = scope.attr(nested ? "__module__" : "__name__");
    type.attr("__qualname__") = (nested ? name_of(scope) + "." + name : name).c_str();
}

py::module_ submodule(py::module_ root, const char* path) {
    for (std::string_view rest = path; !rest.empty();) {
        const std::string name(rest.substr(0, rest.find('.')));
        root = root.def_submodule(name.c_str());
        rest.remove_prefix(std::min(name.size() + 1, rest.size()));
    }
    return root;
}

void register_class(py::handle scope, const char* name, const char* doc, const ClassTraits& traits, Bases bases) {
    auto* info = new ClassInfo;
    static_cast<ClassTraits&>(*info) = traits;
    for (const BaseTraits& base : bases) {
        info->bases.emplace_back(&required_info(*base.type), base.upcast);
        if (base.downcast) info_of(*base.type)->derived.emplace_back(info, base.downcast);
    }
    make_class(scope, name, doc, *info);
    classes().in_order.push_back(info);
    own_types().in_order.push_back(info);
    classes().by_type[info->python.ptr()] = own_types().classes[traits.type] = info;
    if (traits.share) classes().has_sharing = true;

    // Below protocol 2, pickle would construct the library's base class, and that aborts.
    static const py::handle reduce = make_method("__reduce_ex__", [](py::handle self, int protocol) -> py::object {
        return handle_of(&PyBaseObject_Type).attr("__reduce_ex__")(self, std::max(protocol, 2));
    }).release();
    if (bases.size() == 0) put(info->python, "__reduce_ex__", reduce);
}

void Scope::define(Role role, const char* name, const Function& function, Options options) {
    static const py::handle static_method = builtin("staticmethod").release(), class_method = builtin("classmethod").release();
    py::object sibling = own_attribute(scope_, name);
    if (type_of(sibling).is(static_method) || type_of(sibling).is(class_method)) sibling = sibling.attr("__func__");
    const BoundFunction made = make_function(function, {name, scope_, sibling, role == Role::method}, options);
    const py::handle decorate = role == Role::static_method ? static_method : role == Role::class_method ? class_method : py::handle();
    put(scope_, name, decorate ? py::object(decorate(made.function)) : made.function);
    compare_with_earlier(*made.overload, scope_, !sibling.is_none());
    if (made.overload->converts) add_conversion(scope_, function, options);
    // As in a class statement: objects that compare by value must not hash by identity.
    if (std::strcmp(name, "__eq__") == 0 && own_attribute(scope_, "__hash__").is_none()) put(scope_, "__hash__", py::none());
}

void Scope::define_property(Role role, const char* name, const Function& getter, const Function& setter, Options options) {
    const bool is_method = role == Role::method, in_class = PyType_Check(scope_.ptr());
    const Placement placement{name, scope_, {}, is_method, !is_method};
    const char* doc = nullptr;
    decltype(Overload::wrap_getter) wrap_getter = nullptr;
    const auto accessor = [&](const Function& function, bool assigns) -> py::object {
        if (!function.form) return py::none();
        const BoundFunction made = make_function(function, placement, options);
        made.overload->assigns_field = assigns && is_method;
        // A field of a constant is read where it is, and refuses to be assigned.
        if (is_method) made.overload->parameters[0].is_written = false;
        if (assigns) made.overload->is_plain = false, made.overload->is_alone = true;
        doc = made.overload->doc;
        wrap_getter = made.overload->wrap_getter;
        return made.function;
    };
    py::object get = accessor(getter, false);
    const py::object set = accessor(setter, true);
    if (wrap_getter && !set.is_none()) get = wrap_getter(get, set);
    if (in_class && !is_method) return put_static_property(scope_, name, get, set, doc ? doc : "");
    put(in_class ? scope_ : own_type(scope_), name, handle_of(&PyProperty_Type)(get, set, py::none(), doc ? doc : ""));
}

void Scope::define_constant(const char* name, const Function& getter, Options options) {
    if (!PyType_Check(scope_.ptr())) {
        try {
            const py::object value = make_function(getter, {name, scope_}, options).function();
            put(scope_, name, value);
            // What could be changed in place is made anew on each use. `import *` still finds its name.
            if (!is_wrapper(value) && !PyList_Check(value.ptr()) && !PyDict_Check(value.ptr()) && !PySet_Check(value.ptr())) return;
        } catch (const py::error_already_set&) {
            // A value that does not convert, such as text that is not UTF-8, must not stop the
            // import. As a property it raises the same error when it is read.
        }
    }
    define_property(Role::static_method, name, getter, nullptr, options);
}

bool has_room_behind(const void* object, const std::type_info& type) {
    const ClassInfo& info = required_info(type);
    const py::object wrapper = existing_wrapper(object, info);
    return wrapper && (info.is_collected || (is_borrowed(wrapper) && !is_part_of_another(wrapper)));
}

void Scope::def_alias(const char* name, py::handle value) { put(scope_, name, value); }

void Scope::def_index_iterator() {
    static const py::handle iterate = make_method("__iter__", [](py::handle self) {
        return steal(PySeqIter_New(self.ptr()));
    }).release();
    // A condition may have left `__getitem__` out.
    if (py::hasattr(scope_, "__getitem__") && py::getattr(scope_, "__iter__", py::none()).is_none()) put(scope_, "__iter__", iterate);
}

void Scope::def_attribute(const char* name, const char* text, const char* owner) {
    if (!owner) return put(scope_, name, py::str(text));
    py::object function = scope_.attr(owner);
    if (is_cpp_method(function)) {
        // A built-in function takes no attributes, so something that does stands in for it.
        const py::module_ functools = import_module("functools");
        function = functools.attr("update_wrapper")(functools.attr("partial")(function), function);
        put(scope_, owner, function);
    }
    function.attr(name) = text;
}

void Scope::define_copy() {
    static const py::handle copy = make_method("__copy__", [](py::handle self) {
        return copy_object(self, {});
    }).release();
    static const py::handle deepcopy = make_method("__deepcopy__", [](py::handle self, py::dict memo) {
        return copy_object(self, memo);
    }).release();
    put(scope_, "__copy__", copy);
    put(scope_, "__deepcopy__", deepcopy);
}

}  // namespace autobind
