/* However a file was saved, it reads like the clean one; a damaged or huge one is refused. */
#include "base/buffer.h"
#include "format/files/text_file.h"
#include "format/reading.h"
#include "format/text/input_limits.h"
#include "support/allocation.h"

SUITE(format_saved);

static const ms_read_options DETECT = {0};
static const EditReaderOptions FILE_OF_EDITS = {0};

Test(format_saved, every_encoding_gives_the_same_names) {
    const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "CP1252"};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        const char *name = strcmp(encodings[i], "CP1252") == 0 ? "€é" : "é😀";
        const Text edges = encoded(formatted("source,target\r\na,%s\r\n", name), encodings[i]);
        const Text edits = encoded(formatted("+ a %s\r\n- a", name), encodings[i]);
        assert_network(edges, DETECT, formatted("edges: a-%s", name));
        assert_network(gzipped(edges), DETECT, formatted("edges: a-%s", name));
        assert_edits(edits, FILE_OF_EDITS, formatted("+a,%s -a", name));
        assert_edits(gzipped(edits), FILE_OF_EDITS, formatted("+a,%s -a", name));
    }
    assert_contains(last_notes(), "gzip, not UTF-8 so taken as Windows-1252");
}

Test(format_saved, another_encoding_can_be_named) {
    const ms_read_options japanese = {.encoding = "SHIFT_JIS"};
    assert_network(encoded(repeated("", "表|ポ\n", 9000, "").data, "SHIFT_JIS"), japanese,
                   "edges: 表-ポ");
    assert_edits(encoded("+ 表 ポ\n", "SHIFT_JIS"), (EditReaderOptions){japanese}, "+表,ポ");
    assert_network(text_of("a \x95"), japanese, "! not in the encoding");
    assert_network(text_of("a b"), (ms_read_options){.encoding = "none"}, "! unknown --encoding");
}

Test(format_saved, a_letter_held_back_for_an_accent_is_not_lost) {
    assert_network(encoded("a אב", "CP1255"), (ms_read_options){.encoding = "CP1255"},
                   "edges: a-אב");
}

Test(format_saved, xml_is_in_the_encoding_that_it_declares) {

#define DOCUMENT                                                                                   \
    "<?xml version='1.0' encoding = \"%s\"?>\n<graphml><graph><edge source='%s' "                  \
    "target='b'/></graph></graphml>"
    static const char *const CASES[][3] = {{"KOI8-R", "KOI8-R", "ген"},
                                           {"ISO-8859-2", "ISO-8859-2", "żółw"},
                                           {"ISO-8859-1", "UTF-8", "é"},
                                           {"UTF-16", "UTF-8", "é"},
                                           {"KOI8-R", "UTF-16", "ген"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_network(encoded(formatted(DOCUMENT, CASES[i][0], CASES[i][2]), CASES[i][1]), DETECT,
                       formatted("graphml: %s-b", CASES[i][2]));
    assert_network(text_of(formatted(DOCUMENT, "runes", "a")), DETECT,
                   "! unknown encoding 'runes'");
}

/* tests/cli/test_info.c has the refusal of markup past the limit. */
Test(format_saved, a_tag_near_the_limit_is_read_even_in_a_long_document) {
    const char *edge = "<edge source='a' target='b'/>";
    const char *long_tag = repeated("<edge source='b' target='c' x='", "x", 7 << 20, "'/>").data;
    assert_network(
        repeated("<graphml><graph>", edge, 350000, formatted("%s</graph></graphml>", long_tag)),
        DETECT, "graphml: a-b b-c");
}

Test(format_saved, marks_and_padding_are_not_part_of_names) {
    assert_network(text_of("\xef\xbb\xbf"
                           "a,b\n\xef\xbb\xbf"
                           "b\xc2\xa0,=\"007\"\n\x1a"),
                   DETECT, "edges: a-b b-007");
}

Test(format_saved, gzip_members_follow_one_another) {
    const Text both = joined(gzipped(text_of("+ a b\n+ b")), gzipped(text_of(" c\n")));
    assert_edits(joined(both, BYTES("\0\0")), FILE_OF_EDITS, "+a,b +b,c");
}

Test(format_saved, text_is_the_same_across_the_pieces_that_it_is_decoded_in) {
    const Text list = repeated("", "é😀 b\r\n", 40000, "b c");
    assert_network(list, DETECT, "edges: é😀-b b-c");
    assert_contains(last_notes(), "39999 duplicates");
    assert_network(gzipped(encoded(list.data, "UTF-16")), DETECT, "edges: é😀-b b-c");
    assert_contains(last_notes(), "39999 duplicates");
    assert_network(joined(list, text_of("\nlone")), DETECT, "! in:40002:");
}

Test(format_saved, a_damaged_file_is_never_a_smaller_network) {
    const Text packed = gzipped(text_of("a b\nb c\nc d\n"));
    for (size_t length = 2; length < packed.length; length++)
        assert_network((Text){packed.data, length}, DETECT, "! truncated");
    assert_network(joined(packed, text_of("d e\n")), DETECT, "! damaged");
    const Text xml = text_of("<graphml><graph><edge source='a' target='b'/></graph></graphml>");
    for (size_t length = strlen("<graph"); length < xml.length; length++)
        assert_network((Text){xml.data, length}, DETECT, "! broken XML");
    const Text wide = encoded("a b\n", "UTF-16");
    assert_network((Text){wide.data, wide.length - 1}, DETECT, "! UTF-16");
    const Text edits = gzipped(text_of("+ a b\n+ b c"));
    assert_edits((Text){edits.data, edits.length - 4}, FILE_OF_EDITS, "+a,b !!");
}

Test(format_saved, binary_files_are_named) {
    assert_network(BYTES("\xd0\xcf\x11\xe0 a b"), DETECT, "! Excel workbook");
    assert_network(BYTES("\177ELF\2\1 \0\0"), DETECT, "! binary");
    assert_network(BYTES("\x89\1\2 \3\xfe\n"), DETECT, "! binary");
    assert_network(joined(repeated("", "a b\n", 2000, ""), BYTES("c\0 d\n")), DETECT,
                   "! in:2001: a NUL byte");
}

Test(format_saved, input_past_a_limit_is_refused) {
    assert_network(repeated("a b\nb ", "x", NAME_BYTES_MAX + 1, "\n"), DETECT, "! in:2: the name");
    assert_network(repeated("graph [ node [ id \"", "x", 99999, "\" ] ]"), DETECT, "! than 4096");
    assert_network(repeated("graph [", " a [", 999, ""), DETECT, "! more than 200 deep");
    assert_network(repeated("<graphml>", "<a>", 999, ""), DETECT, "! more than 200 deep");
    assert_network(repeated("{\"u\":", "[", 999, ""), DETECT, "! more than 200 deep");
    assert_network(text_of("*Vertices 4000000000\n"), DETECT, "! the limit of 100000000");
    assert_network(text_of("99999999\n1 2\n"), DETECT, "! the limit of 5000000");
    assert_network(text_of(":~~?@????\n"), DETECT, "! the limit of 5000000");
    assert_network(text_of("%%MatrixMarket matrix coordinate pattern general\n4000000 4000001 0\n"),
                   DETECT, "! the limit of 5000000");
}

Test(format_saved, entities_cannot_fill_memory_or_read_files) {
    const char *laughs = "<!DOCTYPE graphml [<!ENTITY e0 'hahahahahahahahahahahahahahahahahaha'>";
    for (int i = 1; i < 12; i++)
        laughs = formatted("%s<!ENTITY e%d '%s'>", laughs, i,
                           repeated("", formatted("&e%d;", i - 1), 10, "").data);
    assert_network(text_of(formatted("%s]><graphml>&e11;</graphml>", laughs)), DETECT,
                   "! entity expansion");
    assert_network(text_of("<!DOCTYPE graphml [<!ENTITY e SYSTEM 'other.txt'>]><graphml/>"), DETECT,
                   "! the entity 'e' is external");
}

Test(format_saved, a_long_line_on_a_socket_costs_only_itself) {
    const Text input = repeated("+ a ", "x", 3 * (size_t)SOCKET_LINE_BYTES_MAX, "\n+ b c\n");
    cr_assert_str_eq(edits_outcome(input, (EditReaderOptions){.commands = true}, 50000, true),
                     "!1 +b,c");
    assert_contains(last_complaint(), "longer than 1 MiB");
}

Test(format_saved, a_row_may_hold_a_hundred_thousand_cells) {
    TextFile file;
    ms_error error;
    assert_ok(text_file_open_as(&file, "in", repeated(";;\ng", ";1,5", 100000, ""), &DETECT, NULL,
                                &error));
    assert_ok(text_file_row(&file, separator_detect(file.head), &error));
    double value;
    cr_assert(file.row.count == 100001 && file.line == 2);
    cr_assert(field_to_real(fields_at(&file.row, 100000), &value) && value == 1.5);
    cr_assert_not(text_file_row(&file, ';', &error));
    cr_assert(text_file_close(&file));
}

static const char *const SEEDS[] = {"network-edges",
                                    "network-edges-counts",
                                    "network-edges-konect",
                                    "network-sif",
                                    "network-matrix",
                                    "network-biogrid",
                                    "network-mitab",
                                    "network-pajek",
                                    "network-gml",
                                    "network-graphml",
                                    "network-mtx",
                                    "network-graph6",
                                    "network-jsonl",
                                    "edits-edits",
                                    "edits-edits-table",
                                    "edits-edits-konect",
                                    "edits-dgs",
                                    "edits-gephi",
                                    "network-gexf",
                                    "network-metis",
                                    "network-dimacs",
                                    "network-dl",
                                    "network-tve",
                                    "network-lgl",
                                    "edits-gexf",
                                    "edits-edits-spells",
                                    "edits-tve"};

/* How many edges or records there were, or -1 for want of memory. */
static long count_network(Text input) {
    Network network;
    ms_error error;
    if (!network_read_bytes("in", input, &DETECT, NULL, &network, NULL, &error)) {
        cr_assert_eq(error.status, MS_ERROR_MEMORY, "%s", error.message);
        return -1;
    }
    const long count = (long)network.edges.count;
    network_free(&network);
    return count;
}

static long count_edits(Text input) {
    ms_error error;
    Edit edit;
    long count = 0;
    RecordStatus status = RECORD_FAILED;
    EditReader *reader = edit_reader_new(&FILE_OF_EDITS, "in", NULL, &error);
    if (reader && edit_reader_feed(reader, input, &error)) {
        edit_reader_end(reader);
        while ((status = edit_reader_next(reader, &edit, &error)) != RECORD_END &&
               status != RECORD_FAILED)
            count += status == RECORD_EDIT ? 1 : 1000;
    }
    edit_reader_free(reader);
    cr_assert(status == RECORD_END || error.status == MS_ERROR_MEMORY);
    return status == RECORD_END ? count : -1;
}

Test(format_saved, want_of_memory_is_an_error_or_changes_nothing) {
    for (size_t i = 0; i < COUNT_OF(SEEDS); i++) {
        const char *seed = read_file(project_path(formatted("tools/fuzz/seeds/%s", SEEDS[i])));
        const Text input = gzipped(text_of(seed + 1));
        long (*const count)(Text) = SEEDS[i][0] == 'n' ? count_network : count_edits;
        const long right = count(input);
        cr_assert_gt(right, 0, "%s", SEEDS[i]);
        for (long spared = 0;; spared++) {
            fail_allocation_after(spared);
            const long got = count(input);
            if (!allocation_failed()) break;
            cr_assert(got == -1 || got == right, "%s, allocation %ld", SEEDS[i], spared);
        }
    }
}
