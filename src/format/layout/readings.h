/* Says what is in doubt: the first row under each way of reading it, and the flag for each. */
#pragma once

#include "format/layout/judgement.h"

enum { READINGS_MAX = 3 };

typedef struct {
    Columns items[READINGS_MAX];
    size_t count;
} Readings;

/* Both give the cause and then the readings. The first returns false. */
PRINTF_LIKE(4)
bool readings_refuse(const Judgement *judgement, const Readings *readings, ms_error *error,
                     const char *cause, ...);

/* The first reading is the one taken. Only the first doubt of a table is kept. */
PRINTF_LIKE(3)
void readings_doubt(const Judgement *judgement, const Readings *readings, const char *cause, ...);

/* 'its header', or its number from 1. */
ShownText column_shown(const Layout *layout, size_t column);
