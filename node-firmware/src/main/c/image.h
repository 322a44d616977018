// An image: the algorithm that a node runs, and what the node is told at its start.
#ifndef RR_IMAGE_H
#define RR_IMAGE_H

#include "radiorig.h"

typedef struct rr_image {
  const rr_algorithm *algorithm;
  rr_setup setup;
  rr_json source;  // may be absent
  bool has_seed;
  int64_t seed;
} rr_image;

// Refuses an image that the configuration cannot run. `image` points into `json`.
rr_refusal rr_image_read(rr_image *image, rr_json json, const rr_config *config);

void rr_image_write(const rr_image *image, const rr_output *output);

#endif
