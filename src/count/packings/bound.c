/* Each copy lies within one component of the usable edges. For each degree d in the pattern, the
 * copy's nodes of degree d or more need host nodes of at least d usable edges, and use up those
 * edges. Dividing what a component offers by what one copy needs bounds its copies, and the least
 * such bound of each component is added up.
 *
 * Labels give a second bound: a copy needs an element of those that one of its parts admits, and
 * one more for each other part that admits no others.
 *
 * The cost is one pass over the edges, and one over the nodes for each degree in the pattern.
 * Labels add a pass over the elements for each of the pattern's. */
#include "count/packings/bound.h"

/* Besides the two ways, degrees are taken over both together. */
enum { BOTH_DIRECTIONS = 2 };

typedef struct {
    uint32_t degree[3]; /* in usable edges */
    node_id parent;     /* leads to the root of the component, which holds the sums below */
    uint32_t roles, ends, bound;
} NodeState;

/* The pattern's nodes of at least some degree. */
typedef struct {
    unsigned least, roles, ends; /* that degree, their number, and the sum of their degrees */
    unsigned divisor;            /* of all their degrees */
} Need;

static node_id root_of(NodeState *nodes, node_id node) {
    while (nodes[node].parent != node) node = nodes[node].parent = nodes[nodes[node].parent].parent;
    return node;
}

static void find_components(const Host *host, const bool *usable, NodeState *nodes) {
    for (node_id node = 0; node < host->node_count; node++)
        nodes[node] = (NodeState){.parent = node, .bound = UINT32_MAX};
    for (edge_id id = 0; id < host->edge_count; id++) {
        if (!usable[id]) continue;
        const node_id *ends = host->edges[id].ends;
        for (Direction direction = OUTGOING; direction <= INCOMING; direction++) {
            nodes[ends[direction]].degree[direction]++;
            nodes[ends[direction]].degree[BOTH_DIRECTIONS]++;
        }
        const node_id one = root_of(nodes, ends[0]), other = root_of(nodes, ends[1]);
        nodes[SMALLER(one, other)].parent = LARGER(one, other);
    }
    for (node_id node = 0; node < host->node_count; node++)
        nodes[node].parent = root_of(nodes, node);
}

static unsigned common_divisor(unsigned a, unsigned b) {
    return b ? common_divisor(b, a % b) : a;
}

static Need need_from(const uint8_t *degrees, unsigned node_count, unsigned least) {
    Need need = {.least = least};
    for (unsigned node = 0; node < node_count; node++) {
        if (degrees[node] < least) continue;
        need.roles++;
        need.ends += degrees[node];
        need.divisor = common_divisor(degrees[node], need.divisor);
    }
    return need;
}

/* Under F2 a node of degree d plays at most d / least such roles, and gives them a multiple of
 * `divisor` edges; under F3 it plays one. */
static void tighten(NodeState *nodes, uint32_t node_count, unsigned kind, Need need,
                    ms_measure measure) {
    for (node_id node = 0; node < node_count; node++) {
        const uint32_t degree = nodes[node].degree[kind];
        if (degree < need.least) continue;
        NodeState *root = &nodes[nodes[node].parent];
        root->roles += measure == MS_F2 ? degree / need.least : 1;
        root->ends += degree - degree % need.divisor;
    }
    for (NodeState *root = nodes; root < nodes + node_count; root++) {
        const uint32_t most = SMALLER(root->roles / need.roles, root->ends / need.ends);
        root->bound = SMALLER(root->bound, most);
        root->roles = root->ends = 0;
    }
}

/* Whether the labels of an arc, as its tail's, its own and its head's, are among those of a pattern
 * edge, either way round if undirected. */
static bool edge_admits(const PatternTraits *traits, PatternEdge edge, const LabelSet *arc) {
    const RoleLabels *labels = traits->labels;
    const LabelSet tail = labels->of[edge.u][edge.u], head = labels->of[edge.v][edge.v];
    return !(arc[1] & ~labels->of[edge.u][edge.v]) &&
           (!((arc[0] & ~tail) | (arc[2] & ~head)) ||
            (!traits->pattern.directed && !((arc[0] & ~head) | (arc[2] & ~tail))));
}

static uint32_t bound_by_edge(const Host *host, const PatternTraits *traits, const bool *usable,
                              PatternEdge part) {
    const HostFit *fit = host->fit;
    const RoleLabels *labels = traits->labels;
    uint32_t offered = 0, needed = 0;
    for (edge_id id = 0; id < host->edge_count; id++) {
        const node_id *ends = host->edges[id].ends;
        const LabelSet arc[] = {(LabelSet)1 << fit->node_class[ends[0]],
                                (LabelSet)1 << fit->edge_class[id],
                                (LabelSet)1 << fit->node_class[ends[1]]};
        offered += usable[id] && edge_admits(traits, part, arc);
    }
    for (unsigned i = 0; i < traits->edge_count; i++) {
        const unsigned u = traits->edges[i].u, v = traits->edges[i].v;
        needed += edge_admits(traits, part,
                              (LabelSet[]){labels->of[u][u], labels->of[u][v], labels->of[v][v]});
    }
    return offered / LARGER(needed, 1);
}

static uint32_t bound_by_node(const Host *host, const PatternTraits *traits, const NodeState *nodes,
                              unsigned part) {
    const RoleLabels *labels = traits->labels;
    NodeMask needed = node_bit(part);
    for (unsigned role = 0; role < traits->node_count; role++)
        if (!(labels->of[role][role] & ~labels->of[part][part])) needed |= node_bit(role);
    uint32_t offered = 0;
    for (node_id node = 0; node < host->node_count; node++)
        offered += nodes[node].degree[BOTH_DIRECTIONS] && host->fit->roles[node] & needed;
    return offered / count_bits(needed);
}

bool bound_packings(const Host *host, const PatternTraits *traits, ms_measure measure,
                    const bool *usable, uint64_t *bound, ms_error *error) {
    NodeState *nodes = allocate(host->node_count, sizeof *nodes);
    if (!nodes) return fail_memory(error);
    find_components(host, usable, nodes);
    for (unsigned kind = host->directed ? OUTGOING : BOTH_DIRECTIONS; kind <= BOTH_DIRECTIONS;
         kind++) {
        const uint8_t *degrees =
            kind == BOTH_DIRECTIONS ? traits->degree : traits->row_length[kind];
        for (unsigned role = 0; role < traits->node_count; role++) {
            if (degrees[role] == 0 || memchr(degrees, degrees[role], role)) continue;
            const Need need = need_from(degrees, traits->node_count, degrees[role]);
            tighten(nodes, host->node_count, kind, need, measure);
        }
    }
    *bound = 0;
    for (node_id node = 0; node < host->node_count; node++) *bound += nodes[node].bound;
    for (unsigned part = 0; traits->labels && part < elements_per_copy(traits, measure); part++) {
        const uint32_t most = measure == MS_F2
                                  ? bound_by_edge(host, traits, usable, traits->edges[part])
                                  : bound_by_node(host, traits, nodes, part);
        *bound = SMALLER(*bound, most);
    }
    free(nodes);
    return true;
}
