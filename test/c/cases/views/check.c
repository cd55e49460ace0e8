/* What points into an argument, a default or a callback's result outlives it. */
#include "check.h"

#define LONG "a text that is too long to be stored in place"

static m_string* text;

static char* on_heap(void) { return strcpy(malloc(sizeof LONG), LONG); }

static void views_keep_their_text(void) {
    char* buffer = on_heap();
    m_vector_string_view* views;
    m_Token* token;
    m_Choice* choice;
    OK(m_halves__string(buffer, M_STRLEN, &views));
    OK(m_collect__string_view__vector_string_view_ref(buffer, 6, views));
    OK(m_Token_new(&token));
    OK(m_lex__string_view__Token_ref(buffer, 3, token));
    OK(m_Choice_new(&choice));
    OK(m_Choice_set__optional_string_view(choice, true, buffer, 1));
    free(buffer);
    OK(m_vector_string_view_get(views, 0, &text));
    assert(says(text, "a text that is too lon"));
    OK(m_vector_string_view_get(views, 2, &text));
    assert(says(text, "a text"));
    OK(m_Token_text_get(token, &text));
    assert(says(text, "a t"));
    OK(m_Choice_read(choice, &text));
    assert(says(text, "a"));
    m_release(views), m_release(token), m_release(choice);
}

static void a_result_may_refer_to_a_default(void) {
    m_Style *style, *house;
    OK(m_text_or(&text));
    assert(says(text, "a default that is too long to be stored in place"));
    OK(m_style_or(&style));
    OK(m_Style_name_get(style, &text));
    assert(says(text, "a name that is too long to be stored in place"));
    m_release(style);
    OK(m_house_style(&house));
    OK(m_style_or_house(&style));
    assert(style == house);
    m_release(style), m_release(house);
}

static void null_text_is_a_null_pointer(void) {
    char letter;
    bool yes;
    OK(m_last_of__string(TEXT(LONG), &letter));
    OK(m_has_slice__const_string_ptr(NULL, 0, &yes));
    assert(letter == 'e' && !yes);
    OK(m_has_slice__const_string_ptr("", 0, &yes));
    assert(yes);
    OK(m_load__string_ptr(NULL, 0, NULL, &yes));
    assert(!yes);
    OK(m_load__string_ptr(NULL, 0, &text, &yes));
    assert(yes && says(text, "bad"));
}

static void a_setter_ends_what_it_replaces(void) {
    m_Sheet* sheet;
    m_Style* style;
    OK(m_Sheet_new(&sheet));
    OK(m_Sheet_style_get(sheet, &style));
    OK(m_Sheet_style_set(sheet, NULL));
    assert(fails(m_Style_name_get(style, &text), M_ERROR_GONE));
    m_release(style), m_release(sheet);
}

static void a_filled_container_keeps_its_source(void) {
    m_Book* book;
    m_vector_Style_ptr* found;
    m_Style* style;
    OK(m_Book_new(&book));
    OK(m_vector_Style_ptr_new(&found));
    OK(m_Book_styles__vector_Style_ptr_ref(book, found));
    OK(m_Book_styles__vector_Style_ptr_ref(book, found));
    m_release(book);
    OK(m_vector_Style_ptr_get(found, 0, &style));
    OK(m_Style_name_get(style, NULL));
    m_release(style), m_release(found);
}

static m_error* cancel(void* data) {
    OK(m_Alarm_set__function_void(*(m_Alarm**)data, NULL));
    *(m_Alarm**)data = NULL;
    return NULL;
}

static void a_callback_may_replace_itself(void) {
    m_Alarm *alarm, **data = malloc(sizeof *data);
    m_function_void* action;
    OK(m_Alarm_new(&alarm));
    *data = alarm;
    OK(m_function_void_new(cancel, data, free, &action));
    OK(m_Alarm_set__function_void(alarm, action));
    m_release(action);
    OK(m_Alarm_ring(alarm));
    m_release(alarm);
}

static m_error* names(void* data, m_Source* self, m_vector_cstr** out) {
    char* buffer = on_heap();
    (void)data, (void)self;
    OK(m_vector_cstr_new(out));
    OK(m_vector_cstr_push(*out, buffer));
    free(buffer);
    return NULL;
}

static m_error* explain(void* data, m_Source* self, const char* reason, size_t reason_len, m_string** reason_out) {
    (void)self, (void)reason_len, (void)reason_out;
    *(int*)data += reason == NULL;
    return NULL;
}

static void what_an_override_returns_lasts(void) {
    m_Source* source;
    int nulls = 0, number;
    OK(m_Source_subclass(&nulls, NULL, &source));
    OK(m_Source_names_override(source, names));
    OK(m_Source_explain__string_ptr_override(source, explain));
    OK(m_Source_first(source, &text));
    assert(says(text, "as it was: " LONG) && nulls == 1);
    OK(m_Source_scaled(source, &number));
    assert(number == 6);
    m_release(source);
}

int main(void) {
    RUN(views_keep_their_text);
    RUN(a_result_may_refer_to_a_default);
    RUN(null_text_is_a_null_pointer);
    RUN(a_setter_ends_what_it_replaces);
    RUN(a_filled_container_keeps_its_source);
    RUN(a_callback_may_replace_itself);
    RUN(what_an_override_returns_lasts);
    return 0;
}
