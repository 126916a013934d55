#include "cli.h"
#include "host.h"

#include <stdio.h>
#include <time.h>

bool cli_show_progress(cli_progress *progress, double done) {
  double now = (double)clock() / CLOCKS_PER_SEC;
  if (!progress->started) {
    *progress = (cli_progress){.started = true, .next_time = now + 0.3};
    host_catch_interrupt(true);
  }
  if (now >= progress->next_time && host_has_terminal()) {
    fprintf(stderr, "\r%3.0f%% (Ctrl-C stops with the best so far)", 100 * done);
    progress->shown = true;
    progress->next_time = now + 0.1;
  }
  return host_was_interrupted();
}

void cli_end_progress(cli_progress *progress) {
  if (progress->shown)
    fputs("\r\033[K", stderr);
  if (progress->started)
    host_catch_interrupt(false);
  *progress = (cli_progress){};
}
