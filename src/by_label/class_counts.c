#include "by_label/class_counts.h"

/* What a class costs beside two copies of its form: its entries here while they grow, and its row.
 */
enum { ENTRY_BYTES = 192 };

static bool add_locked(ClassCounts *table, Text form, uint64_t count, ms_error *error) {
    const name_id id = names_intern(&table->forms, form);
    if (id == NO_NAME) return fail_memory(error);
    if (id >= table->counts.count) {
        if (!array_resize(&table->counts, (size_t)id + 1)) return fail_memory(error);
        table->bytes += ENTRY_BYTES + 2 * form.length;
    }
    table->counts.items[id] = saturating_add(table->counts.items[id], count);
    return (table->bytes <= table->memory_limit && id < NO_CLASS / 2) ||
           fail(
               error, MS_ERROR_LIMIT,
               "there are more than %u classes by label, and the memory limit holds no more; raise "
               "--memory, lower -k, or use fewer labels",
               table->forms.count - 1);
}

bool class_counts_add(ClassCounts *table, Text form, uint64_t count, ms_error *error) {
    pthread_mutex_lock(&table->lock);
    const bool done = add_locked(table, form, count, error);
    pthread_mutex_unlock(&table->lock);
    return done;
}

typedef struct {
    uint64_t count, form_bytes;
} ClassHeading;

void class_counts_write(const ClassCounts *table, Buffer *message) {
    for (name_id id = 0; id < table->counts.count; id++) {
        const Text form = names_text(&table->forms, id);
        const ClassHeading heading = {table->counts.items[id], form.length};
        buffer_add(message, (Text){(const char *)&heading, sizeof heading});
        buffer_add(message, form);
    }
}

bool class_counts_take(void *table, Text message, ms_error *error) {
    for (ClassHeading heading; message.length; message = text_after(message, heading.form_bytes)) {
        memcpy(&heading, message.data, sizeof heading);
        message = text_after(message, sizeof heading);
        if (!class_counts_add(table, (Text){message.data, heading.form_bytes}, heading.count,
                              error))
            return false;
    }
    return true;
}

void class_counts_free(ClassCounts *table) {
    names_free(&table->forms);
    array_free(&table->counts);
    table->bytes = 0;
}
