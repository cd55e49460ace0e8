#pragma once
#include <cstddef>
#include <memory>
#include <new>

/// A diamond with a virtual base.
namespace joined {
struct Root {
    virtual ~Root() = default;
    int root = 1;
};
struct Left : virtual Root {
    int left = 2;
};
struct Right : virtual Root {
    int right = 3;
};
struct Both : Left, Right {};
inline std::unique_ptr<Root> make() { return std::make_unique<Both>(); }
inline Right& right_of(Both& both) { return both; }
}  // namespace joined

/// A diamond that holds its base twice.
namespace twice {
struct Root {
    explicit Root(int number) : side(number) {}
    virtual ~Root() = default;
    int side;
};
struct Left : Root {
    Left() : Root(1) {}
};
struct Right : Root {
    Right() : Root(2) {}
};
struct Both : Left, Right {
    Root& left_root() { return static_cast<Left&>(*this); }
    Root& right_root() { return static_cast<Right&>(*this); }
    Left& left() { return *this; }
    Right& right() { return *this; }
    Both& whole() { return *this; }
};
inline void drop(std::unique_ptr<Both>) {}
}  // namespace twice

/// No class here has a virtual function, so only the static type says what an object is.
namespace flat {
struct Root {
    Root() = default;
    Root(const Root&) = delete;
    ~Root() {}
    int root = 1;
};
struct Left : virtual Root {
    int left = 2;
};
struct Right : virtual Root {
    int right = 3;
};
struct Both : Left, Right {};
struct Padding {
    ~Padding() {}
    long padding = 0;
};
struct Derived : Padding, Root {
    int derived = 4;
};
/// Its first field is at its own address.
struct Holder {
    Root first;
    Left& left() { return both_; }
    Right& right() { return both_; }
    Both& both() { return both_; }
    Root& root() { return derived_; }
    Derived& derived() { return derived_; }

private:
    Both both_;
    Derived derived_;
};
}  // namespace flat

/// AddressSanitizer hands out no address twice, so these classes do.
namespace reuse {
struct Pet {
    static void* operator new(std::size_t) {
        alignas(std::max_align_t) static char basket[64];
        return basket;
    }
    static void operator delete(void*) {}
    virtual ~Pet() = default;
};
struct Cat : Pet {
    int lives = 9;
};
struct Dog : Pet {
    int tricks = 2;
};
class Home {
public:
    Pet& get_cat() { return pet_.reset(), *(pet_ = std::make_unique<Cat>()); }
    Pet& get_dog() { return pet_.reset(), *(pet_ = std::make_unique<Dog>()); }
    void empty() { pet_.reset(); }

private:
    std::unique_ptr<Pet> pet_;
};
inline void rehome(std::unique_ptr<Pet>) {}

struct Shape {
    ~Shape() {}
    int corners = 0;
};
struct Disc : Shape {};
struct Tile : Shape {};
class Slot {
public:
    Disc& disc() { return *new (space_) Disc; }
    Tile& tile() { return *new (space_) Tile; }

private:
    alignas(Shape) char space_[sizeof(Shape)];
};
}  // namespace reuse
