/* Values: enums, plain structs, strings, optionals, fields, containers, outputs and arrays. */
#include "check.h"

/* This compiles only if the header declares none of these names. */
enum { m_smooth__double_ptr, m_Log_serial_set, m_freezing_set, m_Spot_north_get };

static void enums_are_integers_of_the_same_width(void) {
    m_Trend trend;
    m_Sensors sensors;
    m_string* name;
    assert(sizeof(m_Sky) == 1 && sizeof(m_Sensors) == 8 && m_Sky_Cloudy == 4 && m_MaxGusts == 3);
    OK(m_reverse__Trend(m_Trend_Rising, &trend));
    switch (trend) {
        case m_Trend_Falling:
            break;
        default:
            assert(false);
    }
    OK(m_with_radar__Sensors(m_Sensors_Wind, &sensors));
    assert(sensors == (m_Sensors_Wind | m_Sensors_Radar) && sensors >> 63 == 1);

    OK(m_sky_name__Sky(m_Sky_Storm, &name));
    assert(says(name, "storm"));
    OK(m_sky_name__Sky(77, &name));
    assert(name == NULL);
}

static void plain_structs_are_the_callers_memory(void) {
    m_Spot spot, far = {10, 20}, middle;
    m_Reading reading = {.sky = m_Sky_Clear, .spot = {0, 8}, .gusts = {5, 7, 9}};
    double sum;
    bool known;
    OK(m_Spot_new(&spot));
    assert(spot.north == 1.5 && spot.east == 0 && m_live_handles() == 0);
    OK(m_Spot_shift__double(&spot, 0.5));
    OK(m_Spot_sum(&spot, &sum));
    assert(sum == 2.5);
    OK(m_midpoint__Spot__Spot(&spot, &far, &middle));
    assert(middle.north == 6 && middle.east == 10.25);
    assert(fails(m_midpoint__Spot__Spot(&spot, NULL, &middle), M_ERROR_NULL));

    OK(m_check__Reading_ref(&reading));
    assert(reading.checked);

    OK(m_summit__bool(true, &known, &spot));
    assert(known && spot.north == 46);
    OK(m_summit__bool(false, &known, &spot));
    assert(!known);
}

static void strings_are_bytes_with_a_length(void) {
    m_string* text;
    size_t size;
    bool changed;
    OK(m_doubled__string("a\0b", 3, &text));
    assert(m_string_size(text) == 6 && !memcmp(m_string_data(text), "a\0ba\0b", 7));
    m_release(text);
    OK(m_doubled__string("\xff\xc3\xa9 and more", 3, &text));
    assert(says(text, "\xff\xc3\xa9\xff\xc3\xa9"));
    OK(m_doubled__string(NULL, 0, &text));
    assert(says(text, ""));
    assert(fails(m_doubled__string(NULL, 2, &text), M_ERROR_NULL));
    assert(fails(m_doubled__string(NULL, M_STRLEN, &text), M_ERROR_NULL));

    OK(m_length__string_view("drizzle", M_STRLEN, &size));
    assert(size == 7);
    OK(m_trim__string_ref(TEXT("  fog"), &text, &changed));
    assert(says(text, "fog") && changed);
}

static void an_optional_has_a_flag(void) {
    m_string* text;
    double point;
    bool has;
    OK(m_dew_point__double(50, &has, &point));
    assert(has && point == 12.5);
    OK(m_dew_point__double(0, &has, &point));
    assert(!has);
    OK(m_greet__optional_string(true, TEXT("Ines"), &text));
    assert(says(text, "hello Ines"));
    OK(m_greet__optional_string(false, NULL, 0, &text));
    assert(says(text, "hello all"));
}

static void fields_and_variables_have_accessors(void) {
    m_Log* log;
    m_Counter* counter;
    m_vector_double* samples;
    m_string* title;
    m_Spot origin = {3, 4};
    double real;
    int number;
    bool has;
    OK(m_Log_new(&log));
    OK(m_Log_title_set(log, TEXT("April")));
    OK(m_Log_title_get(log, &title));
    assert(says(title, "April"));
    OK(m_Log_serial_get(log, &number));
    assert(number == 12);
    OK(m_Log_limit_set(log, true, 30));
    OK(m_Log_limit_get(log, &has, &number));
    assert(has && number == 30);
    OK(m_Log_origin_set(log, &origin));
    origin.east = 0;
    OK(m_Log_origin_get(log, &origin));
    assert(origin.east == 4);

    /* A field that is a handle is the field itself, and keeps its object. */
    OK(m_Log_counter_get(log, &counter));
    OK(m_Counter_hits_set(counter, 5));
    m_release(counter);
    OK(m_Log_samples_get(log, &samples));
    OK(m_vector_double_push(samples, 2.5));
    m_release(samples);
    OK(m_Log_counter_get(log, &counter));
    OK(m_Log_samples_get(log, &samples));
    m_release(log);
    OK(m_Counter_hits_get(counter, &number));
    OK(m_total__vector_double(samples, &real));
    assert(number == 5 && real == 2.5);
    m_release(counter);
    m_release(samples);

    OK(m_interval_set(15));
    OK(m_interval_get(&number));
    OK(m_freezing_get(&real));
    assert(number == 15 && real == 273.15);
}

static void vectors_are_handles(void) {
    const double given[] = {1, 2, 4};
    const double* data;
    const m_Spot* spots;
    m_vector_double* samples;
    m_vector_Spot* route;
    size_t size;
    double real;
    OK(m_vector_double_from(given, 3, &samples));
    OK(m_pad__vector_double_ref(samples));
    OK(m_vector_double_set(samples, 0, 8));
    OK(m_vector_double_size(samples, &size));
    OK(m_vector_double_data(samples, &data));
    assert(size == 4 && data[0] == 8 && data[2] == 4 && data[3] == 0 && given[0] == 1);
    assert(fails(m_vector_double_get(samples, 4, &real), M_ERROR_RANGE));
    assert(fails(m_vector_double_set(samples, 4, 0), M_ERROR_RANGE));
    OK(m_vector_double_clear(samples));
    OK(m_total__vector_double(samples, &real));
    assert(real == 0);
    m_release(samples);

    OK(m_route(&route));
    OK(m_vector_Spot_data(route, &spots));
    assert(spots[1].north == 3);
    assert(fails(m_total__vector_double((m_vector_double*)route, &real), M_ERROR_TYPE));
    m_release(route);
}

static void an_element_is_a_copy(void) {
    m_vector_Log* logs;
    m_Log* log;
    m_string* title;
    OK(m_archive(&logs));
    OK(m_vector_Log_get(logs, 0, &log));
    OK(m_vector_Log_clear(logs));
    OK(m_Log_title_get(log, &title));
    assert(says(title, "March"));
    m_release(logs);
    m_release(log);
}

static void maps_sets_and_pairs_are_handles(void) {
    m_vector_string *words, *keys;
    m_map_string_int* counts;
    m_set_int* months;
    m_vector_int* numbers;
    m_pair_int_string* warning;
    m_string* text;
    size_t size;
    int number;
    bool has;
    OK(m_vector_string_new(&words));
    OK(m_vector_string_push(words, TEXT("sleet")));
    OK(m_vector_string_push(words, TEXT("hail")));
    OK(m_vector_string_push(words, TEXT("sleet")));
    OK(m_tally__vector_string(words, &counts));
    m_release(words);
    OK(m_map_string_int_get(counts, TEXT("sleet"), &number));
    assert(number == 2 && fails(m_map_string_int_get(counts, TEXT("sun"), &number), M_ERROR_RANGE));
    OK(m_map_string_int_set(counts, TEXT("dew"), 9));
    OK(m_map_string_int_erase(counts, TEXT("hail")));
    OK(m_map_string_int_has(counts, TEXT("hail"), &has));
    OK(m_map_string_int_size(counts, &size));
    assert(!has && size == 2);
    OK(m_map_string_int_keys(counts, &keys));
    m_release(counts);
    OK(m_vector_string_get(keys, 0, &text));
    assert(says(text, "dew"));
    m_release(keys);

    OK(m_wet_months(&months));
    assert(fails(m_set_int_add(months, 7), M_ERROR_CONST));
    OK(m_set_int_keys(months, &numbers));
    OK(m_vector_int_get(numbers, 1, &number));
    assert(number == 11);
    m_release(numbers);
    m_release(months);

    OK(m_warning(&warning));
    OK(m_pair_int_string_get0(warning, &number));
    OK(m_pair_int_string_get1(warning, &text));
    assert(number == 2 && says(text, "gale"));
    m_release(warning);
}

static void outputs_stay_in_their_place(void) {
    int quotient, carry = 3, number;
    bool exact;
    m_Log* log;
    OK(m_divide__int__int__int_ptr__int_ref(20, 5, &quotient, &carry, &exact));
    assert(quotient == 4 && carry == 3 && !exact);
    OK(m_divide__int__int__int_ptr__int_ref(22, 5, NULL, &carry, NULL));
    assert(carry == 0);
    assert(fails(m_divide__int__int__int_ptr__int_ref(1, 1, &quotient, NULL, &exact), M_ERROR_NULL));

    OK(m_open_log__Log_ptr_ptr(&log));
    OK(m_Log_opened_get(&number));
    assert(log && number == 1);
    m_release(log);

    OK(m_pressure__int(80, &number));
    assert(number == 1003);
}

static void arrays_are_not_copied(void) {
    double values[] = {1, 2, 6}, mean;
    int steps[3];
    m_vector_float* weights;
    float weight;
    OK(m_calibrate__double_ptr__size_t(values, 3));
    OK(m_mean__const_double_ptr__int(values, 3, &mean));
    assert(values[2] == 5.5 && mean == 2.5);
    OK(m_mean__const_double_ptr__int(NULL, 0, &mean));
    assert(fails(m_mean__const_double_ptr__int(NULL, 3, &mean), M_ERROR_NULL));
    assert(fails(m_mean__const_double_ptr__int(values, -1, &mean), M_ERROR_VALUE));
    OK(m_ramp__int_ptr__int(steps, 3));
    assert(steps[0] == 0 && steps[2] == 20);

    OK(m_weights(&weights));
    OK(m_vector_float_get(weights, 1, &weight));
    assert(weight == 0.5f && fails(m_vector_float_get(weights, 3, &weight), M_ERROR_RANGE));
    m_release(weights);
}

int main(void) {
    void (*const checks[])(void) = {
        enums_are_integers_of_the_same_width,
        plain_structs_are_the_callers_memory,
        strings_are_bytes_with_a_length,
        an_optional_has_a_flag,
        fields_and_variables_have_accessors,
        vectors_are_handles,
        an_element_is_a_copy,
        maps_sets_and_pairs_are_handles,
        outputs_stay_in_their_place,
        arrays_are_not_copied,
    };
    for (size_t i = 0; i < sizeof checks / sizeof *checks; ++i) {
        checks[i]();
        assert(m_live_handles() == 0);
    }
    return 0;
}
