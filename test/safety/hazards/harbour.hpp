// Objects that are watched, counted or part of a cycle.
#pragma once
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace harbour {

struct Tally {
    Tally() { ++alive; }
    Tally(const Tally&) { ++alive; }
    ~Tally() { --alive; }
    static inline int alive = 0;
};

struct Pilot {
    virtual ~Pilot() = default;
    virtual int speed() const { return 1; }

private:
    Tally tally_;
};

class Radar {
public:
    void watch(const std::shared_ptr<Pilot>& pilot) { seen_ = pilot; }
    void watch_moved(std::shared_ptr<Pilot> pilot) { seen_ = std::shared_ptr<Pilot>(std::move(pilot)); }
    void watch_last(const std::vector<std::shared_ptr<Pilot>>& pilots) { seen_ = pilots.back(); }
    void watch_weak(const std::weak_ptr<Pilot>& pilot) { seen_ = pilot; }
    void glance(const std::shared_ptr<Pilot>&) {}
    void hold() { held_ = seen_.lock(); }
    void let_go() { held_.reset(); }
    std::weak_ptr<const Pilot> seen() const { return seen_; }
    int speed() const {
        const auto pilot = seen_.lock();
        return pilot ? pilot->speed() : -1;
    }

    std::vector<std::weak_ptr<Pilot>> log;

private:
    std::weak_ptr<Pilot> seen_;
    std::shared_ptr<Pilot> held_;
};

struct Tug : Pilot, std::enable_shared_from_this<Tug> {
    void report_to(Radar& radar) { radar.watch(shared_from_this()); }
};

struct Crate {
    virtual ~Crate() = default;
    virtual int weight() const { return 1; }
    int count = 0;

private:
    Tally tally_;
};

template <class T>
class Counted {
public:
    Counted(T* object = nullptr) : object_(object) {
        if (object_) ++object_->count;
    }
    Counted(const Counted& other) : Counted(other.object_) {}
    Counted& operator=(Counted other) {
        std::swap(object_, other.object_);
        return *this;
    }
    ~Counted() {
        if (object_ && --object_->count == 0) delete object_;
    }
    T* get() const { return object_; }

private:
    T* object_;
};

class Crane {
public:
    void lift(Counted<Crate> crate) { crate_ = crate; }
    Counted<Crate> lower() { return std::exchange(crate_, {}); }
    Crate* peek() const { return crate_.get(); }
    int weight() const { return crate_.get()->weight(); }

private:
    Counted<Crate> crate_;
};

struct Horn {
    ~Horn() {
        if (on_silence) on_silence();
    }
    void share_with(Horn& other) const { other.on_silence = on_silence; }
    std::function<void()> on_silence;

private:
    Tally tally_;
};

struct Lamp {
    int watts = 40;
};

class Quay {
public:
    virtual ~Quay() = default;
    virtual void departed() {}
    Lamp& lamp() { return lamp_; }
    std::string name = "a name too long to be stored in place";

private:
    Lamp lamp_;
    Tally tally_;
};

/// Its destructor needs the quay, and its Python class.
class Ship {
public:
    explicit Ship(Quay& quay) : quay_(&quay) {}
    ~Ship() {
        last_quay = quay_->name;
        quay_->departed();
    }
    void tow(Ship* other) { towed_ = other; }
    std::string towed_from() const { return towed_->quay_->name; }
    static inline std::string last_quay;

private:
    Quay* quay_;
    Ship* towed_ = nullptr;
    Tally tally_;
};

struct Buoy {
    Buoy* next = nullptr;
};

}  // namespace harbour
