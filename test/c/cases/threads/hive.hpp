#pragma once
#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>

namespace detail {
inline std::atomic<int> bees{0};
}

/// How many exist.
inline int bees() { return detail::bees; }

struct Winged {
    virtual ~Winged() = default;
    int wings() const { return wings_; }

private:
    int wings_ = 4;
};

struct Striped {
    virtual ~Striped() = default;
};

class Bee : public Striped, public Winged {
public:
    Bee() { ++detail::bees; }
    Bee(const Bee&) = delete;
    ~Bee() override { --detail::bees; }
    void follow(Bee* leader) { leader_ = leader; }
    void name(const char* name) { name_ = name; }

private:
    Bee* leader_ = nullptr;
    const char* name_ = "";
};

struct Wax {
    ~Wax() {}
};
struct Comb : Wax {};

struct Sting : std::runtime_error {
    Sting() : std::runtime_error("ouch") {}
};

/// Any thread may call any of its methods.
class Hive {
public:
    Winged& queen() { return queen_; }
    const Bee& portrait() const { return queen_; }
    Wax& wax() { return comb_; }
    Comb& comb() { return comb_; }
    std::shared_ptr<Bee> guard() const { return guard_; }
    /// Lives only while somebody has it.
    std::shared_ptr<Bee> scout() {
        const std::lock_guard<std::mutex> lock(mutex_);
        std::shared_ptr<Bee> bee = scout_.lock();
        if (!bee) scout_ = bee = std::make_shared<Bee>();
        return bee;
    }
    void visit(const std::function<void(Bee&)>& visitor) { visitor(queen_); }
    void poke() const { throw Sting(); }

private:
    Bee queen_;
    Comb comb_;
    std::shared_ptr<Bee> guard_ = std::make_shared<Bee>();
    std::mutex mutex_;
    std::weak_ptr<Bee> scout_;
};

inline void look_at(std::shared_ptr<Bee>) {}
