// The protocol's refusals.
#ifndef RR_REFUSAL_H
#define RR_REFUSAL_H

#include "radiorig.h"

#define RR_ACCEPTED ((rr_refusal){NULL, NULL})
#define RR_UNLEASED(detail) ((rr_refusal){"unleased", detail})
#define RR_LOST(detail) ((rr_refusal){"lost", detail})
#define RR_STORE(detail) ((rr_refusal){"store", detail})
#define RR_THREW(detail) ((rr_refusal){"threw", detail})
#define RR_FULL(detail) ((rr_refusal){"full", detail})
#define RR_UNSUPPORTED(detail) ((rr_refusal){"unsupported", detail})

#endif
