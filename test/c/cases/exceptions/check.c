/* Exceptions of all kinds, and callbacks that fail, release handles or call again. */
#include "check.h"

static int alive(void) {
    int count = -1;
    OK(m_alive(&count));
    return count;
}

static bool raises(int kind, m_status status, const char* type, const char* message) {
    m_error* error = m_raise__int(kind);
    bool same = !strcmp(m_error_type(error), type) && (!message || !strcmp(m_error_message(error), message));
    if (!same) fprintf(stderr, "%s: %s\n", m_error_type(error), m_error_message(error));
    return fails(error, status) && same;
}

static void each_kind_has_its_status_and_type(void) {
    assert(raises(0, M_ERROR_MEMORY, "std::bad_alloc", NULL));
    assert(raises(1, M_ERROR_MEMORY, "std::bad_array_new_length", NULL));
    assert(raises(2, M_ERROR_OVERFLOW, "std::overflow_error", "over"));
    assert(raises(3, M_ERROR_RUNTIME, "std::underflow_error", "under"));
    assert(raises(4, M_ERROR_VALUE, "std::range_error", "range"));
    assert(raises(5, M_ERROR_VALUE, "std::invalid_argument", "argument"));
    assert(raises(6, M_ERROR_RUNTIME, "std::system_error", NULL));
    assert(raises(7, M_ERROR_RUNTIME, "int", NULL));
    assert(raises(8, M_ERROR_RUNTIME, "const char*", NULL));
    assert(raises(9, M_ERROR_RUNTIME, "std::string", NULL));
    assert(raises(10, M_ERROR_RUNTIME, "std::nullptr_t", NULL));
    assert(raises(11, M_ERROR_RUNTIME, "detail::Mute", ""));
    assert(raises(12, M_ERROR_RUNTIME, "detail::Twofold", NULL));
    assert(raises(13, M_ERROR_VALUE, "Leak", "drip"));
    assert(raises(14, M_ERROR_VALUE, "detail::Flood", "drip"));
    assert(raises(15, M_ERROR_RUNTIME, "Shrug", NULL));
}

static void an_error_owns_the_thrown_object(void) {
    for (int kind = 13; kind <= 14; ++kind) {
        m_error* error = m_raise__int(kind);
        m_Leak *leak = m_Leak_cast(error), *same;
        m_Place* source;
        m_string* room;
        OK(m_Place_room_get(m_Place_cast(error), &room));
        assert(says(room, "attic") && !strcmp(m_type_name(error), "m_Leak"));
        OK(m_Leak_self(leak, &same));
        assert(same == leak);
        m_release(same);
        assert(refuses(m_take_leak__unique_ptr_Leak(leak), M_ERROR_OWNER, "is an error"));

        OK(m_Leak_source_get(leak, &source));
        m_release(error);
        OK(m_Place_room_get(source, &room));
        assert(says(room, "attic") && alive() == 1);
        m_release(source);
        assert(alive() == 0);
    }
}

static void so_it_does_where_that_is_no_std_exception(void) {
    m_error* error = m_raise__int(15);
    int shoulders;
    OK(m_Shrug_shoulders(m_Shrug_cast(error), &shoulders));
    assert(shoulders == 2);
    m_release(error);
}

static void a_call_that_throws_has_taken_its_object(void) {
    m_Fuse* fuse = (m_Fuse*)&fuse;
    m_string* text = (m_string*)&text;
    assert(fails(m_Fuse_new__bool(true, &fuse), M_ERROR_RUNTIME) && fuse == NULL && alive() == 0);
    OK(m_Fuse_new__bool(false, &fuse));
    assert(fails(m_spend__unique_ptr_Fuse(fuse, &text), M_ERROR_RUNTIME) && text == NULL && alive() == 0);
    assert(fails(m_spend__unique_ptr_Fuse(fuse, &text), M_ERROR_GONE));
    m_release(fuse);
}

static void a_destructor_that_throws_still_frees_all(void) {
    for (int is_shared = 0; is_shared < 2; ++is_shared) {
        m_Bomb* bomb;
        m_Fuse* fuse;
        m_string* text;
        OK(m_Bomb_new(&bomb));
        OK(m_Fuse_new__bool(false, &fuse));
        OK(m_Bomb_wire__Fuse_ptr(bomb, fuse));
        m_release(fuse);
        if (is_shared) OK(m_hold__shared_ptr_Bomb(bomb));
        assert(fails(m_handle__Bomb(bomb, &text), M_ERROR_RUNTIME) && text == NULL && alive() == 2);
        m_release(bomb);
        assert(alive() == 0);
    }
    OK(m_Bomb_new(NULL));
}

static m_function_void* job_of(m_function_void_fn fn, void* data, m_free_fn data_free) {
    m_function_void* job;
    OK(m_function_void_new(fn, data, data_free, &job));
    return job;
}

static m_error* give_data(void* data) { return m_retain(data); }
static void release(void* data) { m_release(data); }

static void a_callbacks_error_may_wait_in_cpp(void) {
    m_error* error = m_raise__int(13);
    m_function_void* job = job_of(give_data, NULL, NULL);
    OK(m_run__function_void(job));
    m_release(job);

    job = job_of(give_data, error, release);
    OK(m_run_and_save__function_void(job));
    m_release(job);
    assert(m_live_handles() == 1 && m_throw_saved() == error && m_Leak_cast(error));
    m_release(error);
}

static void a_callback_may_return_the_wrong_handle(void) {
    m_function_void* job = job_of(give_data, m_string_new(TEXT("no error")), release);
    assert(refuses(m_run__function_void(job), M_ERROR_TYPE, "no error"));
    m_release(job);
}

static m_error* give_fuse(void* data, m_Fuse** out) { return *out = m_retain(data), NULL; }
static m_error* give_text(void* data, m_string** out) { return *out = m_retain(data), NULL; }
static m_error* give_and_fail(void* data, m_Fuse** out) {
    (void)data;
    OK(m_Fuse_new__bool(false, out));
    return m_error_new(M_ERROR_OVERFLOW, "after all");
}

static m_error* ask_for_fuse(m_function_unique_ptr_Fuse_fn fn, void* data) {
    m_function_unique_ptr_Fuse* make;
    m_error* error;
    OK(m_function_unique_ptr_Fuse_new(fn, data, NULL, &make));
    error = m_ask_for_fuse__function_unique_ptr_Fuse(make, NULL);
    m_release(make);
    return error;
}

static void what_a_callback_gives_is_checked(void) {
    m_string* string = m_string_new(TEXT("no fuse"));
    m_function_string* make;
    m_Fuse* fuse;
    OK(m_Fuse_new__bool(false, &fuse));
    OK(m_function_string_new(give_text, fuse, NULL, &make));
    assert(fails(m_ask_for_text__function_string(make, NULL), M_ERROR_TYPE));
    m_release(make);
    OK(m_function_string_new(give_text, NULL, NULL, &make));
    assert(fails(m_ask_for_text__function_string(make, NULL), M_ERROR_NULL));
    m_release(make);

    assert(fails(ask_for_fuse(give_fuse, string), M_ERROR_TYPE));
    assert(fails(ask_for_fuse(give_and_fail, NULL), M_ERROR_OVERFLOW) && alive() == 1);
    OK(ask_for_fuse(give_fuse, fuse));
    assert(fails(ask_for_fuse(give_fuse, fuse), M_ERROR_GONE));
    m_release(fuse);
    m_release(string);
}

static m_function_void* again;

static m_error* descend(void* data) {
    int* depth = data;
    return --*depth > 0 ? m_run__function_void(again) : m_raise__int(2);
}

static void an_error_passes_through_nested_calls(void) {
    int depth = 50;
    m_error* error;
    again = job_of(descend, &depth, NULL);
    error = m_run__function_void(again);
    assert(depth == 0 && !strcmp(m_error_type(error), "std::overflow_error") && fails(error, M_ERROR_OVERFLOW));
    m_release(again);
}

static m_error* release_and_fail(void* data) {
    OK(m_Fuse_new__bool(false, NULL));
    m_release(data);
    assert(m_live_handles() < 4);
    return m_error_new(M_ERROR_VALUE, "too late");
}

static void a_destructor_may_call_back_and_release(void) {
    m_Bell* bell = NULL;
    for (int i = 0; i < 3; ++i) {
        m_function_void* toll = job_of(release_and_fail, bell, NULL);
        OK(m_Bell_new__function_void(toll, &bell));
        m_release(toll);
    }
    m_release(bell);
}

static m_error* release_the_callers(void* data, m_Fuse* fuse) {
    (void)data;
    m_release(fuse);
    assert(alive() == 1 && m_Fuse_cast(fuse));
    return NULL;
}

static m_error* spend(void* data, m_Fuse* fuse) {
    (void)data;
    return m_spend__unique_ptr_Fuse(fuse, NULL);
}

static void a_callback_may_end_its_argument(void) {
    m_function_void_Fuse_ref* alarm;
    m_Fuse* fuse;
    OK(m_Fuse_new__bool(false, &fuse));
    OK(m_function_void_Fuse_ref_new(release_the_callers, NULL, NULL, &alarm));
    OK(m_Fuse_trip__function_void_Fuse_ref(fuse, alarm));
    assert(alive() == 0);
    m_release(alarm);

    OK(m_Fuse_new__bool(false, &fuse));
    OK(m_function_void_Fuse_ref_new(spend, NULL, NULL, &alarm));
    assert(fails(m_Fuse_trip__function_void_Fuse_ref(fuse, alarm), M_ERROR_RUNTIME) && alive() == 0);
    assert(fails(m_Fuse_trip__function_void_Fuse_ref(fuse, alarm), M_ERROR_GONE));
    m_release(alarm);
    m_release(fuse);
}

int main(void) {
    RUN(each_kind_has_its_status_and_type);
    RUN(an_error_owns_the_thrown_object);
    RUN(so_it_does_where_that_is_no_std_exception);
    RUN(a_call_that_throws_has_taken_its_object);
    RUN(a_destructor_that_throws_still_frees_all);
    RUN(a_callbacks_error_may_wait_in_cpp);
    RUN(a_callback_may_return_the_wrong_handle);
    RUN(what_a_callback_gives_is_checked);
    RUN(an_error_passes_through_nested_calls);
    RUN(a_destructor_may_call_back_and_release);
    RUN(a_callback_may_end_its_argument);
    assert(alive() == 0);
    return 0;
}
