/* The join of Elhesha and Kahveci (2016). A copy and a copy of a basic pattern that share an edge
 * are united, and the union is kept unless its set of edges has been met before.
 *
 * The paper unites every such pair and then tests which pattern the union is. Here the larger part
 * is given, so only the pairs that form it are made. A copy is stored under one numbering, and the
 * piece can lie wherever a symmetry of the part takes it; those *attachments* are found once.
 *
 * If the copies of the part and of a piece are all there, so are those of the larger part. The cost
 * is the basic copies on one edge, for each copy, attachment and piece. */
#include "count/joins/join.h"

#include "count/match/fitting.h"
#include "count/match/symmetries.h"

/* The copies are taken in this many even samples. After each, the join gives up if the rest would
 * evidently pass the budget. More samples notice that sooner, on less evidence. */
enum { SAMPLES = 32 };

typedef struct {
    const Join *join;
    CopySet *grown;
    PatternTraits part;
    ARRAY(NodeMap) attachments;
    uint64_t steps;
} Joining;

/* One symmetry for each image that the `touched` nodes can have together. */
static bool list_attachments(Joining *joining, const SymmetryChoices *choices, unsigned touched) {
    NodeMap symmetry;
    if (!touched)
        return !symmetry_find(&joining->part, choices, &symmetry) ||
               array_push(&joining->attachments, symmetry);
    const unsigned node = lowest_bit(touched);
    for (unsigned targets = choices->of[node]; targets; targets &= targets - 1) {
        SymmetryChoices narrowed = *choices;
        symmetry_assign(&joining->part, &narrowed, node, lowest_bit(targets));
        if (!list_attachments(joining, &narrowed, touched & (touched - 1))) return false;
    }
    return true;
}

static bool find_attachments(Joining *joining) {
    unsigned touched = 0, absent = 0;
    for (unsigned node = 0; node < joining->part.node_count; node++) {
        if (joining->part.degree[node] == 0)
            absent |= 1U << node;
        else if (joining->part.degree[node] < joining->grown->traits.degree[node])
            touched |= 1U << node;
    }
    const SymmetryChoices choices = symmetry_choices(&joining->part, (NodeMask)absent);
    return list_attachments(joining, &choices, touched);
}

/* A node that the copy has must be the same in the basic copy, and any other must be new to it. */
static inline bool fits(const node_id *copy, unsigned width, unsigned role, node_id node) {
    if (copy[role] != NO_NODE) return copy[role] == node;
    for (unsigned other = 0; other < width; other++)
        if (copy[other] == node) return false;
    return true;
}

/* The copy's own nodes may fit under another numbering. But one attachment gives the new nodes the
 * roles in which they fit, so they are tested as they stand. */
static bool fits_labels(Joining *joining, const node_id *copy, const Piece *piece,
                        node_id *united) {
    const Host *host = joining->join->host;
    for (const uint8_t *role = piece->nodes; role < piece->nodes + piece->node_count; role++)
        if (copy[*role] == NO_NODE && !(host->fit->roles[united[*role]] >> *role & 1)) return false;
    joining->steps += STEPS_PER_FITTING;
    return image_make_fit(host, &joining->grown->traits, united);
}

static bool join_piece(Joining *joining, const node_id *copy, const Piece *piece) {
    const BasicCopies *basic = &joining->join->basic[piece->kind];
    const unsigned width = joining->part.node_count;
    const uint8_t *roles = piece->nodes;
    const bool has_fourth = piece->node_count == PIECE_NODES_MAX;
    const size_t slot =
        basic_copies_slot(joining->join->host, piece->kind, copy[roles[0]], copy[roles[1]]);
    const FarNodeRange range = basic_copies_in_slot(basic, slot, copy[roles[2]]);
    joining->steps += STEPS_PER_LOOKUP + (uint64_t)(range.end - range.first);
    for (const FarNodes *entry = range.first; entry < range.end; entry++) {
        const node_id *far = entry->nodes;
        if (!fits(copy, width, roles[2], far[0]) ||
            (has_fourth && !fits(copy, width, roles[3], far[1])))
            continue;
        node_id united[PATTERN_MAX_NODES];
        memcpy(united, copy, sizeof united);
        united[roles[2]] = far[0];
        if (has_fourth) united[roles[3]] = far[1];
        if (joining->grown->traits.labels && !fits_labels(joining, copy, piece, united)) continue;
        joining->steps += STEPS_PER_STORED_COPY;
        if (!copy_set_add(joining->grown, united)) return false;
    }
    return true;
}

static bool join_sample(Joining *joining, size_t sample, JoinBudget *budget, ms_error *error) {
    const Join *join = joining->join;
    const size_t count = copy_list_count(join->copies);
    node_id copy[PATTERN_MAX_NODES] = {0};
    for (size_t at = sample; at < count && !budget->passed; at += SAMPLES) {
        const node_id *stored = copy_list_at(join->copies, at);
        for (size_t way = 0; way < joining->attachments.count && !budget->passed; way++) {
            for (unsigned node = 0; node < joining->part.node_count; node++)
                copy[node] = stored[joining->attachments.items[way].of[node]];
            for (size_t i = 0; i < join->piece_count; i++)
                if (!join_piece(joining, copy, &join->pieces[i])) return fail_memory(error);
            budget->passed =
                joining->steps > budget->steps || joining->grown->by_edges.count > budget->copies;
        }
        if (!observer_go_on(join->observer, error)) return false;
    }
    return true;
}

bool join_copies(const Join *join, JoinBudget *budget, CopySet *grown, ms_error *error) {
    Joining joining = {join, grown, traits_of(join->part)};
    bool done = find_attachments(&joining) || fail_memory(error);
    const bool can_predict = copy_list_count(join->copies) >= SAMPLES * SAMPLES;
    for (size_t sample = 0; done && sample < SAMPLES && !budget->passed; sample++) {
        done = join_sample(&joining, sample, budget, error);
        budget->passed |= can_predict && joining.steps / (sample + 2) > budget->steps / SAMPLES;
    }
    budget->steps -= SMALLER(joining.steps, budget->steps);
    array_free(&joining.attachments);
    return done;
}
