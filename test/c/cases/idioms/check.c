/* The inferences and the rules for C libraries, as C sees them. */
#include "check.h"

static int number;
#define GIVES(call, expected) (OK(call), assert(number == (expected)))

static void the_last_release_destroys_a_handle(void) {
    m_cask* cask;
    OK(m_cask_open__int__cask_ptr_ptr(50, &cask));
    GIVES(m_cask_litres__cask_ptr(cask, &number), 50);
    GIVES(m_casks_open(&number), 1);
    m_release(cask);
    GIVES(m_casks_open(&number), 0);
}

static void a_destroyed_handle_is_gone(void) {
    m_cask* cask;
    OK(m_cask_open__int__cask_ptr_ptr(50, &cask));
    OK(m_cask_free__cask_ptr(cask));
    assert(fails(m_cask_litres__cask_ptr(cask, &number), M_ERROR_GONE));
    m_release(cask);
    GIVES(m_casks_open(&number), 0);
}

static void a_status_is_an_error(void) {
    m_cask* cask;
    m_error* error = m_cask_open__int__cask_ptr_ptr(-1, &cask);
    assert(!strcmp(m_error_message(error), "it is dry") && !cask);
    assert(fails(error, M_ERROR_RUNTIME));
}

static void results_are_copied_freed_and_typed(void) {
    m_cask* cask;
    m_string* label;
    m_State state;
    bool has;
    char text[3];
    OK(m_cask_open__int__cask_ptr_ptr(50, &cask));
    OK(m_cask_label__cask_ptr(cask, &has, &label));
    assert(has && says(label, "oak"));
    OK(m_cask_state__cask_ptr(cask, &state));
    assert(state == m_State_CASK_FULL);
    GIVES(m_cask_read__char_ptr__int_ptr(text, sizeof text, &number), 3);
    assert(!memcmp(text, "por", 3));
    m_release(cask);
}

static void bytes_and_lists_need_no_rule(void) {
    const int values[] = {4, 5};
    const unsigned char* octets;
    m_vector_int* list;
    m_vector_byte* bytes;
    GIVES(m_digest__const_void_ptr__size_t(TEXT("a"), &number), 'a');
    OK(m_vector_int_from(values, 2, &list));
    GIVES(m_length_of__vector_int(list, &number), 2);
    OK(m_octets(&bytes));
    OK(m_vector_byte_data(bytes, &octets));
    assert(octets[0] == 7);
    m_release(list);
    m_release(bytes);
}

static void an_iterator_is_its_element(void) {
    m_Years* years;
    bool has;
    OK(m_Years_new(&years));
    GIVES(m_Years_after__int(years, 1900, &has, &number), 1963);
    OK(m_Years_after__int(years, 2000, &has, &number));
    assert(!has);
    m_release(years);
}

static void a_packed_array_is_written(void) {
    const short values[] = {8, 9}, *read;
    m_Tally* tally;
    m_vector_short *given, *counts;
    OK(m_Tally_new(&tally));
    OK(m_vector_short_from(values, 2, &given));
    OK(m_Tally_counts_set(tally, given));
    OK(m_Tally_counts_get(tally, &counts));
    OK(m_vector_short_data(counts, &read));
    assert(read[0] == 8 && read[1] == 9);
    m_release(given);
    m_release(counts);
    m_release(tally);
}

int main(void) {
    RUN(the_last_release_destroys_a_handle);
    RUN(a_destroyed_handle_is_gone);
    RUN(a_status_is_an_error);
    RUN(results_are_copied_freed_and_typed);
    RUN(bytes_and_lists_need_no_rule);
    RUN(an_iterator_is_its_element);
    RUN(a_packed_array_is_written);
    return 0;
}
