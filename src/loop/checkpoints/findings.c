#include "loop/checkpoints/findings.h"

#include <inttypes.h>
#include <math.h>

/* Among fewer copies, two maximal packings differ by a tenth through luck alone. */
static const double LOW_ACCURACY = 0.9;
enum { COPIES_TO_JUDGE = 40 };

/* The warnings of low accuracy have the bit of their QuantityKind. */
enum { WARNED_OF_UNPROVEN = 1 << QUANTITY_INDUCED };

static uint64_t static_size(const Recount *recount, size_t pattern, QuantityKind kind) {
    const CountResult *counts = &recount->patterns.items[pattern].counts;
    return (kind == QUANTITY_F2 ? counts->f2 : counts->f3).size;
}

double recount_accuracy(const Recount *recount, size_t pattern, QuantityKind kind) {
    const uint64_t recounted = static_size(recount, pattern, kind);
    uint64_t tracked;
    if (!recount_tracked(recount, pattern, kind, &tracked)) return NAN;
    return tracked == recounted ? 1 : (double)tracked / (double)recounted;
}

static const char *name_of(const Recount *recount, size_t pattern) {
    return tracker_patterns(recount->tracker)->items[pattern].name.string;
}

static void warn_of_doubts(uint8_t *warnings, const Recount *recount, size_t pattern, uint64_t seq,
                           const ms_observer *observer) {
    const unsigned effort = tracker_options(recount->tracker)->effort;
    for (QuantityKind kind = QUANTITY_F2; kind <= QUANTITY_F3; kind++) {
        const double accuracy = recount_accuracy(recount, pattern, kind);
        const uint64_t size = static_size(recount, pattern, kind);
        if (!(accuracy < LOW_ACCURACY) || size < COPIES_TO_JUDGE || *warnings >> kind & 1) continue;
        *warnings |= (uint8_t)(1U << kind);
        observer_note(observer,
                      "warning: at seq %" PRIu64 " the F%d of %s is only %.1f%% of the %" PRIu64
                      " copies that a recount packs; %s",
                      seq, kind + 1, name_of(recount, pattern), floor(1000 * accuracy) / 10, size,
                      effort < EFFORT_MAX ? "raise --effort, up to 9, for larger packings"
                                          : "--effort is at its highest, so take the larger "
                                            "figures from --check-log");
    }
    if (recount->patterns.items[pattern].verdict != COPIES_NOT_PROVEN_MAXIMAL ||
        *warnings & WARNED_OF_UNPROVEN)
        return;
    *warnings |= WARNED_OF_UNPROVEN;
    observer_note(observer,
                  "at seq %" PRIu64
                  " the packed copies of %s are real and disjoint, but the search "
                  "for a further one ran out of steps, so they are not proven maximal",
                  seq, name_of(recount, pattern));
}

static void note_cut_mining(CheckFindings *findings, const MineResult *mined, uint64_t seq,
                            const ms_observer *observer) {
    if (findings->said_mining_was_cut || !(mined->cut_by_beam || mined->cut_by_memory)) return;
    findings->said_mining_was_cut = true;
    observer_note(observer,
                  "the search for motifs at seq %" PRIu64
                  " was cut by its %s, so the mine log may miss some",
                  seq, mined->cut_by_beam ? "beam" : "memory limit");
}

bool findings_add(CheckFindings *findings, const Recount *recount, uint64_t seq,
                  const ms_observer *observer, ms_error *error) {
    if (!array_resize(&findings->warnings, recount->patterns.count)) return fail_memory(error);
    findings->count++;
    for (size_t i = 0; i < recount->patterns.count; i++) {
        const CopiesVerdict verdict = recount->patterns.items[i].verdict;
        findings->verified += verdict != COPIES_NOT_KEPT;
        findings->unproven += verdict == COPIES_NOT_PROVEN_MAXIMAL;
        warn_of_doubts(&findings->warnings.items[i], recount, i, seq, observer);
        const double accuracy = recount_accuracy(recount, i, QUANTITY_F2);
        if (isnan(accuracy) || (findings->least_accurate && accuracy >= findings->lowest_accuracy))
            continue;
        findings->lowest_accuracy = accuracy;
        findings->least_accurate = name_of(recount, i);
    }
    note_cut_mining(findings, &recount->mined, seq, observer);
    return true;
}

void findings_summarise(const CheckFindings *findings, const ms_observer *observer) {
    if (!findings->count) return;
    Buffer line = {0};
    buffer_printf(&line, "%" PRIu64 " %s with a recount from scratch", findings->count,
                  findings->count == 1 ? "checkpoint agrees" : "checkpoints agree");
    if (findings->least_accurate)
        buffer_printf(&line, "; lowest accuracy %.4f (F2 of %s)", findings->lowest_accuracy,
                      findings->least_accurate);
    if (findings->verified) buffer_add_string(&line, "; the tracker's own copies were verified");
    if (findings->unproven)
        buffer_printf(&line, ", but %" PRIu64 " of %" PRIu64 " times not proven maximal",
                      findings->unproven, findings->verified);
    observer_note(observer, "%s", buffer_string(&line));
    buffer_free(&line);
}

void findings_free(CheckFindings *findings) {
    array_free(&findings->warnings);
}
