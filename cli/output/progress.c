#include <config.h>

#include "output/progress.h"

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "output/terminal.h"

#define SECONDS_BEFORE_BAR 0.5
#define SECONDS_BETWEEN_DRAWS 0.1
#define ERASE_LINE "\r\033[K"

enum { TEXT_COLUMNS = 40, WIDEST_BAR = 40 };

static struct {
    bool enabled;
    const char *label;
    double started, next_draw;
    double part_start, part_end, reached;
} stage;

static volatile sig_atomic_t is_drawn;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void progress_enable(void)
{
    stage.enabled = true;
    progress_stage("comparing");
}

void progress_stage(const char *label)
{
    stage.label = label;
    stage.started = now();
    stage.next_draw = stage.started + SECONDS_BEFORE_BAR;
    stage.reached = 0;
    progress_part(0, 1);
}

void progress_part(double start, double end)
{
    stage.part_start = start;
    stage.part_end = end;
}

static void format_time_left(char *out, size_t size, double elapsed)
{
    double seconds = stage.reached > 0 ? elapsed * (1 - stage.reached) / stage.reached + 1 : -1;
    if (seconds < 0 || seconds >= 1e6)
        snprintf(out, size, "--:--");
    else if (seconds < 3600)
        snprintf(out, size, "%d:%02d", (int)seconds / 60, (int)seconds % 60);
    else
        snprintf(out, size, "%d h %d min", (int)seconds / 3600, (int)seconds / 60 % 60);
}

static void draw(double elapsed)
{
    int columns = terminal_columns(STDERR_FILENO);
    int width = columns - TEXT_COLUMNS > WIDEST_BAR ? WIDEST_BAR : columns - TEXT_COLUMNS;
    char bar[WIDEST_BAR + 1] = "", left[32], line[128];
    for (int i = 0; i < width; i++)
        bar[i] = i < (int)(stage.reached * width) ? '#' : '-';
    format_time_left(left, sizeof left, elapsed);
    snprintf(line, sizeof line, "%s [%s] %3d%%  %s left", stage.label, bar,
             (int)(stage.reached * 100), left);
    is_drawn = true;
    /* A line that wraps could not be erased. */
    fprintf(stderr, ERASE_LINE "%.*s\r", columns - 1, line);
}

int progress_report(void *user, uint64_t done, uint64_t total)
{
    (void)user;
    if (!stage.enabled || total == 0)
        return 0;
    double share = (double)done / (double)total;
    double reached = stage.part_start + share * (stage.part_end - stage.part_start);
    if (reached > stage.reached)
        stage.reached = reached;
    double time = now();
    if (time >= stage.next_draw) {
        stage.next_draw = time + SECONDS_BETWEEN_DRAWS;
        draw(time - stage.started);
    }
    return 0;
}

void progress_erase(void)
{
    if (is_drawn)
        is_drawn = write(STDERR_FILENO, ERASE_LINE, sizeof ERASE_LINE - 1) < 0;
}
