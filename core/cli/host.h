/* What the command needs from its system, beyond standard C. host.c has it for the native command,
 * and npm/host.c for WebAssembly under Node. */
#ifndef BF_CLI_HOST_H
#define BF_CLI_HOST_H

#include <stdio.h>

/* Tells the host the command's own name, as it was called. */
void host_start(const char *program);

/* Opens a file for reading. null sets errno. */
FILE *host_open(const char *file);

/* Runs beamfork-convert with `task`, then `arguments`, which end in null, and with `input` as
 * its standard input. Returns its standard output and sets *status to its exit code, or returns
 * null where it cannot be run. */
FILE *host_convert(const char *task, char **arguments, const char *input, size_t length,
                   int *status);

/* While it is caught, a first Ctrl-C is only noted. A second ends the program as usual. */
void host_catch_interrupt(bool catching);
bool host_was_interrupted();

bool host_has_terminal();

#endif
