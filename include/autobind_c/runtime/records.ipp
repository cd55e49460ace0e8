// What the runtime knows of each handle. One lock guards it all, and no code of the user's runs under it.
#include <cxxabi.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <map>
#include <new>
#include <tuple>
#include <unordered_map>
#include <vector>

namespace autobind_c AUTOBIND_HIDDEN {

/// Files a view of a handle under its address.
struct Filing {
    const View* view = nullptr;
    Handle* handle = nullptr;
    Filing* next = nullptr;
};

struct FurtherView : View {
    Filing filing;
};

/// Says that `dependent` is gone when `source` is. A strong one also keeps the source alive.
struct Link {
    Handle* source = nullptr;
    Handle* dependent = nullptr;
    bool is_strong = true;
    /// The source may share the dependent's object, which would never end if it kept the source past its handle.
    bool ends_with_handle = false;
    /// Among the links to the same source.
    Link* next = nullptr;
    Link** back = nullptr;
    /// The dependent's next link.
    Link* further = nullptr;
};

/// The keeper's address, the slot, and what is kept.
using KeepKey = std::tuple<std::uintptr_t, std::string_view, Handle*>;

/// A reference that is held for a C++ object, by the handle that decides how long that object lives.
struct Keep {
    const KeepKey* key = nullptr;
    std::size_t count = 0;
    Keep* next = nullptr;
    Keep** back = nullptr;
};

enum class Hold : unsigned char {
    none,
    sole,
    shared,
    /// It owns an error or a box, which can be neither given nor shared.
    fixed
};

struct Handle : Counted {
    /// Its memory is larger than it is, so a sized `delete` would be wrong.
    static void* operator new(std::size_t size, std::size_t room = 0) {
        return ::operator new(size + room * sizeof(FurtherView));
    }
    static void operator delete(void* memory) { ::operator delete(memory); }

    /// The most derived of its views.
    std::atomic<const Class*> cls{nullptr};
    const std::type_info* dynamic_type = nullptr;
    Filing filing;
    Hold hold = Hold::none;
    bool is_filed = false;
    bool is_counted = true;
    bool is_interned = false;
    bool is_being_taken = false;
    bool was_kept = false;
    unsigned sharers = 0;
    unsigned loans = 0;
    /// How many further views fit behind it. The others have memory of their own.
    unsigned room = 0;
    /// Its strong links. They count apart from its references, which would cost each an atomic step.
    std::size_t holders = 0;
    Owned owned;
    std::shared_ptr<void> share;
    /// The owner that it is borrowed from at any remove, or itself. Null where C++ alone decides.
    Handle* home = nullptr;
    Link link;
    Link* dependents = nullptr;
    Keep* keeps = nullptr;
    /// For lists that are worked through, since recursion could overflow the stack.
    Handle* next_dying = nullptr;
    Handle* next_visited = nullptr;
};

namespace {

const Class box_class{"box"};

Lock lock;
std::atomic<std::size_t> live_strings{0};
std::size_t live_objects = 0;

/// A handle may be released while the process ends, so no table is ever destroyed.
template <class Table>
Table& table() {
    static Table* const made = new Table();
    return *made;
}

using Keeps = std::map<KeepKey, Keep>;
using Texts = std::unordered_map<std::string_view, Handle*>;

template <class Node>
void push(Node*& first, Node* node) {
    node->next = first;
    node->back = &first;
    if (first) first->back = &node->next;
    first = node;
}

template <class Node>
void unhook(Node* node) {
    *node->back = node->next;
    if (node->next) node->next->back = node->back;
}

bool is_gone(const Handle* handle) { return handle->flags.load(std::memory_order_relaxed) & gone_flag; }

Handle* home_of(const Handle* handle) { return is_gone(handle) ? nullptr : handle->home; }

class Locked;
void retire(Handle* handle) noexcept;
void bury_and_unlock(Locked& locked) noexcept;

/// Holds the lock. A handle loses its last reference only under it, so whatever the runtime finds is alive.
class Locked {
public:
    Locked() { lock.lock(); }
    Locked(const Locked&) = delete;
    ~Locked() { dying ? bury_and_unlock(*this) : lock.unlock(); }

    void drop(Handle* handle) {
        // The only reference is out of other threads' reach.
        if (handle->references.load(std::memory_order_acquire) == 1) {
            handle->references.store(0, std::memory_order_relaxed);
        } else if (handle->references.fetch_sub(1, std::memory_order_acq_rel) > 1) {
            return;
        }
        if (handle->holders == 0) condemn(handle);
    }

    void drop_holder(Handle* handle) {
        if (--handle->holders == 0 && handle->references.load(std::memory_order_acquire) == 0) condemn(handle);
    }

    /// Their objects end with this scope.
    Handle* dying = nullptr;

private:
    void condemn(Handle* handle) {
        retire(handle);
        handle->next_dying = std::exchange(dying, handle);
    }
};

}  // namespace
}  // namespace autobind_c
