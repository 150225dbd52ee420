#include "cli/commands/console.h"

#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"

/* A shorter time is harder to read, and shows progress for tasks that end at once. */
static const double REDRAW_SECONDS = 0.25;

static void erase_progress(Console *console) {
    if (console->progress_showing) fputs("\r\033[K", stderr);
    console->progress_showing = false;
}

static void print_line(Console *console, const char *prefix, const char *line) {
    pthread_mutex_lock(&console->lock);
    erase_progress(console);
    fprintf(stderr, "%s%s\n", prefix, line);
    pthread_mutex_unlock(&console->lock);
}

void console_say(Console *console, const char *line) {
    print_line(console, "motifstream: ", line);
}

void console_print(void *console, const char *line) {
    print_line(console, "", line);
}

/* A job in the background would write over what the user is typing. */
static bool is_in_background(void) {
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

/* A line that wraps cannot be erased. It is cut between words, so that no count loses digits. */
static size_t fitting_length(const char *line) {
    struct winsize size;
    const size_t width =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
    if (strlen(line) < width) return strlen(line);
    const char *space = memrchr(line, ' ', width);
    return space ? (size_t)(space - line) : 0;
}

void console_redraw(void *context, const char *line) {
    Console *console = context;
    pthread_mutex_lock(&console->lock);
    if (!*line) {
        erase_progress(console);
    } else if (!is_in_background()) {
        fprintf(stderr, "\r%.*s\033[K", (int)fitting_length(line), line);
        console->progress_showing = true;
    }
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
