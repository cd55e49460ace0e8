// Calls into Python, and Python's steps through a C++ range.
#pragma once

#include "autobind/runtime/dispatch.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// What an override needs on each call. Python finds interned names fastest.
struct Overridden {
    const char* literal;
    const std::type_info* type;
    py::handle name;
    const ClassInfo* info;
};

/// A method's name is a literal, so its address is a key.
AUTOBIND_INLINE Overridden overridden(const char* name, const std::type_info& type) {
    static Overridden recent[128];
    Overridden& known = recent[(reinterpret_cast<std::uintptr_t>(name) ^ reinterpret_cast<std::uintptr_t>(&type) >> 4) % 128];
    // The names are never released, and there is one of each.
    if (known.literal != name || known.type != &type) known = {name, &type, steal(PyUnicode_InternFromString(name)).release(), &required_info(type)};
    return known;
}

bool takes_direct_call(py::handle self, Names names) {
    DirectCall& direct = classes().direct_call();
    const auto is_direct = [&](const char* each) { return each && std::strcmp(direct.name, each) == 0; };
    if (direct.self != self.ptr() || std::none_of(names.begin(), names.end(), is_direct)) return false;
    direct = {};
    return true;
}

bool has_python_function([[maybe_unused]] py::handle type, [[maybe_unused]] py::handle name) {
#if defined(Py_LIMITED_API)
    return false;
#else
    PyObject* found = _PyType_Lookup(as_type(type), name.ptr());
    return found && PyFunction_Check(found);
#endif
}

std::string name_of(Callee callee) { return name_of(callee.self ? py::getattr(callee.self, callee.callable) : callee.callable); }

PyObject* advance(PyObject* capsule, PyObject*) {
    auto* cursor = static_cast<Cursor*>(PyCapsule_GetPointer(capsule, nullptr));
    return guarded([&] {
        py::object element = cursor->next();
        if (!element) return borrow(capsule).release().ptr();
        tie(element, cursor->container, cursor->hold_pointers);
        return element.release().ptr();
    });
}

}  // namespace

py::object iterator_over(std::unique_ptr<Cursor> cursor) {
    static PyMethodDef next{"next", &advance, METH_NOARGS, nullptr};
    // As in `iter(next, sentinel)`, with the capsule as the sentinel.
    const py::object capsule = own(std::move(cursor));
    return steal(PyCallIter_New(steal(PyCFunction_New(&next, capsule.ptr())).ptr(), capsule.ptr()));
}

Reply::Reply(Callee callee, py::handle keeper, const py::object* arguments, std::size_t count, bool has_result, std::size_t new_values)
    : callee_(callee), keeper_(keeper), next_(has_result) {
    Row<PyObject*> passed(count + 2);
    std::size_t given = 0;
    if (callee.self) passed[++given] = callee.self.ptr();
    for (std::size_t i = 0; i < count; ++i) {
        if (arguments[i]) passed[++given] = arguments[i].ptr();
    }
    const auto call = callee.self ? &PyObject_VectorcallMethod : &PyObject_Vectorcall;
    values_ = steal(surviving_exit([&] { return call(callee.callable.ptr(), &passed[0] + 1, given | PY_VECTORCALL_ARGUMENTS_OFFSET, nullptr); }));
    const std::size_t expected = has_result + new_values;
    unchanged_ = !has_result && values_.is_none();
    is_single_ = expected == 1;
    if (unchanged_ || expected <= 1 || (PyTuple_Check(values_.ptr()) && py::len(values_) == expected)) return;
    throw py::type_error(name_of(callee) + " must return a tuple of " + std::to_string(expected) +
                         " values: its result, if any, then the new value of each in/out argument");
}

void Reply::load(Slot& slot, const Input& input, std::size_t index, bool keeps_elements) {
    // C++ may call back from a thread of its own, where no bound call is under way.
    [[maybe_unused]] const Temporaries temporaries;
    const py::handle value = is_single_ ? py::handle(values_) : item_of(values_, index);
    if (!slot.load(input, value, true)) {
        throw py::type_error(name_of(callee_) + " returned " + text_of(py::repr(value)) +
                             ", which is not of the type that C++ expects");
    }
    if (keeps_elements) keep_for_caller(owners_of(value));
    // C++ gets a copy of the object, or the object without its wrapper.
    const bool leaves_wrapper = input.kind == Kind::value || input.kind == Kind::smart;
    if (leaves_wrapper && is_wrapper(slot.object) && !is_borrowed(slot.object)) keep_for_caller(needs_of(slot.object));
}

void Reply::keep_for_caller(const py::tuple& objects) {
    if (is_wrapper(keeper_)) return keep(keeper_, objects);
    for (py::handle object : objects) remember(keeper_, object);
}

void* Reply::load_lasting(const Input& input, std::size_t index) {
    auto slot = std::make_unique<Slot>();
    load(*slot, input, index, false);
    void* loaded = slot->loaded;
    if (!input.load && input.kind != Kind::text) {
        keep_for_caller(owners_of(slot->object));
        return loaded;
    }
    // Equal values share one copy, so a method that always returns the same name keeps only one.
    const py::object key = py::make_tuple(reinterpret_cast<std::uintptr_t>(&input), py::repr(slot->object));
    const py::handle kept = is_wrapper(keeper_) ? kept_by(keeper_) : keeper_;
    const py::object lasting = kept.attr("setdefault")(key, own(std::move(slot)));
    return static_cast<Slot*>(PyCapsule_GetPointer(lasting.ptr(), nullptr))->loaded;
}

Override::Override(const void* object, const std::type_info& type, Names names) : name_(*names.begin()) {
    if (!has_interpreter()) return;
    lock_ = take_gil();
    locked_ = true;
    const Overridden known = overridden(name_, type);
    self_ = subclass_wrapper(object, *known.info);
    if (!self_) return;
    if (classes().direct_calls > 0 && takes_direct_call(self_, names)) return;
    // The usual override, for which no bound method need be made.
    is_named_ = has_python_function(type_of(self_), known.name);
    if (is_named_) {
        method_ = borrow(known.name);
        return;
    }
    for (const char* each : names) {
        if (!each || method_) break;
        py::object method = py::getattr(self_, overridden(each, type).name, py::none());
        if (!method.is_none() && !is_cpp_method(method)) method_ = std::move(method);
    }
}

Override::~Override() {
    method_ = py::object();
    self_ = py::object();
    if (locked_) PyGILState_Release(lock_);
}

void Override::require() const {
    if (method_) return;
    const std::string owner = self_ ? name_of(type_of(self_)) : "the Python class";
    throw std::runtime_error(owner + " does not override the pure virtual method " + name_);
}

void Override::report_unraisable() const {
    if (!locked_) return;
    guarded([]() -> PyObject* { throw; });
    PyErr_WriteUnraisable(method_ && !is_named_ ? method_.ptr() : self_.ptr());
}

void cannot_override(const char* name) {
    throw std::runtime_error(std::string("the pure virtual method ") + name + " cannot be overridden in Python");
}

std::shared_ptr<SharedCallable> share_callable(py::handle callable) {
    return {new SharedCallable{borrow(callable), py::dict()}, [](SharedCallable* shared) {
                // A callback in a C++ static is destroyed after the interpreter.
                if (!has_interpreter()) return;
                const GilLock lock;
                delete shared;
            }};
}

}  // namespace autobind
