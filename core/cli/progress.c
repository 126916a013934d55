#include "cli.h"

#include <signal.h>
#include <stdio.h>
#include <time.h>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

static volatile sig_atomic_t interrupted;

/* A second Ctrl-C ends the program as usual. */
static void note_interrupt(int number) {
  interrupted = 1;
  signal(number, SIG_DFL);
}

bool cli_show_progress(cli_progress *progress, double done) {
  double now = (double)clock() / CLOCKS_PER_SEC;
  if (!progress->started) {
    *progress = (cli_progress){.started = true, .next_time = now + 0.3};
    signal(SIGINT, note_interrupt);
  }
  if (now >= progress->next_time && isatty(2)) {
    fprintf(stderr, "\r%3.0f%% (Ctrl-C stops with the best so far)", 100 * done);
    progress->shown = true;
    progress->next_time = now + 0.1;
  }
  return interrupted;
}

void cli_end_progress(cli_progress *progress) {
  if (progress->shown)
    fputs("\r\033[K", stderr);
  if (progress->started)
    signal(SIGINT, SIG_DFL);
  *progress = (cli_progress){0};
}
