#pragma once

#include <string>

#define NAMING_LIMIT (4 * 16)
#define NAMING_TITLE "atlas"
#define NAMING_RATIO 0.5
#define NAMING_STATEMENT do {} while (0)
#define NAMING_HAS_COLOUR 1

namespace naming {

using Index = int;

/// A sheet of cells.
class Sheet {
public:
    int getRowCount() const { return rows; }
    void setCellURL(int rowIndex, const std::string& newURL) { url = newURL + std::to_string(rowIndex); }
    std::string resize(Index, Index) const { return "two"; }
    std::string resize(double) const { return "scale"; }
    int keepThisName() const { return 1; }
    int debugDump() const { return 2; }
    int debugTrace() const { return 3; }
    /// Adds up.
    int sum() const { return 4; }
    /// Old words.
    int mean() const { return 5; }
    Sheet& operator++() { return ++rows, *this; }
    explicit operator std::string() const { return "sheet"; }

    int rows = 3;
    std::string url;
    int cellPadding = 1;
};

struct Both {
    virtual ~Both() = default;
    virtual int pageCount(int perPage) const { return perPage; }
    int ask() const { return pageCount(7); }
    int topMargin = 2;
};

struct Margins {
    int leftEdge = 0;
    int rightEdge = 0;
};

enum class Align { kLeft, kRight, kInternal };
enum Plain { plain_one };

[[deprecated("use fresh")]] inline int stale() { return 1; }
[[deprecated]] inline int forgiven() { return 2; }
inline int doomed() { return 3; }
struct [[deprecated]] Relic {
    int age = 9;
};
struct Gauge {
    [[deprecated]] int old_level = 1;
    int level = 2, secret = 3, serial = 4, code = 5;
    int read_secret() const { return secret; }
};

inline int since_one() { return 1; }
inline int since_three() { return 3; }
inline int on_desktop() { return 1; }
inline int on_phone() { return 2; }
inline int dropped() { return 0; }

struct Colour {
    virtual ~Colour() = default;
    virtual int hue() const { return 1; }
};
struct Sound {
    virtual ~Sound() = default;
    virtual int pitch() const { return 2; }
};
struct Chord : Sound {};
inline int play(const Sound& sound) { return sound.pitch(); }
inline int moved() { return 8; }

template <class T, int N = 2>
struct Pair {
    int size() const { return N; }
};
using Pairs = Pair<float>;
using Triples = Pair<float, 3>;

namespace internal_bits {
inline int hidden() { return 1; }
inline int wanted() { return 2; }
}  // namespace internal_bits

}  // namespace naming
