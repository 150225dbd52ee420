#include "base/list.h"
#include "base/map.h"
#include "base/names.h"
#include "base/parallel.h"
#include "base/random.h"
#include "support/scratch.h"
#include "support/testing.h"

SUITE(containers);

enum { KEYS = 300 };

Test(containers, a_map_agrees_with_a_plain_array_under_churn) {
    Map map = {0};
    uint32_t plain[KEYS];
    memset(plain, 0xff, sizeof plain);
    Random random = random_seeded(1, 0);
    for (uint32_t step = 0; step < 20000; step++) {
        const uint64_t key = random_below(&random, KEYS), asked = random_below(&random, KEYS);
        plain[key] = random_below(&random, 2) ? step : MAP_ABSENT;
        if (plain[key] == MAP_ABSENT)
            map_remove(&map, key << 40);
        else if (!map_put(&map, key << 40, step))
            cr_assert_fail("out of memory");
        if (map_get(&map, asked << 40) != plain[asked]) cr_assert_fail("wrong at step %u", step);
    }
    cr_assert_leq(map.capacity, 4 * KEYS);
    map_free(&map);
}

Test(containers, a_crowded_map_of_any_size_finds_its_keys) {
    Map map = {0};
    bool same = map_reserve(&map, 11);
    map.room = map.capacity - 1; /* as full as it can be, so that runs wrap around the end */
    for (uint32_t key = 0; key < 5000; key++) {
        if (key >= map.room) map_remove(&map, key - map.room);
        same &= map_put(&map, key, key);
        for (uint32_t back = 0; back <= SMALLER(key, map.room); back++)
            same &= map_get(&map, key - back) == (back < map.room ? key - back : MAP_ABSENT);
    }
    cr_assert(same && map.capacity == 22);
    map_free(&map);
}

Test(containers, a_map_keeps_the_values_of_one_key_apart) {
    Map map = {0};
    bool there[KEYS] = {0};
    Random random = random_seeded(3, 0);
    for (unsigned step = 0; step < 5000; step++) {
        const uint32_t value = random_below(&random, KEYS), key = value % 7;
        cr_assert(map_reserve(&map, map.count + 1));
        const MapSlot *slot = map_probe(&map, key);
        while (slot->value != MAP_ABSENT && slot->value != value) slot = map_probe_on(&map, slot);
        if ((slot->value == value) != there[value]) cr_assert_fail("wrong at step %u", step);
        if ((there[value] ^= true))
            map_add(&map, key, value);
        else
            map_remove_slot(&map, slot);
    }
    map_free(&map);
}

/* The slow twin gives each item its list and the step at which it was pushed. */
Test(containers, lists_that_share_their_links_hold_their_items_newest_first) {
    enum { LISTS = 5, ITEMS = 20 };
    List lists[LISTS] = {{0}};
    ListLinks links[ITEMS];
    unsigned owner[ITEMS], pushed_at[ITEMS] = {0};
    Random random = random_seeded(4, 0);
    for (unsigned step = 1; step < 3000; step++) {
        const uint32_t item = random_below(&random, ITEMS);
        if (pushed_at[item])
            list_remove(&lists[owner[item]], links, item);
        else
            list_push(&lists[owner[item] = random_below(&random, LISTS)], links, item);
        pushed_at[item] = pushed_at[item] ? 0 : step;
        unsigned missing = 0;
        for (unsigned i = 0; i < ITEMS; i++) missing += pushed_at[i] > 0;
        for (unsigned list = 0; list < LISTS; list++) {
            uint32_t before = LIST_END;
            for (uint32_t at = list_first(lists[list]); at != LIST_END;
                 before = at, at = links[at].next, missing--)
                if (!pushed_at[at] || owner[at] != list || links[at].previous != before ||
                    (before != LIST_END && pushed_at[before] <= pushed_at[at]))
                    cr_assert_fail("wrong at step %u", step);
        }
        if (missing) cr_assert_fail("an item is lost at step %u", step);
    }
}

Test(containers, names_that_share_their_bytes_or_look_like_a_key_stay_apart) {
    static const Text TEXTS[] = {
        {"", 0},         {"\0", 1},           {"\0\0\0\0\0\0\0\0", 8}, {"abcd", 4},
        {"abcd\0", 5},   {"abcd\0\0\0\4", 8}, {"abcdefg", 7},          {"abcdefg\7", 8},
        {"abcdefgh", 8}, {"abcdefg\xe9", 8},  {"abcdefghi", 9},        {"ab", 2},
        {"abb", 3}};
    Names names = {0};
    for (unsigned round = 0; round < 2; round++)
        for (name_id id = 0; id < COUNT_OF(TEXTS); id++)
            cr_assert_eq(names_intern(&names, TEXTS[id]), id);
    names_free(&names);
}

Test(containers, names_keep_their_ids_and_reuse_those_of_removed_ones) {
    Text texts[KEYS];
    name_id plain[KEYS];
    for (unsigned i = 0; i < KEYS; i++) {
        /* Runs of one byte, which differ only in length, then lengths around the inline limit. */
        texts[i] = text_of(i < 12 ? formatted("%.*s", (int)i, "000000000000")
                                  : formatted("%0*u", (int)(i % 14), 7 * i));
        plain[i] = NO_NAME;
    }
    Names names = {0};
    Random random = random_seeded(2, 0);
    for (unsigned step = 0; step < 20000; step++) {
        const uint64_t key = random_below(&random, KEYS), asked = random_below(&random, KEYS);
        if (plain[key] != NO_NAME) names_remove(&names, plain[key]);
        plain[key] = plain[key] == NO_NAME ? names_intern(&names, texts[key]) : NO_NAME;
        if (names_find(&names, texts[asked]) != plain[asked] ||
            (plain[asked] != NO_NAME &&
             !text_equal(names_text(&names, plain[asked]), texts[asked])))
            cr_assert_fail("wrong at step %u", step);
    }
    cr_assert_lt(names_id_limit(&names), KEYS);
    names_free(&names);
}

static bool square_below_700(void *squares, size_t index, unsigned worker, ms_error *error) {
    (void)worker;
    ((size_t *)squares)[index] = index * index;
    return index < 700 || fail(error, MS_ERROR_LIMIT, "task %zu", index);
}

Test(containers, parallel_for_runs_every_task_and_reports_the_first_failure) {
    size_t squares[1000] = {0};
    ms_error error;
    assert_ok(parallel_for(4, 700, square_below_700, squares, &error));
    for (size_t i = 0; i < 700; i += 7) cr_assert_eq(squares[i], i * i);
    assert_fails(parallel_for(4, 1000, square_below_700, squares, &error), MS_ERROR_LIMIT,
                 "task 700");
}
