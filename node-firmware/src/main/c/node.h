// Runs an algorithm, and keeps its last decision, from which a reply can be written any number of
// times. A node that fails keeps `failure` until it is started again.
#ifndef RR_NODE_H
#define RR_NODE_H

#include "image.h"

// `request` is the body of a `start` or a `tick`. One that they refuse has changed nothing; one
// that makes the node fail is accepted.
rr_refusal rr_node_start(rr_node *node, const rr_config *config, const rr_image *image,
                         rr_json request);
rr_refusal rr_node_tick(rr_node *node, rr_json request);

// Writes the last decision as the protocol's {"do":...}.
void rr_node_write_action(const rr_node *node, const rr_output *output);

#endif
