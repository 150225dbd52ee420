/* What a reader tells the user about the labels that it has read. */
#pragma once

#include "base/observer.h"
#include "format/network/labeller.h"

/* Appends "; 3 edge labels ('a', 'b', 'c'), 2 edges with none" and the like for a note. */
void labeller_describe(const Labeller *labeller, Buffer *out);

/* Warns of the first two labels that differ only in case, in spaces, or by a last `.` or `.0`. */
void labels_doubt_spelling(const Labels *labels, const char *source, const ms_observer *observer);
