#include "mine/motifs.h"

#include <math.h>
#include <stdio.h>

#include "count/match/traits.h"
#include "pattern/canonical.h"
#include "pattern/least_numbering.h"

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

NodeMap motif_numbering(const ColouredPattern *pattern, const Labels *labels) {
    NodeMap place;
    const Pattern canonical = pattern_canonical(&pattern->shape, &place);
    const PatternTraits traits = traits_of(&canonical);
    const NodeMap outwards = reading_order(&traits);
    place = node_map_then(&place, &outwards);
    if (!labels) return place;
    const ColouredPattern shaped = coloured_renumbered(pattern, &place);
    const NodeMap least = coloured_least_numbering(&shaped, labels);
    return node_map_then(&place, &least);
}

bool motif_set_pattern(Motif *motif, const ColouredPattern *pattern, const Labels *labels) {
    const NodeMap place = motif_numbering(pattern, labels);
    const ColouredPattern numbered = coloured_renumbered(pattern, &place);
    const NodeMap source = node_map_inverse(&place, numbered.shape.node_count);
    permute_copies(&motif->copies, &source);
    motif->pattern.shape = numbered.shape;
    PackedPattern room;
    if (labels) buffer_add(&motif->labelled, coloured_pack(&numbered, &room));
    return !motif->labelled.failed;
}

void motif_free(Motif *motif) {
    copy_list_free(&motif->copies);
    buffer_free(&motif->labelled);
}

static int by_frequency(const void *a, const void *b, void *labels) {
    const Motif *x = a, *y = b;
    if (x->frequency != y->frequency) return x->frequency > y->frequency ? -1 : 1;
    const Pattern *first = &x->pattern.shape, *second = &y->pattern.shape;
    int order = (int)pattern_edge_count(first) - (int)pattern_edge_count(second);
    for (unsigned node = 0; !order && node < first->node_count; node++)
        order = first->out[node] - second->out[node];
    return order || !labels
               ? order
               : packed_order(labels, buffer_text(&x->labelled), buffer_text(&y->labelled));
}

void motifs_rank(MineResult *result, uint64_t top, const Labels *labels) {
    if (result->motifs.count == 0) return;
    qsort_r(result->motifs.items, result->motifs.count, sizeof(Motif), by_frequency,
            (void *)labels);
    while (top && result->motifs.count > top)
        motif_free(&result->motifs.items[--result->motifs.count]);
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
        else if (motifs[i].labelled.length)
            *write_count(stpcpy(strchr(name->string, '\0'), "_"), i + 1) = '\0';
    }
}
