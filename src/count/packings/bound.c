/* Each copy lies within one component of the usable edges. For each degree d in the pattern, the
 * copy's nodes of degree d or more need host nodes of at least d usable edges, and use up those
 * edges. Dividing what a component offers by what one copy needs bounds its copies, and the least
 * such bound of each component is added up.
 *
 * The cost is one pass over the edges, and one over the nodes for each degree in the pattern. */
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
    free(nodes);
    return true;
}
