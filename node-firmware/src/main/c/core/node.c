// Starts a node, ends its rounds, and tells what it does next.
#include <string.h>

#include "failure.h"
#include "held_messages.h"

static rr_setup setup_of(const rr_image *image) {
  return (rr_setup){strlen(image->label), image->advice_count, image->label, image->advice};
}

rr_failure rr_check_image(const rr_image *image, const rr_memory *memory) {
  const rr_algorithm *algorithm = image->algorithm;
  rr_setup setup = setup_of(image);
  if (strspn(setup.label, "01") < setup.label_bits || !algorithm->can_run(&setup)) {
    return RR_UNSUPPORTED("the algorithm cannot run that label or advice");
  }
  if (algorithm->state_size > memory->state_size ||
      (algorithm->state_needed && algorithm->state_needed(&setup) > memory->state_size)) {
    return RR_FULL("no room in the state buffer for that advice");
  }
  return RR_ACCEPTED;
}

static void require_decision(rr_node *node) {
  if (node->action != RR_UNDECIDED) return;
  rr_set_failure(node, RR_THREW("the algorithm did not decide on an action"));
}

void rr_node_start(rr_node *node, const rr_memory *memory, const rr_image *image) {
  rr_memory buffers = *memory;  // which may be the node's own
  memset(node, 0, sizeof *node);
  node->memory = buffers;
  node->algorithm = image->algorithm;
  node->random_state = (uint64_t)image->seed;
  node->failure = rr_check_image(image, &buffers);
  if (image->own.bytes) rr_add_held(node, &image->own, RR_OWN_SOURCE);
  if (node->failure.code) return;
  rr_setup setup = setup_of(image);
  memset(buffers.state_buffer, 0, node->algorithm->state_size);
  node->algorithm->start(node, buffers.state_buffer, &setup);
  require_decision(node);
}

bool rr_node_end_rounds(rr_node *node, int64_t rounds, const rr_message *heard, bool noise) {
  rr_action action = rr_node_action(node);
  if (action == RR_STOP) return false;
  if (action == RR_SLEEP) heard = NULL, noise = false;
  int64_t elapsed = node->elapsed += rounds;
  if (action != RR_TRANSMIT && !heard && !noise && elapsed < node->wait_rounds) return false;

  node->elapsed = 0;
  node->noise = noise;
  node->sent_size = 0;
  node->action = RR_UNDECIDED;
  rr_copy_set(node, RR_HEARD_PAYLOAD, RR_NOTHING);
  node->algorithm->step(node, node->memory.state_buffer, elapsed, heard);
  require_decision(node);
  return true;
}

rr_action rr_node_action(const rr_node *node) {
  return node->failure.code ? RR_STOP : node->action;
}

int64_t rr_node_wait(const rr_node *node) {
  return node->wait_rounds == RR_NEVER ? RR_NEVER : node->wait_rounds - node->elapsed;
}

void rr_node_message(const rr_node *node, rr_message *message) {
  *message = (rr_message){.value_count = node->value_count,
                          .data = node->data,
                          .size = node->data ? node->data_size : 0,
                          .values = node->values,
                          .payload = rr_sent_payload(node)};
  strncat(message->kind, node->data ? "raw" : node->kind, sizeof message->kind - 1);
}

rr_failure rr_node_failure(const rr_node *node) {
  return node->failure;
}

void rr_set_failure(rr_node *node, rr_failure failure) {
  if (!node->failure.code) node->failure = failure;
}
