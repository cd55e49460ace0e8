// Tells whether an object lies in read-only memory, as a `constexpr` one does.
//
// Python does not track `const`, so a const result can be changed. That is harmless for
// an ordinary object, and would crash for one of these.
#pragma once

#include <cstdint>

#if defined(__APPLE__)
#include <mach/mach.h>
#include <mach/mach_vm.h>
#elif defined(_WIN32)
#include <windows.h>
#else
#include <link.h>
#endif

#include "autobind/support.hpp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

#if defined(__APPLE__)

bool is_in_read_only_memory(const void* object) {
    const auto address = reinterpret_cast<mach_vm_address_t>(object);
    mach_vm_address_t start = address;
    mach_vm_size_t size = 0;
    vm_region_basic_info_data_64_t region;
    mach_msg_type_number_t count = VM_REGION_BASIC_INFO_COUNT_64;
    mach_port_t unused = MACH_PORT_NULL;
    const kern_return_t outcome = mach_vm_region(mach_task_self(), &start, &size, VM_REGION_BASIC_INFO_64,
                                                 reinterpret_cast<vm_region_info_t>(&region), &count, &unused);
    return outcome == KERN_SUCCESS && start <= address && !(region.protection & VM_PROT_WRITE);
}

#elif defined(_WIN32)

bool is_in_read_only_memory(const void* object) {
    MEMORY_BASIC_INFORMATION region;
    return VirtualQuery(object, &region, sizeof region) != 0 && (region.Protect & (PAGE_READONLY | PAGE_EXECUTE_READ));
}

#else

bool is_in_read_only_memory(const void* object) {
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
        std::sort(found->begin(), found->end());
        return found;
    }();
    const auto address = reinterpret_cast<std::uintptr_t>(object);
    const auto after = std::partition_point(ranges->begin(), ranges->end(), [address](const auto& range) { return range.first <= address; });
    return after != ranges->begin() && address < std::prev(after)->second;
}

#endif

}  // namespace
}  // namespace autobind
