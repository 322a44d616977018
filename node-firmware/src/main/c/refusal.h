// The protocol's refusals. Each takes its detail as a literal.
#ifndef RR_REFUSAL_H
#define RR_REFUSAL_H

#include "constant.h"
#include "radiorig.h"

#define RR_ACCEPTED ((rr_refusal){NULL, NULL, false})
#define RR_UNLEASED(detail) ((rr_refusal){"unleased", RR_CONSTANT(detail), true})
#define RR_LOST(detail) ((rr_refusal){"lost", RR_CONSTANT(detail), true})
#define RR_STORE(detail) ((rr_refusal){"store", RR_CONSTANT(detail), true})
#define RR_THREW(detail) ((rr_refusal){"threw", RR_CONSTANT(detail), true})
#define RR_FULL(detail) ((rr_refusal){"full", RR_CONSTANT(detail), true})
#define RR_UNSUPPORTED(detail) ((rr_refusal){"unsupported", RR_CONSTANT(detail), true})

// Makes a node fail, unless it has already.
static inline void rr_refuse(rr_node *node, rr_refusal refusal) {
  if (!node->failure.code) node->failure = refusal;
}

#endif
