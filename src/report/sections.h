/* The kinds of table that a report knows. Each writer reads its sheet to the end and appends the
 * body of a section; the caller adds the place to an error. */
#pragma once

#include "base/names.h"
#include "report/drawing/marks.h"
#include "report/history.h"
#include "report/options.h"

/* From coexpr's stages.tsv. */
typedef struct {
    name_id name;
    uint64_t seq; /* the edits that lead from the first stage to this one */
} NamedStage;

typedef struct {
    const ReportOptions *options;
    Names stage_names;
    ARRAY(NamedStage) stages;
    Marks marks; /* so that a label looks the same in every section */
} Report;

typedef bool SectionWriter(Report *report, Sheet *sheet, Buffer *out, ms_error *error);

SectionWriter write_stream_section, write_checks_section, write_patterns_section,
    write_temporal_section, write_packing_section, write_plain_section;

/* The body of a stream's section. */
MUST_USE bool write_history(Report *report, const History *history, Buffer *out, ms_error *error);

/* Also fills the report's stages, so it comes before the streams. */
SectionWriter write_stages_section;

/* The sheet's own header, and its current row, as parts of an HTML table. */
void write_sheet_headings(Buffer *out, const Sheet *sheet);
void write_sheet_cells(Buffer *out, const Sheet *sheet);

/* The current row as a hover text: one column's cell, then a line for each other column that is not
 * among the space-separated `hidden`. */
void write_sheet_tip(Buffer *out, const Sheet *sheet, const char *heading, const char *hidden);
