/* Handles: counts, type checks, casts, const, borrowing and smart pointers. */
#include "check.h"

static int afloat(void) {
    int count = -1;
    OK(m_port_afloat(&count));
    return count;
}

static m_port_Ferry* new_ferry(const char* name) {
    m_port_Ferry* ferry;
    OK(m_port_Ferry_new__string__int(name, M_STRLEN, 3, &ferry));
    return ferry;
}

static void the_last_release_destroys(void) {
    m_port_Ferry *ferry = new_ferry("Gannet"), *copy;
    assert(m_live_handles() == 1 && afloat() == 1);
    assert(m_retain(ferry) == ferry && m_live_handles() == 1);
    m_release(ferry);
    assert(afloat() == 1);

    OK(m_port_Ferry_new__port_Ferry(ferry, &copy));
    assert(copy != ferry && afloat() == 2);
    m_release(ferry);
    m_release(copy);

    assert(m_retain(NULL) == NULL);
    m_release(NULL);
    OK(m_port_Tug_new(NULL)); /* A result that is not wanted is dropped. */
}

static void a_handle_serves_as_any_of_its_bases(void) {
    m_port_Ferry* ferry = new_ferry("Gannet");
    m_string* name;
    int number;
    OK(m_port_Vessel_berths((m_port_Vessel*)ferry, &number));
    assert(number == 120);
    OK(m_port_Insured_premium((m_port_Insured*)ferry, &number));
    assert(number == 70);
    OK(m_port_Vessel_name(m_port_Vessel_cast(ferry), &name));
    assert(says(name, "Gannet"));
    m_release(ferry);
}

static void a_result_has_its_most_derived_bound_class(void) {
    m_port_Vessel* vessel;
    int number;
    OK(m_port_launch__string(TEXT("ferry"), &vessel));
    assert(!strcmp(m_type_name(vessel), "m_port_Ferry"));
    assert((void*)m_port_Ferry_cast(vessel) == vessel && (void*)m_port_Insured_cast(vessel) == vessel);
    assert(!m_port_Tug_cast(vessel) && !m_port_Engine_cast(vessel) && !m_port_Tug_cast(NULL));
    OK(m_port_Ferry_decks(m_port_Ferry_cast(vessel), &number));
    assert(number == 2);
    m_release(vessel); /* The casts added no reference. */

    OK(m_port_launch__string(TEXT("icebreaker"), &vessel));
    assert(!strcmp(m_type_name(vessel), "m_port_Tug"));
    OK(m_port_Vessel_berths(vessel, &number));
    assert(number == 9);
    m_release(vessel);

    OK(m_port_launch__string(TEXT("raft"), &vessel));
    assert(vessel == NULL);
}

static void wrong_handles_are_refused(void) {
    m_port_Tug* tug;
    m_string *string = m_string_new(TEXT("no vessel")), *name = string;
    m_error* error;
    int number;
    OK(m_port_Tug_new(&tug));

    error = m_port_Ferry_decks((m_port_Ferry*)tug, &number);
    assert(strstr(m_error_message(error), "m_port_Ferry_decks") && strstr(m_error_message(error), "self"));
    assert(!strcmp(m_error_type(error), ""));
    assert(fails(error, M_ERROR_TYPE));

    assert(fails(m_port_Vessel_name((m_port_Vessel*)string, &name), M_ERROR_TYPE) && name == NULL);
    assert(fails(m_port_Vessel_berths(NULL, &number), M_ERROR_NULL));
    assert(fails(m_port_overhaul__port_Engine_ref(NULL), M_ERROR_NULL));
    OK(m_port_berths_of__const_port_Vessel_ptr(NULL, &number));
    assert(number == -1);
    m_release(string);
    m_release(tug);
}

static void an_object_has_one_handle(void) {
    m_port_Ferry* ferry = new_ferry("Gannet");
    m_port_Vessel* same;
    m_port_Engine *engine, *again;
    OK(m_port_Vessel_rename__string((m_port_Vessel*)ferry, TEXT("Skua"), &same));
    assert((void*)same == ferry && m_live_handles() == 1);
    m_release(same);

    OK(m_port_Vessel_engine(same, &engine));
    OK(m_port_Vessel_engine(same, &again));
    assert(engine == again && m_live_handles() == 2);
    m_release(engine);
    m_release(again);
    m_release(ferry);
}

static void a_borrowed_result_keeps_its_owner(void) {
    m_port_Ferry* ferry = new_ferry("Gannet");
    m_port_Engine* engine;
    int power;
    OK(m_port_Vessel_engine((m_port_Vessel*)ferry, &engine));
    m_release(ferry);
    assert(afloat() == 1 && m_live_handles() == 2);
    OK(m_port_Engine_tune__int(engine, 250));
    OK(m_port_Engine_power(engine, &power));
    assert(power == 250);
    m_release(engine);
}

static void a_long_walk_neither_slows_nor_overflows(void) {
    m_port_Chain* chain;
    m_port_Link *link, *next;
    int count = 0;
    OK(m_port_Chain_new__int(300000, &chain));
    OK(m_port_Chain_first(chain, &link));
    m_release(chain);
    for (; link; link = next, ++count) {
        OK(m_port_Link_next(link, &next));
        m_release(link);
    }
    assert(count == 300000);
}

static void const_is_checked(void) {
    m_port_Dock* dock;
    m_port_Ferry* ferry = new_ferry("Gannet");
    m_port_Vessel *seen, *found;
    m_port_Engine* engine;
    int power;

    OK(m_port_stock_engine(&engine));
    OK(m_port_Engine_power(engine, &power));
    assert(fails(m_port_Engine_tune__int(engine, 1), M_ERROR_CONST));
    assert(fails(m_port_overhaul__port_Engine_ref(engine), M_ERROR_CONST));
    m_release(engine);

    OK(m_port_Dock_new(&dock));
    OK(m_port_Dock_moor__unique_ptr_port_Vessel(dock, (m_port_Vessel*)ferry));
    m_release(ferry);
    OK(m_port_Dock_first(dock, &seen));
    assert(fails(m_port_Vessel_rename__string(seen, TEXT("Skua"), NULL), M_ERROR_CONST));
    OK(m_port_Vessel_engine(seen, &engine)); /* The const twin. */
    assert(fails(m_port_Engine_tune__int(engine, 1), M_ERROR_CONST));
    m_release(engine);

    OK(m_port_Dock_find__string(dock, TEXT("Gannet"), &found));
    assert(found == seen);
    OK(m_port_Vessel_rename__string(seen, TEXT("Skua"), NULL));
    m_release(found);
    m_release(seen);
    m_release(dock);
}

static void a_unique_ptr_takes_the_object(void) {
    m_port_Dock *dock, *other;
    m_port_Vessel *vessel = (m_port_Vessel*)new_ferry("Gannet"), *found, *back;
    m_port_Engine* engine;
    int number;
    OK(m_port_Dock_new(&dock));
    OK(m_port_Dock_new(&other));
    OK(m_port_Vessel_engine(vessel, &engine));

    /* A call that is refused takes nothing. */
    assert(fails(m_port_Dock_refit__unique_ptr_port_Vessel__port_Engine(dock, vessel, NULL), M_ERROR_NULL));
    OK(m_port_Vessel_berths(vessel, &number));

    OK(m_port_Dock_moor__unique_ptr_port_Vessel(dock, vessel));
    assert(fails(m_port_Vessel_berths(vessel, &number), M_ERROR_GONE));
    assert(fails(m_port_Engine_power(engine, &number), M_ERROR_GONE));
    assert(fails(m_port_Dock_moor__unique_ptr_port_Vessel(other, vessel), M_ERROR_GONE));

    OK(m_port_Dock_find__string(dock, TEXT("Gannet"), &found));
    assert(found != vessel);
    m_release(engine);
    m_release(vessel);
    assert(afloat() == 1);
    assert(fails(m_port_Dock_moor__unique_ptr_port_Vessel(other, found), M_ERROR_OWNER));

    /* The borrowed handle becomes the owner. */
    OK(m_port_Dock_cast_off(dock, &back));
    assert(back == found);
    m_release(found);
    m_release(dock);
    assert(afloat() == 1);
    OK(m_port_Dock_moor__unique_ptr_port_Vessel(other, back));
    m_release(back);
    m_release(other);
}

static void a_shared_ptr_shares_it(void) {
    m_port_Convoy* convoy;
    m_port_Dock* dock;
    m_port_Vessel *vessel = (m_port_Vessel*)new_ferry("Gannet"), *leader;
    m_port_Lighthouse *light, *shared;
    int berths;
    OK(m_port_Convoy_new(&convoy));
    OK(m_port_Dock_new(&dock));
    OK(m_port_Convoy_leader(convoy, &leader));
    assert(leader == NULL);

    OK(m_port_Convoy_join__shared_ptr_port_Vessel(convoy, vessel));
    assert(fails(m_port_Dock_moor__unique_ptr_port_Vessel(dock, vessel), M_ERROR_OWNER));
    m_release(vessel);
    assert(afloat() == 1);

    OK(m_port_Convoy_leader(convoy, &leader));
    OK(m_port_Convoy_disband(convoy));
    OK(m_port_Vessel_berths(leader, &berths));
    assert(berths == 120);
    m_release(leader);
    assert(afloat() == 0);
    m_release(convoy);
    m_release(dock);

    OK(m_port_Lighthouse_new(&light));
    OK(m_port_Lighthouse_share(light, &shared));
    assert(shared == light);
    m_release(shared);
    m_release(light);
}

static void rules_say_who_deletes(void) {
    m_port_Tug* tug;
    int berths;
    OK(m_port_build_tug(&tug));
    m_release(tug);
    assert(afloat() == 0);

    OK(m_port_build_tug(&tug));
    OK(m_port_scrap__port_Vessel_ptr((m_port_Vessel*)tug));
    assert(afloat() == 0 && fails(m_port_Vessel_berths((m_port_Vessel*)tug, &berths), M_ERROR_GONE));
    m_release(tug);
}

static void what_is_stored_is_kept(void) {
    char* buffer = strcpy(malloc(8), "KP-7");
    m_port_Ferry* ferry = new_ferry("Gannet");
    m_port_Pilot* pilot;
    m_port_Crane* crane;
    m_port_Engine* spare;
    m_string* sign;
    int berths;

    OK(m_port_Pilot_new__cstr(buffer, &pilot));
    strcpy(buffer, "lost");
    free(buffer);
    OK(m_port_Pilot_board__port_Vessel_ptr(pilot, (m_port_Vessel*)ferry));
    m_release(ferry);
    OK(m_port_Pilot_sign(pilot, &sign));
    OK(m_port_Pilot_berths(pilot, &berths));
    assert(says(sign, "KP-7") && berths == 120 && afloat() == 1);
    m_release(pilot);

    /* An object does not keep its own part, which keeps it. */
    OK(m_port_Crane_new(&crane));
    OK(m_port_Crane_spare(crane, &spare));
    OK(m_port_Crane_drive_with__port_Engine_ptr(crane, spare));
    m_release(spare);
    m_release(crane);
}

int main(void) {
    void (*const checks[])(void) = {
        the_last_release_destroys,
        a_handle_serves_as_any_of_its_bases,
        a_result_has_its_most_derived_bound_class,
        wrong_handles_are_refused,
        an_object_has_one_handle,
        a_borrowed_result_keeps_its_owner,
        a_long_walk_neither_slows_nor_overflows,
        const_is_checked,
        a_unique_ptr_takes_the_object,
        a_shared_ptr_shares_it,
        rules_say_who_deletes,
        what_is_stored_is_kept,
    };
    for (size_t i = 0; i < sizeof checks / sizeof *checks; ++i) {
        checks[i]();
        assert(afloat() == 0 && m_live_handles() == 0);
    }
    return 0;
}
