// Keeps alive what C++ points at.
//
// A wrapper has up to two things:
//  - a tuple of its sources: what the object came from;
//  - a dict of what the object was given to point at.
// A borrowed wrapper owns nothing, so its sources always stand in for it. That keeps a walk along a
// linked list from building a chain, and parent, child, parent from building a cycle. Chains of
// handles do form, but CPython bounds the recursion when it frees tuples and dicts.
#pragma once

#include "autobind/runtime/links.ipp"

namespace autobind AUTOBIND_HIDDEN {

/// The objects that must live for `values` to stay valid.
py::tuple owners_of(py::handle values) {
    if (is_wrapper(values)) {
        if (!is_borrowed(values)) return py::make_tuple(values);
        const py::handle sources = sources_of(values);
        return sources ? py::reinterpret_borrow<py::tuple>(sources) : py::tuple();
    }
    py::list owners;
    std::unordered_set<PyObject*> seen;
    const auto add = [&](py::handle owner) {
        if (seen.insert(owner.ptr()).second) owners.append(owner);
    };
    for_each_element(values, [&](py::handle value) {
        if (!is_wrapper(value)) return add(value);
        for (py::handle owner : owners_of(value)) add(owner);
    });
    return py::tuple(owners);
}

/// Makes the new wrappers in a result keep its sources alive.
void tie(py::handle result, py::handle sources, bool copies_too) {
    py::object owners;
    for_each_element(result, [&](py::handle value) {
        const bool is_new = copies_too && Py_REFCNT(value.ptr()) == 1;
        if (is_wrapper(value) ? sources_of(value) || !(is_new || is_borrowed(value))
                              : !(is_new && PyCFunction_Check(value.ptr()))) {
            return;
        }
        if (!owners) owners = owners_of(sources);
        if (py::len(owners) == 0) return;
        if (!is_wrapper(value)) return keep_with(value, owners);
        set_sources(value, owners);
        if (classes().tracker) classes().tracker->tied(value, owners);
    });
}

void remember(py::handle kept, py::handle object) {
    kept[steal(PyLong_FromVoidPtr(object.ptr()))] = object;
    if (PyUnicode_CheckExact(object.ptr())) kept[object] = object;
}

/// What an object without a known owner points at can never be released.
py::handle kept_forever() {
    static const py::handle kept = py::dict().release();
    return kept;
}

/// What shared objects point at, by object: C++ may hold one long after its wrapper is gone.
using SharedObjects = std::map<std::weak_ptr<void>, py::dict, std::owner_less<>>;

SharedObjects& shared_objects();

void release_expired(bool) {
    std::vector<py::dict> released;  // freed after the loop, since that runs destructors
    SharedObjects& objects = shared_objects();
    for (auto entry = objects.begin(); entry != objects.end();) {
        if (entry->first.expired()) {
            released.push_back(std::move(entry->second));
            entry = objects.erase(entry);
        } else {
            ++entry;
        }
    }
}

SharedObjects& shared_objects() {
    static SharedObjects* objects = nullptr;
    if (!objects) {
        objects = new SharedObjects;
        call_around_collections(&release_expired);
    }
    return *objects;
}

/// The dict that lives as long as the wrapper's object.
py::handle kept_by(py::handle wrapper) {
    if (!has_trampoline(wrapper) && is_shared_with_cpp(wrapper)) {
        py::dict fresh;
        return shared_objects().try_emplace(owner_of(wrapper), std::move(fresh)).first->second;
    }
    if (const py::handle kept = given_to(wrapper)) return kept;
    const py::dict kept;
    set_given(wrapper, kept);
    return kept.ptr();
}

/// The wrappers that may own what `wrapper` stores into: itself, and all behind it if it is a view.
std::vector<py::handle> possible_owners(py::handle wrapper) {
    std::vector<py::handle> owners, pending{wrapper};
    std::unordered_set<PyObject*> seen;
    while (!pending.empty()) {
        const py::handle next = pending.back();
        pending.pop_back();
        if (!is_wrapper(next) || !seen.insert(next.ptr()).second) continue;
        const ClassInfo* info = class_of(next);
        const bool borrowed = is_borrowed(next);
        if (!borrowed) owners.push_back(next);
        const py::handle sources = sources_of(next);
        if (sources && (borrowed || (info && info->is_handle))) {
            for (py::handle source : sources) pending.push_back(source);
        }
    }
    return owners;
}

/// Whether a borrowed object lies inside one that Python owns.
bool is_part_of_another(py::handle wrapper) {
    const char* const part = extent_of(wrapper).begin;
    for (py::handle owner : possible_owners(wrapper)) {
        const Extent whole = extent_of(owner);
        if (whole.begin <= part && part < whole.begin + whole.size) return true;
    }
    return false;
}

/// Keeps `patients` alive for as long as the object behind `nurse`, or for ever without a nurse.
/// Patients that only stand in for another object are not kept by an object that they own too.
void keep(py::handle nurse, const py::tuple& patients, bool stand_in) {
    if (patients.empty()) return;
    const std::vector<py::handle> owners = nurse ? possible_owners(nurse) : std::vector<py::handle>();
    for (py::handle patient : patients) {
        const auto is_patient = [&](py::handle owner) { return owner.is(patient); };
        if (stand_in && std::any_of(owners.begin(), owners.end(), is_patient)) continue;
        if (owners.empty()) remember(kept_forever(), patient);
        for (py::handle owner : owners) {
            if (!is_patient(owner)) remember(kept_by(owner), patient);
        }
    }
}

/// A string of the same value that is kept for `nurse` already, or else `text` itself. Interning
/// would do the same, but Python 3.12 never frees an interned string.
py::handle equal_text_kept_by(py::handle nurse, py::handle text) {
    const std::vector<py::handle> owners = nurse ? possible_owners(nurse) : std::vector<py::handle>();
    PyObject* known = PyDict_GetItem((owners.empty() ? kept_forever() : kept_by(owners.front())).ptr(), text.ptr());
    return known ? known : text;
}

/// What a copy of the object needs: all that the object itself keeps alive.
py::tuple needs_of(py::handle values) {
    py::list needs;
    for_each_element(values, [&](py::handle value) {
        if (!is_wrapper(value)) return;
        if (const py::handle sources = sources_of(value)) needs.attr("extend")(sources);
        if (const py::handle kept = given_to(value)) needs.attr("extend")(kept.attr("values")());
    });
    return py::tuple(needs);
}

/// After C++ took an object by smart pointer, its wrapper may die first.
void hand_over(py::handle wrapper, py::handle receiver) {
    // The object of a Python subclass keeps its wrapper alive.
    if (!is_wrapper(wrapper) || has_trampoline(wrapper) || !(sources_of(wrapper) || given_to(wrapper))) return;
    keep(has_object(wrapper) ? wrapper : receiver, needs_of(wrapper));
}

}  // namespace autobind
