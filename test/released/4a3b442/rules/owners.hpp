#pragma once

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace owners {

inline int alive = 0;

struct Size {
    int width = 3;
};
struct Named {
    virtual ~Named() = default;
    int id = 6;
};

struct Item : virtual Named {
    Item() { ++alive; }
    Item(const Item&) { ++alive; }
    ~Item() override { --alive; }
    virtual int weight() const { return 1; }
    virtual Item* clone() const { return new Item; }
    Size* extra() { return heap.get(); }
    void destroy() { delete this; }

    Size size;

private:
    std::unique_ptr<Size> heap = std::make_unique<Size>();
};

inline Item* make() { return new Item; }
inline void make_into(int, Item** made) { *made = new Item; }
inline void discard(Item* item) { delete item; }
inline std::shared_ptr<Item> share() { return std::make_shared<Item>(); }
inline int weigh_clone(const Item& item) { return std::unique_ptr<Item>(item.clone())->weight(); }

class Crate {
public:
    Item* put(Item* item) { return items.emplace_back(item).get(); }
    void put_and_fail(Item* item) { throw (put(item), std::runtime_error("full")); }
    Item* first() { return items.front().get(); }
    Item* take() {
        Item* item = items.back().release();
        return items.pop_back(), item;
    }
    void remove(Item* item) { items.erase(std::find_if(items.begin(), items.end(), [&](auto& own) { return own.get() == item; })); }
    int weight() const { return items.back()->weight(); }
    void clear() { items.clear(); }

    Item spare;

private:
    std::vector<std::unique_ptr<Item>> items;
};

class Widget {
public:
    explicit Widget(Widget* parent = nullptr) { ++alive, set_parent(parent); }
    Widget(const Widget&) = delete;
    virtual ~Widget() {
        set_parent(nullptr), --alive;
        while (!children.empty()) delete children.back();
    }
    void set_parent(Widget* parent) {
        if (up) up->children.erase(std::find(up->children.begin(), up->children.end(), this));
        if ((up = parent)) up->children.push_back(this);
    }
    void add(Widget* child) { child->set_parent(this); }
    void remove(Widget* child) { child->set_parent(nullptr); }
    Widget* make_child() { return new Widget(this); }
    Widget* child() { return children.front(); }
    virtual std::string title() const { return "widget"; }
    std::string child_title() const { return children.front()->title(); }

private:
    Widget* up = nullptr;
    std::vector<Widget*> children;
};

/// It stores addresses as numbers, so nothing is inferred.
struct Board {
    void add(Item&) {}
    void add_all(const std::vector<Item*>&) {}
    void remove(Item&) {}
    void set(Item*) {}
    void unset(Item*) {}
    void note(const std::string& text) { address = reinterpret_cast<std::uintptr_t>(&text); }
    std::string noted() const { return *reinterpret_cast<const std::string*>(address); }
    std::uintptr_t address = 0;
};
inline void pin(Board&, Item&) {}

struct Viewer {
    void look(Item*) {}
    void glance(Item*) {}
    Item* seen = nullptr;
};
struct Careless {
    void look(Item*) {}
    Item* seen = nullptr;
};

struct Listener {
    virtual ~Listener() = default;
    virtual void hear(Item& item) = 0;
    virtual void receive(Item* item) { delete item; }
};
inline void tell(Listener& listener) {
    Item item;
    listener.hear(item);
}
inline void tell_of(Listener& listener, Item& item) { listener.hear(item); }
inline void hand(Listener& listener) { listener.receive(new Item); }

}  // namespace owners
