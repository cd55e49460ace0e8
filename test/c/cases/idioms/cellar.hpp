// The habits of a C library, and the idioms that need no rule.
#pragma once
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <vector>

#define CASK_FULL 1
#define CASK_DRY 2

namespace cellar {

struct cask;
inline int casks = 0;
inline int cask_open(int litres, cask** out) {
    if (litres < 0) return CASK_DRY;
    return ++casks, *out = reinterpret_cast<cask*>(new int(litres)), 0;
}
inline int cask_litres(cask* of) { return *reinterpret_cast<int*>(of); }
inline void cask_free(cask* ended) { --casks, delete reinterpret_cast<int*>(ended); }
inline const char* cask_text(int) { return "it is dry"; }
inline char* cask_label(cask*) { return strdup("oak"); }
inline void cask_forget(void* memory) { std::free(memory); }
inline int cask_state(cask*) { return CASK_FULL; }
inline void cask_read(char* text, int* size) { std::memcpy(text, "port", *size = *size < 4 ? *size : 4); }
inline int casks_open() { return casks; }

inline int digest(const void* data, std::size_t size) { return size ? *static_cast<const char*>(data) : 0; }
inline int length_of(std::initializer_list<int> numbers) { return static_cast<int>(numbers.size()); }
inline std::vector<std::byte> octets() { return {std::byte{7}}; }

class Years {
public:
    std::vector<int>::const_iterator begin() const { return all_.begin(); }
    std::vector<int>::const_iterator end() const { return all_.end(); }
    std::vector<int>::const_iterator after(int year) const { return year < all_[0] ? begin() : end(); }

private:
    std::vector<int> all_ = {1963};
};

struct __attribute__((packed)) Tally {
    char mark = 'x';
    short counts[2] = {1, 2};
};

}  // namespace cellar
