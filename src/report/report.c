#include "report/report.h"

#include "report/assets.h"
#include "report/drawing/markup.h"
#include "report/sections.h"

typedef struct {
    const char *columns; /* that mark it */
    const char *heading;
    SectionWriter *write;
} TableKind;

static const TableKind KINDS[] = {
    {"seq time op u v", "Counts along the stream", write_stream_section},
    {"seq pattern f1 static_f1 f2 static_f2 f2_bound accuracy", "Checkpoints",
     write_checks_section},
    {"pattern edge_list frequency", "Frequent motifs", write_patterns_section},
    {"pattern edge_list count", "Census of induced subgraphs", write_patterns_section},
    {"pattern nodes edges", "Copies of given patterns", write_patterns_section},
    {"delta motif arcs count", "Temporal motifs", write_temporal_section},
    {"pattern measure copy u v", "Packings", write_packing_section},
    {"stage name inserted deleted", "Stages", write_stages_section},
    {"format nodes edges max_degree", "Network", write_plain_section},
    {"node pattern count", "Subgraphs at each node", write_plain_section},
    {"pattern network count", "Frequencies in random networks", write_plain_section},
    {"pattern instance node0", "Instances", write_plain_section},
};

typedef struct {
    Sheet sheet;
    const TableKind *kind; /* set while the sheet is open */
    Buffer html;
} Section;

static bool refuse_table(Sheet *sheet, ms_error *error) {
    Buffer columns = {0};
    for (column_id column = 0; column < sheet->columns.count; column++) {
        if (column) buffer_add_byte(&columns, ' ');
        buffer_add(&columns, names_text(&sheet->columns, column));
    }
    error_set(
        error, MS_ERROR_INPUT,
        "no known table has the columns '%s'; give the output of stream, count, mine, census, "
        "temporal or info, a --check-log, a --packing or coexpr's stages.tsv, with its header",
        text_shown(buffer_text(&columns)).string);
    buffer_free(&columns);
    text_file_blame(&sheet->file, error);
    return sheet_close(sheet);
}

static bool open_section(Section *section, const char *path, const ReportOptions *options,
                         ms_error *error) {
    if (!sheet_open(&section->sheet, path, options, error)) return false;
    for (const TableKind *kind = KINDS; kind < KINDS + COUNT_OF(KINDS); kind++) {
        if (!sheet_has(&section->sheet, kind->columns)) continue;
        section->kind = kind;
        return true;
    }
    return refuse_table(&section->sheet, error);
}

/* Only the file's own name is shown, since a page is passed on to others. */
static bool write_section(Report *report, Section *section, ms_error *error) {
    TextFile *file = &section->sheet.file;
    Buffer *out = &section->html;
    const char *slash = strrchr(file->name, '/');
    buffer_printf(out, "<section>\n<h2>%s <span class=\"source\">", section->kind->heading);
    markup_text(out, text_of(slash ? slash + 1 : file->name));
    buffer_add_string(out, "</span></h2>\n");
    if (!section->kind->write(report, &section->sheet, out, error) || file->failed)
        return text_file_blame(file, error);
    buffer_add_string(out, "</section>\n");
    return !out->failed || fail_memory(error);
}

static bool write_sections(Report *report, Section *sections, size_t count, ms_error *error) {
    for (int stages_turn = 1; stages_turn >= 0; stages_turn--)
        for (size_t i = 0; i < count; i++)
            if ((sections[i].kind->write == write_stages_section) == stages_turn &&
                !write_section(report, &sections[i], error))
                return false;
    return true;
}

/* It waits while a value is being read. A reload keeps the place on the page. */
static const char RELOADING[] =
    "<noscript><meta http-equiv=\"refresh\" content=\"3\"></noscript>\n"
    "<script>setInterval(() => document.getElementById(\"tip\").hidden && location.reload(), 3000);"
    "</script>\n";

/* The policy makes the browser itself refuse anything from outside the page. */
static void begin_page(Buffer *page, Text title, bool reloads) {
    buffer_add_string(page,
                      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                      "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>");
    markup_text(page, title);
    buffer_printf(page, "</title>\n%s<style>\n%s</style>\n</head>\n<body>\n<main>\n<h1>",
                  reloads ? RELOADING : "", REPORT_CSS);
    markup_text(page, title);
    buffer_add_string(page, "</h1>\n");
}

static void end_page(Buffer *page) {
    buffer_printf(page,
                  "<footer>Made by motifstream " MS_VERSION ".</footer>\n</main>\n"
                  "<div id=\"tip\" role=\"status\" hidden></div>\n"
                  "<script>\n%s</script>\n</body>\n</html>\n",
                  REPORT_SCRIPT);
}

bool report_build_live(const History *history, Text standing, bool goes_on, Buffer *page,
                       ms_error *error) {
    const ReportOptions options = {REPORT_TITLE};
    begin_page(page, text_of(options.title), goes_on);
    buffer_add_string(page, "<p id=\"standing\">");
    markup_text(page, standing);
    buffer_printf(page, "</p>\n<section>\n<h2>%s</h2>\n", KINDS[0].heading);
    Report report = {&options};
    const bool done = write_history(&report, history, page, error);
    marks_free(&report.marks);
    if (!done) return false;
    buffer_add_string(page, "</section>\n");
    end_page(page);
    return !page->failed || fail_memory(error);
}

bool report_build(const char *const *paths, size_t path_count, const ReportOptions *options,
                  Buffer *page, ms_error *error) {
    Section *sections = allocate(path_count, sizeof *sections);
    if (!sections) return fail_memory(error);
    Report report = {.options = options};
    bool done = true;
    for (size_t i = 0; done && i < path_count; i++)
        done = open_section(&sections[i], paths[i], options, error);
    done = done && write_sections(&report, sections, path_count, error);
    if (done) {
        begin_page(page, text_of(options->title), false);
        for (size_t i = 0; i < path_count; i++) buffer_add(page, buffer_text(&sections[i].html));
        end_page(page);
    }
    for (size_t i = 0; i < path_count; i++) {
        if (sections[i].kind) sheet_close(&sections[i].sheet);
        buffer_free(&sections[i].html);
    }
    free(sections);
    names_free(&report.stage_names);
    array_free(&report.stages);
    marks_free(&report.marks);
    return done && (!page->failed || fail_memory(error));
}
