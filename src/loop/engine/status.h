/* What a run is doing, for whoever asks while it goes on. */
#pragma once

#include "loop/engine/engine.h"

/* Call it before each round of edits. */
void status_sample_rate(Engine *engine, double now);

/* Over the last five to ten seconds. */
double status_edits_per_second(const Engine *engine, double now);

/* One line of JSON, without its newline. */
void status_write_json(const Engine *engine, Buffer *out);
