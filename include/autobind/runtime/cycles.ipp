// Ends the C++ objects that a garbage collection found unreachable, and that a cycle still holds.
//
// An object ends before those that it points at. Objects that point at each other have no such
// order, so they stay.
#pragma once

#include <deque>

#include "autobind/runtime/lifetimes.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

class UnreachableObjects {
public:
    UnreachableObjects() {
        // Held first, since reading the links allocates and so may run any code.
        for (Links* links : classes().collector.unreachable) {
            if (links->wrapper && Py_REFCNT(links->wrapper) > 0) nodes_[links->wrapper].wrapper = borrow(links->wrapper);
        }
        for (auto& entry : nodes_) connect(entry.second);
        for (auto& entry : nodes_) {
            if (has_destructor_to_run(entry.second.wrapper)) condemn(entry.second);
        }
    }

    void end_in_order() {
        for (auto& entry : nodes_) {
            if (entry.second.is_condemned) end_soon_if_unused(entry.second);
        }
        while (!ready_.empty()) {
            Node& node = *ready_.front();
            ready_.pop_front();
            end(node.wrapper);
            for (Node* used : node.uses) {
                --used->waits_for;
                if (used->is_condemned) end_soon_if_unused(*used);
            }
        }
        for (auto& entry : nodes_) {
            if (!is_view(entry.second.wrapper)) classes().collector.unreachable.erase(&as_links(links_of(entry.second.wrapper)));
        }
    }

private:
    struct Node {
        py::object wrapper;
        std::vector<Node*> uses, users;
        std::size_t waits_for = 0;
        bool is_condemned = false;
    };

    static bool has_destructor_to_run(py::handle wrapper) {
        const Links& links = as_links(links_of(wrapper));
        return !is_view(wrapper) && (links.sources || links.given || !links.callbacks.empty());
    }

    void connect(Node& node) {
        for (const py::handle linked : {sources_of(node.wrapper), given_to(node.wrapper)}) {
            if (!linked) continue;
            for_each_element(linked, [&](py::handle each) {
                const auto used = nodes_.find(each.ptr());
                if (used == nodes_.end()) return;
                node.uses.push_back(&used->second);
                used->second.users.push_back(&node);
            });
        }
    }

    /// A view of an object that ends must end too, or a destructor's callback could read through it.
    static void condemn(Node& first) {
        for (std::vector<Node*> pending{&first}; !pending.empty();) {
            Node& node = *pending.back();
            pending.pop_back();
            if (std::exchange(node.is_condemned, true)) continue;
            node.waits_for = node.users.size();
            pending.insert(pending.end(), node.users.begin(), node.users.end());
        }
    }

    /// Views go last, so that they work for as many destructors as they can.
    void end_soon_if_unused(Node& node) {
        if (node.waits_for > 0 || !is_only_user(node.wrapper)) return;
        if (is_view(node.wrapper)) ready_.push_back(&node); else ready_.push_front(&node);
    }

    static void end(py::handle wrapper) {
        Links& links = as_links(links_of(wrapper));
        links.callbacks.clear();
        if (has_object(wrapper)) release_object(wrapper);
        Py_CLEAR(links.sources);
        Py_CLEAR(links.given);
    }

    std::unordered_map<PyObject*, Node> nodes_;
    std::deque<Node*> ready_;
};

void end_unreachable_objects() { UnreachableObjects().end_in_order(); }

}  // namespace
}  // namespace autobind
