/* plain_loop GRAPH EDITS: the least that a program can do to keep F1 of the four basic patterns,
 * as a floor for timing. Nodes are small whole numbers, GRAPH has "u v" lines and EDITS "+ u v" and
 * "- u v" lines, none of them redundant. It checks nothing, and prints the final counts of wedges,
 * triangles, claws and 4-paths. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { NODE_LIMIT = 1 << 20 };

typedef struct {
    uint32_t *nodes;
    uint32_t room;
} Row;

static Row rows[NODE_LIMIT];
static uint32_t degrees[NODE_LIMIT], stamps[NODE_LIMIT], stamp;
static int64_t wedges, triangles, claws, paths;

/* For an edge that is not in the rows. It is the middle of a * b walks of three edges, and an end
 * of one for each walk of two from u or v. Each triangle on it closes three of those. */
static void count_through(uint32_t u, uint32_t v, int64_t sign) {
    const int64_t a = degrees[u], b = degrees[v];
    int64_t onward = -a - b, common = 0;
    stamp++;
    for (const uint32_t *node = rows[u].nodes; node < rows[u].nodes + a; node++) {
        stamps[*node] = stamp;
        onward += degrees[*node];
    }
    for (const uint32_t *node = rows[v].nodes; node < rows[v].nodes + b; node++) {
        common += stamps[*node] == stamp;
        onward += degrees[*node];
    }
    wedges += sign * (a + b);
    triangles += sign * common;
    claws += sign * (a * (a - 1) + b * (b - 1)) / 2;
    paths += sign * (a * b + onward - 3 * common);
}

static void add_arc(uint32_t from, uint32_t to) {
    Row *row = &rows[from];
    if (degrees[from] == row->room) {
        row->room = row->room ? 2 * row->room : 16;
        uint32_t *grown = realloc(row->nodes, row->room * sizeof *grown);
        if (!grown) exit(1);
        row->nodes = grown;
    }
    row->nodes[degrees[from]++] = to;
}

static void remove_arc(uint32_t from, uint32_t to) {
    uint32_t *place = rows[from].nodes;
    while (*place != to) place++;
    *place = rows[from].nodes[--degrees[from]];
}

static uint32_t read_node(FILE *file, int first) {
    uint32_t node = 0;
    while (first != EOF && first < '0') first = getc_unlocked(file);
    for (; first >= '0'; first = getc_unlocked(file)) node = 10 * node + (uint32_t)(first - '0');
    return node % NODE_LIMIT;
}

static bool apply_file(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file) return false;
    for (int first; (first = getc_unlocked(file)) != EOF;) {
        const uint32_t u = read_node(file, first), v = read_node(file, ' ');
        if (first == '-') remove_arc(u, v), remove_arc(v, u);
        count_through(u, v, first == '-' ? -1 : 1);
        if (first != '-') add_arc(u, v), add_arc(v, u);
    }
    return fclose(file) == 0;
}

int main(int argc, char **argv) {
    if (argc != 3 || !apply_file(argv[1]) || !apply_file(argv[2])) return 2;
    printf("%" PRId64 " %" PRId64 " %" PRId64 " %" PRId64 "\n", wedges, triangles, claws, paths);
    return 0;
}
