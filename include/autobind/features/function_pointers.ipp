#pragma once

#include "autobind/features/python_source.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

struct Registration {
    /// A weak reference, which the garbage collector ends before it takes the callable apart.
    py::object holder;
    /// What C has pointers into, from the callable's results.
    py::object kept;
    Entries* entries = nullptr;
    Entry* entry = nullptr;
};

std::unordered_map<void*, Registration>& registrations() {
    static auto* const all = new std::unordered_map<void*, Registration>;
    return *all;
}

void unregister(void* identity) {
    const auto node = registrations().extract(identity);
    if (node.mapped().entry) node.mapped().entries->free.push_back(node.mapped().entry);
}

Entry* foreign_entry(const Entries& entries) {
    if (!entries.from_ctypes) throw py::value_error("no more than " + std::to_string(entries.count) + " callbacks of this type can be set at once");
    static const py::handle globals = run_python(R"python(
import ctypes

TYPES = dict(v=None, f=ctypes.c_float, d=ctypes.c_double)
for code, bits in zip("bhiq", (8, 16, 32, 64)):
    TYPES[code], TYPES[code.upper()] = getattr(ctypes, f"c_int{bits}"), getattr(ctypes, f"c_uint{bits}")

def function_for(codes, callable):
    function = ctypes.CFUNCTYPE(*[TYPES[code] for code in codes])(callable)
    return function, ctypes.cast(function, ctypes.c_void_p).value
)python");
    auto* const entry = new Entry;
    auto* const definition = new PyMethodDef{"callback", entries.from_ctypes, METH_VARARGS, nullptr};
    const py::object callable = steal(PyCFunction_New(definition, steal(PyLong_FromVoidPtr(entry)).ptr()));
    // Never released, as the entry is not.
    const py::handle made = globals["function_for"](entries.codes.c_str(), callable).release();
    entry->function = reinterpret_cast<AnyFunction>(PyLong_AsVoidPtr(item_of(made, 1).ptr()));
    return entry;
}

}  // namespace

py::object register_callable(py::handle callable, void*& identity) {
    static std::uintptr_t last = 0;
    identity = reinterpret_cast<void*>(++last);
    // Not every callable has weak references, and one that is a list would be kept by its items.
    static const py::handle method_type = py::object(import_module("types").attr("MethodType")).release();
    const py::object holder = method_type(callable, callable);
    registrations()[identity] = {steal(PyWeakref_NewRef(holder.ptr(), nullptr)), py::dict()};
    return py::make_tuple(holder, capsule_of(identity, &unregister));
}

Registered::Registered(void* identity) {
    if (!has_interpreter()) return;
    lock_.emplace();
    const auto found = registrations().find(identity);
    if (found == registrations().end() || has_deferred_error()) return;
    const py::object holder = found->second.holder();
    if (holder.is_none()) return;
    callable = holder.attr("__func__");
    kept = found->second.kept;
}

Registered::~Registered() { callable = kept = py::object(); }

void Registered::defer() const { defer_error(); }

AnyFunction take_entry(Entries& entries, void* identity, AnyFunction adapter) {
    // A rule may have released the GIL for the call.
    const GilLock lock;
    Entry* entry = nullptr;
    if (entries.used < entries.count) {
        entry = &entries.compiled[entries.used++];
    } else if (entries.free.empty()) {
        entry = foreign_entry(entries);
    } else {
        entry = entries.free.front();
        entries.free.pop_front();
    }
    entry->adapter = adapter;
    entry->identity = identity;
    registrations()[identity].entries = &entries;
    registrations()[identity].entry = entry;
    return entry->function;
}

}  // namespace autobind
