// Describes each C++ type once, as data: how it is read from Python and how it is handed back.
//
// A binding library instantiates its argument loader for every signature, and that is most of a
// module's build time. Here only the casters are instantiated, once for each type, and one
// ordinary function in the runtime walks the descriptions.
#pragma once

#include "autobind/backend/library.hpp"
#include "autobind/enum.hpp"
#include "autobind/threads.hpp"

namespace autobind AUTOBIND_HIDDEN {

enum class Kind : unsigned char {
    none,          // void
    converted,     // goes through a caster
    smart,         // a standard smart pointer: converted, and ownership may change hands
    text,          // const char*, borrowed from the Python string
    value,         // bound class by value or, as an input, by const reference
    reference,     // bound class that is not copied, and never null
    pointer,       // bound class that is not copied, or None
    output,        // T** to a bound class
    construction,  // the instance that a constructor fills
};

/// A type's name in the library's signature notation, where each `%` stands for the next of `types`.
struct TypeName {
    const char* text;
    const std::type_info* const* types;
};

struct Input {
    Kind kind;
    TypeName name;
    bool nullable = false;
    /// C++ may write to the bound object.
    bool is_mutable = false;
    std::size_t size = 0, align = 1;
    /// Constructs a caster in `storage`, which must be destroyed whether or not it loaded.
    bool (*load)(void* storage, py::handle source, bool convert) = nullptr;
    void (*destroy)(void* storage) = nullptr;
    /// Set for in/out parameters.
    py::handle (*read_back)(void* storage) = nullptr;
    /// What must live for C++ to use it after the call, where that is not the whole caster.
    py::handle (*lasting)(void* storage) = nullptr;
    /// Loading it uses nothing up and leaves no temporary with the library, so it may be tried twice.
    bool is_simple = true;
    bool is_integer = false;
    /// It points into the strings that it was loaded from.
    bool holds_views = false;
    /// It is a `shared_ptr`, or has such elements.
    bool holds_shared = false;
    /// 1 for `*args`, and 2 for `**kwargs`.
    unsigned char stars = 0;
};

struct Output {
    Kind kind;
    TypeName name;
    bool nullable = false;
    /// With size 0, the storage holds an address instead of the value itself.
    std::size_t size = 0, align = 1;
    py::handle (*cast)(void* value, py::handle view_owner) = nullptr;
    void (*destroy)(void* value) = nullptr;
    /// A number by value, which needs only its `cast`.
    bool is_number = false;
};

/// Room for a caster or a result: inside the object where it fits, and on the heap otherwise.
class Storage {
public:
    Storage() {}  // leaves the room uninitialised
    Storage(const Storage&) = delete;
    ~Storage() {
        if (outside_) ::operator delete(outside_);
    }
    void* reserve(std::size_t size, std::size_t align);

private:
    alignas(std::max_align_t) unsigned char inside_[64];
    void* outside_ = nullptr;
};

/// A type as C++ writes it, for a message.
std::string cpp_name(const std::type_info& type);

struct ClassInfo;

/// One value that was read from Python.
class Slot {
public:
    Slot() {}
    ~Slot();
    bool load(const Input& input, py::handle source, bool convert, const ClassInfo* info = nullptr);

    /// What `argument` takes.
    void* loaded = nullptr;
    /// The Python object behind it, which is a new one after an implicit conversion.
    py::object object;

private:
    bool load_bound(const Input& input, const ClassInfo& info, bool convert);

    void (*destroy_)(void*) = nullptr;
    std::shared_ptr<void> shared_;
    Storage storage_;
};

}  // namespace autobind
