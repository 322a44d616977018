// Arithmetic on rounds, for the algorithms. `t` is the round that has just ended.
#ifndef RR_ROUNDS_H
#define RR_ROUNDS_H

#include "../radiorig_core.h"

// Stands for "none" where a round is expected.
#define NO_ROUND INT64_MIN

// From 0 to divisor - 1, for a negative number too.
static inline int64_t modulo(int64_t number, int64_t divisor) {
  int64_t rest = number % divisor;
  return rest < 0 ? rest + divisor : rest;
}

// The product with a positive number, cut off where it is beyond every round and cannot overflow.
static inline int64_t bounded_product(int64_t positive, int64_t factor) {
  const int64_t bound = 8 * RR_MAX_ROUND;
  if (factor > bound / positive) return bound;
  return factor < -bound / positive ? -bound : positive * factor;
}

// The earlier of `wake` and the round before `send_at`, if that is still to come.
static inline int64_t wake_before(int64_t t, int64_t send_at, int64_t wake) {
  return send_at > t + 1 && send_at - 1 < wake ? send_at - 1 : wake;
}

// Listens until the end of a later round, which may be RR_NEVER.
static inline void listen_until(rr_node *node, int64_t t, int64_t wake) {
  rr_listen(node, wake == RR_NEVER ? RR_NEVER : wake - t);
}

#endif
