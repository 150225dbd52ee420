#include "mine/motifs.h"

#include <math.h>
#include <stdio.h>

#include "count/match/traits.h"
#include "pattern/canonical.h"

/* Breadth first, so that each node is joined to an earlier one. */
static NodeMap reading_order(const PatternTraits *traits) {
    NodeMap place = {{0}};
    uint8_t queue[PATTERN_MAX_NODES] = {0}, count = 0;
    NodeMask waiting = traits->all;
    for (unsigned head = 0; waiting;) {
        const NodeMask among = count ? traits->around[queue[head]] & waiting : waiting;
        if (!among) {
            head++;
            continue;
        }
        const unsigned next = highest_degree_node(traits, among);
        place.of[next] = count;
        queue[count++] = (uint8_t)next;
        waiting &= (NodeMask)~node_bit(next);
    }
    return place;
}

void motif_renumber(Motif *motif) {
    NodeMap canonical_place;
    const Pattern canonical = pattern_canonical(&motif->pattern.shape, &canonical_place);
    const PatternTraits traits = traits_of(&canonical);
    const NodeMap place = reading_order(&traits);
    motif->pattern.shape = pattern_renumbered(&canonical, &place);
    NodeMap source = {{0}};
    for (uint8_t node = 0; node < traits.node_count; node++)
        source.of[place.of[canonical_place.of[node]]] = node;
    permute_copies(&motif->copies, &source);
}

static int by_frequency(const void *a, const void *b) {
    const Motif *x = a, *y = b;
    if (x->frequency != y->frequency) return x->frequency > y->frequency ? -1 : 1;
    const Pattern *first = &x->pattern.shape, *second = &y->pattern.shape;
    int order = (int)pattern_edge_count(first) - (int)pattern_edge_count(second);
    for (unsigned node = 0; !order && node < first->node_count; node++)
        order = first->out[node] - second->out[node];
    return order;
}

void motifs_rank(MineResult *result, uint64_t top) {
    if (result->motifs.count == 0) return;
    qsort(result->motifs.items, result->motifs.count, sizeof(Motif), by_frequency);
    while (top && result->motifs.count > top)
        copy_list_free(&result->motifs.items[--result->motifs.count].copies);
}

void motifs_describe(MineResult *result) {
    Motif *motifs = result->motifs.items;
    const size_t count = result->motifs.count;
    if (count == 0) return;
    double mean = 0, squares = 0;
    for (size_t i = 0; i < count; i++) mean += (double)motifs[i].frequency;
    mean /= (double)count;
    for (size_t i = 0; i < count; i++) squares += pow((double)motifs[i].frequency - mean, 2);
    for (size_t i = 0; i < count; i++) {
        const double excess = (double)motifs[i].frequency - mean;
        motifs[i].size_z = squares > 0 ? excess / sqrt(squares / (double)(count - 1)) : NAN;
        PatternName *name = &motifs[i].pattern.name;
        if (!catalog_name_of(&motifs[i].pattern.shape, name))
            snprintf(name->string, sizeof name->string, "m%zu", i + 1);
    }
}
