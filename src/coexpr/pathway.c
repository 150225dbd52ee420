/* The two-cutoff rule of Mukherjee et al. (2018): a pair of genes is an edge of a stage if its
 * correlation passes the relaxed cutoff there and the stringent one in some stage. The paper has
 * two stages; this takes any number.
 *
 * Every pair is screened in single precision, with a margin that covers the rounding, and the few
 * that pass are computed again in double precision. So the edges are the same on every processor.
 * The screening costs genes^2 * samples / 2 multiplications. */
#include "coexpr/pathway.h"

#include <inttypes.h>
#include <math.h>
#include <stdatomic.h>

#include "base/binomial.h"
#include "base/parallel.h"
#include "base/random.h"
#include "coexpr/profiles.h"

/* A task is a band of rows against all later genes. Its panels stay in cache while the others
 * pass by once. */
enum { BAND_PANELS = 4, BAND_GENES = BAND_PANELS * PANEL_GENES };

/* More pairs refuse smaller excesses ahead, and delay every large run. */
enum { SAMPLED_PAIRS = 50000 };

static const char TASK[] = "correlating";

typedef struct {
    const ExpressionMatrix *matrix;
    const IndexList *rows;
    const StageList *stages;
    const PathwayOptions *options;
    const ms_observer *observer;
    size_t panel_count, band_count;
    Profiles profiles[STAGES_MAX];
    atomic_uint_fast64_t edge_counts[STAGES_MAX];
    StageNetwork *found; /* by band, then stage */
} PairScan;

/* Gives the pair's sign in each stage where it is an edge, and NO_LABEL in the others. */
static void test_pair(const PairScan *scan, uint32_t a, uint32_t b, label_id *signs) {
    const PathwayOptions *options = scan->options;
    bool stringent_somewhere = false;
    for (size_t stage = 0; stage < scan->stages->count; stage++) {
        const double r = profiles_correlation(&scan->profiles[stage], a, b);
        const double strength = options->absolute ? fabs(r) : r;
        stringent_somewhere |= strength > options->stringent;
        signs[stage] = !(strength > options->relaxed) ? NO_LABEL
                       : r > 0                        ? SIGN_POSITIVE
                                                      : SIGN_NEGATIVE;
    }
    if (!stringent_somewhere) memset(signs, 0, scan->stages->count * sizeof *signs);
}

static bool refuse_size(const PairScan *scan, size_t stage, const char *how, double edge_count,
                        ms_error *error) {
    return fail(error, MS_ERROR_LIMIT,
                "stage '%s' would have %s %.0f edges, and the limit is %" PRIu64
                "; raise --stringent, keep fewer genes with --top, give the stages more samples, "
                "or raise --max-edges",
                text_shown(scan->stages->items[stage].name).string, how, edge_count,
                scan->options->most_edges);
}

/* Refuses at once what a sample of pairs puts six standard deviations past the limit. Nearer cases
 * are left to the exact count. */
static bool estimate_size(const PairScan *scan, ms_error *error) {
    const size_t genes = scan->rows->count;
    const double pair_count = (double)binomial(genes, 2);
    const double limit = (double)scan->options->most_edges;
    if (pair_count <= limit) return true;
    Random random = random_seeded(0, 0);
    double hits[STAGES_MAX] = {0};
    for (size_t i = 0; i < SAMPLED_PAIRS; i++) {
        const uint64_t a = random_below(&random, genes);
        const uint64_t b = (a + 1 + random_below(&random, genes - 1)) % genes;
        label_id signs[STAGES_MAX];
        test_pair(scan, (uint32_t)a, (uint32_t)b, signs);
        for (size_t stage = 0; stage < scan->stages->count; stage++)
            hits[stage] += signs[stage] != NO_LABEL;
    }
    const double pairs_per_hit = pair_count / SAMPLED_PAIRS;
    for (size_t stage = 0; stage < scan->stages->count; stage++)
        if ((hits[stage] - 6 * sqrt(hits[stage])) * pairs_per_hit > limit)
            return refuse_size(scan, stage, "about", hits[stage] * pairs_per_hit, error);
    return true;
}

/* Marks the pairs that may pass the stringent cutoff in this stage. `screened` holds, for each
 * panel from the band's first on, one word for each gene of the band. */
static void screen_band(const PairScan *scan, const Profiles *profiles, size_t first_panel,
                        uint32_t *screened) {
    const double floor = scan->options->stringent - screen_error_bound(profiles->sample_count);
    Tile tile = {.sample_count = profiles->sample_count,
                 .floor = (float)floor,
                 .absolute = scan->options->absolute};
    for (size_t panel = first_panel; panel < scan->panel_count; panel++) {
        tile.columns = profiles_panel(profiles, panel);
        uint32_t *hits = screened + (panel - first_panel) * BAND_GENES;
        for (size_t i = 0; i < BAND_PANELS && first_panel + i <= panel; i++) {
            tile.rows = profiles_panel(profiles, first_panel + i);
            screen_tile(scan->options->cpu, &tile, hits + i * PANEL_GENES);
        }
    }
}

static node_id node_of(const PairScan *scan, size_t gene) {
    return scan->matrix->genes.labels.items[scan->rows->items[gene]];
}

static bool record_pair(const PairScan *scan, size_t a, size_t b, StageNetwork *found) {
    label_id signs[STAGES_MAX];
    test_pair(scan, (uint32_t)a, (uint32_t)b, signs);
    const Edge edge = {node_of(scan, a), node_of(scan, b)};
    for (size_t stage = 0; stage < scan->stages->count; stage++)
        if (signs[stage] &&
            !(array_push(&found[stage].edges, edge) &&
              (!scan->options->is_signed || array_push(&found[stage].signs, signs[stage]))))
            return false;
    return true;
}

static bool record_screened(const PairScan *scan, size_t band, const uint32_t *screened) {
    const size_t genes = scan->rows->count, first_panel = band * BAND_PANELS;
    StageNetwork *found = scan->found + band * scan->stages->count;
    for (size_t a = band * BAND_GENES; a < SMALLER(genes, (band + 1) * BAND_GENES); a++) {
        for (size_t panel = a / PANEL_GENES; panel < scan->panel_count; panel++) {
            uint32_t hits = screened[(panel - first_panel) * BAND_GENES + a % BAND_GENES];
            for (; hits; hits &= hits - 1) {
                const size_t b = panel * PANEL_GENES + lowest_bit(hits);
                if (b > a && b < genes && !record_pair(scan, a, b, found)) return false;
            }
        }
    }
    return true;
}

static bool scan_band(void *context, size_t band, unsigned worker, ms_error *error) {
    (void)worker;
    PairScan *scan = context;
    const size_t stage_count = scan->stages->count, first_panel = band * BAND_PANELS;
    const double rows_left = 1 - (double)band / (double)scan->band_count;
    observer_progress(scan->observer, TASK, 1 - rows_left * rows_left);
    uint32_t *screened = allocate((scan->panel_count - first_panel) * BAND_GENES, sizeof *screened);
    if (!screened) return fail_memory(error);
    for (size_t stage = 0; stage < stage_count; stage++)
        screen_band(scan, &scan->profiles[stage], first_panel, screened);
    const bool recorded = record_screened(scan, band, screened);
    free(screened);
    if (!recorded) return fail_memory(error);
    for (size_t stage = 0; stage < stage_count; stage++) {
        const uint64_t limit = scan->options->most_edges;
        const size_t added = scan->found[band * stage_count + stage].edges.count;
        if (atomic_fetch_add(&scan->edge_counts[stage], added) + added > limit)
            return refuse_size(scan, stage, "more than", (double)limit, error);
    }
    return observer_go_on(scan->observer, error);
}

static void stage_network_free(StageNetwork *network) {
    array_free(&network->edges);
    array_free(&network->signs);
}

static bool join_bands(PairScan *scan, Pathway *pathway, ms_error *error) {
    const size_t stage_count = scan->stages->count;
    if (!array_resize(pathway, stage_count)) return fail_memory(error);
    for (size_t stage = 0; stage < stage_count; stage++) {
        pathway->items[stage].constant_genes = scan->profiles[stage].constant_count;
        EdgeList *edges = &pathway->items[stage].edges;
        const size_t edge_count = atomic_load(&scan->edge_counts[stage]);
        LabelList *signs = &pathway->items[stage].signs;
        if (!array_reserve(edges, edge_count) ||
            (scan->options->is_signed && !array_reserve(signs, edge_count)))
            return fail_memory(error);
        for (size_t band = 0; band < scan->band_count; band++) {
            StageNetwork *part = &scan->found[band * stage_count + stage];
            for (size_t i = 0; i < part->edges.count; i++)
                edges->items[edges->count++] = part->edges.items[i];
            for (size_t i = 0; i < part->signs.count; i++)
                signs->items[signs->count++] = part->signs.items[i];
            stage_network_free(part);
        }
    }
    return true;
}

bool pathway_build(Pathway *pathway, const ExpressionMatrix *matrix, const IndexList *rows,
                   const StageList *stages, const PathwayOptions *options,
                   const ms_observer *observer, ms_error *error) {
    PairScan scan = {matrix, rows, stages, options, observer, panels_for(rows->count)};
    scan.band_count = (scan.panel_count + BAND_PANELS - 1) / BAND_PANELS;
    scan.found = allocate(scan.band_count * stages->count, sizeof *scan.found);
    if (!scan.found) return fail_memory(error);
    bool done = true;
    for (size_t i = 0; done && i < stages->count; i++)
        done = profiles_build(&scan.profiles[i], matrix, rows, &stages->items[i].samples,
                              options->spearman, error);
    done = done && estimate_size(&scan, error) &&
           parallel_for(options->threads, scan.band_count, scan_band, &scan, error) &&
           join_bands(&scan, pathway, error);
    observer_progress(observer, TASK, 1);
    for (size_t i = 0; i < stages->count; i++) profiles_free(&scan.profiles[i]);
    for (size_t i = 0; i < scan.band_count * stages->count; i++) stage_network_free(&scan.found[i]);
    free(scan.found);
    if (!done) pathway_free(pathway);
    return done;
}

void pathway_free(Pathway *pathway) {
    for (size_t i = 0; i < pathway->count; i++) stage_network_free(&pathway->items[i]);
    array_free(pathway);
}

bool pathway_name_signs(Labels *labels, ms_error *error) {
    label_id label;
    return labels_intern(labels, text_of("positive"), &label, error) &&
           labels_intern(labels, text_of("negative"), &label, error);
}
