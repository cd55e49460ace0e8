// Uses each text block at least once.
#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <vector>

namespace tour {

constexpr int voltage = 230;
inline int lamps_sold = 0;

/// How a lamp is fitted.
enum class Socket {
    Screw,  ///< Edison's "thread".
    Bayonet,
};

struct Colour {
    int red = 255;
    int mix[2];
};

class Device {
public:
    virtual ~Device() = default;
    virtual int power() const noexcept = 0;
    virtual void dump(void* memory) = 0;
    virtual void describe(std::string& text) const { text = "device"; }

protected:
    int serial() const { return 7; }
};

/**
 * A lamp.
 *
 * It gives light.
 */
class Lamp {
public:
    enum State { Off, On };

    explicit Lamp(int watts, std::FILE* log = nullptr) : watts_(log ? 0 : watts) {}
    Lamp(Socket socket, const Colour* colour) : socket(socket), colour_(colour) {}

    int getWatts() const { return watts_; }
    void setWatts(int watts) { watts_ = watts; }
    void dim(int percent = lamps_sold) { watts_ -= percent; }
    void dim(const char* level) { watts_ = level[0]; }
    const Colour* colour() const { return colour_; }
    static Lamp standard() { return Lamp(60); }
    void fill(double* values, int count);

    bool operator==(const Lamp& other) const { return watts_ == other.watts_; }
    int operator()(int hours) const { return hours * watts_; }

    Socket socket = Socket::Screw;
    unsigned lit : 1;

private:
    int watts_ = 0;
    const Colour* colour_ = nullptr;
};
using Light = Lamp;

struct Dial {
    int size() const { return 3; }
    int operator[](int step) const { return 50 * step; }
};

struct Shelf {
    auto begin() const { return lamps.begin(); }
    auto end() const { return lamps.end(); }
    std::vector<std::unique_ptr<Lamp>> lamps;
};
inline std::vector<Shelf> shelves() { return {}; }

template <class T>
T twice(T value) { return value + value; }

}  // namespace tour
