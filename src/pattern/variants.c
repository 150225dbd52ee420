/* Only parts that a symmetry of the shape may exchange can stand in for each other. Among such
 * parts, two labels are alike if each part admits both or neither; a class of alike labels is an
 * *atom*. A variant gives every part one atom. So two variants are either the same under a
 * symmetry, or have no copy in common.
 *
 * Parts are split into their atoms one at a time, and labellings that nauty shows to be equal are
 * merged after each round. So a star with one labelled leaf costs its few variants, and not two to
 * the power of its leaves. */
#include "pattern/variants.h"

#include "pattern/canonical.h"

/* A node, as u = v, or an edge. */
typedef PatternEdge Part;

enum { PARTS_MAX = PATTERN_MAX_NODES + PATTERN_MAX_EDGES };

/* The colours of atoms come first, then those of sets that are not yet split, then pinned nodes. */
enum { FIRST_UNSPLIT_COLOUR = 64, PINNED_COLOUR_STEP = 1024 };

typedef struct {
    const Pattern *shape;
    Part parts[PARTS_MAX];
    LabelSet sets[PARTS_MAX];
    uint16_t kinds[PARTS_MAX]; /* equal for parts that a symmetry may exchange */
    unsigned count;
} Parts;

static LabelSet set_at(const PatternLabels *labels, Part part) {
    return part.u == part.v ? pattern_node_labels(labels, part.u)
                            : pattern_edge_labels(labels, part.u, part.v);
}

static void put_set(const Pattern *shape, PatternLabels *labels, Part part, LabelSet set) {
    *(part.u == part.v ? &labels->of_node[part.u] : &labels->of_edge[part.u][part.v]) = set;
    if (part.u != part.v && !shape->directed) labels->of_edge[part.v][part.u] = set;
}

static void put_colour(ColouredPattern *coloured, Part part, unsigned colour) {
    *(part.u == part.v ? &coloured->of_node[part.u] : &coloured->of_edge[part.u][part.v]) =
        (label_id)colour;
    if (part.u != part.v && !coloured->shape.directed)
        coloured->of_edge[part.v][part.u] = (label_id)colour;
}

static unsigned list_parts(const Pattern *shape, Part *parts) {
    for (uint8_t node = 0; node < shape->node_count; node++) parts[node] = (Part){node, node};
    return shape->node_count + pattern_edges(shape, parts + shape->node_count);
}

static void describe_parts(const Pattern *shape, const PatternLabels *labels, Parts *all) {
    const NodeMap orbit = pattern_orbits(shape, 0);
    all->shape = shape;
    all->count = list_parts(shape, all->parts);
    for (unsigned i = 0; i < all->count; i++) {
        const Part part = all->parts[i];
        const unsigned u = orbit.of[part.u], v = orbit.of[part.v];
        const unsigned ends = shape->directed || u < v ? u << 4 | v : v << 4 | u;
        all->sets[i] = set_at(labels, part);
        all->kinds[i] = (uint16_t)(ends << 1 | (part.u == part.v));
    }
}

/* The atom that holds the lowest label of the set. */
static LabelSet first_atom(const Parts *all, unsigned part, LabelSet set) {
    const LabelSet label = set & -set;
    LabelSet atom = ANY_LABEL;
    for (unsigned i = 0; i < all->count; i++)
        if (all->kinds[i] == all->kinds[part])
            atom &= all->sets[i] & label ? all->sets[i] : ~all->sets[i];
    return atom;
}

static ColouredPattern form_of(const Parts *all, const PatternLabels *labels) {
    ColouredPattern coloured = {*all->shape};
    for (unsigned i = 0; i < all->count; i++) {
        const LabelSet set = set_at(labels, all->parts[i]);
        const LabelSet atom = first_atom(all, i, set);
        unsigned first = 0;
        while (set & ~atom && all->sets[first] != set) first++;
        put_colour(&coloured, all->parts[i],
                   set & ~atom ? FIRST_UNSPLIT_COLOUR + first : lowest_bit(atom));
    }
    return coloured_canonical(&coloured, NULL);
}

static bool has_form(const VariantList *variants, const ColouredPattern *form) {
    for (size_t i = 0; i < variants->count; i++)
        if (coloured_equal(&variants->items[i].form, form)) return true;
    return false;
}

/* Adds the labellings in which the first part that is no atom has become one. */
static bool split_one_part(const Parts *all, Variant variant, VariantList *next, bool *has_split) {
    unsigned part = 0;
    LabelSet rest = 0;
    for (; part < all->count; part++) {
        rest = set_at(&variant.labels, all->parts[part]);
        if (rest != first_atom(all, part, rest)) break;
    }
    if (part == all->count) return array_push(next, variant);
    *has_split = true;
    for (LabelSet atom; rest; rest &= ~atom) {
        atom = first_atom(all, part, rest);
        put_set(all->shape, &variant.labels, all->parts[part], atom);
        variant.form = form_of(all, &variant.labels);
        if (!has_form(next, &variant.form) && !array_push(next, variant)) return false;
    }
    return true;
}

bool variants_of(const Pattern *shape, const PatternLabels *labels, VariantList *variants,
                 ms_error *error) {
    Parts all;
    describe_parts(shape, labels, &all);
    Variant whole = {*labels, form_of(&all, labels)};
    for (unsigned i = 0; i < all.count; i++)
        put_set(shape, &whole.labels, all.parts[i], all.sets[i]);
    bool done = array_push(variants, whole), has_split = true;
    while (done && has_split && variants->count <= VARIANTS_MAX) {
        VariantList next = {0};
        has_split = false;
        for (size_t i = 0; done && i < variants->count && next.count <= VARIANTS_MAX; i++)
            done = split_one_part(&all, variants->items[i], &next, &has_split);
        array_free(variants);
        *variants = next;
    }
    if (!done) return fail_memory(error);
    return variants->count <= VARIANTS_MAX ||
           fail(error, MS_ERROR_LIMIT,
                "its labels can be laid on its symmetric parts in more than %d ways, the most that "
                "is tracked; label more of its parts, or use `count`",
                VARIANTS_MAX);
}

bool variants_admit(const Pattern *shape, const PatternLabels *labels, const VariantList *variants,
                    const PatternLabels *actual) {
    Parts all;
    describe_parts(shape, labels, &all);
    const ColouredPattern form = form_of(&all, actual);
    return has_form(variants, &form);
}

/* The atoms of parts that may be exchanged share no label, so their lowest ones tell them apart. */
static ColouredPattern colours_of(const Pattern *shape, const PatternLabels *variant) {
    ColouredPattern coloured = {*shape};
    Part parts[PARTS_MAX];
    for (unsigned i = list_parts(shape, parts); i--;)
        put_colour(&coloured, parts[i], lowest_bit(set_at(variant, parts[i])));
    return coloured;
}

NodeMap variant_orbits(const Pattern *shape, const PatternLabels *variant, NodeMask fixed) {
    const ColouredPattern coloured = colours_of(shape, variant);
    return coloured_orbits(&coloured, fixed);
}

ColouredPattern variant_form_rooted(const Pattern *shape, const PatternLabels *variant,
                                    PatternEdge arc) {
    if (!variant) return (ColouredPattern){pattern_canonical_rooted(shape, arc.u, arc.v)};
    ColouredPattern coloured = colours_of(shape, variant);
    coloured.of_node[arc.u] += PINNED_COLOUR_STEP;
    coloured.of_node[arc.v] += 2 * PINNED_COLOUR_STEP;
    return coloured_canonical(&coloured, NULL);
}
