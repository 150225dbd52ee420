/* A pattern with its name and its labels, as plain data. */
#pragma once

#include "base/array.h"
#include "pattern/pattern_labels.h"

enum { PATTERN_NAME_BYTES = 64 };

typedef struct {
    char string[PATTERN_NAME_BYTES];
} PatternName;

typedef struct {
    Pattern shape;
    PatternName name;
    PatternLabels labels;
} NamedPattern;

/* Names are unique within a list. */
typedef ARRAY(NamedPattern) PatternList;
