#pragma once

#include <functional>
#include <string>
#include <thread>

extern "C" int PyGILState_Check();

namespace calls {

inline std::string trace;
struct Outer {
    Outer() { trace += "("; }
    ~Outer() { trace += ")"; }
};
inline void guarded() { trace += "call"; }

inline int in_thread(const std::function<int()>& work) {
    int result = 0;
    std::thread([&] { result = work(); }).join();
    return result;
}

struct Worker {
    Worker() : made_with_gil(PyGILState_Check()) {}
    bool getter() const { return PyGILState_Check(); }
    bool step(int) { return PyGILState_Check(); }
    bool held(int) { return PyGILState_Check(); }
    bool operator*(int) const { return PyGILState_Check(); }
    bool made_with_gil;
};

inline std::string pick(int) { return "int"; }
inline std::string pick(double) { return "double"; }

struct Point {
    int x = 0, y = 0;
};

class Engine {
public:
    virtual ~Engine() = default;
    virtual int fixed() const { return 1; }
    virtual int open() const { return 2; }
    int both() const { return 10 * fixed() + open(); }

    Point& copied() { return point; }
    Point* maybe(bool present) { return present ? &point : nullptr; }
    Point* unowned() { return &shared; }
    std::string& drained() { return text; }
    double* level() { return &height; }
    void start() { ++starts; }
    int status() { return ++starts; }
    int noisy() { return ++starts; }

    template <class T>
    T halved(T value) const { return value / 2; }
    template <class T>
    static std::size_t width() { return sizeof(T); }
    std::size_t consume(std::string&& moved) { return (text = std::move(moved)).size(); }

    virtual int scaled(int value, int factor = 3, const char* unit = "m") const { return value * factor + (unit[0] == 'k'); }
    int call_scaled() const { return scaled(5, 4, "km"); }
    virtual long parsed(long number) const { return number + 1; }
    long call_parsed() const { return parsed(41); }

    Point point{1, 2};
    std::string text = "fuel";
    double height = 1.5;
    int starts = 0;
    static inline Point shared{7, 8};

protected:
    int inner() const { return 3; }
    int secret() const { return 4; }
    void measure(int* size) const { *size = 5; }
};

struct Sealed {
    virtual ~Sealed() = default;
    virtual int value() const { return 1; }
    int ask() const { return value(); }
};

inline int area(int w, int h = 2, int depth = 1) { return w * h * depth; }
inline std::string greet(const char* name) { return name ? name : "nobody"; }
inline int length_of(const Point* point) { return point->x; }
inline int pasted(const char* text, void* context) { return text[0] + (context != nullptr); }
inline int rounded(int value) { return value; }
inline int swap_and_sum(int& a, Point& point, const int& extra) { return std::swap(a, point.x), a + point.x + extra; }

#ifndef __castxml__
inline int unseen(int value) { return value + 100; }
#endif

}  // namespace calls
