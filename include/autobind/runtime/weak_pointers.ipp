// Makes a weak_ptr to a Python subclass last as long as the Python object.
//
// C++ shares such an object through a pointer of its own, which holds the wrapper. That pointer
// would expire when the call ends, so the wrapper keeps a copy. The two then form a cycle that only a
// garbage collection frees, which is why it is done only where C++ has a weak_ptr.
#pragma once

#include "autobind/runtime/lifetimes.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// The standard does not tell this. Each library has it after the use count, and that is part of its ABI.
long count_weak_pointers([[maybe_unused]] const std::shared_ptr<void>& pointer) {
#if defined(__GLIBCXX__)
    struct Counts { void* table; int strong, weak; };
    constexpr long unobserved = 1;
#elif defined(_LIBCPP_VERSION)
    struct Counts { void* table; long strong, weak; };
    constexpr long unobserved = 0;
#else
#error "AutoBind needs libstdc++ or libc++"
#endif
    struct { void* object; Counts* counts; } layout;
    static_assert(sizeof layout == sizeof pointer);
    std::memcpy(&layout, static_cast<const void*>(&pointer), sizeof layout);
    return __atomic_load_n(&layout.counts->weak, __ATOMIC_RELAXED) - unobserved;
}

/// The Python subclasses that one call shares with C++.
class SharedSubclasses {
public:
    void add(py::handle values) {
        for_each_element(values, [&](py::handle value) {
            if (!is_wrapper(value) || !has_trampoline(value)) return;
            if (std::shared_ptr<void> share = current_share(value)) shares_.emplace_back(borrow(value), std::move(share));
        });
    }

    void keep_those_observed() const {
        for (const auto& [wrapper, share] : shares_) {
            // The back end has one itself, and so has `enable_shared_from_this`.
            const long own = class_of(wrapper)->share ? 2 : 1;
            if (count_weak_pointers(share) > own) keep_shared(wrapper, share);
        }
    }

private:
    std::vector<std::pair<py::object, std::shared_ptr<void>>> shares_;
};

}  // namespace

std::shared_ptr<const void> keep_shared(py::handle source, std::shared_ptr<const void> share) {
    const py::handle wrapper = unwrap_exception(source);
    if (!is_wrapper(wrapper) || !has_trampoline(wrapper)) return share;
    std::shared_ptr<void>& kept = ensure_links(wrapper).share;
    if (!kept) kept = std::const_pointer_cast<void>(share);
    return kept;
}

}  // namespace autobind
