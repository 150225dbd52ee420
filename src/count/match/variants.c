/* A copy can fit in unrelated ways only if a symmetry of the shape takes some part onto one whose
 * labels overlap its own and differ from them. So the labels of each part are cut into *atoms*, the
 * largest sets that no part in its orbit tells apart, and a variant gives each part one atom.
 * Variants that a symmetry turns into each other are one.
 *
 * A triangle with one node I has the variants III, IIx and Ixx, where x is any other label. Most
 * patterns are their own only variant. */
#include "count/match/variants.h"

#include "count/match/fitting.h"
#include "count/match/symmetries.h"

/* The atom of the lowest label in `rest`. Edges count as one orbit if their ends do. */
static LabelSet first_atom(const PatternTraits *traits, const NodeMap *orbits, PatternEdge part,
                           LabelSet rest) {
    const LabelSet lowest = rest & -rest;
    for (unsigned u = 0; u < traits->node_count; u++) {
        for (unsigned v = 0; v < traits->node_count; v++) {
            const LabelSet set = traits->labels->of[u][v];
            if ((u == v) == (part.u == part.v) && orbits->of[u] == orbits->of[part.u] &&
                orbits->of[v] == orbits->of[part.v])
                rest &= set & lowest ? set : ~set;
        }
    }
    return rest;
}

static uint64_t digest_of(const RoleLabels *labels, unsigned node_count) {
    uint64_t digest = 0;
    for (unsigned u = 0; u < node_count; u++) {
        uint64_t around = labels->of[u][u];
        for (unsigned v = 0; v < node_count; v++)
            if (labels->of[u][v]) around += mix_bits(mix_bits(labels->of[u][v]) + labels->of[v][v]);
        digest += mix_bits(around);
    }
    return digest;
}

static bool add_if_new(const PatternTraits *traits, RoleVariant variant, RoleVariants *variants) {
    PatternTraits added = *traits;
    added.labels = &variant.labels;
    variant.digest = digest_of(&variant.labels, traits->node_count);
    for (size_t i = 0; i < variants->count; i++)
        if (variants->items[i].digest == variant.digest &&
            labels_are_alike(&added, &variants->items[i].labels))
            return true;
    return array_push(variants, variant);
}

static bool split_at(const PatternTraits *traits, const NodeMap *orbits, PatternEdge part,
                     size_t most, RoleVariants *variants) {
    LabelSet rest = traits->labels->of[part.u][part.v];
    if (first_atom(traits, orbits, part, rest) == rest) return true;
    RoleVariants split = {0};
    bool done = true;
    for (LabelSet atom; rest; rest &= ~atom) {
        atom = first_atom(traits, orbits, part, rest);
        for (size_t i = 0; done && i < variants->count && split.count <= most; i++) {
            RoleVariant variant = variants->items[i];
            variant.labels.of[part.u][part.v] = atom;
            if (!traits->pattern.directed) variant.labels.of[part.v][part.u] = atom;
            done = add_if_new(traits, variant, &split);
        }
    }
    array_free(variants);
    *variants = split;
    if (split.count > most) array_free(variants);
    return done;
}

bool split_into_variants(const PatternTraits *traits, size_t most, RoleVariants *variants,
                         ms_error *error) {
    const PatternTraits shape = traits_of(&traits->pattern);
    const NodeMap orbits = symmetry_orbits(&shape, 0);
    bool done = array_push(variants, (RoleVariant){*traits->labels});
    for (uint8_t node = 0; done && node < traits->node_count; node++)
        done = split_at(traits, &orbits, (PatternEdge){node, node}, most, variants);
    for (unsigned i = 0; done && i < traits->edge_count; i++)
        done = split_at(traits, &orbits, traits->edges[i], most, variants);
    return done || fail_memory(error);
}
