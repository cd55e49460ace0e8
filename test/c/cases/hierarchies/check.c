/* One handle for an object, whatever its bases are, and none for another that comes to have its address. */
#include "check.h"

static int number;
#define HAS(getter, handle, expected) (OK(getter((void*)(handle), &number)), assert(number == (expected)))
#define IS(handle, name) assert(!strcmp(m_type_name(handle), name))

static void a_virtual_base_is_reached_from_every_side(void) {
    m_joined_Root* root;
    m_joined_Right* right;
    OK(m_joined_make(&root));
    IS(root, "m_joined_Both");
    OK(m_joined_Root_root_set(root, 7));
    HAS(m_joined_Root_root_get, m_joined_Left_cast(root), 7);
    HAS(m_joined_Left_left_get, root, 2);
    HAS(m_joined_Right_right_get, root, 3);
    OK(m_joined_right_of__joined_Both_ref(m_joined_Both_cast(root), &right));
    assert((void*)right == root && m_live_handles() == 1);
    m_release(root);
    m_release(right);
}

static void a_base_held_twice_has_a_handle_for_each(void) {
    m_twice_Both *both, *whole;
    m_twice_Root *left, *right, *again;
    OK(m_twice_Both_new(&both));
    assert(fails(m_twice_Root_side_get((m_twice_Root*)both, NULL), M_ERROR_TYPE));
    OK(m_twice_Both_right_root(both, &right));
    OK(m_twice_Both_left_root(both, &left));
    HAS(m_twice_Root_side_get, left, 1);
    HAS(m_twice_Root_side_get, right, 2);
    assert(m_twice_Both_cast(left) && m_twice_Both_cast(right));

    OK(m_twice_Both_left_root(both, &again));
    assert(again == left);
    m_release(again);
    OK(m_twice_Both_whole(both, &whole));
    assert(whole == both);
    OK(m_twice_drop__unique_ptr_twice_Both(whole));
    assert(fails(m_twice_Root_side_get(left, NULL), M_ERROR_GONE));
    assert(fails(m_twice_Root_side_get(right, NULL), M_ERROR_GONE));
    m_release(whole);
    m_release(both);
    m_release(left);
    m_release(right);
}

static void each_side_serves_as_its_own_base(void) {
    m_twice_Both* both;
    m_twice_Left* left;
    m_twice_Right* right;
    OK(m_twice_Both_new(&both));
    OK(m_twice_Both_left(both, &left));
    OK(m_twice_Both_right(both, &right));
    HAS(m_twice_Root_side_get, left, 1);
    HAS(m_twice_Root_side_get, right, 2);
    m_release(both);
    m_release(left);
    m_release(right);
}

static void a_handle_learns_its_derived_class(void) {
    m_flat_Holder* holder;
    m_flat_Root *root, *first;
    m_flat_Derived* derived;
    OK(m_flat_Holder_new(&holder));
    OK(m_flat_Holder_root(holder, &root));
    assert(!m_flat_Derived_cast(root));
    OK(m_flat_Holder_derived(holder, &derived));
    assert((void*)derived == root && m_flat_Padding_cast(root));
    IS(root, "m_flat_Derived");
    HAS(m_flat_Derived_derived_get, root, 4);
    HAS(m_flat_Root_root_get, derived, 1);
    m_release(root);
    OK(m_flat_Holder_root(holder, &root));
    assert((void*)derived == root);

    OK(m_flat_Holder_first_get(holder, &first));
    assert((void*)first != holder && !m_flat_Holder_cast(first) && !m_flat_Root_cast(holder));
    m_release(first);
    m_release(root);
    m_release(derived);
    m_release(holder);
}

static void two_sides_of_a_virtual_base_are_one_object(void) {
    m_flat_Holder* holder;
    m_flat_Left* left;
    m_flat_Right* right;
    m_flat_Both* both;
    OK(m_flat_Holder_new(&holder));
    OK(m_flat_Holder_left(holder, &left));
    OK(m_flat_Holder_right(holder, &right));
    HAS(m_flat_Left_left_get, left, 2);
    HAS(m_flat_Right_right_get, right, 3);
    OK(m_flat_Holder_both(holder, &both));
    assert((void*)left == right && (void*)both == left);
    IS(both, "m_flat_Both");
    m_release(left);
    m_release(right);
    m_release(both);
    m_release(holder);
}

static void another_class_at_the_address_ends_the_old_handle(void) {
    m_reuse_Home* home;
    m_reuse_Slot* slot;
    m_reuse_Pet *cat, *dog;
    m_reuse_Disc* disc;
    m_reuse_Tile* tile;
    OK(m_reuse_Home_new(&home));
    OK(m_reuse_Home_get_cat(home, &cat));
    OK(m_reuse_Home_get_dog(home, &dog));
    assert(cat != dog && !m_reuse_Cat_cast(dog));
    assert(fails(m_reuse_Cat_lives_get((m_reuse_Cat*)cat, NULL), M_ERROR_GONE));
    HAS(m_reuse_Dog_tricks_get, dog, 2);
    m_release(cat);
    m_release(dog);
    m_release(home);

    OK(m_reuse_Slot_new(&slot));
    OK(m_reuse_Slot_disc(slot, &disc));
    OK(m_reuse_Slot_tile(slot, &tile));
    assert((void*)disc != tile && !m_reuse_Disc_cast(tile));
    assert(fails(m_reuse_Shape_corners_get((m_reuse_Shape*)disc, NULL), M_ERROR_GONE));
    m_release(disc);
    m_release(tile);
    m_release(slot);
}

static void a_new_object_never_gets_an_old_handle(void) {
    m_reuse_Home* home;
    m_reuse_Pet* old;
    m_reuse_Cat *taken, *cat;
    OK(m_reuse_Home_new(&home));
    OK(m_reuse_Home_get_cat(home, &old));
    OK(m_reuse_Home_empty(home));
    OK(m_reuse_Cat_new(&taken));
    assert((void*)taken != old && fails(m_reuse_Cat_lives_get((m_reuse_Cat*)old, NULL), M_ERROR_GONE));

    OK(m_reuse_rehome__unique_ptr_reuse_Pet((m_reuse_Pet*)taken));
    OK(m_reuse_Cat_new(&cat));
    assert(cat != taken && fails(m_reuse_Cat_lives_get(taken, NULL), M_ERROR_GONE));
    m_release(old);
    m_release(taken);
    HAS(m_reuse_Cat_lives_get, cat, 9);
    m_release(cat);
    m_release(home);
}

int main(void) {
    RUN(a_virtual_base_is_reached_from_every_side);
    RUN(a_base_held_twice_has_a_handle_for_each);
    RUN(each_side_serves_as_its_own_base);
    RUN(a_handle_learns_its_derived_class);
    RUN(two_sides_of_a_virtual_base_are_one_object);
    RUN(another_class_at_the_address_ends_the_old_handle);
    RUN(a_new_object_never_gets_an_old_handle);
    return 0;
}
