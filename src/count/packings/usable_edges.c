#include "count/packings/usable_edges.h"

/* The steps of one search through an edge. More decide more of the edges between hubs, and leave
 * steps for fewer edges. */
enum { STEPS_PER_PROBE = 4096 };

static bool has_degrees_for(const Host *host, node_id node, const PatternTraits *traits,
                            unsigned role) {
    return host_row_length(host, host_row(host, node, OUTGOING)) >=
               traits->row_length[OUTGOING][role] &&
           host_row_length(host, host_row(host, node, INCOMING)) >=
               traits->row_length[INCOMING][role];
}

void mark_edges_by_degrees(const Host *host, const PatternTraits *traits, bool *usable) {
    for (edge_id id = 0; id < host->edge_count; id++) {
        const node_id *ends = host->edges[id].ends;
        usable[id] = false;
        for (unsigned i = 0; i < traits->edge_count && !usable[id]; i++)
            for (unsigned turned = 0; turned < (host->directed ? 1U : 2U); turned++)
                usable[id] |= has_degrees_for(host, ends[turned], traits, traits->edges[i].u) &&
                              has_degrees_for(host, ends[!turned], traits, traits->edges[i].v);
    }
}

static void mark_copy(const Packer *packer, const node_id *image, bool *marks) {
    const PatternTraits *traits = &packer->matcher.traits;
    for (unsigned i = 0; i < traits->edge_count; i++)
        marks[host_edge(packer->host, image[traits->edges[i].u], image[traits->edges[i].v])] = true;
}

void mark_listed_edges(const Packer *packer, const CopyList *copies, bool *usable) {
    memset(usable, 0, packer->host->edge_count * sizeof *usable);
    for (size_t copy = 0; copy < copy_list_count(copies); copy++)
        mark_copy(packer, copy_list_at(copies, copy), usable);
}

/* The edges of the least connected nodes come first, and are the likeliest to lie in no copy. One
 * that does not is hidden from the later searches. */
bool unmark_edges_by_search(Packer *packer, uint64_t steps, bool *usable, ms_error *error) {
    HostMatcher *matcher = &packer->matcher;
    bool *in_copy = allocate(packer->host->edge_count, sizeof *in_copy);
    if (!in_copy) return fail_memory(error);
    mark_listed_edges(packer, &packer->copies, in_copy);
    residual_reset(&packer->residual);
    Random random = random_seeded(0, 0);
    const uint64_t limit = matcher->steps + steps;
    for (edge_id edge = 0; edge < packer->host->edge_count && matcher->steps < limit &&
                           !observer_is_cancelled(packer->observer);
         edge++) {
        if (in_copy[edge]) continue;
        if (usable[edge] && packer_find_through(packer, edge, STEPS_PER_PROBE, &random))
            mark_copy(packer, matcher->image, in_copy);
        else if (!usable[edge] || !matcher->gave_up) {
            usable[edge] = false;
            residual_take_edge(&packer->residual, edge);
        }
    }
    free(in_copy);
    residual_reset(&packer->residual);
    for (size_t copy = 0; copy < packer_size(packer); copy++)
        packer_occupy(packer, &matcher->traits, copy_list_at(&packer->copies, copy), true);
    return observer_go_on(packer->observer, error);
}
