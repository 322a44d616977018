// The failures that the library itself finds. Each takes its reason as a literal.
#ifndef RR_FAILURE_H
#define RR_FAILURE_H

#include "flash_constants.h"
#include "radiorig_core.h"

#define RR_FAILURE(code, reason) ((rr_failure){code, true, RR_CONSTANT(reason)})
#define RR_ACCEPTED ((rr_failure){RR_NO_FAILURE, false, NULL})
#define RR_THREW(reason) RR_FAILURE(RR_ALGORITHM_FAILED, reason)
#define RR_FULL(reason) RR_FAILURE(RR_OUT_OF_ROOM, reason)
#define RR_UNSUPPORTED(reason) RR_FAILURE(RR_CANNOT_RUN, reason)

// Makes a node fail, unless it has already.
void rr_set_failure(rr_node *node, rr_failure failure);

#endif
