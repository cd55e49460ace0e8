#pragma once
#include <algorithm>
#include <functional>
#include <memory>
#include <stdexcept>
#include <vector>

namespace detail {
inline int tools = 0, sheds = 0;
}

/// How many exist.
inline int tools() { return detail::tools; }
inline int sheds() { return detail::sheds; }

class Tool {
public:
    Tool() { ++detail::tools; }
    Tool(const Tool&) = delete;
    ~Tool() { --detail::tools; }
    int grams() const { return grams_; }

private:
    int grams_ = 10;
};

/// Owns nothing. Its destructor reads each tool, which AddressSanitizer sees if one ends too soon.
class Rack {
public:
    Rack() = default;
    Rack(const Rack&) = delete;
    ~Rack() { grams(); }
    void hang(Tool* tool) { hung_.push_back(tool); }
    void unhang(Tool* tool) { hung_.erase(std::find(hung_.begin(), hung_.end(), tool)); }
    void hang_all(const std::vector<Tool*>& tools) { hung_.insert(hung_.end(), tools.begin(), tools.end()); }
    void show(Tool* tool) { shown_ = tool; }
    void flaunt(Tool* tool) {
        shown_ = tool;
        if (hung_.size() == 1) throw std::runtime_error("vain");
    }
    void lend(Tool* tool) { lent_ = tool; }
    void look_at(Tool* tool) { tool->grams(); }
    int grams() const {
        int sum = (shown_ ? shown_->grams() : 0) + (lent_ ? lent_->grams() : 0);
        for (const Tool* tool : hung_) sum += tool->grams();
        return sum;
    }

private:
    std::vector<Tool*> hung_;
    Tool *shown_ = nullptr, *lent_ = nullptr;
};

inline void stow(Rack& rack, Tool& tool) { rack.hang(&tool); }
inline void set_favourite(Tool* tool) { static_cast<void>(tool); }

/// Deletes the sheds below it.
class Shed {
public:
    explicit Shed(Shed* above) {
        ++detail::sheds;
        if (above) above->attach(this);
    }
    Shed(const Shed&) = delete;
    ~Shed() {
        for (Shed* shed : below_) delete shed;
        --detail::sheds;
    }
    void attach(Shed* shed) { below_.push_back(shed); }
    Shed* detach_last() {
        Shed* last = below_.back();
        below_.pop_back();
        return last;
    }
    int count() const { return static_cast<int>(below_.size()); }
    Rack& rack() { return rack_; }

private:
    std::vector<Shed*> below_;
    Rack rack_;
};

inline void demolish(std::unique_ptr<Shed>) {}

class Crate {
public:
    void put(std::unique_ptr<Rack> rack) { rack_ = std::move(rack); }
    std::unique_ptr<Rack> take() { return std::move(rack_); }
    void pack(Rack* rack) { rack_.reset(rack); }
    Rack* unpack() { return rack_.release(); }
    void smash(Rack* rack) { delete rack; }
    Rack& rack() { return *rack_; }
    void inspect(const std::function<void(Rack&)>& look) { look(*rack_); }

private:
    std::unique_ptr<Rack> rack_;
};

class Hook {
public:
    void hang_on(Hook* next) { next_ = next; }

private:
    Hook* next_ = nullptr;
};

inline std::vector<std::unique_ptr<Tool>> toolbox() {
    std::vector<std::unique_ptr<Tool>> all;
    all.push_back(std::make_unique<Tool>());
    return all;
}
