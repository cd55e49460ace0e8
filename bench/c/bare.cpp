#include "bare.h"

#include <cstdlib>
#include <cstring>

#include "subject.hpp"

int bare_add(int a, int b) { return add(a, b); }

void* bare_meter_new() { return new Meter(); }
void bare_meter_delete(void* meter) { delete static_cast<Meter*>(meter); }
int bare_meter_level(const void* meter) { return static_cast<const Meter*>(meter)->level(); }

char* bare_meter_label(const void* meter) {
    const std::string& label = static_cast<const Meter*>(meter)->label();
    return static_cast<char*>(std::memcpy(std::malloc(label.size() + 1), label.c_str(), label.size() + 1));
}
void bare_string_free(char* text) { std::free(text); }

void* bare_parcel_new() { return new Parcel(); }
void bare_parcel_delete(void* parcel) { delete static_cast<Parcel*>(parcel); }
int bare_parcel_weight(const void* parcel) { return static_cast<const Parcel*>(parcel)->weight(); }
