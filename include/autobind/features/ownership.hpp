// The options of `def` that state who owns an object, or keeps it alive.
//
// A subject is `self`, an argument's name, `return`, or `return[1]` for an item of a returned tuple.
#pragma once

#include "autobind/features/arguments.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// C++ deletes the object, now or later. Using it from Python then raises.
struct give_to_cpp {
    const char* subject;
};
/// Python deletes the object when its wrapper dies.
struct give_to_python {
    const char* subject;
};
/// The parent owns the object, which stays usable until the parent ends. Without one, Python owns it.
struct set_parent {
    const char* subject;
    const char* parent = nullptr;
};
/// `mode` is `add`, `add_all`, `add_or_clear`, `set` or `remove`. Without a keeper, the module keeps it.
struct keep_alive {
    const char* subject;
    const char* mode;
    const char* slot;
    const char* keeper = nullptr;
};

void apply(const give_to_cpp& option, Overload& overload);
void apply(const give_to_python& option, Overload& overload);
void apply(const set_parent& option, Overload& overload);
void apply(const keep_alive& option, Overload& overload);

/// From now on, follows which wrapper shows which memory.
void track_objects();

/// Makes the wrappers of this memory raise when they are used.
void invalidate(const void* begin, std::size_t size);
void invalidate_object(const void* object, const std::type_info& type);

/// The same for one object of a bound class. Injected code calls it for what a function destroys on the side.
template <class T>
void invalidate(const T* object) {
    invalidate_object(object, typeid(Identity<T>));
}

/// Raises BufferError if a buffer shows an object in this memory.
void require_no_views(const void* begin, std::size_t size);

/// An object that a Python override may use only until it returns.
class Loan {
public:
    template <class T>
    Loan(const T* object) : Loan(object, typeid(Identity<T>)) {}
    Loan(const Loan&) = delete;
    ~Loan();

private:
    Loan(const void* object, const std::type_info& type);
    const void* begin_ = nullptr;
    std::size_t size_ = 0;
};

}  // namespace autobind
