#pragma once

#include <memory>
#include <string>

namespace zoo {

enum class Diet { kMeat, kPlants };
enum class Size { kSmall };

struct Food {
    int grams = 5;
};

template <class T, int N>
struct Pen {
    int places() const { return N; }
};

struct Keeper {
    Keeper(Food&, Food&) {}
    Keeper() = default;
    void feed(Food&) {}
    static void stock(Keeper&, Food&) {}
    Food& lend(Food& food) { return food; }
    int hidden() const { return 1; }
    bool operator==(const Keeper&) const { return true; }
    int operator[](int) const { return 1; }
    int operator+(int) const { return 2; }
    template <class T>
    std::size_t weigh(T) const { return sizeof(T); }

    int shown = 1, concealed = 2;
};
inline int operator-(const Keeper&, int) { return 3; }

struct Ticket {
    int price() const { return 9; }
    int refund() const { return 0; }
    int noisy() const { return 0; }
};
struct Map {
    int fold() const { return 0; }
    int scale = 1;
    bool operator<(const Map&) const { return true; }
};
inline std::shared_ptr<Ticket> buy() { return std::make_shared<Ticket>(); }

inline bool split(int whole, int& half, std::string& name) { return half = whole / 2, name += "!", true; }
inline void only(int& value) { ++value; }
inline void tie(Keeper&, Food&) {}

template <class T>
T twice(T value) { return value + value; }

template <class T>
int tally() { return sizeof(T); }

}  // namespace zoo
