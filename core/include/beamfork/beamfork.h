/* Beamfork: optimal placement of diffusing routers for multicast in optical networks.
 *
 * The library does no I/O and keeps no global state: threads may call it at once. Every call that
 * fails returns its status, fills in the error and leaves nothing to free. */
#ifndef BEAMFORK_BEAMFORK_H
#define BEAMFORK_BEAMFORK_H

#include "beamfork/advise.h"
#include "beamfork/experiment.h"
#include "beamfork/generate.h"
#include "beamfork/problem.h"
#include "beamfork/solve.h"
#include "beamfork/status.h"
#include "beamfork/trace.h"

/* Written by `npm version`, from package.json. */
#define BF_VERSION "1.1.0"

#endif
