/* Names: overloads, defaults, operators, C++ templates, renaming, and files from --templates. */
#include "check.h"
#include "catalogue.h"

/* This compiles only if the header declares none of these names. */
enum { m_v1_Tape_seek, m_Deck_eject, m_Deck_currentSide, m_Deck_wind__int__bool, m_TwinDeck_open };

static int number;
#define GIVES(call, expected) (OK(call), assert(number == (expected)))

static void more_overloads_rename_nothing(void) {
    m_v1_Tape* old;
    m_v2_Tape* tape;
    m_vector_unsigned_long* marks;
    OK(m_v1_Tape_new(&old));
    OK(m_v2_Tape_new(&tape));
    OK(m_vector_unsigned_long_new(&marks));
    GIVES(m_v1_Tape_seek__int(old, 0, &number), 1);
    GIVES(m_v2_Tape_seek__int(tape, 0, &number), 1);
    GIVES(m_v2_Tape_seek(tape, &number), 2);
    GIVES(m_v2_Tape_seek__double(tape, 0, &number), 3);
    GIVES(m_v2_Tape_seek__size_t(tape, 0, &number), 4);
    GIVES(m_v2_Tape_seek__uint8_t(tape, 0, &number), 5);
    GIVES(m_v2_Tape_seek__long_long(tape, 0, &number), 6);
    GIVES(m_v2_Tape_seek__cstr(tape, "intro", &number), 7);
    GIVES(m_v2_Tape_seek__string(tape, TEXT("intro"), &number), 8);
    GIVES(m_v2_Tape_seek__v1_Tape(tape, old, &number), 9);
    GIVES(m_v2_Tape_seek__v1_Tape_ref(tape, old, &number), 10);
    GIVES(m_v2_Tape_seek__v1_Tape_ptr(tape, old, &number), 11);
    GIVES(m_v2_Tape_seek__vector_unsigned_long(tape, marks, &number), 12);
    GIVES(m_v2_Tape_seek_int(tape, &number), 13);
    GIVES(m_v2_Tape_seek__long__long(tape, 0, 0, &number), 14);
    assert(fails(m_v2_Tape_seek__cstr(tape, NULL, &number), M_ERROR_NULL));
    m_release(marks);
    m_release(tape);
    m_release(old);
}

static void each_shorter_call_is_a_function(void) {
    m_string* text;
    OK(m_stamp__string(TEXT("cut"), &text));
    assert(says(text, "cut*"));
    OK(m_stamp__string__int(TEXT("cut"), 2, &text));
    assert(says(text, "cut**"));
    OK(m_stamp__string__int__char(TEXT("cut"), 3, '!', &text));
    assert(says(text, "cut!!!"));
    GIVES(m_slate(&number), 1);
    GIVES(m_slate__int(70, &number), 70);
    GIVES(m_slate(&number), 2);
    GIVES(m_fade__int(64, &number), 8);
    GIVES(m_fade__int__int(64, 2, &number), 32);
}

static void rules_rename(void) {
    m_Deck* deck;
    m_TwinDeck* twin;
    m_Deck_Side side;
    bool opened;
    OK(m_Deck_new__Deck_Side(m_Deck_Side_A, &deck));
    OK(m_Deck_current_side(deck, &side));
    assert(side == m_Deck_Side_A);
    m_release(deck);
    OK(m_Deck_new(&deck));
    OK(m_Deck_current_side(deck, &side));
    assert(side == m_Deck_Side_B);
    GIVES(m_Deck_track_count__int(2, &number), 4);
    GIVES(m_deck_wind(deck, 5, true, &number), -5);
    GIVES(m_keep_take(&number), 42);
    m_release(deck);

    OK(m_TwinDeck_new(&twin));
    OK(m_Deck_open(m_Deck_cast(twin), &opened));
    assert(opened);
    m_release(twin);
}

static void operators_are_functions(void) {
    m_Length *a, *b, *result;
    m_string* text;
    size_t hash;
    bool yes;
    OK(m_Length_new__int(30, &a));
    OK(m_op_mul__int__Length(2, a, &b));
    OK(m_Length_op_add__Length(a, b, &result));
    GIVES(m_Length_seconds(result, &number), 90);
    m_release(result);
    OK(m_Length_op_neg(a, &result));
    OK(m_Length_op_str(result, &text));
    assert(says(text, "-30 s"));
    m_release(result);

    OK(m_Length_op_lt__Length(a, b, &yes));
    assert(yes);
    OK(m_Length_op_iadd__int(a, 29, &result));
    assert(result == a);
    m_release(result);
    OK(m_Length_op_inc(a, NULL));
    OK(m_op_eq__Length__Length(a, b, &yes));
    assert(yes);
    GIVES(m_Length_op_call__int(a, 25, &number), 1500);
    OK(m_Length_op_hash(a, &hash));
    OK(m_Length_op_bool(a, &yes));
    assert(hash == 1060 && yes);
    m_release(a);
    m_release(b);
}

static void instances_are_named_by_their_arguments(void) {
    m_Ring_int_4* ring;
    m_Ring_unsigned_char_2* small;
    m_vector_int* items;
    m_Deck* deck;
    size_t size;
    double real;
    OK(m_Ring_int_4_new(&ring));
    OK(m_Ring_int_4_op_index__size_t_set(ring, 3, 17));
    GIVES(m_Ring_int_4_op_index__size_t(ring, 3, &number), 17);
    assert(fails(m_Ring_int_4_op_index__size_t(ring, 4, &number), M_ERROR_RANGE));
    OK(m_Ring_int_4_op_items(ring, &items));
    m_release(ring);
    GIVES(m_vector_int_get(items, 3, &number), 17);
    m_release(items);

    OK(m_Ring_unsigned_char_2_new(&small));
    OK(m_Ring_unsigned_char_2_size(small, &size));
    assert(size == 2 && !m_Ring_int_4_cast(small));
    m_release(small);

    GIVES(m_twice_int__int(21, &number), 42);
    OK(m_twice_double__double(0.25, &real));
    assert(real == 0.5);
    OK(m_Deck_new(&deck));
    GIVES(m_Deck_bits_short(deck, &number), 16);
    m_release(deck);
}

static void templates_are_rendered(void) {
    static const struct {
        const char *c, *cpp, *bases, *badge, *doc;
    } deck =
#include "classes/Deck.inc"
        , twin =
#include "classes/TwinDeck.inc"
              , length =
#include "classes/Length.inc"
                    , tape =
#include "classes/v2_Tape.inc"
        ;
    assert(CATALOGUE_FORMAT == 1 && !strcmp(CATALOGUE_MODULE, "m") && !strcmp(CATALOGUE_VENDOR, "Northlight"));
    assert(!strcmp(STAMP_SYMBOL, "m_stamp__string__int__char"));
    assert(!strcmp(STAMP_KINDS, "string number number string"));
    assert(!strcmp(STAMP_C_PARAMETERS, "text text_len marks mark out "));

    assert(!strcmp(deck.c, "m_Deck") && !strcmp(deck.cpp, "studio::Deck") && !strcmp(twin.bases, "m_Deck"));
    assert(!strcmp(deck.doc, "A machine that plays tapes.") && !strcmp(twin.doc, ""));
    assert(!strcmp(deck.badge, "5f1c-deck")); /* From the doc comment, */
    assert(!strcmp(length.badge, "ruler"));   /* from a rule, */
    assert(!strcmp(tape.badge, "none"));      /* and from the config. */
}

int main(void) {
    void (*const checks[])(void) = {
        more_overloads_rename_nothing, each_shorter_call_is_a_function,        rules_rename,
        operators_are_functions,       instances_are_named_by_their_arguments, templates_are_rendered,
    };
    for (size_t i = 0; i < sizeof checks / sizeof *checks; ++i) {
        checks[i]();
        assert(m_live_handles() == 0);
    }
    return 0;
}
