/* The copies that a candidate inherits from its parents, by the rule of each method. Neither rule
 * searches the network: each looks only at the edges beside a parent's copies. */
#pragma once

#include "count/joins/basic_copies.h"
#include "count/packings/packer.h"
#include "mine/level.h"

/* For MINE_JOIN: a packing of each basic pattern, by piece kind. A zeroed one is empty. */
typedef struct {
    BasicCopies by_kind[PIECE_KINDS];
} BasicPackings;

/* Free them even on failure. */
MUST_USE bool basic_packings_build(BasicPackings *basic, Packer *packer, ms_error *error);
void basic_packings_free(BasicPackings *basic);

/* Each fills a packer that has just been started on the candidate's pattern. In a narrowed host the
 * join ignores `basic`, and packs the basic patterns there. */
MUST_USE bool inherit_by_tree(Packer *packer, const Candidate *candidate, const Level *parents,
                              ms_error *error);
MUST_USE bool inherit_by_join(Packer *packer, const Candidate *candidate, const Level *parents,
                              const BasicPackings *basic, ms_error *error);
