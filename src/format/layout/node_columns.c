/* Known words such as source and target decide. Otherwise the *usual* pair is the first two columns
 * with no other role. It stands unless the header suggests another pair, or the rows show a
 * *rival*: one that is more like nodes (node_likeness.h). A rival is taken unasked only where the
 * usual pair holds what cannot be nodes. In all other cases the user is asked, or if the rows are
 * few, warned. */
#include "format/layout/node_columns.h"

#include "base/numbers.h"
#include "format/layout/node_likeness.h"
#include "format/layout/other_columns.h"
#include "format/layout/readings.h"

/* The sharing from which a rival is a strong one, and below which it is chance. */
static const double MUCH_SHARING = 0.25, LITTLE_SHARING = 0.05;

typedef enum { NO_CHALLENGE, WEAK_CHALLENGE, STRONG_CHALLENGE } Challenge;

static const ColumnProfile *profile_of(Evidence *evidence, const Columns *pair, Role end) {
    return evidence_column(evidence, pair->at[end]);
}

static Columns with_ends(Columns columns, size_t u, size_t v) {
    for (Role role = ROLE_TIME; role < ROLE_LABEL; role++)
        if (columns.at[role] == u || columns.at[role] == v) columns.at[role] = NO_COLUMN;
    columns.at[ROLE_U] = u;
    columns.at[ROLE_V] = v;
    return columns;
}

static bool is_end(const Columns *pair, size_t column) {
    return columns_role_of(pair, column) <= ROLE_V;
}

static bool has_other_role(const Columns *columns, size_t column) {
    return !is_end(columns, column) && columns_role_of(columns, column) != ROLE_COUNT;
}

static unsigned common_ends(const Columns *a, const Columns *b) {
    return (unsigned)is_end(a, b->at[ROLE_U]) + is_end(a, b->at[ROLE_V]);
}

static bool is_supported(Evidence *evidence, const Columns *usual) {
    return 10 * pair_profile(evidence, usual).shared[0] > evidence->rows;
}

/* For a usual pair against which nothing speaks but that another is more like nodes. */
static Challenge challenge_by_sharing(Judgement *judgement, const Columns *usual,
                                      const Columns *pair) {
    Evidence *evidence = &judgement->evidence;
    const ColumnProfile *first = profile_of(evidence, usual, ROLE_U);
    const PairProfile own = pair_profile(evidence, usual), other = pair_profile(evidence, pair);
    const bool is_apart = !common_ends(usual, pair),
               numeric = holds_numbers(profile_of(evidence, pair, ROLE_U));
    if (pair_sharing(evidence, pair) < MUCH_SHARING || loops_by_chance(other) ||
        pair_trait(evidence, pair) == TRAIT_CATEGORY)
        return NO_CHALLENGE;
    bool holds = !is_apart || !numeric || holds_numbers(first) || avoids_loops(other);
    if (is_apart && own.is_ordered && !other.is_ordered)
        holds = !numeric || avoids_loops(other) || judgement->layout->header.count;
    else if (is_supported(evidence, usual))
        holds = loops_by_chance(own) && avoids_loops(other) && !(is_apart && other.is_ordered);
    else if (is_apart && other.is_ordered)
        holds = false;
    return holds ? STRONG_CHALLENGE : NO_CHALLENGE;
}

/* A first column that rises is a time, or the first node of a sorted list. Such a list has fewer
 * names there than in its second column, and a log more times than nodes. */
static Challenge challenge_to_order(Judgement *judgement, const Columns *usual,
                                    const Columns *pair) {
    Evidence *evidence = &judgement->evidence;
    const ColumnProfile *u = profile_of(evidence, usual, ROLE_U),
                        *v = profile_of(evidence, usual, ROLE_V);
    const PairProfile other = pair_profile(evidence, pair);
    const double sharing = pair_sharing(evidence, pair);
    const bool is_apart = !common_ends(usual, pair),
               numeric = holds_numbers(profile_of(evidence, pair, ROLE_U));
    if (loops_by_chance(other) ||
        (is_apart && other.is_ordered && profile_of(evidence, pair, ROLE_U)->rises && !u->rises))
        return NO_CHALLENGE;
    const bool is_like_spell = pair_profile(evidence, usual).is_ordered && is_apart;
    const bool lacks_time = judgement->question->purpose == FOR_TIMED_EDITS &&
                            judgement->layout->width == 3 && !evidence_column(evidence, 2)->rises;
    const bool is_open = !is_supported(evidence, usual) || is_like_spell || lacks_time,
               has_variety = pair_trait(evidence, pair) < TRAIT_CATEGORY;
    if (is_open && has_variety && sharing >= MUCH_SHARING) return STRONG_CHALLENGE;
    const bool is_like_log = u->rises && 2 * u->distinct >= v->distinct &&
                             pair_sharing(evidence, usual) < MUCH_SHARING &&
                             (pair_is_balanced(evidence, pair) || !pair_is_alike(evidence, usual));
    if (is_like_log ||
        (has_variety && (is_open ? u->distinct > 1 && (sharing >= LITTLE_SHARING || !numeric)
                                 : u->rises && v->rises && sharing > 0)))
        return WEAK_CHALLENGE;
    return is_open ? NO_CHALLENGE : challenge_by_sharing(judgement, usual, pair);
}

static Challenge challenge_of(Judgement *judgement, const Columns *usual, const Columns *pair) {
    Evidence *evidence = &judgement->evidence;
    const ColumnTrait trait = pair_trait(evidence, usual);
    if (trait == TRAIT_NO_NODES) return STRONG_CHALLENGE;
    if (trait <= TRAIT_ORDERED && !common_ends(usual, pair) &&
        evidence_describes(evidence, usual, pair))
        return NO_CHALLENGE;
    if (trait == TRAIT_NONE) return challenge_by_sharing(judgement, usual, pair);
    /* The rival must leave out the column that is in doubt. */
    const Role doubted = column_trait(evidence, usual->at[ROLE_U]) == trait ? ROLE_U : ROLE_V;
    if (is_end(pair, usual->at[doubted])) return NO_CHALLENGE;
    const bool mixes_kinds = holds_numbers(profile_of(evidence, usual, ROLE_U)) !=
                             holds_numbers(profile_of(evidence, usual, ROLE_V));
    /* A sorted list of edges seldom repeats a pair, whereas a time and a sender do. */
    const bool repeats_in_order =
        profile_of(evidence, usual, ROLE_U)->rises && profile_of(evidence, usual, ROLE_V)->rises &&
        2 * evidence_alternation(evidence, usual, usual->at[ROLE_U]).repeats > evidence->rows;
    const Challenge least =
        (mixes_kinds || repeats_in_order) && !loops_by_chance(pair_profile(evidence, pair))
            ? WEAK_CHALLENGE
            : NO_CHALLENGE;
    if (trait == TRAIT_ORDERED) {
        const Challenge challenge = challenge_to_order(judgement, usual, pair);
        return LARGER(challenge, least);
    }
    const double sharing =
        loops_by_chance(pair_profile(evidence, pair)) ? 0 : pair_sharing(evidence, pair);
    if (pair_trait(evidence, pair) == TRAIT_CATEGORY)
        return sharing >= LITTLE_SHARING && trait == TRAIT_INDEX ? WEAK_CHALLENGE : least;
    return sharing >= MUCH_SHARING                           ? STRONG_CHALLENGE
           : sharing > 0 || pair_is_balanced(evidence, pair) ? WEAK_CHALLENGE
                                                             : NO_CHALLENGE;
}

static void rank_rival(Readings *rivals, double *merits, const Columns *pair, double merit) {
    size_t at = rivals->count;
    for (; at && merits[at - 1] < merit; at--) {
        merits[at] = merits[at - 1];
        rivals->items[at] = rivals->items[at - 1];
    }
    merits[at] = merit;
    rivals->items[at] = *pair;
    rivals->count = SMALLER(rivals->count + 1, READINGS_MAX - 1);
}

/* The best first. Returns the strongest of their challenges. */
static Challenge find_rivals(Judgement *judgement, const Columns *usual, Readings *rivals) {
    const size_t count = SMALLER(LARGER(judgement->layout->width, judgement->layout->header.count),
                                 COLUMNS_PROFILED);
    double merits[READINGS_MAX] = {0};
    Challenge strongest = NO_CHALLENGE;
    for (size_t u = 0; u < count; u++) {
        for (size_t v = u + 1; v < count; v++) {
            const Columns pair = with_ends(*usual, u, v);
            const bool is_taken = has_other_role(usual, u) || has_other_role(usual, v);
            const double merit = is_taken || common_ends(usual, &pair) == 2
                                     ? 0
                                     : pair_merit(&judgement->evidence, &pair);
            const Challenge challenge =
                merit > 0 ? challenge_of(judgement, usual, &pair) : NO_CHALLENGE;
            if (challenge) rank_rival(rivals, merits, &pair, merit);
            strongest = LARGER(strongest, challenge);
        }
    }
    return strongest;
}

/* Each with the times that it would have, so that its flag is the whole answer. */
static Readings readings_of(Judgement *judgement, const Columns *first, const Readings *others) {
    Readings all = {{*first}, 1};
    for (size_t i = 0; i < others->count && all.count < READINGS_MAX; i++)
        all.items[all.count++] = others->items[i];
    for (size_t i = 0; i < all.count; i++) other_columns_guess(judgement, &all.items[i]);
    return all;
}

static bool is_named_outright(const Judgement *judgement, const Columns *pair) {
    return header_word(fields_at(&judgement->layout->header, pair->at[ROLE_U])).outright;
}

static bool has_known_nouns(const Judgement *judgement, const Columns *pair) {
    const Text u = fields_at(&judgement->layout->header, pair->at[ROLE_U]);
    return header_word(u).known && !text_is_any_case(u, "id") &&
           header_word(fields_at(&judgement->layout->header, pair->at[ROLE_V])).known;
}

/* The pairs that the header suggests and the rows allow, but for those that describe the first. */
static Readings find_suggested(Judgement *judgement, const Columns *usual) {
    Evidence *evidence = &judgement->evidence;
    Readings found = {0};
    for (Columns words = NO_COLUMNS;
         found.count < READINGS_MAX && header_next_pair(&judgement->layout->header, &words);) {
        const Columns pair = with_ends(*usual, words.at[ROLE_U], words.at[ROLE_V]);
        if (common_ends(usual, &pair) == 2) return (Readings){{*usual}, 1};
        const PairProfile both = pair_profile(evidence, &pair);
        if ((evidence->rows && pair_trait(evidence, &pair) == TRAIT_NO_NODES) ||
            (!is_named_outright(judgement, &pair) &&
             (!both.shared[0] || loops_by_chance(both) || 2 * both.loops >= both.rows)) ||
            (found.count && evidence_describes(evidence, &found.items[0], &pair)))
            continue;
        found.items[found.count++] = pair;
    }
    return found;
}

static bool weigh_suggested(Judgement *judgement, const Readings *suggested, ms_error *error) {
    Evidence *evidence = &judgement->evidence;
    Columns *usual = &judgement->layout->columns;
    const Columns *pair = &suggested->items[0];
    if (common_ends(usual, pair) == 2) return true;
    const bool has_nouns = has_known_nouns(judgement, usual);
    const ColumnTrait trait = pair_trait(evidence, usual);
    const bool stands = trait < TRAIT_NO_NODES &&
                        (has_nouns || (trait <= TRAIT_ORDERED && is_supported(evidence, usual)));
    if (!stands && suggested->count == 1) {
        *usual = *pair;
        return true;
    }
    if (stands && !common_ends(usual, pair) &&
        (evidence_describes(evidence, usual, pair) || !pair_profile(evidence, pair).shared[0]))
        return true;
    Readings others = *suggested;
    others.items[0] = others.items[stands ? 0 : --others.count];
    const Readings readings = readings_of(judgement, stands ? usual : pair, &others);
    const char *cause = "more than one pair of columns may hold the nodes";
    if (!stands || (holds_numbers(profile_of(evidence, usual, ROLE_U)) && !has_nouns))
        return readings_refuse(judgement, &readings, error, "%s", cause);
    readings_doubt(judgement, &readings, "%s", cause);
    return true;
}

/* The first two columns that could hold nodes; `*count` says how many could. */
static Columns first_possible(Judgement *judgement, const Columns *usual, size_t *count) {
    size_t ends[2] = {NO_COLUMN, NO_COLUMN};
    *count = 0;
    for (size_t column = 0; column < SMALLER(judgement->layout->width + 1, COLUMNS_PROFILED);
         column++)
        if (!has_other_role(usual, column) &&
            column_trait(&judgement->evidence, column) < TRAIT_NO_NODES &&
            !(judgement->layout->header.count &&
              header_is_index(fields_at(&judgement->layout->header, column))) &&
            (*count)++ < 2)
            ends[*count - 1] = column;
    return with_ends(*usual, ends[0], ends[1]);
}

static bool replace_impossible(Judgement *judgement, ms_error *error) {
    Evidence *evidence = &judgement->evidence;
    Columns *usual = &judgement->layout->columns;
    size_t count;
    const Columns next = first_possible(judgement, usual, &count);
    const size_t odd =
        usual->at[column_trait(evidence, usual->at[ROLE_U]) == TRAIT_NO_NODES ? ROLE_U : ROLE_V];
    const ShownText shown = column_shown(judgement->layout, odd);
    /* An empty cell is reported with its row. */
    if (2 * evidence_column(evidence, odd)->filled <= evidence->rows) return true;
    if (count < 2) {
        readings_doubt(judgement, &(Readings){{*usual}, 1},
                       "column %s looks like times or values, not nodes", shown.string);
        return true;
    }
    Readings rivals = {0};
    find_rivals(judgement, usual, &rivals);
    const bool is_best = rivals.count && common_ends(&next, &rivals.items[0]) == 2 &&
                         pair_trait(evidence, &next) <= TRAIT_ORDERED;
    const bool is_only =
        count == 2 && holds_dates(evidence_column(evidence, odd)) && odd == usual->at[ROLE_U];
    if (is_only || (is_best && pair_sharing(evidence, &next) >=
                                   (count == 2 ? LITTLE_SHARING : MUCH_SHARING))) {
        *usual = next;
        return true;
    }
    if (!rivals.count) rivals = (Readings){{next}, 1};
    rivals.items[rivals.count++] = *usual;
    const Readings readings =
        readings_of(judgement, &rivals.items[0],
                    &(Readings){{rivals.items[1], rivals.items[2]}, rivals.count - 1});
    return readings_refuse(judgement, &readings, error,
                           "column %s looks like times, values or operations, not nodes",
                           shown.string);
}

static bool weigh_rivals(Judgement *judgement, ms_error *error) {
    const Columns *usual = &judgement->layout->columns;
    Readings rivals = {0};
    const Challenge challenge = judgement->evidence.rows < ROWS_TO_DOUBT
                                    ? NO_CHALLENGE
                                    : find_rivals(judgement, usual, &rivals);
    /* In a few rows, only a rival that overlaps a rising first column is worth a word. */
    if (!challenge ||
        (judgement->evidence.rows < ROWS_TO_REFUSE &&
         (challenge < STRONG_CHALLENGE || !profile_of(&judgement->evidence, usual, ROLE_U)->rises)))
        return true;
    const Readings readings = readings_of(judgement, usual, &rivals);
    const ShownText u = column_shown(judgement->layout, rivals.items[0].at[ROLE_U]),
                    v = column_shown(judgement->layout, rivals.items[0].at[ROLE_V]);
    const bool is_timed =
        judgement->question->purpose == FOR_TIMED_EDITS && judgement->layout->width > 3;
    if (judgement->evidence.rows >= ROWS_TO_REFUSE && (challenge == STRONG_CHALLENGE || is_timed))
        return readings_refuse(judgement, &readings, error, "columns %s and %s may be the nodes",
                               u.string, v.string);
    readings_doubt(judgement, &readings, "columns %s and %s may be the nodes", u.string, v.string);
    return true;
}

/* The first two columns: past empty ones, and past an index or a time before two columns of names
 * that are shared. */
static Columns first_two(Judgement *judgement) {
    Evidence *evidence = &judgement->evidence;
    size_t u = 0;
    while (u + 1 < COLUMNS_PROFILED && evidence->rows && !evidence_column(evidence, u)->filled &&
           !sample_cell(evidence->sample, evidence->first_row, u).length)
        u++;
    const ColumnProfile *first = evidence_column(evidence, u),
                        *third = evidence_column(evidence, u + 2);
    u += !judgement->question->is_declared && holds_numbers(first) &&
         !evidence_column(evidence, u + 1)->numbers && !third->numbers &&
         third->filled == first->filled && evidence_pair(evidence, u + 1, u + 2).shared[1];
    return with_ends(judgement->question->spec->positions, u, u + 1);
}

/* `from,to` above dates is a spell. */
static bool words_decide(Judgement *judgement) {
    Columns *columns = &judgement->layout->columns;
    if (!header_names_ends(&judgement->layout->header)) return false;
    if (!holds_dates(profile_of(&judgement->evidence, columns, ROLE_U)) ||
        !holds_dates(profile_of(&judgement->evidence, columns, ROLE_V)))
        return true;
    size_t count;
    Columns spell = first_possible(judgement, columns, &count);
    spell.at[ROLE_START] = columns->at[ROLE_U];
    spell.at[ROLE_END] = columns->at[ROLE_V];
    if (count >= 2) *columns = spell;
    return count < 2;
}

/* An `id` that is new in every row, before two columns that share names, is the row's own. */
static void pass_row_ids(Judgement *judgement) {
    Evidence *evidence = &judgement->evidence;
    Columns *usual = &judgement->layout->columns;
    const Columns next = with_ends(*usual, usual->at[ROLE_V], usual->at[ROLE_V] + 1);
    if (text_is_any_case(fields_at(&judgement->layout->header, usual->at[ROLE_U]), "id") &&
        !has_other_role(usual, next.at[ROLE_V]) &&
        profile_of(evidence, usual, ROLE_U)->distinct == evidence->rows &&
        !pair_profile(evidence, usual).shared[0] && pair_sharing(evidence, &next) >= MUCH_SHARING &&
        pair_merit(evidence, &next) > 0)
        *usual = next;
}

/* Of a start and an end side by side, both are nodes or neither is. */
static bool check_not_half_spell(Judgement *judgement, ms_error *error) {
    const Layout *layout = judgement->layout;
    const size_t v = layout->columns.at[ROLE_V];
    if (header_word(fields_at(&layout->header, v)).hint != ROLE_START ||
        header_word(fields_at(&layout->header, v + 1)).hint != ROLE_END)
        return true;
    return readings_refuse(
        judgement, &(Readings){{with_ends(layout->columns, v, v + 1), layout->columns}, 2}, error,
        "only one column is left for the nodes, if %s is a time", column_shown(layout, v).string);
}

bool node_columns_choose(Judgement *judgement, ms_error *error) {
    Layout *layout = judgement->layout;
    if (!layout->header.count) layout->columns = first_two(judgement);
    if (judgement->question->is_declared || words_decide(judgement) ||
        LARGER(layout->width, layout->header.count) < 3)
        return true;
    const Readings suggested = find_suggested(judgement, &layout->columns);
    if (suggested.count) return weigh_suggested(judgement, &suggested, error);
    if (!judgement->evidence.rows) return true;
    pass_row_ids(judgement);
    if (!check_not_half_spell(judgement, error)) return false;
    return (pair_trait(&judgement->evidence, &layout->columns) == TRAIT_NO_NODES
                ? replace_impossible
                : weigh_rivals)(judgement, error);
}
