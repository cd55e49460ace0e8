// What all nanobind modules of AutoBind's in a process share, and finding a wrapper by its object.
#pragma once

#include "autobind/runtime/exceptions.ipp"

namespace autobind AUTOBIND_HIDDEN {

/// The wrappers by address. They are the nodes themselves, so making one allocates nothing here.
class Registry {
public:
    void add(Instance& instance) {
        if (++count_ > buckets_.size()) grow();
        link(instance);
        if (!instance.info->bases.empty()) add_bases(instance, instance.object, *instance.info);
    }

    /// It reads nothing of the object, which may be dead.
    void remove(Instance& instance) {
        Instance** link = &bucket(instance.object);
        while (*link != &instance) link = &(*link)->next;
        *link = instance.next;
        --count_;
        if (instance.base_addresses) remove_bases(instance);
    }

    template <class Fits>
    Instance* find(const void* address, const Fits& fits) {
        for (Instance* each = bucket(address); each; each = each->next) {
            if (each->object == address && fits(*each)) return each;
        }
        if (by_base_.empty()) return nullptr;
        for (auto [entry, end] = by_base_.equal_range(address); entry != end; ++entry) {
            if (fits(*entry->second)) return entry->second;
        }
        return nullptr;
    }

private:
    Instance*& bucket(const void* address) { return buckets_[(reinterpret_cast<std::uintptr_t>(address) * 0x9E3779B97F4A7C15ULL) >> shift_]; }

    void link(Instance& instance) { instance.next = std::exchange(bucket(instance.object), &instance); }

    NB_NOINLINE void grow() {
        --shift_;
        for (Instance* each : std::exchange(buckets_, std::vector<Instance*>(2 * buckets_.size()))) {
            while (each) link(*std::exchange(each, each->next));
        }
    }

    void add_bases(Instance& instance, void* object, const ClassInfo& info) {
        for (const auto& [base, upcast] : info.bases) {
            void* address = upcast(object);
            if (address != object) {
                if (!instance.base_addresses) instance.base_addresses = new std::vector<void*>;
                instance.base_addresses->push_back(address);
                by_base_.emplace(address, &instance);
            }
            add_bases(instance, address, *base);
        }
    }

    NB_NOINLINE void remove_bases(Instance& instance) {
        const std::unique_ptr<std::vector<void*>> addresses(std::exchange(instance.base_addresses, nullptr));
        for (void* address : *addresses) {
            auto entry = by_base_.equal_range(address).first;
            while (entry->second != &instance) ++entry;
            by_base_.erase(entry);
        }
    }

    std::vector<Instance*> buckets_ = std::vector<Instance*>(256);
    unsigned shift_ = 64 - 8;
    std::size_t count_ = 0;
    std::unordered_multimap<const void*, Instance*> by_base_;
};

struct Shared : Classes {
    Registry registry;
    /// The base of all bound classes.
    py::handle root;
    std::unordered_map<TypeKey, ClassInfo*, TypeKey::Hash> by_name;
    std::unordered_map<TypeKey, py::handle, TypeKey::Hash> enums;
};

py::handle make_root();

/// nanobind keeps its stable-ABI modules apart from the others, and so must we.
#if defined(Py_LIMITED_API)
constexpr const char* shared_key = "autobind_" AUTOBIND_RUNTIME_VERSION NB_DOMAIN_STR NB_PLATFORM_ABI_TAG NB_TOSTRING(NB_VERSION_MINOR) "_stable";
#else
constexpr const char* shared_key = "autobind_" AUTOBIND_RUNTIME_VERSION NB_DOMAIN_STR NB_PLATFORM_ABI_TAG NB_TOSTRING(NB_VERSION_MINOR);
#endif

Shared* shared_state = nullptr;

NB_NOINLINE Shared& find_shared() {
    const py::handle store = PyInterpreterState_GetDict(PyInterpreterState_Get());
    if (PyObject* known = PyDict_GetItemString(store.ptr(), shared_key)) return *(shared_state = static_cast<Shared*>(PyCapsule_GetPointer(known, nullptr)));
    shared_state = new Shared;
    store[shared_key] = steal(PyCapsule_New(shared_state, nullptr, nullptr));
    // The tables hold every class until the process ends.
    py::set_leak_warnings(false);
    // The first to be registered is the last to be tried. nanobind would raise SystemError.
    py::register_exception_translator([](const std::exception_ptr& thrown, void*) {
        if (is_standard(thrown)) std::rethrow_exception(thrown);
        PyErr_SetString(PyExc_RuntimeError, "Caught an unknown exception!");
    });
    shared_state->root = make_root();
    return *shared_state;
}

inline Shared& shared() { return shared_state ? *shared_state : find_shared(); }
AUTOBIND_INLINE_AND_EMITTED Classes& classes() { return shared(); }

ClassInfo* find_class(const std::type_info& type) {
    for (const auto* table : {&own_types().by_name, &shared().by_name}) {
        const auto found = table->find(type);
        if (found != table->end()) return found->second;
    }
    return nullptr;
}

void use_locally(const std::type_info& type, ClassInfo& info) { own_types().classes[&type] = own_types().by_name[type] = &info; }

py::handle find_enum(const std::type_info& type) {
    const auto found = shared().enums.find(type);
    return found == shared().enums.end() ? py::handle() : found->second;
}

void share_enum(const std::type_info& type, py::handle python, bool is_local) {
    if (!is_local) shared().enums.emplace(type, python);
}

}  // namespace autobind
