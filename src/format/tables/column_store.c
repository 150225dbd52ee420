#include "format/tables/column_store.h"

#include <math.h>

static void add_text(Buffer *texts, Text text) {
    buffer_add(texts, text);
    buffer_add_byte(texts, '\0');
}

/* As buffer_add, but a size that is known here needs no call of memcpy. */
static inline void add_item(Buffer *values, const void *item, size_t size) {
    char *end = buffer_room(values, size);
    if (!end) return;
    memcpy(end, item, size);
    values->length += size;
}

void column_store_add_column(ColumnStore *store, ms_type type, Text name) {
    store->failed |= !array_push(&store->columns, (StoredColumn){.view.type = type});
    if (!store->failed) add_text(&store->columns.items[store->columns.count - 1].texts, name);
}

void column_store_expect(ColumnStore *store, size_t rows) {
    for (size_t i = 0; i < store->columns.count; i++) {
        StoredColumn *stored = &store->columns.items[i];
        const size_t size = stored->view.type == MS_TEXT ? sizeof(Text) : sizeof(uint64_t);
        if (buffer_room(&stored->missing, rows) && buffer_room(&stored->values, rows * size))
            prefault(stored->values.data, rows * size);
    }
}

void column_store_add(ColumnStore *store, size_t column, const void *value) {
    static const Text ZERO;
    static const double NO_NUMBER = NAN;
    if (store->failed) return;
    StoredColumn *stored = &store->columns.items[column];
    const ms_type type = stored->view.type;
    buffer_add_byte(&stored->missing, (char)!value);
    if (value && type == MS_TEXT) add_text(&stored->texts, *(const Text *)value);
    if (!value) value = type == MS_DOUBLE ? (const void *)&NO_NUMBER : &ZERO;
    if (type == MS_TEXT)
        add_item(&stored->values, value, sizeof(Text));
    else
        add_item(&stored->values, value, sizeof(uint64_t));
}

/* The buffer of texts has stopped moving, so each text can now point into it. */
static void point_at_texts(StoredColumn *stored) {
    const char *next = stored->view.name + strlen(stored->view.name) + 1;
    Text *texts = (void *)stored->values.data;
    for (size_t row = 0; row < stored->missing.length; row++) {
        if (!texts[row].data) continue;
        texts[row].data = next;
        next += texts[row].length + 1;
    }
}

bool column_store_finish(ColumnStore *store) {
    if (store->failed) return false;
    for (size_t i = 0; i < store->columns.count; i++) {
        StoredColumn *stored = &store->columns.items[i];
        if (stored->values.failed || stored->missing.failed || stored->texts.failed) return false;
        stored->view = (ms_column){stored->texts.data, stored->view.type, stored->values.data,
                                   (const bool *)stored->missing.data};
        if (stored->view.type == MS_TEXT) point_at_texts(stored);
    }
    return true;
}

void column_store_free(ColumnStore *store) {
    for (size_t i = 0; i < store->columns.count; i++) {
        buffer_free(&store->columns.items[i].values);
        buffer_free(&store->columns.items[i].missing);
        buffer_free(&store->columns.items[i].texts);
    }
    array_free(&store->columns);
}
