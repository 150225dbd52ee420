#include "census/classes.h"

#include "census/labelling.h"

static uint64_t form_hash(const Pattern *form) {
    uint64_t words[4];
    memcpy(words, form, sizeof words);
    return mix_bits(words[0]) + mix_bits(words[1] + 1) * 3 +
           mix_bits(words[2] + words[3] * 0x9e3779b97f4a7c15U) * 5;
}

static class_id find_at(const ClassTable *table, const Pattern *form, uint64_t key) {
    if (!table->index.count) return NO_CLASS;
    const MapSlot *slot = map_probe(&table->index, key);
    while (slot->value != NO_CLASS && !pattern_equal(&table->rows.items[slot->value].shape, form))
        slot = map_probe_on(&table->index, slot);
    return slot->value;
}

class_id class_find(const ClassTable *table, const Pattern *form) {
    return find_at(table, form, form_hash(form));
}

static bool intern_at(ClassTable *table, const Pattern *form, uint64_t key, class_id *id,
                      ms_error *error) {
    if ((*id = find_at(table, form, key)) != NO_CLASS) return true;
    if (table->rows.count >= SMALLER(table->most, NO_CLASS))
        return fail(error, MS_ERROR_LIMIT,
                    "there are more than %zu classes of %u nodes, and the memory limit holds no "
                    "more; raise --memory, or lower -k",
                    table->rows.count, form->node_count);
    *id = (class_id)table->rows.count;
    if (!map_reserve(&table->index, table->rows.count + 1) ||
        !array_push(&table->rows, (CensusClass){*form, 0}))
        return fail_memory(error);
    map_add(&table->index, key, *id);
    return true;
}

bool class_intern(ClassTable *table, const Pattern *form, class_id *id, ms_error *error) {
    return intern_at(table, form, form_hash(form), id, error);
}

/* The index and then the rows are fetched for the whole batch, so that cache misses overlap. */
static bool add_batch(ClassTable *table, const CensusClass *found, size_t count, ms_error *error) {
    uint64_t keys[TALLY_BATCH];
    for (size_t i = 0; i < count; i++) keys[i] = form_hash(&found[i].shape);
    pthread_mutex_lock(&table->lock);
    const Map *index = &table->index;
    for (size_t i = 0; index->count && i < count; i++) map_prefetch(index, keys[i]);
    for (size_t i = 0; index->count && i < count; i++) {
        const class_id id = index->slots[map_home(index, keys[i])].value;
        const CensusClass *row = &table->rows.items[id == NO_CLASS ? 0 : id];
        __builtin_prefetch(&row->shape);
        __builtin_prefetch(&row->count);
    }
    size_t added = 0;
    for (class_id id;
         added < count && intern_at(table, &found[added].shape, keys[added], &id, error); added++)
        table->rows.items[id].count =
            saturating_add(table->rows.items[id].count, found[added].count);
    pthread_mutex_unlock(&table->lock);
    return added == count;
}

bool class_table_add(ClassTable *table, const CensusClass *found, size_t count, ms_error *error) {
    for (size_t at = 0; at < count; at += TALLY_BATCH)
        if (!add_batch(table, found + at, SMALLER(count - at, TALLY_BATCH), error)) return false;
    return true;
}

bool class_table_of_census(ClassTable *table, const Census *census, ms_error *error) {
    *table = (ClassTable){.lock = PTHREAD_MUTEX_INITIALIZER, .most = census->count};
    const CpuLevel cpu = cpu_detect();
    for (size_t row = 0; row < census->count; row++) {
        const Pattern form = label_pattern(&census->items[row].shape, cpu, NULL);
        class_id id;
        if (!class_intern(table, &form, &id, error)) return false;
    }
    return true;
}

void class_table_free(ClassTable *table) {
    array_free(&table->rows);
    map_free(&table->index);
}

bool tally_add(Tally *tally, const Pattern *form, uint64_t count, ms_error *error) {
    if (tally->counts) {
        tally_add_known(tally, class_find(tally->table, form), count);
        return true;
    }
    tally->batch[tally->batched++] = (CensusClass){*form, count};
    return tally->batched < TALLY_BATCH || tally_flush(tally, error);
}

bool tally_flush(Tally *tally, ms_error *error) {
    const size_t count = tally->batched;
    tally->batched = 0;
    return class_table_add(tally->table, tally->batch, count, error);
}
