/* Declarations that are awkward for C, and the containers that the other cases leave out. */
#include "check.h"

/* This compiles only if the header declares none of these names. */
enum { m_vector_bool_data, m_array_Size_2_push, m_Grid_mark_get, m_Twice_restrict_get };

static int number;
static m_string* text;
#define GIVES(call, expected) (OK(call), assert(number == (expected)))

static void names_and_values_are_valid_c(void) {
    const m_Extreme least = m_Extreme_Least;
    const char* letter = &(m_Letter){m_Letter_A};
    const unsigned* huge = &(m_Unsigned){m_Unsigned_Huge};
    m_Shadowed* shadowed;
    assert(least == INT64_MIN && m_Extreme_Most == INT64_MAX && *letter == 'a' && *huge == 0x80000000u);
    GIVES(m_awkward__int__int__string__int__int(1, 2, TEXT("abc"), 4, 5, &number), 15);
    GIVES(m_gru00f6u00dfe(&number), 3);
    OK(m_Shadowed_new(&shadowed));
    GIVES(m_Shadowed_read(shadowed, &number), m_value);
    GIVES(m_total__const_Shadowed_ptr__int(shadowed, 1, &number), 6);
    assert(refuses(m_total__const_Shadowed_ptr__int(shadowed, 2, &number), M_ERROR_VALUE, "count"));
    m_release(shadowed);
}

static void only_what_c_can_lay_out_is_plain(void) {
    m_Size size = {2, 3}, doubled;
    m_Grid grid;
    m_Crate* crate;
    m_Bits* bits;
    m_Either* either;
    m_Packed* packed;
    m_vector_int* steps;
    OK(m_Size_op_imul__int(&size, 2, &doubled));
    GIVES(m_Size_side__bool(&size, false, &number), 6);
    GIVES(m_area__const_Size_ptr(&doubled, &number), 24);
    GIVES(m_area__const_Size_ptr(NULL, &number), -1);
    OK(m_Grid_new(&grid));
    assert(grid.cells[1][2].height == 0 && sizeof grid.mark == 2);

    OK(m_Crate_new(&crate));
    OK(m_Crate_width_set(crate, 8));
    GIVES(m_Crate_side__bool(crate, true, &number), 8);
    OK(m_Either_new(&either));
    OK(m_Packed_new(&packed));
    OK(m_Packed_number_set(packed, 9));
    GIVES(m_Packed_number_get(packed, &number), 9);

    OK(m_Bits_new(&bits));
    assert(fails(m_Bits_low_set(bits, 8), M_ERROR_OVERFLOW));
    assert(fails(m_Bits_name_set(bits, TEXT("long")), M_ERROR_VALUE));
    OK(m_Bits_name_set(bits, TEXT("tin")));
    OK(m_Bits_name_get(bits, &text));
    assert(says(text, "tin"));
    OK(m_Bits_steps_get(bits, &steps));
    OK(m_vector_int_push(steps, 1));
    assert(fails(m_Bits_steps_set(bits, steps), M_ERROR_VALUE));
    m_release(steps), m_release(bits), m_release(packed), m_release(either), m_release(crate);
}

static void no_argument_has_to_outlive_the_call(void) {
    char* buffer = strcpy(malloc(8), "box");
    m_Watcher *made, *copy, *returned;
    OK(m_Watcher_new__string__int__string_view(buffer, M_STRLEN, 7, buffer, 2, &made));
    OK(m_watch__string_view(buffer, 3, &returned));
    free(buffer);
    OK(m_Watcher_new__Watcher(made, &copy));
    m_release(made);
    OK(m_Watcher_describe(copy, &text));
    assert(says(text, "box7bo"));
    OK(m_Watcher_describe(returned, &text));
    assert(says(text, "n1box"));
    m_release(copy), m_release(returned);
}

static void what_cannot_be_copied_is_borrowed(void) {
    m_Loft* loft;
    m_vector_unique_ptr_Trunk* owned;
    m_Trunk *trunk, *element;
    OK(m_Loft_new(&loft));
    OK(m_immovable(&trunk));
    GIVES(m_weigh__unique_ptr_Trunk(trunk, &number), 12);
    OK(m_Loft_owned_get(loft, &owned));
    OK(m_vector_unique_ptr_Trunk_push(owned, trunk));
    assert(fails(m_Trunk_weight(trunk, &number), M_ERROR_GONE));
    m_release(trunk);

    OK(m_vector_unique_ptr_Trunk_get(owned, 0, &element));
    OK(m_Trunk_new__int(3, &trunk));
    assert(fails(m_vector_unique_ptr_Trunk_set(owned, 1, trunk), M_ERROR_RANGE));
    OK(m_vector_unique_ptr_Trunk_push(owned, NULL));
    GIVES(m_Trunk_weight(element, &number), 12);
    OK(m_vector_unique_ptr_Trunk_clear(owned));
    assert(fails(m_Trunk_weight(element, &number), M_ERROR_GONE));
    m_release(element), m_release(owned);

    OK(m_Loft_best_set(loft, trunk));
    m_release(trunk);
    OK(m_Loft_best_get(loft, &trunk));
    m_release(loft);
    GIVES(m_Trunk_weight(trunk, &number), 3);
    m_release(trunk);
}

static void a_field_keeps_what_it_points_at(void) {
    char* buffer = strcpy(malloc(8), "dust");
    m_Loft* loft;
    m_vector_Trunk_ptr* known;
    m_function_int_int* hook;
    m_Trunk* trunk;
    OK(m_Loft_new(&loft));
    OK(m_Loft_motto_set(loft, buffer));
    free(buffer);
    OK(m_Trunk_new__int(4, &trunk));
    OK(m_Loft_known_get(loft, &known));
    OK(m_vector_Trunk_ptr_push(known, trunk));
    m_release(trunk), m_release(known);

    OK(m_Loft_motto_get(loft, &text));
    assert(says(text, "dust"));
    assert(fails(m_Loft_motto_set(loft, NULL), M_ERROR_NULL));
    OK(m_Loft_known_get(loft, &known));
    OK(m_vector_Trunk_ptr_get(known, 0, &trunk));
    GIVES(m_weigh_maybe__optional_shared_ptr_Trunk(true, trunk, &number), 4);
    OK(m_Loft_hook_get(loft, &hook));
    assert(fails(m_function_int_int_call(hook, 1, &number), M_ERROR_RUNTIME));
    m_release(hook), m_release(trunk), m_release(known), m_release(loft);
}

static void each_container_has_its_functions(void) {
    m_list_string* names;
    m_deque_optional_int* gaps;
    m_array_Size_2* corners;
    m_vector_bool* switches;
    m_tuple_int_string_Size* triple;
    m_map_string_vector_int_less* index;
    m_unordered_set_string* set;
    m_vector_int* row;
    m_Size size;
    size_t count;
    bool yes;
    OK(m_names(&names));
    OK(m_list_string_set(names, 1, TEXT("mat")));
    OK(m_list_string_get(names, 1, &text));
    assert(says(text, "mat") && fails(m_list_string_get(names, 2, &text), M_ERROR_RANGE));
    OK(m_gaps(&gaps));
    OK(m_deque_optional_int_get(gaps, 1, &yes, &number));
    assert(!yes);
    OK(m_corners(&corners));
    OK(m_array_Size_2_get(corners, 1, &size));
    OK(m_switches(&switches));
    OK(m_vector_bool_get(switches, 0, &yes));
    assert(yes && size.height == 4);
    OK(m_tuple_int_string_Size_new(1, TEXT("two"), &size, &triple));
    OK(m_tuple_int_string_Size_get1(triple, &text));
    assert(says(text, "two"));
    OK(m_index(&index));
    OK(m_map_string_vector_int_less_get(index, TEXT("a"), &row));
    assert(fails(m_map_string_vector_int_less_erase(index, TEXT("b")), M_ERROR_RANGE));
    GIVES(m_vector_int_get(row, 1, &number), 2);
    OK(m_unordered_set_string_new(&set));
    OK(m_unordered_set_string_add(set, TEXT("a")));
    OK(m_unordered_set_string_add(set, TEXT("a")));
    OK(m_distinct__unordered_set_string(set, &count));
    assert(count == 1);
    m_release(names), m_release(gaps), m_release(corners), m_release(switches);
    m_release(triple), m_release(index), m_release(row), m_release(set);
}

static void idioms_of_pointers_are_inferred(void) {
    const char unterminated[] = {'a', 'b'};
    m_Trunk* found;
    size_t size;
    char letter;
    bool has;
    OK(m_parent__filesystem_path(TEXT("/loft/box"), &text));
    assert(says(text, "/loft"));
    GIVES(m_grow__optional_int_ref(true, 4, &has, &number), 5);
    OK(m_between__cstr__cstr(unterminated, 2, &size));
    OK(m_last__cstr__size_t(unterminated, 2, &letter));
    assert(size == 2 && letter == 'b');
    OK(m_last__cstr__size_t("xyz", M_STRLEN, &letter));
    assert(letter == 'z' && fails(m_last__cstr__size_t(NULL, 1, &letter), M_ERROR_NULL));
    OK(m_find_trunk__Trunk_ptr_ptr(&found, &has));
    GIVES(m_Trunk_weight(found, &number), 2);
    m_release(found);
}

static m_error* step(void* data, const m_Size* size, int* count, const char* note, size_t note_len, m_string** note_out,
                     m_Trunk* trunk, bool* out_has, m_Size* out) {
    *(m_Trunk**)data = m_retain(trunk);
    *count += (int)note_len;
    *note_out = m_string_new(note, 1);
    *out_has = true;
    *out = *size;
    return NULL;
}

static void a_callback_has_the_shape_of_a_function(void) {
    m_function_optional_Size_const_Size_ref_int_ref_string_ref_unique_ptr_Trunk* function;
    m_Trunk* given;
    OK(m_function_optional_Size_const_Size_ref_int_ref_string_ref_unique_ptr_Trunk_new(step, &given, NULL, &function));
    OK(m_relay__function_optional_Size_const_Size_ref_int_ref_string_ref_unique_ptr_Trunk(function, &text));
    assert(says(text, "6i"));
    GIVES(m_Trunk_weight(given, &number), 5);
    m_release(given), m_release(function);
}

static void operators_need_no_plain_spelling(void) {
    m_Maybe* maybe;
    bool yes;
    OK(m_Maybe_new(&maybe));
    OK(m_Maybe_op_bool(maybe, &yes));
    GIVES(m_Maybe_op_index__string(maybe, TEXT("key"), &number), 3);
    assert(yes);
    m_release(maybe);
}

int main(void) {
    RUN(names_and_values_are_valid_c);
    RUN(only_what_c_can_lay_out_is_plain);
    RUN(no_argument_has_to_outlive_the_call);
    RUN(what_cannot_be_copied_is_borrowed);
    RUN(a_field_keeps_what_it_points_at);
    RUN(each_container_has_its_functions);
    RUN(idioms_of_pointers_are_inferred);
    RUN(a_callback_has_the_shape_of_a_function);
    RUN(operators_need_no_plain_spelling);
    return 0;
}
