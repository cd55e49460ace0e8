#pragma once

#include <cstdint>
#include <cstdio>
#include <cstring>
#include <string>

namespace pointers {

struct Point {
    int x = 0, y = 0;
};

inline bool divide(int a, int b, int* quotient, int* rest) { return b && (*quotient = a / b, *rest = a % b, true); }
inline int read(const double* value) { return value ? static_cast<int>(*value) : -1; }
inline void bump(int* value, std::string& log, int& calls) { ++*value, log += "!", calls = 1; }
inline int optional(int* value = nullptr) { return value ? ++*value : -1; }
inline void origin(Point* point) { *point = {3, 4}; }
inline void name_of(int id, const char** name) { *name = id ? "one" : nullptr; }
inline int shout(char* text) { return text[0] = 'X', static_cast<int>(std::strlen(text)); }

inline double sum(const double* values, std::size_t count) { return count ? values[0] + sum(values + 1, count - 1) : 0; }
inline std::uintptr_t address(const float* values, int) { return reinterpret_cast<std::uintptr_t>(values); }
inline void twice(int count, int* values) { while (count--) values[count] *= 2; }
inline int dot(const int* a, const int* b, unsigned char n) { return n ? a[0] * b[0] + dot(a + 1, b + 1, n - 1) : 0; }
inline int checksum(const void* data, std::size_t size) { return size ? static_cast<const unsigned char*>(data)[size - 1] + static_cast<int>(size) : 0; }
inline float third(const float vector[3]) { return vector[2]; }
inline int trace(const int* matrix, int side) { return matrix[0] + matrix[side * side - 1]; }
inline void squares(int* values, int count) { while (count--) values[count] = count * count; }
inline void noise(void* bytes, int size) { std::memset(bytes, 7, size); }
inline void format(int value, char* text, std::size_t room) { std::snprintf(text, room, "%d", value); }
inline int right_most(const Point* points, int count) { return points[count - 1].x; }
inline void shift(Point* points, int count) { while (count--) ++points[count].x; }
inline std::string command(int argc, char** argv) { return argv[argc - 1] + std::to_string(argc) + (argv[argc] ? "" : "."); }

struct Window {
    void show(const int* values, int count) { first = values, size = count; }
    int last() const { return first[size - 1]; }
    const int* all() const { return first; }
    bool find(int x, Point** found, int* index) { return *index = 0, (*found = x == point.x ? &point : nullptr); }

    Point point{4, 5};
    int size = 0;

private:
    const int* first = nullptr;
};

struct Device {
    virtual ~Device() = default;
    virtual bool measure(int channel, double* value, int* tries) { return *value = channel, ++*tries, true; }
    virtual int write(const std::uint8_t* data, std::size_t size) = 0;
    virtual void amplify(float*, int) {}
    virtual void fill(int*, int) {}
    virtual void label(char*, int) {}
    virtual void place(Point*, int) {}
    virtual void locate(Point**) {}
};
struct Printer : Device {
    int write(const std::uint8_t*, std::size_t size) override { return static_cast<int>(size); }
};

inline std::string poll(Device& device) {
    double value = 0;
    int tries = 10;
    const bool worked = device.measure(2, &value, &tries);
    return std::to_string(worked) + " " + std::to_string(static_cast<int>(value)) + " " + std::to_string(tries);
}
inline int send(Device& device) {
    const std::uint8_t data[] = {1, 2, 3};
    return device.write(data, 3);
}
inline std::string exercise(Device& device) {
    float samples[] = {1, 2};
    int numbers[2] = {};
    char text[8] = {};
    Point points[] = {{1, 1}, {2, 2}};
    Point* found = nullptr;
    device.amplify(samples, 2), device.fill(numbers, 2), device.label(text, 8), device.place(points, 2), device.locate(&found);
    return std::to_string(static_cast<int>(samples[1])) + std::to_string(numbers[1]) + text + std::to_string(points[1].x) + std::to_string(found->y);
}

}  // namespace pointers
