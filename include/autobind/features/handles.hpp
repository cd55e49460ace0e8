// The objects of C libraries: classes that are never defined, and functions that end objects.
#pragma once

#include "autobind/features/ownership.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// The call ends the object, and first those that Python owns and that were made from it.
struct closes {
    const char* subject;
};

/// The call hands out a new object, which Python ends with its class's function.
struct makes {
    const char* subject;
};

/// The method does nothing for an object that is closed.
struct tolerates_closed {};

void apply(const closes& option, Overload& overload);
void apply(const makes& option, Overload& overload);
void apply(const tolerates_closed& option, Overload& overload);

void set_closer(const std::type_info& type, void (*close)(void* object));

template <class T>
void close_with(void (*close)(void* object)) {
    set_closer(typeid(Identity<T>), close);
}

/// `with` calls this method at its end.
void def_context(py::handle cls, const char* method);

/// While it exists, no bound call would raise the error of a callback.
class Unattended {
public:
    Unattended();
    Unattended(const Unattended&) = delete;
    ~Unattended();

private:
    bool had_error_;
};

/// Null if `source` is not of this class.
void* handle_address(py::handle source, const std::type_info& type);

/// For a handle inside a converted type.
template <class T>
struct HandleCaster {
    using Value = T*;
    static constexpr auto name = py::detail::const_name<Incomplete<T>>();

    bool load(py::handle source, bool) { return (address = static_cast<T*>(handle_address(source, typeid(Incomplete<T>)))); }

    template <class A>
    bool fits() const {
        return true;
    }

    operator T*() { return address; }
    operator T&() { return *address; }

    static py::object to_python(const T& object) {
        return produce_for_python<const T*>([&] { return std::addressof(object); });
    }

    T* address = nullptr;
};

}  // namespace autobind
