#pragma once
#include <algorithm>
#include <cstring>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace workshop {

struct Millimetres {
    int count;
};
struct Label {
    std::string text;
};

inline Millimetres longer(const Millimetres& length) { return {length.count + 10}; }
inline void shout(Label& label) { label.text += "!"; }
inline std::optional<Label> maybe(bool wanted) { return wanted ? std::optional(Label{"yes"}) : std::nullopt; }
inline std::vector<Label> labels() { return {{"saw"}, {"file"}}; }
inline std::vector<std::string> words() { return {"awl"}; }
inline int measure(const std::function<Millimetres(Label)>& ruler) { return ruler({"plank"}).count; }

inline int flags(unsigned bits) { return static_cast<int>(bits); }
inline long serial() { return 77; }
inline int scaled(int value, int factor = 3, int offset = 0) { return value * factor + offset; }
inline int chosen(int value = 1) { return value; }
inline int peek(const int* value) { return value ? *value : -1; }
inline void bump(int* value) {
    if (value) ++*value;
}
inline std::size_t edit(char* text) { return text[0] = 'X', std::strlen(text); }
inline void name_of(int id, const char** name, std::string& note) { *name = id ? "vice" : nullptr, note = "ok"; }
inline int checksum(const void* bytes, int size) {
    const auto* first = static_cast<const unsigned char*>(bytes);
    return size ? first[0] + first[size - 1] : 0;
}
inline double trace(const double* cells, int rows, int columns) { return cells[0] + cells[rows * columns - 1]; }
inline std::string joined(const char* const* parts, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) all += parts[i];
    return all;
}
inline const int* largest(bool known) {
    static const int value = 9;
    return known ? &value : nullptr;
}
inline int ignored() { return 5; }
inline int halved(int value) { return value / 2; }
inline int experimental(const std::string& text) { return static_cast<int>(text.size()); }
inline int python_only() { return 1; }

struct Guard {
    static inline int depth = 0;
    Guard() { ++depth; }
    ~Guard() { --depth; }
};
inline int guarded() { return Guard::depth; }

class Plane {
public:
    explicit Plane(int width) : width_(width) {}
    int width() const { return width_; }
    void widen(int by) { width_ += by; }
    Plane operator++(int) { return Plane(width_++); }

private:
    int width_;
};
inline Plane& stock_plane() {
    static Plane stock(40);
    return stock;
}
inline const Plane* spare_plane(bool exists) { return exists ? &stock_plane() : nullptr; }

class Prototype {
public:
    virtual ~Prototype() = default;
    virtual int version() const { return 2; }
};

class Jammed {
public:
    std::string why() const { return "a nail"; }
};
inline void jam() { throw Jammed(); }

class Counted {
public:
    static inline int alive = 0;
    Counted() { ++alive; }
    Counted(const Counted&) = delete;
    ~Counted() { --alive; }
    int users = 0;
};

template <class T>
class Ref {
public:
    explicit Ref(T* object = nullptr) : object_(object) {
        if (object_) ++object_->users;
    }
    Ref(const Ref& other) : Ref(other.object_) {}
    Ref& operator=(const Ref&) = delete;
    ~Ref() {
        if (object_ && --object_->users == 0) delete object_;
    }
    T* operator->() const { return object_; }

private:
    T* object_;
};
inline Ref<Counted> make_counted() { return Ref<Counted>(new Counted); }
inline int users_of(Ref<Counted> counted) { return counted->users; }

class Machine {
public:
    virtual ~Machine() = default;
    virtual bool read(int* value, std::string& unit) { return *value = 1, unit += "m", true; }
    virtual double sum(const double* values, int count) = 0;
    virtual const char* model() const { return "basic"; }
    virtual const std::string& maker() const = 0;
    virtual Plane* forge() = 0;
    virtual Plane* lend() { return nullptr; }
    virtual void inspect(Plane* plane) { plane->widen(1); }

    std::string report() {
        int value = 0;
        std::string unit = "k";
        const double values[] = {1, 2, 4};
        read(&value, unit);
        const char* first = model();
        const std::string& second = maker();
        const std::unique_ptr<Plane> forged(forge());
        Plane* lent = lend();
        Plane sample(3);
        inspect(&sample);
        return std::to_string(value) + unit + " " + std::to_string(static_cast<int>(sum(values, 3))) + " " + first +
               " " + second + " " + std::to_string(forged->width() + lent->width() + sample.width());
    }
};

}  // namespace workshop
