/* Handles on several threads at once, under ThreadSanitizer. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"

#include <pthread.h>
#include <sched.h>

enum { thread_count = 4, rounds = 2000 };

static m_Hive* hive;
static m_Bee* common;
static m_string* text;
static m_function_void_Bee_ref* visitor;
static pthread_barrier_t barrier;
static void (*step)(void);

static bool is_chosen_of_all(void) { return pthread_barrier_wait(&barrier) == PTHREAD_BARRIER_SERIAL_THREAD; }

static void* repeat(void* unused) {
    is_chosen_of_all();
    for (int round = 0; round < rounds; ++round) {
        step();
        /* The threads must mingle on one core too. */
        if (round % 16 == 0) sched_yield();
    }
    return unused;
}

static void on_all_threads(void (*each_round)(void)) {
    pthread_t threads[thread_count];
    const size_t before = m_live_handles();
    step = each_round;
    for (int i = 0; i < thread_count; ++i) assert(!pthread_create(&threads[i], NULL, repeat, NULL));
    for (int i = 0; i < thread_count; ++i) assert(!pthread_join(threads[i], NULL));
    assert(m_live_handles() == before);
}

static void use_and_release(void* bee) {
    int wings = 0;
    OK(m_Winged_wings(bee, &wings));
    assert(wings == 4 && m_Striped_cast(bee) && !m_Hive_cast(bee) && !strcmp(m_type_name(bee), "m_Bee"));
    m_release(bee);
}

static void retain_cast_and_release(void) {
    use_and_release(m_retain(common));
    assert(says(m_retain(text), "hum") && m_live_handles() >= 4);
}

static void a_borrowed_object_comes_back_as_its_last_reference_goes(void) {
    m_Winged* queen;
    m_Bee* portrait;
    OK(m_Hive_portrait(hive, &portrait));
    OK(m_Hive_queen(hive, &queen));
    assert((void*)queen == portrait);
    m_release(portrait);
    use_and_release(queen);
}

static void so_does_a_shared_one(void) {
    m_Bee *guard, *scout, *again;
    OK(m_Hive_guard(hive, &guard));
    use_and_release(guard);
    OK(m_Hive_scout(hive, &scout));
    OK(m_Hive_scout(hive, &again));
    assert(again == scout);
    m_release(again);
    use_and_release(scout);
}

static void a_handle_learns_its_class_while_it_is_cast(void) {
    m_Wax* wax;
    m_Comb* comb;
    OK(m_Hive_wax(hive, &wax));
    assert(m_Wax_cast(wax) && *m_type_name(wax) == 'm' && !m_Bee_cast(wax));
    OK(m_Hive_comb(hive, &comb));
    assert(m_Comb_cast(wax) == comb);
    m_release(wax);
    m_release(comb);
}

static void objects_keep_and_share_a_common_one(void) {
    m_Bee* bee;
    OK(m_Bee_new(&bee));
    OK(m_Bee_follow__Bee_ptr(bee, common));
    OK(m_Bee_name__cstr(bee, "Maya"));
    OK(m_look_at__shared_ptr_Bee(common));
    OK(m_look_at__shared_ptr_Bee(bee));
    m_release(bee);
}

static void errors_are_made_side_by_side(void) {
    m_error* error = m_Hive_poke(hive);
    assert(m_Sting_cast(error) && fails(error, M_ERROR_RUNTIME));
}

static m_error* visit(void* data, m_Bee* bee) { return (void)data, use_and_release(m_retain(bee)), NULL; }

static void a_loan_on_one_thread_ends_no_result_on_another(void) {
    m_Winged* queen;
    OK(m_Hive_visit__function_void_Bee_ref(hive, visitor));
    OK(m_Hive_queen(hive, &queen));
    use_and_release(queen);
}

static void any_thread_may_have_the_last_reference(void) {
    static m_Hive* owner;
    static m_string* string;
    m_Winged* queen;
    if (is_chosen_of_all()) {
        OK(m_Hive_new(&owner));
        string = m_string_new(TEXT("buzz"));
        for (int i = 1; i < thread_count; ++i) m_retain(owner), m_retain(string);
    }
    is_chosen_of_all();
    OK(m_Hive_queen(owner, &queen));
    m_release(owner);
    assert(says(string, "buzz"));
    use_and_release(queen);
}

int main(void) {
    int bees = -1;
    assert(!pthread_barrier_init(&barrier, NULL, thread_count));
    OK(m_Hive_new(&hive));
    OK(m_Bee_new(&common));
    OK(m_function_void_Bee_ref_new(visit, NULL, NULL, &visitor));
    text = m_string_new(TEXT("hum"));

    on_all_threads(retain_cast_and_release);
    on_all_threads(a_borrowed_object_comes_back_as_its_last_reference_goes);
    on_all_threads(so_does_a_shared_one);
    on_all_threads(a_handle_learns_its_class_while_it_is_cast);
    on_all_threads(objects_keep_and_share_a_common_one);
    on_all_threads(errors_are_made_side_by_side);
    on_all_threads(a_loan_on_one_thread_ends_no_result_on_another);
    on_all_threads(any_thread_may_have_the_last_reference);

    m_release(text);
    m_release(visitor);
    m_release(common);
    m_release(hive);
    OK(m_bees(&bees));
    assert(bees == 0 && m_live_handles() == 0);
    return 0;
}
