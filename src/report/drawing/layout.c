/* Stress majorisation moves the nodes until their distances are close to those within the pattern.
 * It finds a local optimum, so it runs from several seeded starts, and the drawing with the least
 * stress, crossings and nodes near edges is kept. A pattern of k nodes costs STARTS * SWEEPS *
 * k^2. */
#include "report/drawing/layout.h"

#include <math.h>

#include "base/random.h"

/* More of either gives clearer drawings of large patterns, and slows a page that has thousands. */
enum { STARTS = 10, SWEEPS = 60 };

/* In edge lengths, and in units of stress. Higher costs accept more uneven edges, to avoid a node
 * near an edge or a crossing. */
static const double CLEARANCE = 0.28, GRAZE_COST = 4, CROSSING_COST = 0.2;

typedef struct {
    unsigned node_count, edge_count;
    PatternEdge edges[PATTERN_MAX_EDGES]; /* undirected */
    double wanted[PATTERN_MAX_NODES][PATTERN_MAX_NODES];
} Skeleton;

/* Wanting a little less than the path's length bends chains, so that they fill a square. */
static void measure(Skeleton *skeleton, const Pattern *pattern) {
    const unsigned count = skeleton->node_count = pattern->node_count;
    Pattern undirected = {.node_count = pattern->node_count};
    for (unsigned u = 0; u < count; u++) undirected.out[u] = pattern_neighbours(pattern, u);
    skeleton->edge_count = pattern_edges(&undirected, skeleton->edges);
    for (unsigned u = 0; u < count; u++) {
        unsigned reached = 1U << u;
        for (unsigned steps = 1; steps <= count; steps++) {
            const unsigned before = reached;
            for (unsigned v = 0; v < count; v++) {
                if (before >> v & 1) continue;
                skeleton->wanted[u][v] = pow(steps, 0.75);
                if (undirected.out[v] & before) reached |= 1U << v;
            }
        }
    }
}

static Position between(Position from, Position to) {
    return (Position){to.x - from.x, to.y - from.y};
}

static double length_of(Position offset) {
    return fmax(sqrt(offset.x * offset.x + offset.y * offset.y), 1e-9);
}

/* Stress majorisation, one node at a time. */
static void relax(const Skeleton *skeleton, NodePositions *layout) {
    for (unsigned turn = 0; turn < SWEEPS * skeleton->node_count; turn++) {
        const unsigned u = turn % skeleton->node_count;
        Position sum = {0};
        double weights = 0;
        for (unsigned v = 0; v < skeleton->node_count; v++) {
            if (v == u) continue;
            const double wanted = skeleton->wanted[u][v], weight = 1 / (wanted * wanted);
            const Position offset = between(layout->of[v], layout->of[u]);
            const double stretch = wanted / length_of(offset);
            sum.x += weight * (layout->of[v].x + offset.x * stretch);
            sum.y += weight * (layout->of[v].y + offset.y * stretch);
            weights += weight;
        }
        layout->of[u] = (Position){sum.x / weights, sum.y / weights};
    }
}

static double distance_to_edge(Position point, Position a, Position b) {
    const Position edge = between(a, b), offset = between(a, point);
    const double along = (edge.x * offset.x + edge.y * offset.y) / pow(length_of(edge), 2);
    const double within = fmin(1, fmax(0, along));
    return length_of(between((Position){edge.x * within, edge.y * within}, offset));
}

static bool separates(const NodePositions *layout, PatternEdge line, PatternEdge other) {
    const Position from = layout->of[line.u], edge = between(from, layout->of[line.v]);
    const Position a = between(from, layout->of[other.u]), b = between(from, layout->of[other.v]);
    return (edge.x * a.y - edge.y * a.x) * (edge.x * b.y - edge.y * b.x) < -1e-9;
}

/* A node that grazes an edge seems to belong to it, which is worse than any crossing. */
static double clutter(const Skeleton *skeleton, const NodePositions *layout) {
    const Position *at = layout->of;
    double cost = 0;
    for (unsigned u = 0; u < skeleton->node_count; u++)
        for (unsigned v = 0; v < u; v++)
            cost += pow(length_of(between(at[u], at[v])) / skeleton->wanted[u][v] - 1, 2);
    for (unsigned i = 0; i < skeleton->edge_count; i++) {
        const PatternEdge edge = skeleton->edges[i];
        for (unsigned u = 0; u < skeleton->node_count; u++)
            if (u != edge.u && u != edge.v)
                cost += GRAZE_COST *
                        fmax(0, 1 - distance_to_edge(at[u], at[edge.u], at[edge.v]) / CLEARANCE);
        for (unsigned j = 0; j < i; j++)
            if (separates(layout, edge, skeleton->edges[j]) &&
                separates(layout, skeleton->edges[j], edge))
                cost += CROSSING_COST;
    }
    return cost;
}

static NodePositions ring(unsigned node_count, double radius) {
    NodePositions layout = {0};
    for (unsigned u = 0; u < node_count; u++) {
        const double angle = 2 * M_PI * u / node_count;
        layout.of[u] = (Position){radius * sin(angle), -radius * cos(angle)};
    }
    return layout;
}

/* Returns the factor by which it grew. */
static double fit_square(NodePositions *layout, unsigned node_count) {
    Position low = layout->of[0], high = low;
    for (const Position *at = layout->of; at < layout->of + node_count; at++) {
        low = (Position){fmin(low.x, at->x), fmin(low.y, at->y)};
        high = (Position){fmax(high.x, at->x), fmax(high.y, at->y)};
    }
    const double factor = 2 / fmax(1e-9, fmax(high.x - low.x, high.y - low.y));
    for (Position *at = layout->of; at < layout->of + node_count; at++)
        *at = (Position){(at->x - (low.x + high.x) / 2) * factor,
                         (at->y - (low.y + high.y) / 2) * factor};
    return factor;
}

/* Of the turns that lay one edge level, the one that is drawn largest. */
static NodePositions levelled(const Skeleton *skeleton, const NodePositions *layout) {
    NodePositions best = *layout;
    double best_factor = 0;
    for (unsigned i = 0; i < skeleton->edge_count; i++) {
        const Position edge =
            between(layout->of[skeleton->edges[i].u], layout->of[skeleton->edges[i].v]);
        const double cosine = edge.x / length_of(edge), sine = edge.y / length_of(edge);
        NodePositions turned = {0};
        for (unsigned u = 0; u < skeleton->node_count; u++) {
            const Position at = layout->of[u];
            turned.of[u] = (Position){at.x * cosine + at.y * sine, at.y * cosine - at.x * sine};
        }
        const double factor = fit_square(&turned, skeleton->node_count);
        if (factor < best_factor * 1.001) continue;
        best = turned;
        best_factor = factor;
    }
    return best;
}

/* Triads are drawn on one triangle, as in the literature, with their node of highest degree on
 * top. */
static NodePositions triad_layout(const Pattern *pattern) {
    unsigned top = 0, top_rank = 0;
    for (unsigned u = 0; u < 3; u++) {
        const unsigned rank =
            4 * count_bits(pattern_neighbours(pattern, u)) + count_bits(pattern->out[u]);
        if (rank > top_rank) top = u;
        top_rank = LARGER(rank, top_rank);
    }
    const NodePositions corners = ring(3, 1);
    NodePositions layout = {0};
    for (unsigned i = 0; i < 3; i++) layout.of[(top + i) % 3] = corners.of[i];
    fit_square(&layout, 3);
    return layout;
}

/* On a square, with the fewest edges on its diagonals. Arrowheads need its long sides. */
static NodePositions square_layout(const Pattern *pattern) {
    static const Position CORNERS[4] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    static const uint8_t ROUNDS[3][4] = {{0, 1, 2, 3}, {0, 1, 3, 2}, {0, 2, 1, 3}};
    NodePositions layout = {0};
    unsigned fewest = 3;
    for (size_t i = 0; i < 3; i++) {
        const uint8_t *round = ROUNDS[i];
        const unsigned diagonals =
            ((unsigned)pattern_neighbours(pattern, round[0]) >> round[2] & 1U) +
            ((unsigned)pattern_neighbours(pattern, round[1]) >> round[3] & 1U);
        if (diagonals >= fewest) continue;
        fewest = diagonals;
        for (size_t corner = 0; corner < 4; corner++) layout.of[round[corner]] = CORNERS[corner];
    }
    return layout;
}

static bool suits_a_square(const Pattern *pattern) {
    bool has_fork = false;
    for (unsigned u = 0; u < 4; u++) has_fork |= count_bits(pattern_neighbours(pattern, u)) == 3;
    return pattern->node_count == 4 && (pattern->directed || !has_fork);
}

NodePositions layout_pattern(const Pattern *pattern) {
    if (pattern->node_count == 3) return triad_layout(pattern);
    if (suits_a_square(pattern)) return square_layout(pattern);
    Skeleton skeleton = {0};
    measure(&skeleton, pattern);
    Random random = random_seeded(0, 0);
    NodePositions best = ring(skeleton.node_count, 0.35 * sqrt(skeleton.node_count));
    double least = clutter(&skeleton, &best);
    for (unsigned start = 0; start < STARTS; start++) {
        NodePositions layout = ring(skeleton.node_count, 1);
        random_shuffle(&random, layout.of, skeleton.node_count, sizeof(Position));
        for (unsigned u = 0; u < skeleton.node_count; u++)
            layout.of[u].x += random_fraction(&random) / 4;
        relax(&skeleton, &layout);
        const double cost = clutter(&skeleton, &layout);
        if (cost >= least) continue;
        best = layout;
        least = cost;
    }
    return levelled(&skeleton, &best);
}
