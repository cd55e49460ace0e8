// One of each thing that has differed between compilers, standard libraries or releases of CastXML.
#pragma once
#include <array>
#include <chrono>
#include <complex>
#include <filesystem>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>
#if __cplusplus > 201703L
#include <span>
#endif

namespace mill_2 {

#ifdef __clang__
inline int for_clang() { return 1; }
#else
inline int for_gcc() { return 2; }
#endif

enum class Yarn { Wool, Silk };
inline Yarn unnamed_yarn() { return static_cast<Yarn>(7); }

template <class T, int N = 2> struct Weave { T threads[N]; };
template <class T, class Count = int> struct Bolt { Count count = 3; };
inline Weave<float> plain() { return {{1, 2}}; }
inline Weave<float, 3> twill() { return {{1, 2, 3}}; }
inline Bolt<Weave<float>> bolt() { return {}; }

struct Jam : std::runtime_error { using runtime_error::runtime_error; };
inline void jam() { throw Jam("jammed"); }

struct Loom {
    virtual ~Loom() = default;
    virtual std::string pattern() const { return "plain"; }
    void set_label(const char* text) { label = text; }
    std::string shown() const { return label; }

private:
    const char* label = "";
};
inline std::string run(const std::shared_ptr<Loom>& loom) { return loom->pattern(); }
inline std::unique_ptr<Loom> build() { return std::make_unique<Loom>(); }

inline int speed = 1;
inline void scrap() {}
inline float longest(float limit = std::numeric_limits<float>::max()) { return limit; }
inline std::map<std::string, std::vector<int>> stock(std::optional<int> count) { return {{"wool", {count.value_or(0)}}}; }
inline std::variant<int, std::string> apply(const std::function<int(int)>& step, std::array<int, 2> start) { return step(start[1]); }
inline std::chrono::minutes twice(std::chrono::minutes time) { return 2 * time; }
inline std::filesystem::path beside(const std::filesystem::path& file) { return file.parent_path(); }
inline std::complex<double> turn(std::complex<double> value) { return value * std::complex<double>(0, 1); }
#if __cplusplus > 201703L
inline std::size_t count(std::span<const double> values) { return values.size(); }
#endif

}  // namespace mill_2

namespace mill = mill_2;
