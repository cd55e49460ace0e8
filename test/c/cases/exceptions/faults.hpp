#pragma once
#include <exception>
#include <functional>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>

namespace detail {
inline int alive = 0;
inline std::exception_ptr saved;
struct Counted {
    Counted() { ++alive; }
    Counted(const Counted&) { ++alive; }
    ~Counted() { --alive; }
};
struct Mute : std::exception {
    const char* what() const noexcept override { return nullptr; }
};
struct Twofold : std::out_of_range, std::overflow_error {
    Twofold() : std::out_of_range("one"), std::overflow_error("two") {}
};
}  // namespace detail

/// How many of the objects below exist.
inline int alive() { return detail::alive; }

struct Place {
    std::string room = "attic";
};

/// Its std::exception is not at its own address.
class Leak : public Place, public std::length_error {
public:
    Leak() : std::length_error("drip") {}
    Leak& self() { return *this; }
    Place source;

private:
    detail::Counted counted_;
};

/// No std::exception.
class Shrug {
public:
    int shoulders() const { return 2; }

private:
    detail::Counted counted_;
};

namespace detail {
struct Flood : Leak {};
}  // namespace detail

inline void raise(int kind) {
    switch (kind) {
        case 0:
            throw std::bad_alloc();
        case 1:
            throw std::bad_array_new_length();
        case 2:
            throw std::overflow_error("over");
        case 3:
            throw std::underflow_error("under");
        case 4:
            throw std::range_error("range");
        case 5:
            throw std::invalid_argument("argument");
        case 6:
            throw std::system_error(std::make_error_code(std::errc::io_error));
        case 7:
            throw 7;
        case 8:
            throw "text";
        case 9:
            throw std::string("string");
        case 10:
            throw nullptr;
        case 11:
            throw detail::Mute();
        case 12:
            throw detail::Twofold();
        case 13:
            throw Leak();
        case 14:
            throw detail::Flood();
        case 15:
            throw Shrug();
    }
}

inline void take_leak(std::unique_ptr<Leak>) {}

class Fuse {
public:
    explicit Fuse(bool blows) {
        if (blows) throw std::runtime_error("blown");
    }
    void trip(const std::function<void(Fuse&)>& alarm) { alarm(*this); }

private:
    detail::Counted counted_;
};

inline std::string spend(std::unique_ptr<Fuse>) { throw std::runtime_error("spent"); }

/// Throws from its destructor.
class Bomb {
public:
    ~Bomb() noexcept(false) { throw std::runtime_error("bang"); }
    void wire(Fuse* fuse) { fuse_ = fuse; }

private:
    Fuse* fuse_ = nullptr;
    detail::Counted counted_;
};

inline void hold(std::shared_ptr<Bomb>) {}
inline std::string handle(Bomb) { return "handled"; }

/// Calls back from its destructor.
class Bell {
public:
    explicit Bell(std::function<void()> toll) : toll_(std::move(toll)) {}
    Bell(const Bell&) = delete;
    ~Bell() noexcept(false) { toll_(); }

private:
    std::function<void()> toll_;
};

inline void run(const std::function<void()>& job) { job(); }
inline void run_and_save(const std::function<void()>& job) {
    try {
        job();
    } catch (...) {
        detail::saved = std::current_exception();
    }
}
inline void throw_saved() { std::rethrow_exception(std::exchange(detail::saved, nullptr)); }
inline int ask_for_fuse(const std::function<std::unique_ptr<Fuse>()>& make) { return make() ? 1 : 0; }
inline std::string ask_for_text(const std::function<std::string()>& make) { return make(); }
