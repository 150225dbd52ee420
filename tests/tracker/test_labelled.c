#include "support/labelled.h"
#include "support/scratch.h"
#include "support/testing.h"
#include "tracker/copy_changes.h"
#include "tracker/history.h"
#include "tracker/image.h"

/* Few enough for a set of edges to be one word. */
enum { NODES = 8, PATTERNS_MAX = 8 };

typedef uint64_t EdgeSet;
typedef ARRAY(EdgeSet) EdgeSets;

/* Two trackers and a matrix under the same edits. The second is listened to. */
typedef struct {
    Random random;
    unsigned node_kinds, edge_kinds;
    LabelledMatrix network;
    PatternList patterns;
    TrackerOptions options;
    Tracker *plain, *heard;
    EdgeSets told[PATTERNS_MAX][3], told_in_edit[PATTERNS_MAX][3];
} World;

static void number_by_name(const Tracker *tracker, node_id *nodes, size_t count) {
    for (size_t i = 0; i < count; i++)
        nodes[i] = (node_id)(names_text(tracker_names(tracker), nodes[i]).data[0] - '0');
}

static EdgeSet edges_of(const Pattern *shape, const node_id *image) {
    EdgeSet set = 0;
    FOR_ARCS(u, v, shape) set |= (EdgeSet)1 << (NODES * image[u] + image[v]);
    return set;
}

static size_t place_of(const EdgeSets *sets, EdgeSet set) {
    size_t at = 0;
    while (at < sets->count && sets->items[at] != set) at++;
    return at;
}

static bool hear(void *context, const CopyChange *change, ms_error *error) {
    World *world = context;
    (void)error;
    const Pattern *shape = &world->patterns.items[change->pattern].shape;
    node_id image[PATTERN_MAX_NODES];
    memcpy(image, change->image, shape->node_count * sizeof *image);
    number_by_name(world->heard, image, shape->node_count);
    const EdgeSet set = edges_of(shape, image);
    EdgeSets *told = &world->told[change->pattern][lowest_bit(change->measure)],
             *in_edit = &world->told_in_edit[change->pattern][lowest_bit(change->measure)];
    const size_t at = place_of(told, set);
    if ((at < told->count) != (change->op == MS_DELETE) || place_of(in_edit, set) < in_edit->count)
        cr_assert_fail("pattern %zu: a change that is none, or is not net", change->pattern);
    if (at < told->count) told->items[at] = told->items[--told->count];
    return array_push(in_edit, set) && (change->op == MS_DELETE || array_push(told, set));
}

static void require_told(const EdgeSets *told, const Pattern *shape, const CopyList *copies) {
    bool same = told->count == copy_list_count(copies);
    for (size_t i = 0; same && i < told->count; i++)
        same = place_of(told, edges_of(shape, copy_list_at(copies, i))) < told->count;
    if (!same) cr_assert_fail("the copies that were told are not those that there are");
}

static CopyList packing_of(const Tracker *tracker, size_t pattern, ms_measure measure) {
    CopyList copies = {0};
    if (!tracker_list_packing(tracker, pattern, measure, &copies, &(ms_error){0}))
        cr_assert_fail("no packing");
    number_by_name(tracker, copies.nodes.items, copies.nodes.count);
    return copies;
}

static void check_pattern(World *world, size_t index) {
    const NamedPattern *pattern = &world->patterns.items[index];
    const uint64_t *values = tracker_values(world->plain) + 3 * index;
    CopyList copies = labelled_copies(&world->network, pattern);
    const node_id node = (node_id)random_below(&world->random, NODES);
    uint64_t at_node = 0, expected = 0;
    for (size_t i = 0; i < copies.nodes.count; i++) expected += copies.nodes.items[i] == node;
    if (values[0] != copy_list_count(&copies) ||
        !tracker_count_at_node(world->plain, index, (Text){&"01234567"[node], 1}, &at_node,
                               &(ms_error){0}) ||
        at_node != expected) {
        Buffer written = {0};
        named_pattern_write(pattern, &written);
        cr_assert_fail("wrong F1 for %s", buffer_string(&written));
    }
    require_told(&world->told[index][0], &pattern->shape, &copies);
    for (unsigned measure = 1; measure <= 2; measure++) {
        CopyList packed = packing_of(world->plain, index, (ms_measure)(1 << measure)),
                 logged = packing_of(world->heard, index, (ms_measure)(1 << measure));
        const EdgeSets *told = &world->told[index][measure];
        labelled_check_packing(&world->network, pattern, (ms_measure)(1 << measure), &packed);
        require_told(told, &pattern->shape, &logged);
        EdgeSet in_packed = 0, in_told = 0;
        for (size_t i = 0; i < told->count && i < copy_list_count(&packed); i++) {
            in_packed |= edges_of(&pattern->shape, copy_list_at(&packed, i));
            in_told |= told->items[i];
        }
        if (copy_list_count(&packed) != values[measure] || told->count != values[measure] ||
            in_packed != in_told)
            cr_assert_fail("the packing of %s is not the one told", pattern->name.string);
        copy_list_free(&packed);
        copy_list_free(&logged);
    }
    copy_list_free(&copies);
}

static void apply(World *world, const Edit *edit) {
    EditOutcome outcome;
    ms_error error;
    for (size_t i = 0; i < 3 * (size_t)PATTERNS_MAX; i++)
        world->told_in_edit[i / 3][i % 3].count = 0;
    if (!tracker_apply(world->plain, edit, &outcome, &error) ||
        !tracker_apply(world->heard, edit, &outcome, &error) ||
        !tracker_end_edit(world->heard, &error))
        cr_assert_fail("%s", error.message);
}

static void edit_at_random(World *world, double density) {
    Random *random = &world->random;
    LabelledMatrix *network = &world->network;
    const node_id u = (node_id)random_below(random, NODES),
                  v = (u + 1 + (node_id)random_below(random, NODES - 1)) % NODES;
    const uint64_t kind = random_below(random, 32);
    const char label = label_random(random, kind < 8 ? world->node_kinds : world->edge_kinds);
    Edit edit = {MS_INSERT, {&"01234567"[u], 1}, .label = {&label, label != 0}};
    if (kind == 0) {
        edit.op = MS_DELETE;
        network->of_node[u] = 0;
        for (node_id other = 0; other < NODES; other++) {
            network->matrix.arc[u][other] = network->matrix.arc[other][u] = false;
            network->of_edge[u][other] = network->of_edge[other][u] = 0;
        }
    } else if (kind < 8) {
        edit.op = MS_LABEL;
        network->of_node[u] = label;
    } else {
        const bool inserts = random_fraction(random) < density;
        edit.v = (Text){&"01234567"[v], 1};
        edit.op = inserts ? MS_INSERT : MS_DELETE;
        if (kind < 12) edit.label = (Text){0};
        if (!inserts) labelled_set_edge(network, u, v, 0);
        if (inserts && edit.label.data) labelled_set_edge(network, u, v, label);
        matrix_set(&network->matrix, u, v, inserts);
    }
    apply(world, &edit);
}

static Tracker *start_tracker(World *world) {
    Network network = labelled_network(&world->network);
    ms_error error;
    Tracker *tracker = tracker_new(&world->options, &world->patterns, &network, &error);
    cr_assert(tracker, "%s", error.message);
    return tracker;
}

static void require_restored_alike(World *world) {
    TrackerImage image;
    Window window = {0};
    ms_error error;
    assert_ok(tracker_save(world->plain, &window, &image, &error));
    Tracker *restored = tracker_restore(&world->options, &world->patterns, &image, &window, &error);
    cr_assert(restored, "%s", error.message);
    cr_assert_arr_eq(tracker_values(restored), tracker_values(world->plain),
                     tracker_quantity_count(restored) * sizeof(uint64_t));
    tracker_free(restored);
}

static World *world_new(uint64_t seed, bool directed) {
    World *world = keep(calloc(1, sizeof *world));
    world->random = random_seeded(seed, 0);
    world->options = all_measures(directed);
    world->options.bitmap = (BitmapMode)random_below(&world->random, 3);
    world->options.effort = (unsigned)random_below(&world->random, 2) * 2;
    return world;
}

/* Frees all but the patterns. */
static void live_through(World *world, unsigned edits, double density) {
    world->network = labelled_random(&world->random, NODES, density, world->options.directed,
                                     world->node_kinds, world->edge_kinds);
    world->plain = start_tracker(world);
    world->heard = start_tracker(world);
    ms_error error;
    assert_ok(tracker_listen_to_copies(world->heard, (CopyListener){hear, world}, &error) &&
              tracker_end_edit(world->heard, &error));
    for (size_t i = 0; i < world->patterns.count; i++) {
        CopyList copies = labelled_copies(&world->network, &world->patterns.items[i]);
        for (size_t copy = 0; copy < copy_list_count(&copies); copy++)
            cr_assert(array_push(&world->told[i][0], edges_of(&world->patterns.items[i].shape,
                                                              copy_list_at(&copies, copy))));
        copy_list_free(&copies);
    }
    for (unsigned edit = 0; edit <= edits; edit++) {
        if (edit) edit_at_random(world, density);
        for (size_t i = 0; i < world->patterns.count; i++) check_pattern(world, i);
    }
    require_restored_alike(world);
    tracker_free(world->plain);
    tracker_free(world->heard);
    for (size_t i = 0; i < 3 * (size_t)PATTERNS_MAX; i++) {
        array_free(&world->told[i / 3][i % 3]);
        array_free(&world->told_in_edit[i / 3][i % 3]);
    }
}

Test(labelled_tracker, random_patterns_equal_brute_force_after_every_edit) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        World *world = world_new(seed, seed % 3 == 0);
        Random *random = &world->random;
        world->node_kinds = (unsigned)random_below(random, 3);
        world->edge_kinds = (unsigned)random_below(random, 2) + !world->node_kinds;
        NamedPattern patterns[3];
        for (unsigned i = 0; i < COUNT_OF(patterns); i++)
            patterns[i] = labelled_pattern_random(
                random, 2 + i + (unsigned)random_below(random, 2 + (seed % 8 == 1)),
                (unsigned)random_below(random, 4), world->options.directed, world->node_kinds,
                world->edge_kinds);
        world->patterns = (PatternList){patterns, COUNT_OF(patterns)};
        live_through(world, 40, world->options.directed ? 0.4 : 0.55);
    }
}

Test(labelled_tracker, copies_that_fit_in_several_ways_count_once) {
    static const char *const SPECS[] = {
        "(a:A)--(b)--(c)--(a) (a:A)--(b) (c)--(:A),(c)--(),(c)--() (a)-[:A]-(b)--(c)--(d)--(a) "
        "(c)--(:A|B),(c)--(:B|!%),(c)--(:A) (a:A)--(b:A)--(c:A)--(d:A) "
        "(c)-[:A]-(),(c)-[:B]-(),(c)-[:B]-()",
        "(a:A)-->(b)-->(a) (a:A)-->(b)-->(c)-->(a) (a)-[:A]->(b)<--(c)-->(d)<--(a) "
        "(a)-[:A]->(b)-[:A]->(c),(a)-[:A]->(c) (:A)<--(c)-->(:B),(c)<--(:A)"};
    for (uint64_t seed = 0; seed < 6; seed++) {
        World *world = world_new(seed, seed % 2);
        world->node_kinds = world->edge_kinds = 2;
        world->patterns = patterns_of(SPECS[seed % 2], seed % 2);
        live_through(world, 120, 0.6);
    }
}

Test(copy_changes, every_kind_of_packing_is_told_as_its_net_change) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        World *world = world_new(seed, seed == 5);
        world->options.bitmap = (BitmapMode)(seed % 3);
        world->options.effort = seed == 4 ? 0 : 5;
        world->patterns = patterns_of(
            seed == 5 ? "edge mutual ffl" : "edge wedge claw triangle path4 cycle4", seed == 5);
        live_through(world, 200, 0.3 + 0.1 * (double)seed);
    }
}

Test(labelled_tracker, a_pattern_with_too_many_variants_is_refused) {
    const PatternList patterns = patterns_of(
        "(a:A)--(:B)--(:C)--(:D)--()--()--()--()--()--()--()--()--()--()--()--(a)", false);
    const TrackerOptions options = f1_alone(false);
    ms_error error;
    assert_fails(tracker_new(&options, &patterns, NULL, &error), MS_ERROR_LIMIT, "2048 ways");
}
