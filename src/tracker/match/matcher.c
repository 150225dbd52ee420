#include "tracker/match/matcher.h"

bool matcher_init(Matcher *matcher, const Pattern *pattern, const PatternLabels *labels,
                  ms_error *error) {
    *matcher = (Matcher){0};
    return plan_set_build(&matcher->plans, pattern, labels, error);
}

bool matcher_fit(Matcher *matcher, const Adjacency *adjacency) {
    if (adjacency->row_words <= matcher->row_words) return true;
    /* Fresh blocks, so that the pages of rows that no plan uses are never touched. */
    free(matcher->rows);
    free(matcher->bridges);
    const size_t words = matcher->row_words = adjacency->row_words;
    matcher->rows = allocate(words * 2 * matcher->plans.pattern.node_count, sizeof(uint64_t));
    matcher->bridges = allocate(matcher->plans.has_bridged_plan ? words * 64 : 0, sizeof(uint32_t));
    return matcher->rows && matcher->bridges;
}

void matcher_free(Matcher *matcher) {
    plan_set_free(&matcher->plans);
    free(matcher->rows);
    free(matcher->bridges);
}
