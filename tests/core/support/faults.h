#ifndef TESTS_SUPPORT_FAULTS_H
#define TESTS_SUPPORT_FAULTS_H

#include "beamfork/status.h"

/* Runs `call` again and again, failing its first allocation, then its second, and so on until
 * none is left. Each such run must give BF_OUT_OF_MEMORY, and the last BF_OK. LeakSanitizer
 * checks the rest. Returns the number of allocations. */
int fail_each_allocation(bf_status (*call)(const void *input), const void *input);

#endif
