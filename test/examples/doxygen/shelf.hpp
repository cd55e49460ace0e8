#pragma once
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#define SHELF_LIMIT 12

namespace shelf {
inline namespace v2 {

using Mass = double;

enum class Cover { Soft, Hard };
enum class Shell { Soft };
enum { Unsorted = -1 };

typedef struct {
    int row;
} Place;

class Shelf {
public:
    Shelf();
    explicit Shelf(std::size_t slots);

    int put(int number);
    int put(Mass);
    int put(const std::string& title, unsigned copies = 1);
    int put(const std::vector<int>& numbers);
    int put(const Shelf* other);
    int put(bool undocumented);

    int side();
    int side() const;

    bool find(const char* title, int& slot) const;
    bool operator==(const Shelf& other) const;
    explicit operator bool() const;

    /// From the header.
    int width() const;
    // A plain comment in the header.
    int depth() const;

    template <class T> int bytes() const { return sizeof(T); }
    friend bool operator<(const Shelf&, const Shelf&) { return false; }

    int height = 0;
};

template <class T>
struct Box {
    T get() const { return T(); }
    int fill(const T&) { return 1; }
    int fill(const T&, int count) { return count; }
};
using IntBox = Box<int>;

template <class T>
T twice(T value) { return value + value; }

int weigh(long grams);
int weigh(float kilograms);
int move(Shelf& from);
extern int shelves;

}  // namespace v2
}  // namespace shelf

int dust(void);
int polish(int times);
