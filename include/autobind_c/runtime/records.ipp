// What the runtime knows of each handle. One mutex guards it all, and no code of the user's runs under it.
#include <cxxabi.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <map>
#include <mutex>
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

/// Says that `dependent` is gone when `source` is. A strong one also holds a reference to the source.
struct Link {
    Handle* source = nullptr;
    Handle* dependent = nullptr;
    bool is_strong = true;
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
    /// The most derived of its views.
    std::atomic<const Class*> cls{nullptr};
    const std::type_info* dynamic_type = nullptr;
    Filing filing;
    Hold hold = Hold::none;
    bool is_filed = false;
    bool is_counted = true;
    bool is_interned = false;
    bool is_being_taken = false;
    unsigned sharers = 0;
    unsigned loans = 0;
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

std::mutex mutex;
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

void bury(Handle* dying) noexcept;

/// Holds the mutex. The handles that lose their last reference meanwhile end once it is free again.
class Locked {
public:
    Locked() { mutex.lock(); }
    Locked(const Locked&) = delete;
    ~Locked() {
        mutex.unlock();
        if (dying) bury(dying);
    }

    void drop(Handle* handle) {
        if (handle->references.fetch_sub(1, std::memory_order_acq_rel) == 1) {
            handle->next_dying = std::exchange(dying, handle);
        }
    }

    Handle* dying = nullptr;
};

/// Fails for a handle whose last reference another thread has just released.
bool revive(Handle* handle) {
    std::size_t count = handle->references.load(std::memory_order_relaxed);
    while (count > 0 && !handle->references.compare_exchange_weak(count, count + 1, std::memory_order_relaxed)) {
    }
    return count > 0;
}

}  // namespace
}  // namespace autobind_c
