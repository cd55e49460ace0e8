// Finds an object's handle by the address of any of its bases. Filing allocates nothing, and so cannot fail.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

constexpr unsigned first_bucket_bits = 8;
Filing* first_buckets[1 << first_bucket_bits];
Filing** buckets = first_buckets;
unsigned bucket_bits = first_bucket_bits;
std::size_t filing_count = 0;

Filing*& bucket_of(const void* address) {
    // Fibonacci hashing spreads addresses that differ only by their alignment.
    return buckets[reinterpret_cast<std::uintptr_t>(address) * std::uint64_t{0x9E3779B97F4A7C15} >> (64 - bucket_bits)];
}

/// At the end, so that of two handles of one object the older is found.
void append(Filing* filing) {
    Filing** at = &bucket_of(filing->view->address);
    while (*at) at = &(*at)->next;
    filing->next = nullptr;
    *at = filing;
}

[[gnu::cold, gnu::noinline]] void grow_registry() {
    const std::size_t count = std::size_t{1} << bucket_bits;
    Filing** const larger = new (std::nothrow) Filing*[2 * count]();
    if (!larger) return;
    Filing** const smaller = std::exchange(buckets, larger);
    ++bucket_bits;
    for (std::size_t index = 0; index < count; ++index) {
        while (Filing* filing = smaller[index]) {
            smaller[index] = filing->next;
            append(filing);
        }
    }
    if (smaller != first_buckets) delete[] smaller;
}

void file(Handle* handle, const View& view, Filing& filing) {
    if (++filing_count >> bucket_bits) grow_registry();
    filing.view = &view;
    filing.handle = handle;
    append(&filing);
}

void unfile(Filing& filing) {
    Filing** at = &bucket_of(filing.view->address);
    while (*at != &filing) at = &(*at)->next;
    *at = filing.next;
    --filing_count;
}

FurtherView* view_after(const View& view) {
    return static_cast<FurtherView*>(view.next.load(std::memory_order_acquire));
}

void unfile(Handle* handle) {
    if (!std::exchange(handle->is_filed, false)) return;
    unfile(handle->filing);
    for (FurtherView* view = view_after(handle->view); view; view = view_after(*view)) unfile(view->filing);
}

/// `test` gets each handle that has a view at this address, and the class of that view.
template <class Test>
Handle* find_filed(const void* address, Test test) {
    for (Filing* filing = bucket_of(address); filing; filing = filing->next) {
        if (filing->view->address == address && test(filing->handle, *filing->view->cls)) return filing->handle;
    }
    return nullptr;
}

}  // namespace
}  // namespace autobind_c
