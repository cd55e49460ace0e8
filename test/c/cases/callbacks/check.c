/* Errors, callbacks, threads, and virtual methods written in C. */
#include "check.h"

typedef struct {
    int factor, freed;
    void* seen;
} State;

static void count_free(void* data) { ++((State*)data)->freed; }

static bool throws(int kind, m_status status, const char* type, const char* message) {
    m_error* error = m_mishap__int(kind);
    bool same = !strcmp(m_error_type(error), type) && (!message || !strcmp(m_error_message(error), message));
    assert(*m_error_message(error));
    return fails(error, status) && same;
}

static void exceptions_become_errors(void) {
    m_error *first, *second;
    m_Loaf* loaf = (m_Loaf*)&loaf;
    assert(m_mishap__int(0) == NULL && m_error_status(NULL) == M_OK && M_OK == 0);
    assert(throws(1, M_ERROR_RANGE, "std::out_of_range", "no such shelf"));
    assert(throws(2, M_ERROR_VALUE, "std::domain_error", "negative flour"));
    assert(throws(3, M_ERROR_OVERFLOW, "std::overflow_error", "too much yeast"));
    assert(throws(4, M_ERROR_MEMORY, "std::bad_alloc", NULL));
    assert(throws(5, M_ERROR_RUNTIME, "std::runtime_error", "power cut"));
    assert(throws(6, M_ERROR_RUNTIME, "int", NULL));
    assert(throws(7, M_ERROR_VALUE, "bakery::Burnt", "burnt"));
    assert(fails(m_Loaf_new__int(0, &loaf), M_ERROR_VALUE) && loaf == NULL);

    /* An error is a handle like any other, and no later call changes it. */
    first = m_mishap__int(1);
    second = m_mishap__int(5);
    assert(m_live_handles() == 2 && !strcmp(m_error_message(first), "no such shelf"));
    m_release(first);
    m_release(second);
}

static void an_error_is_a_handle_of_the_thrown_class(void) {
    m_error* error = m_mishap__int(7);
    int degrees;
    assert(m_Spoiled_cast(error) && !m_Loaf_cast(error));
    OK(m_Burnt_degrees(m_Burnt_cast(error), &degrees));
    assert(degrees == 280);
    m_release(error);
    error = m_mishap__int(2);
    assert(!m_Spoiled_cast(error));
    m_release(error);
}

static m_error* multiply(void* data, int value, int* out) {
    State* state = data;
    if (value < 0) return state->seen = m_error_new(M_ERROR_RANGE, "below zero");
    *out = value * state->factor;
    return NULL;
}

static void user_data_lives_as_long_as_the_last_copy(void) {
    State state = {3, 0, NULL};
    m_function_int_int* step;
    m_Timer* timer;
    int result;
    OK(m_function_int_int_new(multiply, &state, count_free, &step));
    OK(m_apply__function_int_int__int(step, 5, &result));
    assert(result == 15);
    OK(m_apply__function_int_int__int(NULL, 5, &result));
    assert(result == 5);

    OK(m_Timer_new(&timer));
    OK(m_Timer_on_ring__function_int_int(timer, step));
    m_release(step);
    OK(m_Timer_ring__int(timer, 7, &result));
    assert(result == 21 && state.freed == 0);
    OK(m_Timer_on_ring__function_int_int(timer, NULL));
    assert(state.freed == 1);
    m_release(timer);

    assert(fails(m_function_int_int_new(NULL, &state, count_free, &step), M_ERROR_NULL) && state.freed == 2);

    OK(m_adder__int(4, &step));
    OK(m_function_int_int_call(step, 1, &result));
    assert(result == 5);
    m_release(step);
}

static void a_callbacks_error_passes_through(void) {
    State state = {3, 0, NULL};
    m_function_int_int* step;
    m_error* error;
    m_string* text;
    OK(m_function_int_int_new(multiply, &state, NULL, &step));
    error = m_apply__function_int_int__int(step, -1, NULL);
    assert(error == state.seen && fails(error, M_ERROR_RANGE));
    OK(m_attempt__function_int_int(step, &text));
    assert(says(text, "caught below zero"));
    m_release(step);
}

static m_error* drop_first(void* data, const char* text, size_t text_len, m_string** out) {
    (void)data;
    *out = m_string_new(text + 1, text_len - 1);
    return NULL;
}

static m_error* glaze_and_hold(void* data, m_Loaf* loaf) {
    ((State*)data)->seen = m_retain(loaf);
    return m_Loaf_glaze(loaf);
}

static void a_callback_borrows_arguments_and_gives_results(void) {
    State state = {0, 0, NULL};
    m_function_string_string* print;
    m_function_void_Loaf_ref* touch;
    m_string* text;
    int grams;
    OK(m_function_string_string_new(drop_first, NULL, NULL, &print));
    OK(m_label__function_string_string(print, &text));
    assert(says(text, "[ye]"));
    m_release(print);

    OK(m_function_void_Loaf_ref_new(glaze_and_hold, &state, NULL, &touch));
    OK(m_finish__function_void_Loaf_ref(touch, &grams));
    assert(grams == 505 && fails(m_Loaf_grams(state.seen, &grams), M_ERROR_GONE));
    m_release(state.seen);
    m_release(touch);
}

static m_error* weigh(void* data, const m_Loaf* loaf) {
    m_Loaf* copy;
    int grams;
    (void)data;
    m_retain(loaf);
    OK(m_Loaf_new__Loaf(loaf, &copy));
    OK(m_Loaf_grams(loaf, &grams));
    assert(grams == 750 && fails(m_Loaf_grams(NULL, &grams), M_ERROR_NULL));
    m_release(copy);
    m_release(loaf);
    return NULL;
}

static void handles_may_be_shared_by_threads(void) {
    m_function_void_const_Loaf_ref* look;
    m_Loaf* loaf;
    OK(m_function_void_const_Loaf_ref_new(weigh, NULL, NULL, &look));
    OK(m_Loaf_new__int(750, &loaf));
    OK(m_rush__Loaf__int__function_void_const_Loaf_ref(loaf, 5000, look));
    OK(m_Loaf_glaze(loaf)); /* A handle from before the callback stays as it was. */
    m_release(loaf);
    OK(m_rush_fresh__int__function_void_const_Loaf_ref(5000, look));
    m_release(look);
}

static m_error* title(void* data, const m_Recipe* self, m_string** out) {
    int portions;
    m_error* error = m_Recipe_portions(self, &portions);
    (void)data;
    if (!error) *out = m_string_new(portions == 6 ? "tart" : "pie", M_STRLEN);
    return error;
}

static m_error* minutes(void* data, m_Recipe* self, int degrees, int* out) {
    m_error* error = m_Recipe_minutes__int_super(self, degrees, out);
    if (!error) *out *= ((State*)data)->factor;
    return error;
}

static m_error* no_rest(void* data, m_Recipe* self, int* out) {
    (void)data, (void)self;
    *out = 0;
    return NULL;
}

static m_error* no_shelf(void* data, const m_Recipe* self, int* out) {
    (void)data, (void)self, (void)out;
    return m_error_new(M_ERROR_VALUE, "full");
}

static m_error* long_rest(void* data, m_Scone* self, int* out) {
    (void)data, (void)self;
    *out = 100;
    return NULL;
}

static m_Recipe* new_tart(State* state) {
    m_Recipe* recipe;
    OK(m_Recipe_subclass__int(6, state, count_free, &recipe));
    OK(m_Recipe_title_override(recipe, title));
    OK(m_Recipe_minutes__int_override(recipe, minutes));
    return recipe;
}

static void virtuals_are_overridden_one_by_one(void) {
    State state = {2, 0, NULL};
    m_Recipe* recipe;
    m_Scone* scone;
    m_string* text;
    int number;
    OK(m_Recipe_subclass__int(4, &state, count_free, &recipe));
    assert(!strcmp(m_type_name(recipe), "m_Recipe"));
    assert(fails(m_Recipe_title(recipe, &text), M_ERROR_RUNTIME));
    OK(m_Recipe_minutes__int(recipe, 300, &number));
    assert(number == 40);

    OK(m_Recipe_rest_override(recipe, no_rest));
    OK(m_Recipe_minutes__int_override(recipe, minutes));
    OK(m_Recipe_minutes__int(recipe, 300, &number));
    assert(number == 60);
    OK(m_Recipe_minutes__int_override(recipe, NULL));
    OK(m_Recipe_minutes__int(recipe, 300, &number));
    assert(number == 30);

    OK(m_Recipe_shelf_override(recipe, no_shelf));
    OK(m_Recipe_shelf(recipe, &number)); /* No error can leave a noexcept method. */
    assert(number == 0);
    m_release(recipe);
    assert(state.freed == 1);
    assert(fails(m_Recipe_subclass__int(0, &state, count_free, &recipe), M_ERROR_VALUE) && state.freed == 2);

    OK(m_Scone_new(&scone));
    assert(fails(m_Scone_rest_override(scone, long_rest), M_ERROR_TYPE));
    m_release(scone);
    OK(m_Scone_subclass(NULL, NULL, &scone));
    OK(m_Scone_rest_override(scone, long_rest));
    OK(m_Recipe_minutes__int((m_Recipe*)scone, 300, &number));
    assert(number == 130);
    m_release(scone);
}

static void overrides_outlive_the_handle(void) {
    for (int shared = 0; shared < 2; ++shared) {
        State state = {2, 0, NULL};
        m_Recipe* recipe = new_tart(&state);
        m_Oven* oven;
        m_string* text;
        OK(m_Oven_new(&oven));
        OK(shared ? m_Oven_borrow__shared_ptr_Recipe(oven, recipe) : m_Oven_load__unique_ptr_Recipe(oven, recipe));
        m_release(recipe);
        OK(m_Oven_run(oven, &text));
        assert(says(text, "tart 110") && state.freed == 0);
        m_release(oven);
        assert(state.freed == 1);
    }
}

int main(void) {
    void (*const checks[])(void) = {
        exceptions_become_errors,
        an_error_is_a_handle_of_the_thrown_class,
        user_data_lives_as_long_as_the_last_copy,
        a_callbacks_error_passes_through,
        a_callback_borrows_arguments_and_gives_results,
        handles_may_be_shared_by_threads,
        virtuals_are_overridden_one_by_one,
        overrides_outlive_the_handle,
    };
    for (size_t i = 0; i < sizeof checks / sizeof *checks; ++i) {
        checks[i]();
        assert(m_live_handles() == 0);
    }
    return 0;
}
