#pragma once

#include "autobind/features/tracker.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// One participant of each call. One that the overload lacks, as a getter lacks `value`, is None.
class Subject {
public:
    Subject(const Overload& overload, const char* name) {
        if (name && std::strncmp(name, "return", 6) == 0 && (!name[6] || name[6] == '[')) {
            is_result_ = true;
            if (name[6]) index_ = std::strtoul(name + 7, nullptr, 10);
        } else if (name) {
            index_ = position_of(overload, name);
            is_new_ = index_ == std::size_t{0} && overload.is_constructor;
        }
    }

    /// Whether it exists only once the call has succeeded.
    bool is_late() const { return is_result_ || is_new_; }
    std::optional<std::size_t> position() const { return is_result_ ? std::nullopt : index_; }

    py::handle in(const Participants& call) const {
        if (!is_result_) return index_ ? unwrap_exception(call.objects[*index_]) : py::handle(Py_None);
        const bool is_item = index_ && PyTuple_Check(call.result.ptr());
        return unwrap_exception(is_item ? item_of(call.result, *index_) : call.result);
    }

    py::handle lasting_in(const Participants& call) const { return position() ? call.lasting[*index_] : in(call); }

private:
    bool is_result_ = false, is_new_ = false;
    std::optional<std::size_t> index_;
};

/// Raises unless C++ could delete the object.
void require_deletable(py::handle wrapper) {
    if (is_borrowed(wrapper)) {
        if (is_part_of_another(wrapper)) throw py::value_error("C++ cannot own this object, which is a part of another");
        return;
    }
    if (!can_give_away(wrapper)) throw py::value_error("C++ cannot own this object, which a smart pointer holds");
}

struct GiveToCpp final : Hook {
    GiveToCpp(Subject given, bool has_receiver) : subject(given), has_self(has_receiver) {}

    void check(const Participants& call) const override {
        if (subject.is_late() || !is_wrapper(subject.in(call))) return;
        require_deletable(subject.in(call));
        require_no_views(extent_of(subject.in(call)).begin, extent_of(subject.in(call)).size);
    }
    // Before the call, which may delete it.
    void before(const Participants& call) const override {
        if (!subject.is_late() && is_wrapper(subject.in(call))) Objects::all().disown(subject.in(call));
    }
    // Even after a throw: a leak is better than a guess at who has the object.
    void called(const Participants& call, bool has_thrown) const override {
        const py::handle wrapper = subject.in(call);
        if (!is_wrapper(wrapper) || (subject.is_late() && has_thrown)) return;
        if (subject.is_late()) Objects::all().disown(wrapper);
        if (has_trampoline(wrapper)) return;
        // What the object points at must now live as long as whatever took it.
        const bool has_receiver = has_self && !call.objects[0].is(wrapper);
        if (!is_borrowed(wrapper)) keep(has_receiver ? call.objects[0] : py::handle(), needs_of(wrapper));
        Objects::all().end_object(wrapper);
    }

    Subject subject;
    bool has_self;
};

/// Without a parent, or with None for one, the object goes to Python.
struct SetParent final : Hook {
    SetParent(Subject given, Subject owner) : child(given), parent(owner) {}

    void check(const Participants& call) const override {
        const bool gets_parent = parent.is_late() || is_wrapper(parent.in(call));
        if (!child.is_late() && is_wrapper(child.in(call)) && gets_parent && !is_borrowed(child.in(call))) require_deletable(child.in(call));
    }
    void returned(const Participants& call) const override {
        if (!is_wrapper(child.in(call))) return;
        if (is_wrapper(parent.in(call))) return Objects::all().adopt(parent.in(call), child.in(call));
        Objects::all().reclaim(child.in(call));
    }

    Subject child, parent;
};

std::set<std::string_view>& keep_slots() {
    static auto* const slots = new std::set<std::string_view>;
    return *slots;
}

struct KeepAlive final : Hook {
    KeepAlive(const keep_alive& option, const Overload& overload)
        : subject(overload, option.subject), keeper(overload, option.keeper), mode(option.mode), slot(option.slot),
          has_keeper(option.keeper) {}

    // C++ may store a pointer and then throw, so a failed call still adds, and removes nothing.
    void called(const Participants& call, bool has_thrown) const override {
        if (has_thrown && !subject.is_late() && !keeper.is_late() && mode != "remove") apply_to(call, false);
    }
    void returned(const Participants& call) const override { apply_to(call, true); }

    void apply_to(const Participants& call, bool has_succeeded) const {
        if (!has_keeper) return change(kept_forever(), {}, nullptr, call, has_succeeded);
        for_each_element(keeper.in(call), [&](py::handle wrapper) {
            if (!is_wrapper(wrapper)) return;
            const std::vector<py::handle> owners = possible_owners(wrapper);
            if (owners.empty()) change(kept_forever(), {}, extent_of(wrapper).begin, call, has_succeeded);
            for (py::handle owner : owners) change(kept_by(owner), owner, extent_of(wrapper).begin, call, has_succeeded);
        });
    }

    /// A slot maps each object to one item for each time that it was added.
    void change(py::handle kept, py::handle owner, const void* object, const Participants& call, bool has_succeeded) const {
        const py::object items = kept.attr("setdefault")(py::make_tuple(slot, reinterpret_cast<std::uintptr_t>(object)), py::dict());
        const py::handle value = subject.in(call);
        if (mode == "remove") {
            const py::object times = items.attr("get")(key_of(value));
            if (!times.is_none() && py::len(times) > 1) return static_cast<void>(times.attr("pop")());
            items.attr("pop")(key_of(value), py::none());
            kept.attr("pop")(steal(PyLong_FromVoidPtr(value.ptr())), py::none());  // what was inferred
            return;
        }
        const py::object earlier = items.attr("copy")();  // freed last, since that runs destructors
        if ((mode == "set" || (mode == "add_or_clear" && value.is_none())) && has_succeeded) PyDict_Clear(items.ptr());
        const auto add = [&](py::handle item, py::handle lasting) {
            py::list needed;
            for (py::handle each : owners_of(lasting)) {
                if (!each.is(owner)) needed.append(each);
            }
            items.attr("setdefault")(key_of(item), py::list()).attr("append")(needed);
        };
        if (mode == "add_all") for_each_element(value, [&](py::handle item) { add(item, item); });
        if (mode != "add_all" && !value.is_none()) add(value, subject.lasting_in(call));
    }

    static py::object key_of(py::handle item) {
        if (PyUnicode_CheckExact(item.ptr()) || PyBytes_CheckExact(item.ptr())) return borrow(item);
        return steal(PyLong_FromVoidPtr(is_wrapper(item) ? untyped(extent_of(item).begin) : item.ptr()));
    }

    Subject subject, keeper;
    std::string_view mode;
    const char* slot;
    bool has_keeper;
};

}  // namespace

void track_objects() { Objects::all(); }

void invalidate(const void* begin, std::size_t size) { Objects::all().destroyed({static_cast<const char*>(begin), size}); }

void invalidate_object(const void* object, const std::type_info& type) {
    const ClassInfo* info = &required_info(type);
    object = descend(object, info);
    if (object) invalidate(object, info->size);
}

void require_no_views(const void* begin, std::size_t size) {
    const auto found = classes().exports.lower_bound(static_cast<const char*>(begin));
    if (found != classes().exports.end() && found->first < static_cast<const char*>(begin) + size) {
        throw py::buffer_error("a NumPy array or memoryview still shows this object's memory");
    }
}

void apply(const give_to_cpp& option, Overload& overload) {
    overload.hooks.push_back(std::make_unique<GiveToCpp>(Subject(overload, option.subject), overload.has_self));
}

void apply(const give_to_python& option, Overload& overload) { apply(set_parent{option.subject}, overload); }

void apply(const set_parent& option, Overload& overload) {
    overload.hooks.push_back(std::make_unique<SetParent>(Subject(overload, option.subject), Subject(overload, option.parent)));
}

void apply(const keep_alive& option, Overload& overload) {
    auto hook = std::make_unique<KeepAlive>(option, overload);
    keep_slots().insert(option.slot);
    const auto position = hook->subject.position();
    if (position && overload.parameters[*position].input->load) overload.parameters[*position].kept_by_hook = true;
    overload.hooks.push_back(std::move(hook));
}

Loan::Loan(const void* object, const std::type_info& type) {
    const ClassInfo* info = &required_info(type);
    object = descend(object, info);
    // An object that Python knew before is not lent.
    if (!object || existing_wrapper(object, *info)) return;
    begin_ = object;
    size_ = info->size;
}

Loan::~Loan() {
    if (begin_) invalidate(begin_, size_);
}

}  // namespace autobind
