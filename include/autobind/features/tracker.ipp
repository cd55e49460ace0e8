// Knows which wrappers show which memory, so that they can be made to raise once it is gone.
//
// Objects are known by address, since a borrowed object outlives its wrappers. When one ends, so do
// the wrappers of all that lies inside it, those that it kept alive, and its children.
#pragma once

#include <set>

#include "autobind/runtime/internals.ipp"

namespace autobind AUTOBIND_HIDDEN {

class Objects final : public Tracker {
public:
    static Objects& all() {
        if (!classes().tracker) classes().tracker = new Objects;
        return *static_cast<Objects*>(classes().tracker);
    }

    void borrowed(py::handle wrapper) override { follow(wrapper); }

    void tied(py::handle wrapper, py::handle sources) override {
        Record& record = follow(wrapper);
        for (py::handle source : sources) {
            record.sources.push_back(source.ptr());
            dependents_[source.ptr()].insert(wrapper.ptr());
        }
    }

    void destroyed(Extent object) override { end({object}, {}); }

    void moved(Extent object) override {
        const auto found = family_.find(object.begin);
        if (found == family_.end()) return;
        const py::object pinned = leave_parent(object.begin);
        end(leave_family(found), {});
    }

    void dying(py::handle wrapper) override {
        if (records_.count(wrapper.ptr())) end_object(wrapper);
    }

    /// The object is gone, or C++ may delete it at any time.
    void end_object(py::handle wrapper) { end({follow(wrapper).extent}, {borrow(wrapper)}); }

    /// Python stops owning the object, and its wrapper stays usable.
    void disown(py::handle wrapper) {
        follow(wrapper);
        stop_owning(wrapper);
    }

    /// The wrappers that came from this one, and keep it alive.
    std::vector<py::object> made_from(py::handle wrapper) const {
        std::vector<py::object> made;
        const auto found = dependents_.find(wrapper.ptr());
        if (found == dependents_.end()) return made;
        for (PyObject* dependent : found->second) {
            if (Py_REFCNT(dependent) > 0) made.push_back(borrow(dependent));
        }
        return made;
    }

    /// Its object is gone, so it needs nothing alive.
    void let_go(py::handle wrapper) {
        const py::handle links = links_of(wrapper);
        if (!links) return;
        if (records_.count(wrapper.ptr())) forget_sources(wrapper.ptr());
        Py_CLEAR(as_links(links).given);
        Py_CLEAR(as_links(links).sources);
    }

    void reclaim(py::handle wrapper) {
        if (!has_object(wrapper)) return;
        const py::object pinned = leave_parent(extent_of(wrapper).begin);
        if (records_.count(wrapper.ptr())) forget_sources(wrapper.ptr());
        start_owning(wrapper);
    }

    void adopt(py::handle parent, py::handle child) {
        disown(child);
        link(extent_of(parent), extent_of(child), is_borrowed(child) ? py::object() : borrow(child));
        if (!is_borrowed(parent) || family_[extent_of(parent).begin].parent) return;
        // A borrowed parent ends with whatever owns it, at the latest.
        const std::vector<py::handle> owners = possible_owners(parent);
        if (owners.size() == 1) link(extent_of(owners[0]), extent_of(parent), {});
    }

private:
    using ByAddress = std::multimap<const char*, PyObject*>;

    struct Record {
        Extent extent;
        ByAddress::iterator place;
        std::vector<PyObject*> sources;
        /// Where it is registered. Finding a virtual base would read the dead object.
        std::vector<void*> addresses;
    };

    struct Relative {
        std::size_t size = 0;
        const char* parent = nullptr;
        std::set<const char*> children;
        /// The wrapper of a child that Python made, which lives as long as the child.
        py::object pinned;
    };
    using Family = std::map<const char*, Relative>;

    Record& follow(py::handle wrapper) {
        const auto [entry, is_new] = records_.try_emplace(wrapper.ptr());
        Record& record = entry->second;
        if (!is_new) return record;
        record.extent = extent_of(wrapper);
        record.place = by_address_.emplace(record.extent.begin, wrapper.ptr());
        record.addresses = addresses_of(wrapper);
        keep_with(wrapper, capsule_of(wrapper.ptr(), [](void* dead) { all().forget(static_cast<PyObject*>(dead)); }));
        return record;
    }

    void forget_sources(PyObject* wrapper) {
        for (PyObject* source : std::exchange(records_[wrapper].sources, {})) {
            dependents_[source].erase(wrapper);
            if (dependents_[source].empty()) dependents_.erase(source);
        }
    }

    void forget(PyObject* wrapper) {
        forget_sources(wrapper);
        by_address_.erase(records_[wrapper].place);
        records_.erase(wrapper);
    }

    void link(Extent parent, Extent child, py::object pinned) {
        if (parent.begin == child.begin || !parent.begin || !child.begin) return;
        const py::object earlier = leave_parent(child.begin);
        family_[parent.begin].size = parent.size;
        family_[parent.begin].children.insert(child.begin);
        Relative& relative = family_[child.begin];
        relative.size = child.size;
        relative.parent = parent.begin;
        relative.pinned = std::move(pinned);
    }

    /// Returns the wrapper that the parent held.
    py::object leave_parent(const char* child) {
        const auto found = family_.find(child);
        if (found == family_.end()) return {};
        const auto parent = family_.find(std::exchange(found->second.parent, nullptr));
        if (parent != family_.end()) parent->second.children.erase(child);
        return std::move(found->second.pinned);
    }

    /// Returns the children, which end with their parent.
    std::vector<Extent> leave_family(Family::iterator member) {
        std::vector<Extent> children;
        for (const char* child : member->second.children) {
            const auto found = family_.find(child);
            if (found != family_.end()) children.push_back({child, found->second.size});
        }
        family_.erase(member);
        return children;
    }

    /// `wrappers` also holds each one until the tables are whole again, since freeing runs any code.
    void end(std::vector<Extent> objects, std::vector<py::object> wrappers) {
        for (std::size_t done = 0; !objects.empty() || done < wrappers.size();) {
            if (objects.empty()) {
                end_wrapper(borrow(wrappers[done++]), wrappers);
                continue;
            }
            const Extent object = objects.back();
            objects.pop_back();
            const char* const last = object.begin + object.size;
            // The object that has this one as its first member is larger, and lives on.
            const auto is_inside = [&](const char* begin, std::size_t size) { return begin + size <= last; };
            for (auto entry = by_address_.lower_bound(object.begin); entry != by_address_.end() && entry->first < last; ++entry) {
                const bool is_shown = Py_REFCNT(entry->second) > 0 && extent_of(entry->second).begin && is_borrowed(entry->second);
                if (is_shown && is_inside(entry->first, records_[entry->second].extent.size)) wrappers.push_back(borrow(entry->second));
            }
            for (auto next = family_.lower_bound(object.begin); next != family_.end() && next->first < last;) {
                const auto member = next++;
                if (!is_inside(member->first, member->second.size)) continue;
                if (py::object pinned = leave_parent(member->first)) wrappers.push_back(std::move(pinned));
                for (const Extent child : leave_family(member)) objects.push_back(child);
            }
        }
    }

    void end_wrapper(py::handle wrapper, std::vector<py::object>& more) {
        if (const auto found = dependents_.extract(wrapper.ptr())) {
            for (PyObject* dependent : found.mapped()) {
                const ClassInfo* info = Py_REFCNT(dependent) > 0 ? class_of(dependent) : nullptr;
                if (info && (is_borrowed(dependent) || info->is_handle)) more.push_back(borrow(dependent));
            }
        }
        // The object of a Python subclass tells its wrapper itself when it is deleted.
        if (has_object(wrapper) && !has_trampoline(wrapper)) empty_wrapper(wrapper, follow(wrapper).addresses);
    }

    std::unordered_map<PyObject*, Record> records_;
    ByAddress by_address_;
    /// From each source to the wrappers that keep it alive.
    std::unordered_map<PyObject*, std::set<PyObject*>> dependents_;
    Family family_;
};

}  // namespace autobind
