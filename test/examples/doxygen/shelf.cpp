#include "shelf.hpp"

namespace shelf {
inline namespace v2 {

/// An empty shelf.
Shelf::Shelf() {}
/// A shelf with @p slots places.
Shelf::Shelf(std::size_t) {}

/// Puts by number.
int Shelf::put(int) { return 1; }
/// Puts by mass.
int Shelf::put(Mass) { return 2; }
/**
 * @brief Puts by title.
 *
 * Titles such as `a<b> & *c` are **kept**, as are user\@host, &lt;b&gt; and *all*
 * the rest. See https://example.org/titles and [the list](https://example.org/list).
 *
 * - First
 *   1. Inner
 * - Second, with \f$x^2\f$
 *
 * @code
 * if (ready)
 *     shelf.put("Emma", 2);  // @return
 * @endcode
 *
 * @note It sorts.
 * @deprecated Use numbers.
 * @param title What is on the spine.
 * @param copies How many.
 * @return The slot.
 * @throws std::out_of_range If it is full.
 */
int Shelf::put(const std::string& title, unsigned copies) { return int(title.size() + copies); }
/// Puts many.
int Shelf::put(const std::vector<int>&) { return 4; }
/// Puts all of another.
int Shelf::put(const Shelf*) { return 5; }
int Shelf::put(bool) { return 6; }

/// The side, to change.
int Shelf::side() { return 1; }
/// The side, to read.
int Shelf::side() const { return 2; }

/**
 * Looks for a book.
 * @param from The title.
 * @param[out] slot Where it is.
 * @return Whether it is there.
 */
bool Shelf::find(const char* from, int& slot) const { return (slot = *from) != 0; }
/// Whether they hold the same.
bool Shelf::operator==(const Shelf&) const { return true; }
/// Whether it holds any.
Shelf::operator bool() const { return true; }

/// From the source.
int Shelf::width() const { return 1; }
/// Written for Doxygen.
int Shelf::depth() const { return 1; }

/// Weighs in grams.
/// @ingroup care
int weigh(long) { return 1; }
/// Weighs in kilograms.
int weigh(float) { return 2; }
/// Moves it.
/// @relates Shelf
int move(Shelf&) { return 0; }
/// How many there are.
int shelves = 3;

}  // namespace v2
}  // namespace shelf

/// Dusts them all.
int dust(void) { return 0; }
/// Polishes &ndash; gently.
/// @ingroup care
int polish(int times) { return times; }
