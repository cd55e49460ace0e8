/* shared_ptr, weak_ptr and enable_shared_from_this, and what a shared object keeps alive. */
#include "check.h"

static m_Club* club;

static int alive(void) {
    int count = -1;
    OK(m_alive(&count));
    return count;
}

static void decorate(m_Member* member) {
    m_Badge* badge;
    OK(m_Badge_new(&badge));
    OK(m_Member_wear__Badge_ptr(member, badge));
    m_release(badge);
}

/* Each shares in another way: through C's owner, through C++'s, and from the start. */
static m_error* new_officer(m_Member** out) { return m_Officer_new((m_Officer**)out); }
static m_error* (*const makers[])(m_Member**) = {m_Member_new, m_recruit, new_officer, m_appoint};
enum { maker_count = sizeof makers / sizeof *makers };

static void what_a_shared_object_keeps_outlives_its_handle(void) {
    for (int i = 0; i < maker_count; ++i) {
        m_Member* member;
        int number;
        OK(makers[i](&member));
        decorate(member);
        OK(m_Club_admit__shared_ptr_Member(club, member));
        m_release(member);
        assert(m_live_handles() == 2 && alive() == 2);

        OK(m_Club_member(club, &member));
        OK(m_Club_admit__shared_ptr_Member(club, NULL));
        OK(m_Member_number(member, &number));
        assert(number == 12);
        m_release(member);
        assert(alive() == 0);
    }
}

static void and_ends_when_cpp_drops_the_object(void) {
    for (int i = 0; i < maker_count; ++i) {
        m_Member* member;
        OK(makers[i](&member));
        decorate(member);
        OK(m_Club_admit__shared_ptr_Member(club, member));
        m_release(member);
        OK(m_Club_admit__shared_ptr_Member(club, NULL));
        assert(m_live_handles() == 1 && alive() == 0);
    }
}

/* AddressSanitizer's own count of the heap. */
size_t __sanitizer_get_current_allocated_bytes(void);

static void coming_back_again_and_again_takes_no_memory(void) {
    for (int i = 0; i < maker_count; ++i) {
        m_Member* member;
        size_t before;
        OK(makers[i](&member));
        decorate(member);
        OK(m_Club_admit__shared_ptr_Member(club, member));
        before = __sanitizer_get_current_allocated_bytes();
        for (int round = 0; round < 2000; ++round) {
            m_release(member);
            OK(m_Club_member(club, &member));
        }
        assert(__sanitizer_get_current_allocated_bytes() < before + 2000);
        m_release(member);
    }
}

static void a_weak_ptr_follows_the_owner(void) {
    for (int i = 0; i < maker_count; ++i) {
        m_Member *member, *watched;
        OK(makers[i](&member));
        OK(m_Club_watch__weak_ptr_Member(club, member));
        OK(m_Club_watched(club, &watched));
        assert(watched == member);
        m_release(watched);
        assert(refuses(m_expel__unique_ptr_Member(member), M_ERROR_OWNER, "is shared"));
        m_release(member);
        OK(m_Club_watched(club, &watched));
        assert(watched == NULL && alive() == 0);
    }
}

static void a_borrowed_handle_comes_to_share(void) {
    m_Member *member, *shared;
    OK(m_recruit(&member));
    OK(m_Club_admit__shared_ptr_Member(club, member));
    m_release(member);
    OK(m_Club_peek(club, &member));
    assert(refuses(m_Club_watch__weak_ptr_Member(club, member), M_ERROR_OWNER, "borrowed"));
    decorate(member);

    OK(m_Club_member(club, &shared));
    assert(shared == member);
    m_release(shared);
    m_release(club);
    OK(m_Club_new(&club));
    assert(alive() == 2);
    m_release(member);
}

/* A Member holds pointers, and so a result keeps the club that gave it. */
static void a_result_does_not_keep_its_holder_for_ever(void) {
    m_Member* member;
    m_Club* host;
    OK(m_Club_new(&host));
    OK(m_Club_invite(host, &member));
    OK(m_Club_admit__shared_ptr_Member(club, member));
    m_release(member);
    m_release(host);
    assert(m_live_handles() == 2);

    OK(m_Club_invite(club, &member));
    OK(m_Club_admit__shared_ptr_Member(club, member));
    m_release(member);
    OK(m_Club_member(club, &member));
    m_release(member);
}

static void a_class_that_shares_itself_does_so_from_the_start(void) {
    m_Member* member;
    long owners;
    OK(m_appoint(&member));
    OK(m_Officer_owners(m_Officer_cast(member), &owners));
    assert(owners == 1);
    OK(m_Club_admit__shared_ptr_Member(club, member));
    OK(m_Officer_owners(m_Officer_cast(member), &owners));
    assert(owners == 2);
    m_release(member);
}

static void unless_its_constructor_gives_it_to_a_parent(void) {
    m_Branch *top, *low;
    OK(m_Branch_new__Branch_ptr(NULL, &top));
    OK(m_Branch_new__Branch_ptr(top, &low));
    m_release(low);
    assert(alive() == 2);
    m_release(top);
}

static void an_alias_shares_the_whole(void) {
    m_Badge* badge;
    OK(m_second_of_two(&badge));
    assert(alive() == 2);
    m_release(badge);
}

static m_error* farewell(void* data) { return (void)data, m_Badge_new(NULL); }
static void release(void* data) { m_release(data); }

static void a_deleter_may_call_back(void) {
    m_function_void* callback;
    m_Member* member;
    m_Badge* badge;
    OK(m_Badge_new(&badge));
    OK(m_function_void_new(farewell, badge, release, &callback));
    OK(m_recruit_with__function_void(callback, &member));
    m_release(callback);
    decorate(member);
    OK(m_Club_admit__shared_ptr_Member(club, member));
    m_release(member);
    OK(m_Club_admit__shared_ptr_Member(club, NULL));
    assert(m_live_handles() == 1);
}

static void a_long_chain_of_shared_keepers_ends_in_one_release(void) {
    m_Officer *officer = NULL, *next;
    for (int i = 0; i < 100000; ++i, officer = next) {
        OK(m_Officer_new(&next));
        OK(m_Officer_report_to__Officer_ptr(next, officer));
        m_release(officer);
    }
    assert(alive() == 100000);
    m_release(officer);
}

static void with_a_club(void (*test)(void)) {
    OK(m_Club_new(&club));
    test();
    m_release(club);
    assert(m_live_handles() == 0 && alive() == 0);
}

int main(void) {
    with_a_club(what_a_shared_object_keeps_outlives_its_handle);
    with_a_club(and_ends_when_cpp_drops_the_object);
    with_a_club(coming_back_again_and_again_takes_no_memory);
    with_a_club(a_weak_ptr_follows_the_owner);
    with_a_club(a_borrowed_handle_comes_to_share);
    with_a_club(a_result_does_not_keep_its_holder_for_ever);
    with_a_club(a_class_that_shares_itself_does_so_from_the_start);
    with_a_club(unless_its_constructor_gives_it_to_a_parent);
    with_a_club(an_alias_shares_the_whole);
    with_a_club(a_deleter_may_call_back);
    with_a_club(a_long_chain_of_shared_keepers_ends_in_one_release);
    return 0;
}
