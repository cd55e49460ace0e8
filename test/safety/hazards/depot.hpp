#pragma once
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace depot {

struct Box {
    int grams = 3;
};

class Shelf {
public:
    Shelf() = default;
    Shelf(const Shelf&) = delete;
    ~Shelf() {
        for (Box* box : boxes_) delete box;
    }
    void store(Box* box);
    void swap_top(Box* box) { top_.reset(box); }
    void look_at(Box* box) { seen_ = box; }

private:
    std::vector<Box*> boxes_;
    std::unique_ptr<Box> top_;
    Box* seen_ = nullptr;
};
inline void Shelf::store(Box* item) { this->boxes_.push_back(item); }

/// Its flag says whether it owns the box, so nothing can be inferred.
class Loan {
public:
    Loan(Box* box, bool owns) : box_(box), owns_(owns) {}
    Loan(const Loan&) = delete;
    ~Loan() {
        if (owns_) delete box_;
    }

private:
    Box* box_;
    bool owns_;
};

struct Tag {
    Tag() : number(0) {}
    Tag(const Tag&) = delete;
    ~Tag() {}
    union {
        int number;
        std::string text;
    };
};

inline void refuse() { throw std::invalid_argument("caf\xe9"); }

inline int last(const int* values, int rows, int columns) { return values[rows * columns - 1]; }

struct Label {
    int number = 8;
};
struct Aisle {
    std::vector<Aisle> branches;
    Label* label = nullptr;
    void mark(Label* given) { label = given; }
};
/// Its pointers are all inside a class that holds itself.
struct Warehouse {
    void mark(Label* label) { aisles.push_back({{}, label}); }
    int first() const { return aisles.front().label->number; }
    std::vector<Aisle> aisles;
};

inline int priced(Label* label, int discount) { return label->number - discount; }
inline std::string wrapped(const char* start_tag, const char* end_tag) { return std::string(start_tag) + "x" + end_tag; }

struct Module {
    void* attached = nullptr;
};
inline void attach(Module* module, Label* label) { module->attached = label; }

}  // namespace depot
