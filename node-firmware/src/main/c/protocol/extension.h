// Optional requests. A device reaches them only through these pointers, so firmware that does not
// offer them does not link them.
#ifndef RR_EXTENSION_H
#define RR_EXTENSION_H

#include "request.h"

typedef struct rr_device_extension {
  // Adds members to `info`, each after a comma.
  void (*write_info)(const rr_device *device, const rr_output *output);
  // Sees each request first. Returns whether it has replied, or has set a refusal to send.
  bool (*answer)(rr_device *device, const rr_request *asked, rr_refusal *refusal);
  void (*end_lease)(rr_device *device);
} rr_device_extension;

// Ends the lease if its time is over. Transports call this while they wait, so that an extension
// learns of it although no request comes.
void rr_device_expire_lease(rr_device *device);

#endif
