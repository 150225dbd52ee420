/* `coexpr`: from an expression matrix to a start network and the edits of a pathway. */
#include <signal.h>

#include "cli/commands/command.h"
#include "cli/flags/input_flags.h"
#include "coexpr/genes.h"
#include "format/expression/expression.h"
#include "format/expression/sample_sheet.h"
#include "format/tables/pathway_folder.h"

typedef struct {
    WordList stages;
    const char *out, *sample_sheet, *stage_column;
    uint64_t top;
    ExpressionOptions read;
    PathwayOptions rule;
} Settings;

#define AT(member) offsetof(Settings, member)
static const Flag FLAGS[] = {
    {"stage", 0, FLAG_WORDS, AT(stages), "NAME=SAMPLES",
     "a stage and its samples, as globs with commas between; !GLOB excludes; give two or more, in "
     "order"},
    {"out", 'o', FLAG_WORD, AT(out), "DIR", "the folder to fill"},
    {"transpose", 0, FLAG_SWITCH, AT(read.transposed), NULL,
     "the matrix has a row for each sample"},
    {"sample-sheet", 0, FLAG_WORD, AT(sample_sheet), "FILE",
     "a table that gives each sample's stage; the globs of --stage, if any, then match those "
     "stages"},
    {"stage-column", 0, FLAG_WORD, AT(stage_column), "NAME",
     "its column of stages (default: the one headed stage, condition, group or the like)"},
    {"gene-names", 0, FLAG_CHOICE, AT(read.file.node_names), "auto|id|symbol",
     "what names the genes of a 10x folder (default auto: the symbol)"},
    ENCODING_FLAG(AT(read.file.encoding)),
    SHEET_FLAG(AT(read.file.sheet)),
    MEMBER_FLAG(AT(read.file.member)),
    ON_ERROR_FLAG(AT(read.file.on_error)),
    {"log2", 0, FLAG_SWITCH, AT(read.log2), NULL, "take log2(x + 1) of every value"},
    {"top", 0, FLAG_COUNT, AT(top), "N",
     "keep the N genes of highest variance over all samples (default: every gene)", 2, NODES_MAX},
    {"stringent", 0, FLAG_REAL, AT(rule.stringent), "R",
     "a correlation above this is an edge (default 0.95)"},
    {"relaxed", 0, FLAG_REAL, AT(rule.relaxed), "R",
     "so is one above this, if another stage's is above the stringent cutoff (default 0.75)"},
    {"absolute", 0, FLAG_SWITCH, AT(rule.absolute), NULL, "count negative correlations too"},
    {"signed", 0, FLAG_SWITCH, AT(rule.is_signed), NULL,
     "as --absolute, and label each edge positive or negative"},
    {"spearman", 0, FLAG_SWITCH, AT(rule.spearman), NULL, "correlate ranks, not values"},
    {"max-edges", 0, FLAG_COUNT, AT(rule.most_edges), "N",
     "refuse a stage of more edges than this (default 20000000)", 1, EDGES_MAX},
    {0},
};

static bool check_cutoff(const char *flag, double cutoff, ms_error *error) {
    return (cutoff >= 0 && cutoff < 1) ||
           fail(error, MS_ERROR_USAGE, "--%s takes a correlation from 0 to below 1, not %g", flag,
                cutoff);
}

static bool check_settings(const Settings *settings, StageList *stages, ms_error *error) {
    for (size_t i = 0; i < settings->stages.count; i++)
        if (!stage_list_add(stages, text_of(settings->stages.items[i]), error)) return false;
    if (settings->stage_column && !settings->sample_sheet)
        return fail(error, MS_ERROR_USAGE,
                    "--stage-column is a column of --sample-sheet, which is not given");
    if (stages->count < 2 && (stages->count || !settings->sample_sheet))
        return fail(error, MS_ERROR_USAGE,
                    "give two or more stages, such as --stage 'early=day1_*' --stage "
                    "'late=day9_*', or a --sample-sheet");
    if (!settings->out || !settings->out[0] || strcmp(settings->out, "-") == 0)
        return fail(error, MS_ERROR_USAGE, "name a folder for the results with --out DIR");
    return check_cutoff("stringent", settings->rule.stringent, error) &&
           check_cutoff("relaxed", settings->rule.relaxed, error);
}

/* An interrupt waits for the writing to end, since it would leave drafts behind. */
static bool write_folder(const Settings *settings, const Pathway *pathway, const StageList *stages,
                         const Names *genes, const Invocation *invocation, ms_error *error) {
    sigset_t interrupts, before;
    sigemptyset(&interrupts);
    sigaddset(&interrupts, SIGINT);
    sigaddset(&interrupts, SIGTERM);
    sigaddset(&interrupts, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &interrupts, &before);
    const bool done =
        pathway_folder_write(settings->out, pathway, stages, genes, settings->rule.is_signed,
                             invocation->seed, &invocation->observer, error);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return done;
}

static bool run_on_matrix(const Settings *settings, const Invocation *invocation,
                          const ExpressionMatrix *matrix, StageList *stages, ms_error *error) {
    const ms_observer *observer = &invocation->observer;
    PathwayOptions rule = settings->rule;
    rule.threads = (unsigned)invocation->threads;
    rule.cpu = cpu_detect();
    rule.absolute |= rule.is_signed;
    if (rule.relaxed > rule.stringent) {
        observer_note(observer, "the relaxed cutoff, %g, has no effect above the stringent one, %g",
                      rule.relaxed, rule.stringent);
        rule.relaxed = rule.stringent;
    }
    IndexList rows = {0};
    Pathway pathway = {0};
    bool done = choose_genes(matrix, stages, settings->top, observer, &rows, error);
    if (done && rows.count < axis_length(&matrix->genes))
        observer_note(observer, "correlating %zu genes", rows.count);
    done = done && pathway_build(&pathway, matrix, &rows, stages, &rule, observer, error) &&
           write_folder(settings, &pathway, stages, &matrix->genes.names, invocation, error);
    pathway_free(&pathway);
    array_free(&rows);
    return done;
}

static bool choose_samples(const Settings *settings, const Axis *samples,
                           const ms_observer *observer, StageList *stages, Axis *groups,
                           ms_error *error) {
    if (!settings->sample_sheet) return stage_list_choose_samples(stages, samples, error);
    const ms_read_options options = {.encoding = settings->read.file.encoding};
    return sample_sheet_read(settings->sample_sheet, settings->stage_column, &options, samples,
                             observer, groups, error) &&
           (stages->count ? stage_list_choose_samples : stage_list_of_groups)(stages, groups,
                                                                              error);
}

static bool run(const void *given, const Invocation *invocation, ms_error *error) {
    const Settings *settings = given;
    StageList stages = {0};
    ExpressionMatrix matrix = {0};
    Axis groups = {0};
    const bool done =
        check_settings(settings, &stages, error) &&
        expression_read(invocation->operands.items[0], &settings->read, &invocation->observer,
                        &matrix, error) &&
        choose_samples(settings, &matrix.samples, &invocation->observer, &stages, &groups, error) &&
        run_on_matrix(settings, invocation, &matrix, &stages, error);
    expression_free(&matrix);
    stage_list_free(&stages);
    axis_free(&groups);
    return done;
}

const Command coexpr_command = {
    .name = "coexpr",
    .summary = "turn an expression matrix into a network per stage, and the edits between",
    .usage = "MATRIX --stage NAME=SAMPLES --stage ... --out DIR",
    .description =
        "Correlates every pair of genes within each stage's samples. MATRIX is a table,\n"
        "a GEO series matrix, GCT, the output of featureCounts, or a 10x folder.\n"
        "DIR gets start.tsv and edits.log for 'stream', stages.tsv for 'report', and\n"
        "each network as stage-NAME.tsv.\n"
        "A gene that lacks a value in a stage's samples is left out; of rows with one\n"
        "name, that of the highest mean is kept.",
    .example = "coexpr counts.csv --log2 --stage 'stem=H1_*,H9_*' --stage 'late=!H*' --out pathway",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_SEED | TAKES_THREADS,
    .flag_sets = {{FLAGS, 0}},
    .defaults =
        &(const Settings){.rule = {.stringent = 0.95, .relaxed = 0.75, .most_edges = 20000000}},
    .settings_size = sizeof(Settings),
    .run = run,
};
