/* A node keeps a role if its label fits, and if for each of the role's edges it has a fitting edge
 * to a node that keeps the other role: arc consistency, with twins needing an edge each. An edge is
 * kept if it joins two such nodes. The cost is a pass over the edges for each node of the pattern,
 * at most, and far less once few nodes have a role left. */
#include "count/match/narrowing.h"

#include "base/bits.h"

/* By Direction, class of edge and role: the roles that such an edge can lead to. */
typedef struct {
    NodeMask of[2][LABEL_CLASSES][PATTERN_MAX_NODES];
} RoleReach;

static RoleReach reach_of(const PatternTraits *traits) {
    RoleReach reach = {0};
    for (unsigned i = 0; i < traits->edge_count; i++) {
        const unsigned u = traits->edges[i].u, v = traits->edges[i].v;
        for (LabelSet rest = traits->labels->of[u][v]; rest; rest &= rest - 1) {
            reach.of[OUTGOING][lowest_bit(rest)][u] |= node_bit(v);
            reach.of[traits->pattern.directed ? INCOMING : OUTGOING][lowest_bit(rest)][v] |=
                node_bit(u);
        }
    }
    return reach;
}

typedef struct {
    const Host *host;
    const PatternTraits *traits;
    const NodeMask *roles;
    RoleReach reach;
    NodeMask twins[PATTERN_MAX_NODES];
} RoleTest;

static bool has_neighbours(const RoleTest *test, node_id node, unsigned role, Direction direction) {
    const Host *host = test->host;
    const row_id row = host_row(host, node, direction);
    if (host_row_length(host, row) < test->traits->row_length[direction][role]) return false;
    unsigned missing = test->traits->rows[direction][role];
    for (place_id place = host->first[row]; missing && place < host->first[row + 1]; place++) {
        unsigned served = missing & test->roles[host->neighbours[place]];
        if (served)
            served &= test->reach.of[direction][host->fit->edge_class[host->edge_at[place]]][role];
        for (; served; served &= ~(unsigned)test->twins[lowest_bit(served)])
            missing &= ~(1U << lowest_bit(served));
    }
    return !missing;
}

void narrow_roles(const Host *host, const PatternTraits *traits, NodeMask *roles) {
    RoleTest test = {host, traits, roles, reach_of(traits)};
    NodeMask of_class[LABEL_CLASSES] = {0};
    for (unsigned role = 0; role < traits->node_count; role++) {
        test.twins[role] = twins_of(traits, role);
        for (LabelSet rest = traits->labels->of[role][role]; rest; rest &= rest - 1)
            of_class[lowest_bit(rest)] |= node_bit(role);
    }
    for (node_id node = 0; node < host->node_count; node++)
        roles[node] &= of_class[host->fit->node_class[node]];
    bool changed = true;
    for (unsigned pass = 0; changed && pass < traits->node_count; pass++) {
        changed = false;
        for (node_id node = 0; node < host->node_count; node++) {
            for (unsigned rest = roles[node]; rest; rest &= rest - 1) {
                const unsigned role = lowest_bit(rest);
                if (has_neighbours(&test, node, role, OUTGOING) &&
                    has_neighbours(&test, node, role, INCOMING))
                    continue;
                roles[node] &= (NodeMask)~node_bit(role);
                changed = true;
            }
        }
    }
}

/* The roles that an edge's other end may have, seen from the end whose edge runs that way. */
static NodeMask roles_across(const Host *host, const RoleReach *reach, edge_id edge,
                             Direction direction) {
    const node_id *ends = host->edges[edge].ends;
    const NodeMask *from =
        reach->of[host->directed ? direction : OUTGOING][host->fit->edge_class[edge]];
    NodeMask roles = 0;
    for (unsigned rest = host->fit->roles[ends[direction]]; rest; rest &= rest - 1)
        roles |= from[lowest_bit(rest)];
    return roles & host->fit->roles[ends[!direction]];
}

static bool fit_allocate(HostFit *fit, const Host *host) {
    fit->node_class = allocate(host->node_count, sizeof *fit->node_class);
    fit->edge_class = allocate(host->edge_count, sizeof *fit->edge_class);
    fit->roles = allocate(host->node_count, sizeof *fit->roles);
    return fit->node_class && fit->edge_class && fit->roles;
}

static void fit_free(HostFit *fit) {
    free(fit->node_class);
    free(fit->edge_class);
    free(fit->roles);
    free(fit->role_places);
}

static bool classify(HostFit *fit, const Host *host, const Pattern *pattern,
                     const PatternLabels *wanted) {
    const Labels *labels = host->labels ? host->labels : &(Labels){0};
    uint8_t *class_of = allocate(labels_limit(labels), sizeof *class_of);
    if (!class_of) return false;
    memset(class_of, (int)lowest_bit(OTHER_LABELS), labels_limit(labels));
    for (uint8_t bit = 0; bit < wanted->text_count; bit++) {
        const Text text = pattern_label_text(wanted, bit);
        const label_id label = labels_find(labels, text);
        if (label || !text.length) class_of[label] = bit;
    }
    for (node_id node = 0; node < host->node_count; node++) {
        fit->node_class[node] = class_of[label_at(&labels->of_node, host->original[node])];
        fit->roles[node] = UINT16_MAX;
    }
    for (edge_id edge = 0; edge < host->edge_count; edge++)
        fit->edge_class[edge] = class_of[label_at(&host->edge_labels, edge)];
    free(class_of);
    for (unsigned u = 0; u < pattern->node_count; u++) {
        for (unsigned v = 0; v < pattern->node_count; v++)
            if (pattern_has_arc(pattern, u, v))
                fit->wanted.of[u][v] = pattern_edge_labels(wanted, u, v);
        fit->wanted.of[u][u] = pattern_node_labels(wanted, u);
    }
    return true;
}

/* Labels that no kept node or edge has are dropped from the pattern, which spares variants. */
static bool carry_fit(Narrowing *narrowing, const Host *whole, const PatternTraits *traits,
                      const RoleReach *reach) {
    Host *host = &narrowing->narrowed;
    HostFit *fit = &narrowing->fit;
    host->fit = fit;
    fit->place_words = words_for_bits(2 * (size_t)host->edge_count);
    fit->role_places = allocate(traits->node_count * fit->place_words, sizeof(uint64_t));
    if (!fit_allocate(fit, host) || !fit->role_places) return false;
    LabelSet of_nodes = 0, of_edges = 0;
    for (node_id node = 0; node < host->node_count; node++) {
        const node_id former = whole->renumbered[host->original[node]];
        fit->node_class[node] = whole->fit->node_class[former];
        fit->roles[node] = whole->fit->roles[former];
        of_nodes |= (LabelSet)1 << fit->node_class[node];
    }
    for (edge_id id = 0; id < host->edge_count; id++) {
        const HostEdge *edge = &host->edges[id];
        fit->edge_class[id] =
            whole->fit
                ->edge_class[host_edge(whole, whole->renumbered[host->original[edge->ends[0]]],
                                       whole->renumbered[host->original[edge->ends[1]]])];
        of_edges |= (LabelSet)1 << fit->edge_class[id];
        for (Direction direction = OUTGOING; direction <= INCOMING; direction++)
            for (unsigned rest = roles_across(host, reach, id, direction); rest; rest &= rest - 1)
                bit_set(fit->role_places + lowest_bit(rest) * fit->place_words,
                        edge->places[direction]);
    }
    for (unsigned u = 0; u < traits->node_count; u++)
        for (unsigned v = 0; v < traits->node_count; v++)
            fit->wanted.of[u][v] = traits->labels->of[u][v] & (u == v ? of_nodes : of_edges);
    return true;
}

static bool keep_fitting_edges(Narrowing *narrowing, const Host *whole, const Pattern *pattern,
                               ms_error *error) {
    const PatternTraits traits = traits_in(whole, pattern);
    const RoleReach reach = reach_of(&traits);
    narrow_roles(whole, &traits, whole->fit->roles);
    EdgeList kept = {0};
    bool done = true;
    for (edge_id id = 0; done && id < whole->edge_count; id++) {
        const node_id *ends = whole->edges[id].ends;
        done = !roles_across(whole, &reach, id, OUTGOING) ||
               array_push(&kept, (Edge){whole->original[ends[0]], whole->original[ends[1]]}) ||
               fail_memory(error);
    }
    done = done && host_of_edges(&narrowing->narrowed, whole->snapshot_node_count, &kept,
                                 whole->directed, error);
    array_free(&kept);
    return done && (carry_fit(narrowing, whole, &traits, &reach) || fail_memory(error));
}

bool narrow_host(Narrowing *narrowing, const Host *host, const Pattern *pattern,
                 const PatternLabels *labels, ms_error *error) {
    *narrowing = (Narrowing){host};
    if (!pattern_has_labels(labels)) return true;
    narrowing->host = &narrowing->narrowed;
    HostFit fit = {0};
    Host whole = *host;
    whole.fit = &fit;
    const bool done = fit_allocate(&fit, host) && classify(&fit, host, pattern, labels)
                          ? keep_fitting_edges(narrowing, &whole, pattern, error)
                          : fail_memory(error);
    fit_free(&fit);
    return done;
}

void narrowing_free(Narrowing *narrowing) {
    host_free(&narrowing->narrowed);
    fit_free(&narrowing->fit);
}
