// Makes nanobind classes from their traits.
#pragma once

#include "autobind/backend/wrappers.ipp"

namespace autobind AUTOBIND_HIDDEN {

/// nanobind knows a class by a C++ type. What it stores is not that type, so each class gets a name of its own.
struct StandIn : std::type_info {
    explicit StandIn(const char* name) : std::type_info(name) {}
};

/// The root class has nanobind's own function, which visits the type and the dict.
int traverse_wrapper(PyObject* self, visitproc visit, void* arg) {
    static const auto traverse_root = reinterpret_cast<traverseproc>(AUTOBIND_TYPE_SLOT(as_type(shared().root), tp_traverse));
    const int stop = visit_links_of(self, visit, arg);
    return stop ? stop : traverse_root(self, visit, arg);
}

py::handle new_type(py::handle scope, const char* name, const char* doc, py::handle base, const ClassTraits& traits) {
    using Flag = py::detail::type_flags;
    using Has = py::detail::type_init_flags;
    const auto bits = [](auto flag, bool is_set = true) { return is_set ? static_cast<std::uint32_t>(flag) : 0; };
    std::vector<PyType_Slot> slots;
    if (base) slots = {{Py_tp_traverse, reinterpret_cast<void*>(&traverse_wrapper)}, {Py_tp_clear, reinterpret_cast<void*>(AUTOBIND_TYPE_SLOT(as_type(base), tp_clear))}};
    if (traits.has_buffer && buffer_slots.get) {
        slots.push_back({Py_bf_getbuffer, reinterpret_cast<void*>(buffer_slots.get)});
        slots.push_back({Py_bf_releasebuffer, reinterpret_cast<void*>(buffer_slots.release)});
    }
    slots.push_back({0, nullptr});
    auto* identity = new std::string("autobind");
    *identity += std::to_string(reinterpret_cast<std::uintptr_t>(identity));
    py::detail::type_data_init type{};
    type.size_align = py::detail::type_size_align(sizeof(Instance), alignof(Instance));
    // Weak references make nanobind clear the memory of a new wrapper, which Instance relies on.
    type.flags = NB_ABI_MINOR_TAG | bits(Flag::is_destructible) | bits(Flag::has_destruct) | bits(Flag::is_weak_referenceable) |
                 bits(Flag::pooled) | bits(Flag::has_dynamic_attr, traits.has_dynamic_attributes) | bits(Has::has_doc, doc) |
                 bits(Has::has_base_py, base.ptr()) | bits(Has::has_type_slots);
    type.name = name;
    type.type = new StandIn(identity->c_str());
    type.destruct = &release_instance;
    type.scope = scope.ptr();
    type.base_py = as_type(base);
    type.doc = doc;
    type.type_slots = slots.data();
    type.pool_capacity = 16;
    // Never released: the tables point at it, and an exception's class has no other owner.
    return steal(NB_CALL(nb_type_new)(NB_CTX, &type)).release();
}

py::handle make_root() {
    const py::handle root = new_type(steal(PyModule_New("autobind")), "Object", nullptr, {}, {});
    const py::object sample = py::inst_alloc(root);
    if (py::inst_ptr<Instance>(sample) != &instance_of(sample)) throw std::runtime_error("this nanobind lays out its objects in a way that AutoBind does not know");
    return root;
}

void make_class(py::handle scope, const char* name, const char* doc, ClassInfo& info) {
    for (const auto& base : info.bases) info.has_buffer = info.has_buffer || base.first->has_buffer;
    info.python = new_type(scope, name, doc, info.bases.empty() ? shared().root : info.bases.front().first->python, info);
    own_types().by_name[*info.type] = &info;
    if (!info.is_local) shared().by_name.emplace(*info.type, &info);
}

/// Whether Python would find a member of this name nearer than that of `base`.
bool is_hidden(const ClassInfo& info, const ClassInfo& base, py::handle name) {
    if (&info != &base && has_own(info.python, name)) return !derives_from(base, info);
    return !info.bases.empty() && is_hidden(*info.bases.front().first, base, name);
}

void merge_base(const ClassInfo& info, const ClassInfo& base) {
    static const py::handle own_names = py::object(builtin("str").attr("split")(
        "__init__ __new__ __module__ __doc__ __dict__ __weakref__ __copy__ __deepcopy__ __reduce__ __setstate__")).release();
    if (derives_from(*info.bases.front().first, base)) return;
    for (py::handle pair : py::list(base.python.attr("__dict__").attr("items")())) {
        const py::handle name = item_of(pair, 0);
        if (PySequence_Contains(own_names.ptr(), name.ptr()) == 0 && !is_hidden(info, base, name)) put(info.python, name, item_of(pair, 1));
    }
    // Its other bases are merged into it already.
    if (!base.bases.empty()) merge_base(info, *base.bases.front().first);
}

bool is_subclass(py::handle base, py::handle derived) {
    if (!PyType_Check(derived.ptr())) return handle_of(&PyType_Type).attr("__subclasscheck__")(base, derived).is(py::handle(Py_True));
    if (PyType_IsSubtype(as_type(derived), as_type(base))) return true;
    const ClassInfo *wanted = class_shown_by(base), *nearest = nearest_class(as_type(derived));
    return wanted && nearest && derives_from(*nearest, *wanted);
}

/// Makes `isinstance` and `issubclass` follow C++. Only AutoBind's modules have this metaclass.
void count_merged_bases() {
    const py::handle metaclass = type_of(shared().root);
    py::dict members = py::type_dict(metaclass);
    if (members.contains("__subclasscheck__")) return;
    members["__subclasscheck__"] = make_method("__subclasscheck__", &is_subclass);
    members["__instancecheck__"] = make_method("__instancecheck__", [](py::handle base, py::handle object) {
        return is_subclass(base, type_of(object)) || is_subclass(base, object.attr("__class__"));
    });
    PyType_Modified(as_type(metaclass));
}

/// A nanobind class has one base, so it gets the members of the others as its own.
void complete_class(const ClassInfo& info) {
    if (info.bases.size() > 1) count_merged_bases();
    for (std::size_t i = 1; i < info.bases.size(); ++i) merge_base(info, *info.bases[i].first);
}

}  // namespace autobind
