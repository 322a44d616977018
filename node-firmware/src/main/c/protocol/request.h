// A request from the rig, and the ways to reply to it or to refuse it.
#ifndef RR_REQUEST_H
#define RR_REQUEST_H

#include "../core/failure.h"
#include "json.h"

typedef struct rr_request {
  char run[RR_RUN_SIZE];
  int64_t slot, seq;
  rr_json body, type;
  const rr_output *output;
} rr_request;

// A refusal is one of the core's failures, or has one of these codes.
typedef rr_failure rr_refusal;
enum { RR_CODE_UNLEASED = RR_CANNOT_RUN + 1, RR_CODE_LOST, RR_CODE_STORE };
#define RR_UNLEASED(reason) RR_FAILURE(RR_CODE_UNLEASED, reason)
#define RR_LOST(reason) RR_FAILURE(RR_CODE_LOST, reason)
#define RR_STORE(reason) RR_FAILURE(RR_CODE_STORE, reason)

// Whether it is a `start`, a `tick` or a `collect`.
bool rr_is_chained(const rr_request *asked);

// These two take the type as a literal.
#define rr_is_type(asked, literal) rr_json_equals_constant((asked)->type, RR_CONSTANT(literal))
#define rr_begin_reply(asked, literal) rr_write_reply_head(asked, RR_CONSTANT(literal))
void rr_write_reply_head(const rr_request *asked, const char *type);

// These two return RR_ACCEPTED.
rr_refusal rr_end_reply(const rr_request *asked);
rr_refusal rr_reply_ok(const rr_request *asked);

// Writes a comma, and the reason as the member `detail`.
void rr_write_reason(const rr_output *output, rr_failure failure);

#endif
