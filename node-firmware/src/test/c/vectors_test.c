// Plays every node of the files that `rig export --vectors` writes. The node may cut up its
// listening differently from the model, so it gets its ticks when it asks for them.
#include <inttypes.h>
#include <string.h>

#include "bench.h"
#include "protocol/json.h"

// The arguments for "%.*s".
#define SPELLING(json) (int)rr_json_size(json), (json).start

typedef struct player {
  int64_t seq, due;
  rr_json reply;
} player;

static int64_t integer(rr_json object, const char *key) {
  int64_t number = 0;
  CHECK(rr_json_integer(rr_json_member(object, key), &number));
  return number;
}

static bool does(rr_json step, const char *what) {
  return rr_json_equals(rr_json_get(rr_json_get(step, "action"), "do"), what);
}

static bool same_at(rr_json one, rr_json other, const char *key) {
  one = rr_json_member(one, key);
  other = rr_json_member(other, key);
  if (!rr_json_present(one) || !rr_json_present(other)) return one.start == other.start;
  return rr_json_size(one) == rr_json_size(other) &&
         memcmp(one.start, other.start, rr_json_size(one)) == 0;
}

// The two lists may be spaced differently.
static bool same_values(rr_json one, rr_json other) {
  rr_json mine = RR_JSON_ABSENT, theirs = RR_JSON_ABSENT;
  int64_t my_number, their_number;
  while (rr_json_next(rr_json_get(one, "values"), &mine)) {
    if (!rr_json_next(rr_json_get(other, "values"), &theirs) ||
        !rr_json_integer(mine, &my_number) || !rr_json_integer(theirs, &their_number) ||
        my_number != their_number) {
      return false;
    }
  }
  return !rr_json_next(rr_json_get(other, "values"), &theirs);
}

static bool includes(rr_json payload, rr_json part) {
  for (rr_json wanted = RR_JSON_ABSENT; rr_json_next(part, &wanted);) {
    rr_json item = RR_JSON_ABSENT;
    do {
      if (!rr_json_next(payload, &item)) return false;
    } while (!same_at(item, wanted, "id") || !same_at(item, wanted, "text"));
  }
  return true;
}

static bool matches(rr_json reply, rr_json step) {
  rr_json action = rr_json_get(reply, "action"), expected = rr_json_get(step, "action");
  if (!rr_json_present(action) || !same_at(reply, step, "held") || !same_at(action, expected, "do"))
    return false;
  if (does(step, "sleep")) return same_at(action, expected, "rounds");
  if (!does(step, "transmit")) return true;
  rr_json sent = rr_json_get(action, "message"), wanted = rr_json_get(expected, "message");
  rr_json payload = rr_json_get(sent, "payload"), wanted_payload = rr_json_get(wanted, "payload");
  return same_at(sent, wanted, "kind") && same_at(sent, wanted, "data") &&
         same_values(sent, wanted) && includes(payload, wanted_payload) &&
         includes(wanted_payload, payload);
}

static void take_reply(player *node, int64_t round, rr_json reply) {
  int64_t rounds;
  node->reply = reply;
  node->due = does(reply, "transmit") ? round + 1 : RR_NEVER;
  if (rr_json_integer(rr_json_get(rr_json_get(reply, "action"), "rounds"), &rounds))
    node->due = round + rounds;
}

static void tick(player *node, int64_t round, rr_json heard) {
  if (!rr_json_present(heard)) heard = rr_json_parse("null", 4);
  take_reply(node, round,
             bench_ask(++node->seq, "{\"type\":\"tick\",\"round\":%" PRId64 ",\"heard\":%.*s}",
                       round, SPELLING(heard)));
}

static bool play_step(player *node, rr_json step) {
  int64_t round = integer(step, "round");
  rr_json heard = rr_json_get(step, "heard");
  while (node->due < round) {
    tick(node, node->due, RR_JSON_ABSENT);
    if (!does(node->reply, "listen")) return false;
  }
  if (node->due == round || rr_json_present(heard)) tick(node, round, heard);
  return matches(node->reply, step);
}

static size_t play_node(const char *path, rr_json vectors) {
  player node = {.seq = 1};
  size_t count = 0;
  bench_reset();
  bench_ask(1, "{\"type\":\"lease\",\"holder\":\"test\",\"millis\":1000}");
  bench_ask(2, "{\"type\":\"flash\",\"image\":%.*s}", SPELLING(rr_json_get(vectors, "image")));
  take_reply(&node, 0, bench_ask(node.seq, "{\"type\":\"start\",\"sleep\":true}"));
  for (rr_json step = RR_JSON_ABSENT; rr_json_next(rr_json_get(vectors, "steps"), &step); count++) {
    if (play_step(&node, step)) continue;
    fprintf(stderr, "%s, node %.*s\nexpected %.*s\nbut got  %.*s\n", path,
            SPELLING(rr_json_get(vectors, "name")), SPELLING(step), SPELLING(node.reply));
    exit(1);
  }
  return count;
}

int main(int argc, char **argv) {
  static char text[1 << 22];
  size_t total = 0;
  for (int i = 1; i < argc; i++) {
    FILE *file = fopen(argv[i], "rb");
    CHECK(file != NULL);
    rr_json nodes = rr_json_get(rr_json_parse(text, fread(text, 1, sizeof text, file)), "nodes");
    CHECK(feof(file));
    fclose(file);
    size_t steps = 0;
    for (rr_json node = RR_JSON_ABSENT; rr_json_next(nodes, &node);)
      steps += play_node(argv[i], node);
    CHECK(steps > 0);
    total += steps;
  }
  printf("%zu steps in %d files are as the model's\n", total, argc - 1);
  return total == 0;
}
