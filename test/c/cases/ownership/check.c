/* The rules `keep`, `parent` and `owner`, and what an object that changes hands keeps alive. */
#include "check.h"

static int tools(void) {
    int count = -1;
    OK(m_tools(&count));
    return count;
}

static int sheds(void) {
    int count = -1;
    OK(m_sheds(&count));
    return count;
}

static m_Tool* new_tool(void) {
    m_Tool* tool;
    OK(m_Tool_new(&tool));
    return tool;
}

static m_Rack* new_rack(void) {
    m_Rack* rack;
    OK(m_Rack_new(&rack));
    return rack;
}

static m_Shed* new_shed(m_Shed* above) {
    m_Shed* shed;
    OK(m_Shed_new__Shed_ptr(above, &shed));
    return shed;
}

/* Passes a tool of which the caller keeps no reference. */
static m_error* give(m_error* (*method)(m_Rack*, m_Tool*), m_Rack* rack) {
    m_Tool* tool = new_tool();
    m_error* error = method(rack, tool);
    m_release(tool);
    return error;
}

static void hang_in(m_Shed* shed) {
    m_Rack* rack;
    OK(m_Shed_rack(shed, &rack));
    OK(give(m_Rack_hang__Tool_ptr, rack));
    m_release(rack);
}

static void remove_undoes_one_add(void) {
    m_Rack* rack = new_rack();
    m_Tool* tool = new_tool();
    OK(m_Rack_hang__Tool_ptr(rack, tool));
    OK(m_stow__Rack_ref__Tool_ref(rack, tool));
    OK(m_Rack_unhang__Tool_ptr(rack, tool));
    m_release(tool);
    assert(tools() == 1);
    OK(m_Rack_unhang__Tool_ptr(rack, m_retain(tool)));
    m_release(tool);
    assert(tools() == 0);
    OK(give(m_Rack_look_at__Tool_ptr, rack));
    assert(tools() == 0);
    m_release(rack);
}

static void set_replaces_within_its_slot(void) {
    m_Rack *rack = new_rack(), *other = new_rack();
    OK(give(m_Rack_show__Tool_ptr, rack));
    OK(give(m_Rack_show__Tool_ptr, rack));
    OK(give(m_Rack_flaunt__Tool_ptr, rack));
    assert(tools() == 1);
    OK(give(m_Rack_lend__Tool_ptr, rack));
    OK(give(m_Rack_show__Tool_ptr, other));
    assert(tools() == 3);
    OK(m_Rack_show__Tool_ptr(rack, NULL));
    assert(tools() == 2);
    m_release(rack);
    m_release(other);
}

static void a_call_that_throws_may_have_stored_either(void) {
    m_Rack* rack = new_rack();
    OK(give(m_Rack_hang__Tool_ptr, rack));
    OK(give(m_Rack_show__Tool_ptr, rack));
    assert(fails(give(m_Rack_flaunt__Tool_ptr, rack), M_ERROR_RUNTIME) && tools() == 3);
    OK(m_Rack_show__Tool_ptr(rack, NULL));
    assert(tools() == 1);
    m_release(rack);
}

static void the_module_keeps_for_a_free_function(void) {
    for (int i = 0; i < 2; ++i) {
        m_Tool* tool = new_tool();
        OK(m_set_favourite__Tool_ptr(tool));
        m_release(tool);
        assert(tools() == 1);
    }
    OK(m_set_favourite__Tool_ptr(NULL));
}

static void add_all_keeps_the_elements(void) {
    m_Rack* rack = new_rack();
    m_vector_Tool_ptr* list;
    OK(m_vector_Tool_ptr_new(&list));
    for (int i = 0; i < 3; ++i) {
        m_Tool* tool = new_tool();
        OK(m_vector_Tool_ptr_push(list, tool));
        m_release(tool);
    }
    OK(m_Rack_hang_all__vector_Tool_ptr(rack, list));
    OK(m_vector_Tool_ptr_clear(list));
    m_release(list);
    assert(tools() == 3 && m_live_handles() == 4);
    m_release(rack);
}

static void a_part_keeps_for_as_long_as_its_owner_lives(void) {
    m_Shed* shed = new_shed(NULL);
    m_Rack* rack;
    hang_in(shed);
    for (int i = 0; i < 3; ++i) {
        OK(m_Shed_rack(shed, &rack));
        OK(give(m_Rack_show__Tool_ptr, rack));
        m_release(rack);
    }
    assert(tools() == 2);
    m_release(shed);
}

static void children_are_gone_with_their_parent(void) {
    m_Shed *top = new_shed(NULL), *middle = new_shed(top), *low = new_shed(NULL), *detached = new_shed(top), *same;
    m_Rack* rack;
    hang_in(low);
    hang_in(detached);
    OK(m_Shed_attach__Shed_ptr(middle, low));
    OK(m_Shed_rack(low, &rack));
    assert(refuses(m_demolish__unique_ptr_Shed(low), M_ERROR_OWNER, "borrowed"));
    m_release(middle);

    OK(m_Shed_detach_last(top, &same));
    assert(same == detached);
    m_release(same);
    m_release(top);
    assert(sheds() == 1 && tools() == 1);
    assert(fails(m_Shed_count(low, NULL), M_ERROR_GONE) && fails(m_Rack_grams(rack, NULL), M_ERROR_GONE));
    OK(m_Shed_count(detached, NULL));
    m_release(rack);
    m_release(low);
    m_release(detached);
}

static void a_child_with_no_handle_takes_along_what_it_keeps(void) {
    m_Shed *top = new_shed(NULL), *child = new_shed(top);
    hang_in(child);
    hang_in(top);
    m_release(child);
    assert(sheds() == 2 && tools() == 2);
    OK(m_Shed_detach_last(top, &child));
    m_release(top);
    assert(sheds() == 1 && tools() == 1);
    m_release(child);
}

static void a_taken_parent_takes_its_children(void) {
    m_Shed *top = new_shed(NULL), *child = new_shed(top);
    OK(m_demolish__unique_ptr_Shed(top));
    assert(sheds() == 0 && fails(m_Shed_count(child, NULL), M_ERROR_GONE));
    m_release(top);
    m_release(child);
}

static void what_a_taken_object_kept_goes_with_it(void) {
    for (int by_rule = 0; by_rule < 2; ++by_rule) {
        m_Rack* rack = new_rack();
        m_Crate *first, *second;
        OK(m_Crate_new(&first));
        OK(m_Crate_new(&second));
        OK(give(m_Rack_hang__Tool_ptr, rack));
        OK(give(m_Rack_show__Tool_ptr, rack));
        OK(by_rule ? m_Crate_pack__Rack_ptr(first, rack) : m_Crate_put__unique_ptr_Rack(first, rack));
        m_release(rack);
        OK(m_Crate_rack(first, &rack));
        OK(give(m_Rack_show__Tool_ptr, rack));
        m_release(rack);
        assert(tools() == 2);

        OK(by_rule ? m_Crate_unpack(first, &rack) : m_Crate_take(first, &rack));
        m_release(first);
        OK(m_Crate_put__unique_ptr_Rack(second, rack));
        m_release(rack);
        assert(tools() == 2);
        m_release(second);
        assert(tools() == 0);
    }
}

static void a_part_cannot_be_given(void) {
    m_Shed* shed = new_shed(NULL);
    m_Crate* crate;
    m_Rack* rack;
    OK(m_Crate_new(&crate));
    OK(m_Shed_rack(shed, &rack));
    assert(refuses(m_Crate_smash__Rack_ptr(crate, rack), M_ERROR_OWNER, "part of another"));
    m_release(rack);
    m_release(crate);
    m_release(shed);
}

static void a_container_ends_what_it_lent(void) {
    m_vector_unique_ptr_Tool* box;
    m_Tool* tool;
    OK(m_toolbox(&box));
    OK(m_vector_unique_ptr_Tool_get(box, 0, &tool));
    OK(m_vector_unique_ptr_Tool_clear(box));
    assert(fails(m_Tool_grams(tool, NULL), M_ERROR_GONE));
    m_release(box);
    m_release(tool);
}

static m_Rack* seen;

static m_error* ask_the_crate(void* crate, m_Rack* lent) {
    OK(m_Crate_rack(crate, &seen));
    assert(seen == lent);
    return NULL;
}

static void a_result_outlasts_a_loan_of_the_same_object(void) {
    m_function_void_Rack_ref* look;
    m_Rack* rack = new_rack();
    m_Crate* crate;
    OK(m_Crate_new(&crate));
    OK(m_Crate_put__unique_ptr_Rack(crate, rack));
    m_release(rack);
    OK(m_function_void_Rack_ref_new(ask_the_crate, crate, NULL, &look));
    OK(m_Crate_inspect__function_void_Rack_ref(crate, look));
    m_release(look);
    m_release(crate);
    OK(m_Rack_grams(seen, NULL));
    m_release(seen);
}

static void a_long_chain_of_keeps_ends_in_one_release(void) {
    m_Hook *hook = NULL, *next;
    for (int i = 0; i < 100000; ++i, hook = next) {
        OK(m_Hook_new(&next));
        OK(m_Hook_hang_on__Hook_ptr(next, hook));
        m_release(hook);
    }
    OK(m_Hook_hang_on__Hook_ptr(hook, hook));
    assert(m_live_handles() == 100000);
    m_release(hook);
}

int main(void) {
    RUN(remove_undoes_one_add);
    RUN(set_replaces_within_its_slot);
    RUN(a_call_that_throws_may_have_stored_either);
    RUN(the_module_keeps_for_a_free_function);
    RUN(add_all_keeps_the_elements);
    RUN(a_part_keeps_for_as_long_as_its_owner_lives);
    RUN(children_are_gone_with_their_parent);
    RUN(a_child_with_no_handle_takes_along_what_it_keeps);
    RUN(a_taken_parent_takes_its_children);
    RUN(what_a_taken_object_kept_goes_with_it);
    RUN(a_part_cannot_be_given);
    RUN(a_container_ends_what_it_lent);
    RUN(a_result_outlasts_a_loan_of_the_same_object);
    RUN(a_long_chain_of_keeps_ends_in_one_release);
    assert(tools() == 0 && sheds() == 0);
    return 0;
}
