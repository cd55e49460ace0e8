#pragma once

#include "autobind/features/ownership.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// The open objects that were made from this one, each before its own source.
std::vector<py::object> offspring_of(py::handle wrapper) {
    std::vector<py::object> all = Objects::all().made_from(wrapper);
    for (std::size_t next = 0; next < all.size(); ++next) {
        for (py::object& made : Objects::all().made_from(all[next])) all.push_back(std::move(made));
    }
    std::reverse(all.begin(), all.end());
    return all;
}

struct Closes final : Hook {
    explicit Closes(Subject closed) : subject(closed) {}

    void check(const Participants& call) const override {
        const py::handle wrapper = subject.in(call);
        if (!is_wrapper(wrapper)) return;
        require_deletable(wrapper);
        const std::vector<PyObject*>& in_use = classes().in_use;
        std::vector<py::object> ending = offspring_of(wrapper);
        ending.push_back(borrow(wrapper));
        for (py::handle each : ending) {
            if (std::find(in_use.begin(), in_use.end(), each.ptr()) != in_use.end())
                throw py::value_error("this " + name_of(type_of(wrapper)) + " cannot be closed while a call is using it");
        }
    }

    void before(const Participants& call) const override {
        const py::handle wrapper = subject.in(call);
        if (!is_wrapper(wrapper)) return;
        for (py::handle made : offspring_of(wrapper)) {
            if (!has_object(made) || is_borrowed(made) || !class_of(made)->is_collected) continue;
            release_object(made);
            Objects::all().end_object(made);
            Objects::all().let_go(made);
        }
        Objects::all().disown(wrapper);
    }

    // Its callbacks may run until the call returns.
    void called(const Participants& call, bool) const override {
        const py::handle wrapper = subject.in(call);
        if (!is_wrapper(wrapper)) return;
        const auto address = reinterpret_cast<std::uintptr_t>(extent_of(wrapper).begin);
        std::vector<py::object> keepers{borrow(kept_forever())};
        for (py::handle owner : possible_owners(wrapper)) {
            if (const py::handle kept = given_to(owner)) keepers.push_back(borrow(kept));
        }
        Objects::all().end_object(wrapper);
        Objects::all().let_go(wrapper);
        for (py::handle kept : keepers) {
            for (const std::string_view slot : keep_slots()) kept.attr("pop")(py::make_tuple(slot.data(), address), py::none());
        }
    }

    Subject subject;
};

struct Makes final : Hook {
    explicit Makes(Subject made) : subject(made) {}

    void returned(const Participants& call) const override {
        if (is_wrapper(subject.in(call)) && has_object(subject.in(call))) start_owning(subject.in(call));
    }

    Subject subject;
};

}  // namespace

void apply(const closes& option, Overload& overload) { overload.hooks.push_back(std::make_unique<Closes>(Subject(overload, option.subject))); }

// Before the other hooks, so that what they keep for the object is kept by its own wrapper.
void apply(const makes& option, Overload& overload) {
    overload.hooks.insert(overload.hooks.begin(), std::make_unique<Makes>(Subject(overload, option.subject)));
}

void apply(const tolerates_closed&, Overload& overload) { overload.tolerates_closed = true; }

void set_closer(const std::type_info& type, void (*close)(void* object)) {
    ClassInfo& info = *info_of(type);
    info.destroy = close;
    info.is_closable = info.is_collected = true;
    info.is_handle = false;
}

void def_context(py::handle cls, const char* method) {
    put(cls, "__enter__", make_method("__enter__", [](py::handle self) {
            address_as(self, checked_class_of(self));
            return borrow(self);
        }));
    put(cls, "__exit__", make_method("__exit__", [method](py::handle self, py::args) { self.attr(method)(); }));
}

Unattended::Unattended() : had_error_(has_deferred_error()) {}

Unattended::~Unattended() {
    if (had_error_) return;
    try {
        raise_deferred_error();
    } catch (...) {
        report_unraisable();
    }
}

void* handle_address(py::handle source, const std::type_info& type) { return address_as(source, required_info(type)); }

}  // namespace autobind
