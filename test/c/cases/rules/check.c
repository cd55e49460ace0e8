/* The rules of the wrapper file, as C sees them. */
#include "check.h"

/* This compiles only if the header declares none of these names. */
enum { m_chosen, m_scaled__int__int__int, m_Machine_new };

static int number;
static m_string* text;
#define GIVES(call, expected) (OK(call), assert(number == (expected)))

static m_error* ruler(void* data, const char* label, size_t label_len, int* out) {
    (void)data;
    *out = label[0] == 'p' ? (int)label_len : -1;
    return NULL;
}

static void a_converted_type_crosses_as_its_counterpart(void) {
    m_vector_Label* labels;
    m_vector_string* words;
    m_function_Millimetres_Label* function;
    bool has;
    GIVES(m_longer__int(5, &number), 15);
    OK(m_shout__string_ref(TEXT("mind"), &text));
    assert(says(text, "mind!"));
    OK(m_maybe__bool(true, &has, &text));
    assert(has && says(text, "yes"));
    OK(m_maybe__bool(false, &has, &text));
    assert(!has && !text);

    OK(m_labels(&labels));
    OK(m_words(&words));
    OK(m_vector_Label_push(labels, TEXT("rasp")));
    OK(m_vector_Label_get(labels, 2, &text));
    assert(says(text, "rasp"));
    m_release(labels);
    m_release(words);

    OK(m_function_Millimetres_Label_new(ruler, NULL, NULL, &function));
    GIVES(m_measure__function_Millimetres_Label(function, &number), 5);
    m_release(function);
}

static void arguments_follow_their_rules(void) {
    m_string* note;
    size_t size;
    char buffer[] = "mallet";
    GIVES(m_flags__bool(true, &number), 1);
    GIVES(m_scaled__int(2, &number), 6);
    GIVES(m_scaled__int__int(2, 1, &number), 7);
    GIVES(m_chosen__int(4, &number), 4);
    GIVES(m_peek__const_int_ptr(true, 8, &number), 8);
    GIVES(m_peek__const_int_ptr(false, 8, &number), -1);
    GIVES(m_bump__int_ptr(&number), 0);
    OK(m_bump__int_ptr(NULL));
    OK(m_edit__char_ptr(buffer, M_STRLEN, &size));
    assert(size == 6 && buffer[0] == 'm');
    OK(m_name_of__int__cstr_ptr__string_ref(1, &text, &note));
    assert(says(text, "vice") && says(note, "ok"));
    OK(m_name_of__int__cstr_ptr__string_ref(0, &text, NULL));
    assert(!text);
}

static void lengths_are_checked(void) {
    const double cells[] = {1, 2, 3, 4};
    const char* const parts[] = {"dove", "tail"};
    double sum;
    GIVES(m_checksum__const_void_ptr__int("\1\2\3", 3, &number), 4);
    OK(m_trace__const_double_ptr__int__int(cells, 2, 2, &sum));
    assert(sum == 5);
    assert(refuses(m_trace__const_double_ptr__int__int(cells, -2, 2, &sum), M_ERROR_VALUE, "cells"));
    assert(refuses(m_trace__const_double_ptr__int__int(NULL, 2, 2, &sum), M_ERROR_NULL, "cells"));
    OK(m_joined__const_cstr_ptr__int(parts, 2, &text));
    assert(says(text, "dovetail"));
}

static void results_follow_their_rules(void) {
    m_Plane *stock, *copy;
    bool has;
    OK(m_serial(&text));
    assert(says(text, "77"));
    GIVES(m_largest__bool(true, &has, &number), 9);
    OK(m_largest__bool(false, &has, &number));
    assert(!has);
    OK(m_ignored());
    OK(m_stock_plane(&stock));
    OK(m_spare_plane__bool(true, &copy));
    assert(copy != stock);
    m_release(stock);
    OK(m_Plane_widen__int(copy, 2, &stock));
    assert(stock == copy);
    m_release(stock);
    m_release(copy);
    OK(m_spare_plane__bool(false, &copy));
    assert(!copy);
}

static void the_users_code_runs(void) {
    m_Plane *plane, *before;
    GIVES(m_tripled__int(4, &number), 12);
    GIVES(m_halved__int(8, &number), 104);
    assert(fails(m_halved__int(3, &number), M_ERROR_VALUE));
    GIVES(m_guarded(&number), 1);
    GIVES(m_Guard_depth_get(&number), 0);
    GIVES(m_python_only(&number), 1);
    OK(m_Plane_new__string(TEXT("55"), &plane));
    OK(m_Plane_advance__int(plane, 0, &before));
    GIVES(m_Plane_width(plane, &number), 56);
    GIVES(m_Plane_width(before, &number), 55);
    m_release(before);
    m_release(plane);
}

static void count_call(void* data) { ++*(int*)data; }

static void what_a_condition_leaves_out_is_declared_and_fails(void) {
    m_Prototype* prototype = (m_Prototype*)&number;
    int freed = 0;
    assert(fails(m_experimental__string(TEXT("glue"), &number), M_ERROR_RUNTIME));
    assert(fails(m_Prototype_new(&prototype), M_ERROR_RUNTIME) && !prototype);
    assert(fails(m_Prototype_subclass(&freed, count_call, &prototype), M_ERROR_RUNTIME) && freed == 1);
    assert(!m_Prototype_cast(NULL));
}

static void a_rule_makes_an_exception(void) {
    m_error* error = m_jam();
    assert(!strcmp(m_error_message(error), "a nail") && !strcmp(m_error_type(error), "workshop::Jammed"));
    OK(m_Jammed_why(m_Jammed_cast(error), &text));
    assert(says(text, "a nail") && fails(error, M_ERROR_VALUE));
}

static void a_holder_counts_the_handle(void) {
    m_Counted *made, *returned;
    OK(m_Counted_new(&made));
    OK(m_make_counted(&returned));
    GIVES(m_Counted_users_get(made, &number), 1);
    GIVES(m_Counted_users_get(returned, &number), 1);
    OK(m_users_of__Ref_Counted(made, &number));
    assert(number > 1);
    GIVES(m_Counted_alive_get(&number), 2);
    m_release(made);
    m_release(returned);
    GIVES(m_Counted_alive_get(&number), 0);
}

static m_error* read(void* data, m_Machine* self, int* value, const char* unit, size_t unit_len, m_string** unit_out,
                     bool* out) {
    m_error* error = m_Machine_read__int_ptr__string_ref_super(self, value, unit, unit_len, unit_out, out);
    (void)data;
    *value += 6;
    return error;
}

static m_error* sum(void* data, m_Machine* self, const double* values, int count, double* out) {
    (void)data, (void)self;
    while (count--) *out += values[count];
    return NULL;
}

static m_error* model(void* data, const m_Machine* self, m_string** out) {
    (void)data, (void)self;
    *out = m_string_new(TEXT("a name too long to be stored in place"));
    return NULL;
}

static m_error* maker(void* data, const m_Machine* self, m_string** out) {
    (void)data, (void)self;
    *out = m_string_new(TEXT("Oak"));
    return NULL;
}

static m_error* new_plane(void* data, m_Machine* self, m_Plane** out) {
    (void)data, (void)self;
    return m_Plane_new__int(100, out);
}

static m_error* inspect(void* data, m_Machine* self, m_Plane* plane) {
    (void)self;
    *(m_Plane**)data = m_retain(plane);
    return m_Plane_widen__int(plane, 4, NULL);
}

static void an_override_has_the_rules_of_its_method(void) {
    m_Machine* machine;
    m_Plane* seen = NULL;
    OK(m_Machine_subclass(&seen, NULL, &machine));
    OK(m_Machine_read__int_ptr__string_ref_override(machine, read));
    OK(m_Machine_sum__const_double_ptr__int_override(machine, sum));
    OK(m_Machine_model_override(machine, model));
    OK(m_Machine_maker_override(machine, maker));
    OK(m_Machine_forge_override(machine, new_plane));
    OK(m_Machine_lend_override(machine, new_plane));
    OK(m_Machine_inspect__Plane_ptr_override(machine, inspect));
    OK(m_Machine_report(machine, &text));
    assert(says(text, "7km 7 a name too long to be stored in place Oak 207"));
    assert(fails(m_Plane_width(seen, &number), M_ERROR_GONE));
    m_release(seen);
    m_release(machine);
}

int main(void) {
    RUN(a_converted_type_crosses_as_its_counterpart);
    RUN(arguments_follow_their_rules);
    RUN(lengths_are_checked);
    RUN(results_follow_their_rules);
    RUN(the_users_code_runs);
    RUN(what_a_condition_leaves_out_is_declared_and_fails);
    RUN(a_rule_makes_an_exception);
    RUN(a_holder_counts_the_handle);
    RUN(an_override_has_the_rules_of_its_method);
    return 0;
}
