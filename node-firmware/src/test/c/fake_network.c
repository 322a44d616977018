#include "fake_network.h"

#include <string.h>

#include "check.h"
#include "core/crc32.h"

enum { MICROS_PER_BYTE = 8, LEAD_MICROS = 40, GUARD_MICROS = 200 };
const uint32_t fake_slot_micros =
    (RR_AIR_HEADER_SIZE + FAKE_LIMIT) * MICROS_PER_BYTE + LEAD_MICROS + GUARD_MICROS + 8;

static int64_t true_micros;

static void start_node(fake_board *board) {
  rr_memory memory = {board->messages,     FAKE_MAX_BOARDS, board->texts,
                      sizeof board->texts, board->state,    sizeof board->state};
  rr_node_start(&board->node, &memory, &board->image);
}

static fake_board *beside(fake_network *network, size_t index, int side) {
  size_t other = index + (size_t)side;
  return other < network->count ? &network->boards[other] : NULL;
}

/// On the air /////////////////////////////////////////////////////////////////////////////////////

static uint32_t now_micros(void *context) {
  const fake_board *board = context;
  return board->first_reading + (uint32_t)(true_micros + true_micros * board->ppm / 1000000);
}

static bool has_reached(fake_board *board, uint32_t reading) {
  return (int32_t)(now_micros(board) - reading) >= 0;
}

static void end_task(fake_board *board) {
  board->task = rr_air_next(&board->air, &board->heard);
  board->heard = (rr_radio_outcome){0};
  board->sends_until = board->receives_until = 0;
  board->entries = board->air.report.entries;
}

static void boot(fake_network *network, size_t index) {
  fake_board *board = &network->boards[index];
  rr_air_plan plan = {.tag = 7,
                      .limit = FAKE_LIMIT,
                      .slot_micros = fake_slot_micros,
                      .guard_micros = GUARD_MICROS,
                      .lead_in = network->lead_in,
                      .last_round = network->last_round,
                      .starts_clock = index == network->starter,
                      .wait_millis = 300,
                      .seed = (uint32_t)index};
  board->radio = (rr_radio){.context = board, .lead_micros = LEAD_MICROS, .now_micros = now_micros};
  start_node(board);
  rr_air_start(&board->air, &board->node, &board->radio, &plan, board->journal, FAKE_JOURNAL_SIZE);
  end_task(board);
}

static void begin_to_hear(fake_board *listener, const fake_board *sender, uint32_t jitter_micros) {
  if (listener->task.kind != RR_TASK_LISTEN || !has_reached(listener, listener->task.at)) return;
  if (listener->receives_until) {
    listener->heard.frame = NULL;
    return;
  }
  listener->receives_until = sender->sends_until;
  listener->heard.frame = memcpy(listener->frame, sender->task.frame, sender->task.size);
  listener->heard.size = sender->task.size;
  listener->heard.began =
      now_micros(listener) + random_below(2 * jitter_micros + 1) - jitter_micros;
}

static void pass_a_microsecond(fake_network *network, size_t index) {
  fake_board *board = &network->boards[index], *other;
  const rr_radio_task *task = &board->task;
  if (board->sends_until || board->receives_until) {
    if (true_micros >= board->sends_until + board->receives_until) end_task(board);
  } else if (task->kind == RR_TASK_TRANSMIT && has_reached(board, task->at)) {
    board->sends_until = true_micros + (int64_t)task->size * MICROS_PER_BYTE;
    for (int side = -1; side <= 1; side += 2) {
      if ((other = beside(network, index, side)))
        begin_to_hear(other, board, network->jitter_micros);
    }
  } else if (task->kind == RR_TASK_LISTEN
                 ? has_reached(board, task->until)
                 : task->kind == RR_TASK_WAIT && has_reached(board, task->at)) {
    end_task(board);
  }
}

void fake_play(fake_network *network) {
  bool goes_on = true;
  for (true_micros = 0; goes_on; true_micros++) {
    goes_on = false;
    for (size_t i = 0; i < network->count; i++) {
      fake_board *board = &network->boards[i];
      if (true_micros == board->boot_micros) boot(network, i);
      pass_a_microsecond(network, i);
      goes_on |= true_micros < board->boot_micros || board->task.kind != RR_TASK_FINISH;
    }
  }
}

/// In common rounds ///////////////////////////////////////////////////////////////////////////////

static void write_down(fake_board *board, uint16_t round, char event, const rr_message *message) {
  CHECK(board->entries < FAKE_JOURNAL_SIZE);
  uint32_t crc = rr_crc32(0, message->data, message->size);
  board->journal[board->entries++] = (rr_journal_entry){crc, round, event, 0};
}

static const rr_node *only_sender(fake_network *network, size_t index, const rr_action *actions) {
  bool left = beside(network, index, -1) && actions[index - 1] == RR_TRANSMIT;
  bool right = beside(network, index, 1) && actions[index + 1] == RR_TRANSMIT;
  return left == right ? NULL : &beside(network, index, left ? -1 : 1)->node;
}

static void play_round(fake_network *network, uint16_t round) {
  rr_action actions[FAKE_MAX_BOARDS];
  rr_message message;
  for (size_t i = 0; i < network->count; i++) actions[i] = rr_node_action(&network->boards[i].node);
  for (size_t i = 0; i < network->count; i++) {
    if (actions[i] == RR_TRANSMIT) continue;
    const rr_node *sender = actions[i] == RR_LISTEN ? only_sender(network, i, actions) : NULL;
    if (sender) {
      rr_node_message(sender, &message);
      write_down(&network->boards[i], round, 'h', &message);
    }
    rr_node_end_rounds(&network->boards[i].node, 1, sender ? &message : NULL, false);
  }
  for (size_t i = 0; i < network->count; i++) {
    if (actions[i] != RR_TRANSMIT) continue;
    rr_node_message(&network->boards[i].node, &message);
    write_down(&network->boards[i], round, 's', &message);
    rr_node_end_rounds(&network->boards[i].node, 1, NULL, false);
  }
}

void fake_play_without_runtime(fake_network *network) {
  for (size_t i = 0; i < network->count; i++) start_node(&network->boards[i]);
  for (uint16_t round = 1; round <= network->last_round; round++) play_round(network, round);
}
