// Puts numbers into buffers that were declared as characters.
#ifndef RR_ALIGNMENT_H
#define RR_ALIGNMENT_H

#include <stdint.h>

enum { RR_MOST_PADDING = sizeof(int64_t) - 1 };

// The first address from `bytes` on that suits an int64_t.
static inline int64_t *rr_aligned(void *bytes) {
  return (int64_t *)(void *)((char *)bytes + (-(uintptr_t)bytes & RR_MOST_PADDING));
}

#endif
