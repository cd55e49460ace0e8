/* Bad input gives the error that is due, reaches no C++, and changes nothing. */
#include "check.h"

static int count_of(m_error* (*counter)(int*)) {
    int count = -1;
    OK(counter(&count));
    return count;
}

/* The call is refused, with this text in its message, and no object or handle has come or gone. */
#define REFUSED(call, status, text)                                           \
    do {                                                                      \
        const int calls = count_of(m_calls), letters = count_of(m_letters);   \
        const size_t handles = m_live_handles();                              \
        assert(refuses(call, M_ERROR_##status, text));                        \
        assert(count_of(m_calls) == calls && count_of(m_letters) == letters); \
        assert(m_live_handles() == handles);                                  \
    } while (0)

static m_Sack* sack;
static m_Letter* letter;

static m_Letter* new_letter(void) {
    m_Letter* made;
    OK(m_Letter_new(&made));
    return made;
}

static void null_pointers(void) {
    m_string* text = (m_string*)&text;
    int sum = -1;
    REFUSED(m_Letter_to_get(NULL, &text), NULL, "m_Letter_to_get: `self`");
    assert(text == NULL);
    REFUSED(m_Letter_address__string(letter, NULL, 3), NULL, "`text`");
    REFUSED(m_Letter_address__string(letter, NULL, M_STRLEN), NULL, "`text`");
    REFUSED(m_Letter_sign__cstr(letter, NULL), NULL, "`text`");
    REFUSED(m_Letter_fold__Size(letter, NULL), NULL, "m_Letter_fold__Size");
    REFUSED(m_Letter_stamp_set(letter, NULL), NULL, "m_Letter_stamp_set");
    REFUSED(m_total__const_int_ptr__int(NULL, 2, &sum), NULL, "`grams`");
    assert(sum == -1);

    OK(m_total__const_int_ptr__int(NULL, 0, &sum));
    OK(m_Letter_address__string(letter, NULL, 0));
    OK(m_Letter_to_get(letter, &text));
    assert(sum == 0 && says(text, ""));
}

static void every_out_handle_is_cleared(void) {
    m_Letter* top = letter;
    m_string* text = (m_string*)letter;
    REFUSED(m_Sack_split__Letter_ptr_ptr(NULL, &top, &text), NULL, "`self`");
    assert(top == NULL && text == NULL);
    REFUSED(m_Sack_split__Letter_ptr_ptr(NULL, NULL, NULL), NULL, "`self`");
}

static void negative_counts(void) {
    const int grams[] = {20, 30};
    m_vector_int* copy;
    REFUSED(m_total__const_int_ptr__int(grams, -1, NULL), VALUE, "`count`");
    REFUSED(m_Letter_address__string(letter, "Ada", (size_t)-2), VALUE, "`text`");
    REFUSED(m_vector_int_from(grams, (size_t)-1, &copy), VALUE, "m_vector_int_from");
    REFUSED(m_Sack_weigh_in__unique_ptr_Letter__const_int_ptr__int(sack, letter, grams, -1), VALUE, "`count`");
    REFUSED(m_Sack_weigh_in__unique_ptr_Letter__const_int_ptr__int(sack, letter, NULL, 2), NULL, "`grams`");
    assert(m_string_new("Ada", (size_t)-2) == NULL && m_string_new(NULL, 3) == NULL);
}

static void handles_of_another_class(void) {
    m_string* string = m_string_new(TEXT("no letter"));
    m_error* error = m_error_new(M_ERROR_VALUE, "no letter");
    void* const wrong[] = {sack, string, error};
    for (int i = 0; i < 3; ++i) {
        REFUSED(m_Letter_sign__cstr(wrong[i], "Ada"), TYPE, m_type_name(wrong[i]));
        REFUSED(m_Sack_put__unique_ptr_Letter(sack, wrong[i]), TYPE, "`letter`");
        REFUSED(m_are_same__shared_ptr_Letter__shared_ptr_Letter(letter, wrong[i], NULL), TYPE, "`second`");
        REFUSED(m_burn__Letter_ptr(wrong[i]), TYPE, "`letter`");
        REFUSED(m_vector_int_push(wrong[i], 1), TYPE, "`self`");
        assert(!m_Letter_cast(wrong[i]));
    }
    assert(m_error_status((m_error*)letter) == M_ERROR_TYPE && !*m_error_message((m_error*)string));
    assert(m_string_size((m_string*)error) == 0 && !*m_string_data((m_string*)letter));
    m_release(string);
    m_release(error);
}

static void the_common_functions_take_null(void) {
    assert(!*m_type_name(NULL) && m_string_size(NULL) == 0 && !*m_string_data(NULL));
    assert(m_error_status(NULL) == M_OK && !*m_error_message(NULL) && !*m_error_type(NULL));
    assert(fails(m_error_new(M_OK, NULL), M_ERROR_RUNTIME));
}

static void const_handles(void) {
    m_Letter* fixed;
    m_Stamp* stamp;
    m_vector_int* rates;
    OK(m_sealed(&fixed));
    OK(m_Letter_stamp_get(fixed, &stamp));
    REFUSED(m_Letter_sign__cstr(fixed, "Ada"), CONST, "`self`");
    REFUSED(m_Letter_to_set(fixed, TEXT("Ada")), CONST, "`self`");
    REFUSED(m_Stamp_country_set(stamp, TEXT("Peru")), CONST, "`self`");
    REFUSED(m_Sack_put__unique_ptr_Letter(sack, fixed), CONST, "`letter`");
    REFUSED(m_are_same__shared_ptr_Letter__shared_ptr_Letter(fixed, NULL, NULL), CONST, "`first`");
    REFUSED(m_burn__Letter_ptr(fixed), CONST, "`letter`");
    OK(m_archive__unique_ptr_const_Letter(fixed));
    m_release(stamp);
    m_release(fixed);

    OK(m_rates(&rates));
    assert(fails(m_vector_int_get(rates, 2, NULL), M_ERROR_RANGE));
    assert(fails(m_vector_int_get(rates, (size_t)-1, NULL), M_ERROR_RANGE));
    m_release(rates);
}

static void gone_handles(void) {
    m_Letter* burnt = new_letter();
    m_Stamp* stamp;
    OK(m_Letter_stamp_get(burnt, &stamp));
    OK(m_burn__Letter_ptr(burnt));
    REFUSED(m_Letter_sign__cstr(burnt, "Ada"), GONE, "`self`");
    REFUSED(m_burn__Letter_ptr(burnt), GONE, "`letter`");
    REFUSED(m_are_same__shared_ptr_Letter__shared_ptr_Letter(letter, burnt, NULL), GONE, "`second`");
    REFUSED(m_Sack_put_both__unique_ptr_Letter__unique_ptr_Letter(sack, letter, burnt), GONE, "`second`");
    REFUSED(m_Letter_stamp_set(letter, stamp), GONE, "m_Letter_stamp_set");
    assert(m_retain(burnt) == burnt && !strcmp(m_type_name(burnt), "m_Letter"));
    m_release(burnt);
    m_release(burnt);
    m_release(stamp);
}

static void a_handle_given_twice(void) {
    m_Letter* shared = new_letter();
    bool same = false;
    REFUSED(m_Sack_put_both__unique_ptr_Letter__unique_ptr_Letter(sack, letter, letter), OWNER, "`second`");
    REFUSED(m_Sack_put_and_share__unique_ptr_Letter__shared_ptr_Letter(sack, letter, letter), OWNER, "more than once");
    REFUSED(m_Sack_share_and_put__shared_ptr_Letter__unique_ptr_Letter(sack, letter, letter), OWNER, "`second`");
    REFUSED(m_burn_both__Letter_ptr__Letter_ptr(letter, letter), OWNER, "`second`");
    OK(m_are_same__shared_ptr_Letter__shared_ptr_Letter(shared, shared, &same));
    assert(same);
    m_release(shared);
}

static void what_has_another_owner(void) {
    m_Letter *shared = new_letter(), *own;
    m_Airmail* airmail;
    m_Stamp* stamp;
    OK(m_are_same__shared_ptr_Letter__shared_ptr_Letter(shared, NULL, NULL));
    REFUSED(m_Sack_put_both__unique_ptr_Letter__unique_ptr_Letter(sack, letter, shared), OWNER, "`second` is shared");
    REFUSED(m_burn_both__Letter_ptr__Letter_ptr(letter, shared), OWNER, "`second` is shared");

    OK(m_Letter_stamp_get(letter, &stamp));
    REFUSED(m_peel__unique_ptr_Stamp(stamp), OWNER, "borrowed");
    OK(m_Airmail_new(&airmail));
    REFUSED(m_Sack_put__unique_ptr_Letter(sack, (m_Letter*)airmail), OWNER, "no virtual destructor");

    own = new_letter();
    OK(m_Sack_put__unique_ptr_Letter(sack, own));
    m_release(own);
    OK(m_Sack_top(sack, &own));
    REFUSED(m_archive__unique_ptr_const_Letter(own), OWNER, "borrowed");
    m_release(own);
    m_release(airmail);
    m_release(stamp);
    m_release(shared);
}

static void a_later_argument_undoes_an_earlier_one(void) {
    m_Letter* shown = new_letter();
    REFUSED(m_Sack_label__shared_ptr_Letter__string(sack, letter, NULL, 3), NULL, "m_Sack_label");
    REFUSED(m_Sack_put_if__optional_unique_ptr_Letter__Stamp(sack, true, letter, NULL), NULL, "m_Sack_put_if");
    REFUSED(m_Sack_show__const_Letter_ptr__Stamp(sack, shown, NULL), NULL, "`stamp`");
    m_release(shown);
    assert(count_of(m_letters) == 1);
}

static void bad_keys(void) {
    m_map_string_int* zones;
    size_t size;
    OK(m_zones(&zones));
    assert(fails(m_map_string_int_get(zones, TEXT("south"), NULL), M_ERROR_RANGE));
    REFUSED(m_map_string_int_set(zones, NULL, 5, 2), NULL, "m_map_string_int_set");
    OK(m_map_string_int_size(zones, &size));
    assert(size == 1);
    m_release(zones);
}

static void with_a_letter(void (*test)(void)) {
    OK(m_Sack_new(&sack));
    letter = new_letter();
    test();
    /* Only the sole owner of a whole letter can do this. */
    OK(m_Sack_put__unique_ptr_Letter(sack, letter));
    m_release(letter);
    m_release(sack);
    assert(count_of(m_letters) == 0 && m_live_handles() == 0);
}

int main(void) {
    with_a_letter(null_pointers);
    with_a_letter(every_out_handle_is_cleared);
    with_a_letter(negative_counts);
    with_a_letter(handles_of_another_class);
    with_a_letter(the_common_functions_take_null);
    with_a_letter(const_handles);
    with_a_letter(gone_handles);
    with_a_letter(a_handle_given_twice);
    with_a_letter(what_has_another_owner);
    with_a_letter(a_later_argument_undoes_an_earlier_one);
    with_a_letter(bad_keys);
    return 0;
}
