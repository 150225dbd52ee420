#include "format/edits/table_layout.h"

bool table_layout_keep(const EditTable *table, const EditSource *source, Buffer *layout,
                       ms_error *error) {
    const bool is_usual = !table->header_width && table->columns.at[ROLE_U] == 0 &&
                          table->columns.at[ROLE_V] == 1 && table->columns.at[ROLE_TIME] == 2;
    if (source->spec.kind == COLUMNS_BY_POSITION || table->konect.stated || table->own_rows ||
        is_usual || !table->is_judged)
        return true;
    buffer_replace(layout, buffer_text(&table->header));
    buffer_add_byte(layout, '\n');
    columns_write_list(&table->columns, layout);
    return !layout->failed || fail_memory(error);
}

static bool set_up_inherited(EditTable *table, EditSource *source, Text top, Text list) {
    ms_error ignored;
    if (edit_table_take_konect(table, source, top)) return true;
    if (top.length && (source->options.read.header == MS_HEADER_NO ||
                       !edit_table_take_header(table, source, top, 0, &ignored)))
        return false;
    const Columns columns =
        list.data && !table->is_judged && source->spec.kind != COLUMNS_BY_POSITION
            ? columns_listed(list)
            : NO_COLUMNS;
    if (columns.at[ROLE_V] == NO_COLUMN) return top.length > 0;
    table->columns = columns;
    table->is_judged = true;
    return true;
}

static InheritedOutcome read_as_row(EditTable *table, EditSource *source, Text line,
                                    ms_error *error) {
    if (edit_table_stands_apart(table, source, field_trim(line)) ||
        (table->separator && fields_split(&source->row, line, table->separator, error) &&
         source->row.count == 1))
        return INHERITED_UNFIT;
    return edit_table_read(table, source, line, error) ? INHERITED_READ : INHERITED_BAD;
}

InheritedOutcome table_layout_inherit(EditTable *table, EditSource *source, Text layout, Text line,
                                      ms_error *error) {
    Text list = layout, top;
    text_next_field(&list, '\n', &top);
    const bool is_repeat = text_equal(line, top);
    if (edit_table_is_header(source, line, MS_HEADER_AUTO) || (is_repeat && !list.data))
        return INHERITED_UNFIT;
    EditTable tried = edit_table_empty(source);
    tried.is_inherited = !is_repeat;
    InheritedOutcome outcome = INHERITED_UNFIT;
    if (set_up_inherited(&tried, source, top, list))
        outcome = is_repeat ? INHERITED_READ : read_as_row(&tried, source, line, error);
    edit_table_free(outcome == INHERITED_READ ? table : &tried);
    if (outcome != INHERITED_READ) return outcome;
    source->header_lines += is_repeat;
    *table = tried;
    return outcome;
}
