/* Prints as JSON the nanoseconds of each call, and the bytes that a million handles leave behind. */
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "bare.h"
#include "m_c.h"

enum { calls_in_round = 10000, rounds = 500, million = 1000000 };

static m_Meter* meter;
static m_Parcel* parcel;
static void *bare_meter, *bare_parcel;
static volatile int sink;

/* A real caller tests each error too. */
#define MUST(call) ((call) ? abort() : (void)0)
#define LOOP(name, ...)                            \
    static void name(void) {                       \
        for (int i = 0; i < calls_in_round; ++i) { \
            __VA_ARGS__;                           \
        }                                          \
    }

LOOP(function, int sum; MUST(m_add__int__int(i, 2, &sum)); sink = sum)
LOOP(bare_function, sink = bare_add(i, 2))
LOOP(method, int level; MUST(m_Meter_level(meter, &level)); sink = level)
LOOP(bare_method, sink = bare_meter_level(bare_meter))
LOOP(second_base, int weight; MUST(m_Weighed_weight((m_Weighed*)parcel, &weight)); sink = weight)
LOOP(bare_second_base, sink = bare_parcel_weight(bare_parcel))
LOOP(string, m_string* text; MUST(m_Meter_label(meter, &text)); sink = *m_string_data(text); m_release(text))
LOOP(bare_string, char* text = bare_meter_label(bare_meter); sink = *text; bare_string_free(text))
LOOP(made, m_Meter* object; MUST(m_Meter_new(&object)); m_release(object))
LOOP(bare_made, bare_meter_delete(bare_meter_new()))
LOOP(derived, m_Parcel* object; MUST(m_Parcel_new(&object)); m_release(object))
LOOP(bare_derived, bare_parcel_delete(bare_parcel_new()))
LOOP(borrowed, m_Dial* dial; MUST(m_Meter_dial(meter, &dial)); m_release(dial))

#define TIMED(loop) {#loop, loop, 1e9}
static struct {
    const char* name;
    void (*loop)(void);
    double least;
} timed[] = {
    TIMED(function),         TIMED(bare_function), TIMED(method),      TIMED(bare_method), TIMED(second_base),
    TIMED(bare_second_base), TIMED(string),        TIMED(bare_string), TIMED(made),        TIMED(bare_made),
    TIMED(derived),          TIMED(bare_derived),  TIMED(borrowed),
};

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e9 + now.tv_nsec;
}

static long heap_in_use(void) {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void one_of_each_handle(void) { made(), derived(), borrowed(), string(); }

static long heap_growth(void) {
    one_of_each_handle();
    const long before = heap_in_use();
    for (int count = 0; count < million; count += calls_in_round) one_of_each_handle();
    return heap_in_use() - before;
}

static void* idle(void* unused) { return unused; }

int main(void) {
    /* glibc's locks are cheaper until a process has had a second thread, and most clients have one. */
    pthread_t thread;
    if (pthread_create(&thread, NULL, idle, NULL) || pthread_join(thread, NULL)) abort();

    MUST(m_Meter_new(&meter));
    MUST(m_Parcel_new(&parcel));
    bare_meter = bare_meter_new();
    bare_parcel = bare_parcel_new();
    const long growth = heap_growth();

    const size_t count = sizeof timed / sizeof *timed;
    for (int round = 0; round < rounds; ++round) {
        for (size_t i = 0; i < count; ++i) {
            const double start = nanoseconds();
            timed[i].loop();
            const double each = (nanoseconds() - start) / calls_in_round;
            if (each < timed[i].least) timed[i].least = each;
        }
    }
    printf("{\"growth\": %ld, \"times\": {", growth);
    for (size_t i = 0; i < count; ++i) printf("%s\"%s\": %.3f", i ? ", " : "", timed[i].name, timed[i].least);
    puts("}}");
    return 0;
}
