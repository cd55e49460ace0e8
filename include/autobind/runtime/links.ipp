// What a wrapper keeps alive, and how much of that the garbage collector may see.
//
// The collector clears the objects of a cycle in any order. That is harmless to a view, which runs no
// destructor. But a destructor may use all that its object points at, Python overrides included. So
// the links of such an owner hide again once they are found unreachable, which leaves all behind them
// whole, and cycles.ipp then ends the objects in order.
#pragma once

#include "autobind/runtime/classes.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

void end_unreachable_objects();

/// Whether ending the wrapper runs no C++ code.
bool is_view(py::handle wrapper) { return is_borrowed(wrapper) || class_of(wrapper)->is_handle; }

/// Whether only the wrapper can need what the object points at. A user's holder does not tell its count.
bool is_only_user(py::handle wrapper) { return !class_of(wrapper)->hold_custom && (is_borrowed(wrapper) || is_only_owner(wrapper)); }

bool is_visible(Links& links) {
    const Collector& collector = classes().collector;
    if (!collector.is_running || !links.wrapper || Py_REFCNT(links.wrapper) == 0) return false;
    if (std::exchange(links.decided_in, collector.collections) == collector.collections) return links.is_visible;
    if (!has_object(links.wrapper)) links.callbacks.clear();
    links.is_visible = is_only_user(links.wrapper) && (!links.was_unreachable || is_view(links.wrapper));
    links.shares_alone = !links.was_unreachable && links.share.use_count() == 1;
    if (!links.is_visible) return false;
    for (CallbackField& field : links.callbacks) {
        const std::shared_ptr<SharedCallable>* python = field.read(field.address);
        field.callable = python && python->use_count() == 1 ? python->get() : nullptr;
        if (field.callable) field.held = *python;
    }
    return true;
}

int visit_links_of(py::handle wrapper, visitproc visit, void* arg) {
    const py::handle links = links_of(wrapper);
    if (links && is_visible(as_links(links))) Py_VISIT(links.ptr());
    return 0;
}

int traverse_links(PyObject* self, visitproc visit, void* arg) {
    Links& links = as_links(self);
    Py_VISIT(Py_TYPE(self));
    Py_VISIT(links.sources);
    Py_VISIT(links.given);
    if (!is_visible(links)) return 0;
    if (links.share && links.shares_alone) Py_VISIT(links.wrapper);
    for (const CallbackField& field : links.callbacks) {
        if (!field.callable || field.held.expired()) continue;
        Py_VISIT(field.callable->callable.ptr());
        Py_VISIT(field.callable->kept.ptr());
    }
    return 0;
}

void finalize_links(PyObject* self) {
    Links& links = as_links(self);
    if (!links.wrapper) return;
    links.was_unreachable = true;
    classes().collector.unreachable.insert(&links);
    if (!is_view(links.wrapper)) links.is_visible = false, classes().collector.has_unreachable_owners = true;
    links.share.reset();
}

void destroy_links(PyObject* self) {
    Links& links = as_links(self);
    PyObject_GC_UnTrack(self);
    if (links.was_unreachable) classes().collector.unreachable.erase(&links);
    Py_XDECREF(links.sources);
    Py_XDECREF(links.given);
    std::destroy_at(&links.callbacks);
    std::destroy_at(&links.share);
    const py::handle type = type_of(self);
    PyObject_GC_Del(self);
    type.dec_ref();
}

void note_collection(bool is_starting) {
    Collector& collector = classes().collector;
    collector.is_running = is_starting;
    if (is_starting) ++collector.collections;
    if (!is_starting && std::exchange(collector.has_unreachable_owners, false)) end_unreachable_objects();
}

py::handle links_type() {
    py::handle& type = classes().collector.links_type;
    if (type) return type;
    static PyType_Slot slots[] = {{Py_tp_traverse, reinterpret_cast<void*>(&traverse_links)},
                                  {Py_tp_finalize, reinterpret_cast<void*>(&finalize_links)},
                                  {Py_tp_dealloc, reinterpret_cast<void*>(&destroy_links)},
                                  {0, nullptr}};
    static PyType_Spec spec{"autobind.Links", sizeof(Links), 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC, slots};
    type = steal(PyType_FromSpec(&spec)).release();
    call_around_collections(&note_collection);
    return type;
}

Links& ensure_links(py::handle wrapper) {
    if (const py::handle links = links_of(wrapper)) return as_links(links);
    const py::object made = steal(PyType_GenericAlloc(as_type(links_type()), 0));
    // Allocating may have run a finalizer, and that any code.
    if (const py::handle links = links_of(wrapper)) return as_links(links);
    Links& links = as_links(made);
    ::new (&links.callbacks) std::vector<CallbackField>;
    ::new (&links.share) std::shared_ptr<void>;
    if (class_of(wrapper)) links.wrapper = wrapper.ptr();
    set_links(wrapper, made);
    return links;
}

py::handle sources_of(py::handle wrapper) {
    const py::handle links = links_of(wrapper);
    return links ? as_links(links).sources : nullptr;
}

void set_sources(py::handle wrapper, py::handle sources) { ensure_links(wrapper).sources = sources.inc_ref().ptr(); }
void set_given(py::handle wrapper, py::handle given) { ensure_links(wrapper).given = given.inc_ref().ptr(); }

/// Only in an object that the wrapper owns is the field sure to stay there.
void note_callback_field(py::handle wrapper, const void* address, ReadCallable read) {
    if (is_borrowed(wrapper)) return;
    std::vector<CallbackField>& fields = ensure_links(wrapper).callbacks;
    const auto is_same = [&](const CallbackField& field) { return field.address == address; };
    if (std::none_of(fields.begin(), fields.end(), is_same)) fields.push_back({address, read, {}, nullptr});
}

}  // namespace

py::handle given_to(py::handle wrapper) {
    const py::handle links = links_of(wrapper);
    return links ? as_links(links).given : nullptr;
}

}  // namespace autobind
