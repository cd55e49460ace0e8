#pragma once

#include <memory>
#include <string>
#include <vector>

namespace classes {

class Rect {
public:
    Rect(int w, int h) : w_(w), h_(h) {}
    virtual ~Rect() = default;
    int width() const { return w_; }
    void setWidth(int w) { w_ = w; }
    int getHeight() const { return h_; }
    bool isNull() const { return w_ == 0; }
    virtual int sides() const { return 4; }
    int ask() const { return sides(); }

private:
    int w_, h_;
};

struct Metres {
    Metres(double value) : value(value) {}
    double value;
};
inline double in_metres(const Metres& length) { return length.value; }

inline int counted = 0;
struct Counted {
    Counted() { ++counted; }
    Counted(const Counted&) = delete;
    virtual ~Counted() { --counted; }
    int references = 0;
};
struct Texture : Counted {};

template <class T>
class Ref {
public:
    Ref(T* object = nullptr) : object_(object) { if (object_) ++object_->references; }
    Ref(const Ref& other) : Ref(other.object_) {}
    Ref& operator=(Ref other) { return std::swap(object_, other.object_), *this; }
    ~Ref() { if (object_ && --object_->references == 0) delete object_; }
    T* operator->() const { return object_; }

private:
    T* object_;
};
struct Scene {
    Counted* raw() const { return held.operator->(); }
    Ref<Counted> held;
};
inline Ref<Counted> load() { return new Texture; }
inline int references(const Ref<Texture>& texture) { return texture->references; }

struct Session {
    Session() { ++counted; }
    ~Session() { --counted; }
};
struct Closer {
    void operator()(Session* session) const { counted += 100, delete session; }
};
inline std::unique_ptr<Session, Closer> open() { return std::unique_ptr<Session, Closer>(new Session); }

struct Immortal {
    ~Immortal() { ++counted; }
};

struct Greeter {
    virtual ~Greeter() = default;
    virtual std::string greet() const { return "hello"; }
    virtual int count(int start) const { return start; }
    std::string all() const { return greet() + std::to_string(count(1)); }
};
struct Shouter : Greeter {};

class Image {
public:
    float* pixels() { return pixels_.data(); }
    float at(int row, int column) const { return pixels_[row * 3 + column]; }

private:
    std::vector<float> pixels_ = std::vector<float>(6);
};
struct Photo : Image {};
struct Columns {
    const short* data() const { return values; }
    short values[4] = {1, 2, 3, 4};
};

struct Point {
    int x = 0;
    std::string label;
};
struct Marked : Point {};
struct Line {
    Point from;
    std::vector<int> dashes;
};
struct Open {};
struct Extended {
    int own() const { return 1; }
};
struct Replaced {
    int own() const { return 1; }
};
inline Replaced replaced() { return {}; }

struct Failure {
    std::string why() const { return "code " + std::to_string(code); }
    int code;
};
struct Timeout : Failure {};
struct Refusal {
    const char* text;
};
inline void fail(int how) {
    if (how == 0) throw Failure{4};
    if (how == 1) throw Timeout{{5}};
    throw Refusal{"no"};
}

}  // namespace classes
