#include "cli/console.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"

/* A shorter time is harder to read, and shows progress for tasks that end at once. */
static const double REDRAW_SECONDS = 0.25;

static void erase_progress(Console *console) {
    if (console->progress_showing) fputs("\r\033[K", stderr);
    console->progress_showing = false;
}

void console_say(Console *console, const char *line) {
    pthread_mutex_lock(&console->lock);
    erase_progress(console);
    fprintf(stderr, "motifstream: %s\n", line);
    pthread_mutex_unlock(&console->lock);
}

static void show_note(void *console, const char *line) {
    console_say(console, line);
}

static void draw_progress(Console *console, double fraction, double now) {
    fprintf(stderr, "\r\033[K%s: %.0f%%", console->task, 100 * fraction);
    if (fraction > 0.001) {
        const long left = (long)((now - console->task_started) * (1 - fraction) / fraction + 0.5);
        fprintf(stderr, ", %ld:%02ld:%02ld left", left / 3600, left / 60 % 60, left % 60);
    }
    console->progress_showing = true;
    console->last_drawn = now;
}

static void show_progress(void *context, const char *task, double fraction) {
    Console *console = context;
    const double now = clock_seconds();
    pthread_mutex_lock(&console->lock);
    if (fraction >= 1) {
        erase_progress(console);
        console->task[0] = '\0';
    } else if (strncmp(task, console->task, sizeof console->task - 1) != 0) {
        snprintf(console->task, sizeof console->task, "%s", task);
        console->task_started = console->last_drawn = now;
    } else if (now - console->last_drawn >= REDRAW_SECONDS) {
        draw_progress(console, fraction, now);
    }
    pthread_mutex_unlock(&console->lock);
}

ms_observer console_observer(Console *console) {
    return (ms_observer){.note = show_note,
                         .progress = isatty(STDERR_FILENO) ? show_progress : NULL,
                         .context = console};
}
