#include "tracker/tracked_pattern.h"

#include "tracker/match/embedding.h"

/* Under `auto`, a bitmap is kept while it stays within an allowance: it finds every rival, and so
 * packs more than the derived form. A small network can afford more for each edge. Triangles get
 * less, because past ten on each edge their own packing is both faster and larger. */
enum { BYTES_PER_EDGE = 24, EXTRA_BYTES = 32 << 20 };
enum {
    TRIANGLE_EXTRA_BYTES_PER_EDGE = 96,
    TRIANGLE_EXTRA_LEAST = 1 << 20,
    TRIANGLE_EXTRA_MOST = 6 << 20
};

static bool is_tree_shape(const Shape *shape) {
    return shape->kind == SHAPE_STAR || shape->kind == SHAPE_PATH4;
}

static ClosedForm form_of(const Motif *motif) {
    if (!motif->f1 || motif->stored) return FORM_NONE;
    if (motif->shape.kind == SHAPE_TRIANGLE) return FORM_TRIANGLE;
    if (motif->shape.kind == SHAPE_PATH4) return FORM_PATH4;
    return motif->shape.leaves == 2 ? FORM_WEDGE : motif->shape.leaves == 3 ? FORM_CLAW : FORM_NONE;
}

bool motif_init(Motif *motif, const NamedPattern *pattern, Workspace *workspace, uint64_t *values,
                ms_error *error) {
    const TrackerOptions *options = &workspace->options;
    const bool counted = options->measures & MS_F1;
    motif->pattern = pattern;
    motif->shape = shape_recognise(&pattern->shape);
    motif->f1 = counted ? values : NULL;
    motif->sizes = values + counted;
    const bool pays = options->measures & MS_F2 && !is_tree_shape(&motif->shape);
    motif->stored = options->bitmap == BITMAP_ON || (options->bitmap == BITMAP_AUTO && pays);
    motif->bitmap = (Bitmap){.width = pattern_edge_count(&pattern->shape)};
    motif->form = form_of(motif);
    if (!plan_set_build(&motif->plans, &pattern->shape)) return fail_memory(error);
    workspace->needs_paths |= motif->form == FORM_PATH4;
    workspace->needs_triangles |=
        workspace->needs_paths || (motif->plans.has_triangle && !options->directed);
    return true;
}

void motif_free(Motif *motif) {
    for (unsigned i = 0; i < motif->packing_count; i++)
        motif->packings[i]->kind->destroy(motif->packings[i]);
    bitmap_free(&motif->bitmap);
    plan_set_free(&motif->plans);
}

static MatchQuery query_for(const Motif *motif, const Workspace *workspace,
                            const EdgeChange *change) {
    return (MatchQuery){
        .plans = &motif->plans,
        .adjacency = &workspace->graph.adjacency,
        .edge = change->ends,
        .in_no_triangle = workspace->needs_triangles && change->through[FORM_TRIANGLE] == 0,
    };
}

static wide_count derive_count(const Motif *motif, Workspace *workspace, const EdgeChange *change) {
    if (motif->shape.kind == SHAPE_STAR) {
        const uint32_t *degrees = workspace->graph.adjacency.degrees.items;
        return binomial(degrees[change->ends.u] - 1, motif->shape.leaves - 1) +
               binomial(degrees[change->ends.v] - 1, motif->shape.leaves - 1);
    }
    const MatchQuery query = query_for(motif, workspace, change);
    return matcher_count(&workspace->matcher, &query);
}

static size_t bytes_per_copy(const Motif *motif) {
    return (size_t)motif->bitmap.width * BITMAP_BYTES_PER_INCIDENCE;
}

typedef struct {
    Motif *motif;
    Workspace *workspace;
    size_t most_copies;
    bool out_of_memory;
} Storing;

static bool store_copy(void *context, const node_id *image) {
    Storing *storing = context;
    Motif *motif = storing->motif;
    if (motif->bitmap.copy_count >= storing->most_copies) return false;
    edge_id edges[PATTERN_MAX_EDGES];
    embedding_edges(&motif->plans, &storing->workspace->graph.adjacency, image, edges);
    storing->out_of_memory = !bitmap_add(&motif->bitmap, edges);
    if (!storing->out_of_memory) storing->workspace->bitmap_bytes += bytes_per_copy(motif);
    return !storing->out_of_memory;
}

static size_t allowance(const Motif *motif, const Workspace *workspace) {
    const size_t edges = LARGER(graph_edge_limit(&workspace->graph), workspace->starting_edges);
    if (motif->shape.kind != SHAPE_TRIANGLE) return BYTES_PER_EDGE * edges + EXTRA_BYTES;
    const size_t extra = SMALLER(TRIANGLE_EXTRA_BYTES_PER_EDGE * edges, TRIANGLE_EXTRA_MOST);
    return BYTES_PER_EDGE * edges + LARGER(extra, TRIANGLE_EXTRA_LEAST);
}

static size_t most_copies(const Motif *motif, const Workspace *workspace) {
    const size_t own = motif->bitmap.copy_count * bytes_per_copy(motif);
    size_t bytes = workspace->options.bitmap_budget - (workspace->bitmap_bytes - own);
    if (workspace->options.bitmap == BITMAP_AUTO)
        bytes = SMALLER(bytes, allowance(motif, workspace));
    return SMALLER(bytes, (size_t)INT32_MAX * BITMAP_BYTES_PER_INCIDENCE) / bytes_per_copy(motif);
}

static Packing *new_packing(const Motif *motif, Workspace *workspace, ms_measure measure) {
    const TrackerOptions *options = &workspace->options;
    /* The seed ignores the pattern's place, so its counts do not depend on the other patterns. */
    const Packing base = {.graph = &workspace->graph,
                          .plans = &motif->plans,
                          .effort = options->effort,
                          .random = random_seeded(options->seed, measure)};
    if (measure == MS_F2 && is_tree_shape(&motif->shape)) return tree_packing_new(&base);
    if (measure == MS_F2 && motif->shape.kind == SHAPE_TRIANGLE && !motif->stored)
        return triangle_packing_new(&base, &workspace->matcher, options->cpu);
    return general_packing_new(&base, measure, &workspace->matcher,
                               motif->stored ? &motif->bitmap : NULL);
}

/* Moves the copies of the F2 packing into one that needs no bitmap. */
static bool rebuild_packing(Motif *motif, Workspace *workspace) {
    Packing *old = motif->packings[0], *packing = new_packing(motif, workspace, MS_F2);
    if (!packing) return false;
    motif->packings[0] = packing;
    CopyList copies = {.width = motif->plans.pattern.node_count};
    bool done = old->kind->list(old, &copies);
    old->kind->destroy(old);
    for (size_t i = 0; done && i < copy_list_count(&copies); i++)
        done = packing->kind->adopt(packing, copy_list_at(&copies, i)) == ADOPTED;
    copy_list_free(&copies);
    return done && packing->kind->complete(packing, 0);
}

bool motif_drop_bitmap(Motif *motif, Workspace *workspace, ms_error *error) {
    workspace->bitmap_bytes -= motif->bitmap.copy_count * bytes_per_copy(motif);
    bitmap_free(&motif->bitmap);
    motif->outgrown = false;
    if (motif->packing_count == 0) return true;
    if (!rebuild_packing(motif, workspace)) return fail_memory(error);
    motif->sizes[0] = motif->packings[0]->size;
    return true;
}

static bool outgrow_bitmap(Motif *motif, const Workspace *workspace, ms_error *error) {
    if (workspace->options.bitmap == BITMAP_ON)
        return fail(error, MS_ERROR_LIMIT,
                    "the copies of %s outgrow the bitmap's budget of %zu MiB; raise --memory, or "
                    "use --bitmap auto, "
                    "which gives the same F1",
                    motif->pattern->name.string, workspace->options.bitmap_budget >> 20);
    motif->stored = false;
    motif->outgrown = true;
    motif->form = form_of(motif);
    return true;
}

/* Sets `copies`, unless the bitmap is outgrown. */
static bool update_bitmap(Motif *motif, Workspace *workspace, const EdgeChange *change,
                          wide_count *copies, ms_error *error) {
    const size_t before = motif->bitmap.copy_count;
    if (motif->shape.kind == SHAPE_TRIANGLE && change->through[FORM_TRIANGLE] == 0) return true;
    if (!change->inserted) {
        *copies = bitmap_remove_through(&motif->bitmap, change->id);
        workspace->bitmap_bytes -= (size_t)*copies * bytes_per_copy(motif);
        return true;
    }
    const MatchQuery query = query_for(motif, workspace, change);

    Storing storing = {motif, workspace, most_copies(motif, workspace)};
    if (!matcher_visit(&workspace->matcher, &query, store_copy, &storing))
        return storing.out_of_memory ? fail_memory(error) : outgrow_bitmap(motif, workspace, error);
    *copies = motif->bitmap.copy_count - before;
    return true;
}

bool motif_overflows(const Motif *motif, ms_error *error) {
    return fail(error, MS_ERROR_LIMIT,
                "the F1 of %s passes 64 bits; choose a smaller pattern, or --measures f2",
                motif->pattern->name.string);
}

bool motif_count_by_search(Motif *motif, Workspace *workspace, const EdgeChange *change,
                           ms_error *error) {
    wide_count copies = 0;
    if (motif->stored && !update_bitmap(motif, workspace, change, &copies, error)) return false;
    if (!motif->stored) copies = motif->f1 ? derive_count(motif, workspace, change) : UINT64_MAX;
    motif->through = (uint64_t)copies;
    if (!motif->f1) return true;
    const wide_count total = change->inserted ? *motif->f1 + copies : *motif->f1 - copies;
    if (total > UINT64_MAX) return motif_overflows(motif, error);
    *motif->f1 = (uint64_t)total;
    return true;
}

bool motif_create_packings(Motif *motif, Workspace *workspace, ms_error *error) {
    for (ms_measure measure = MS_F2; measure <= MS_F3; measure *= 2) {
        if (!(workspace->options.measures & measure)) continue;
        Packing *packing = new_packing(motif, workspace, measure);
        if (!packing) return fail_memory(error);
        motif->packings[motif->packing_count++] = packing;
    }
    return true;
}

Packing *motif_packing(const Motif *motif, const Workspace *workspace, ms_measure measure) {
    const unsigned measures = workspace->options.measures;
    if (!(measures & measure) || !motif->packing_count) return NULL;
    return motif->packings[measure == MS_F3 && measures & MS_F2];
}
