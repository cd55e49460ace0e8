// Tells whether an object lies in read-only memory, as a `constexpr` one does.
//
// Python does not track `const`, so a field of a const result can be assigned. That is harmless for
// an ordinary object, and would crash for one of these.
#pragma once

#include <cstdint>

#if defined(__linux__)
#include <link.h>
#endif

#include "autobind/support.hpp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

bool is_in_read_only_memory([[maybe_unused]] const void* object) {
#if defined(__linux__)
    using Ranges = std::vector<std::pair<std::uintptr_t, std::uintptr_t>>;
    // The module's libraries are all loaded before its first call.
    static const Ranges* const ranges = [] {
        auto* found = new Ranges;
        dl_iterate_phdr(
            [](dl_phdr_info* library, std::size_t, void* into) {
                for (int i = 0; i < library->dlpi_phnum; ++i) {
                    const auto& segment = library->dlpi_phdr[i];
                    const std::uintptr_t start = library->dlpi_addr + segment.p_vaddr;
                    if (segment.p_type == PT_GNU_RELRO || (segment.p_type == PT_LOAD && !(segment.p_flags & PF_W))) {
                        static_cast<Ranges*>(into)->emplace_back(start, start + segment.p_memsz);
                    }
                }
                return 0;
            },
            found);
        return found;
    }();
    const auto address = reinterpret_cast<std::uintptr_t>(object);
    for (const auto& [start, end] : *ranges) {
        if (start <= address && address < end) return true;
    }
#endif
    return false;
}

}  // namespace
}  // namespace autobind
