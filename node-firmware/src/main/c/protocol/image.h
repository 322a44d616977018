// The device's stored image, from JSON and back. The image buffer has its advice, its label, and
// then the bytes of its source message.
#ifndef RR_IMAGE_H
#define RR_IMAGE_H

#include "request.h"

// Refuses an image that the device cannot run, and keeps the old one then.
rr_refusal rr_image_store(rr_device *device, rr_json json);

// Writes a comma, and the member `image`.
void rr_image_write(const rr_device *device, const rr_output *output);

#endif
