#include "options.h"

#include "bad_input.h"

const char USAGE[] = R"(Usage: radiorig-ns3 LINKS DIR [OPTION]...
Simulates boards with 802.15.4 radios in ns-3, for rig run --air and rig survey, until it is ended.

LINKS has a line "A B [LOSS_DB]" for each pair of nodes that hear each other. The loss is 60 dB if
it is left out, and from about 106 dB on frames get lost. A line "A" adds a node without a link.
DIR gets a serial port for each board, then lab.yaml, and a line in runs.jsonl after each run.

  --ppm N                  Each clock is fast or slow by up to N parts in a million. Default: 0.
  --jitter-micros N        Each frame's time stamp is off by up to N microseconds. Default: 0.
  --seed N                 Decides the clocks, the jitter and the lost frames. Default: 1.
  --speed N                Runs and surveys go up to N times as fast as real time. Default: 1.
  --journal N              The entries that a board's journal holds. Default: 16384.
  --reboot NODE@ROUND      That board reboots when it first comes to that round on the air.
  --unplug NODE@ROUND      That board then loses its serial line for good, but not its power.
  --load NODE=FILE:SYMBOL  That board takes the rr_algorithm SYMBOL from a shared library, in
                           place of any with the same name.
The last three can be repeated.
)";

namespace {

long read_number(const std::string &what, const std::string &text, long least, long most) {
  char *end;
  long long number = strtoll(text.c_str(), &end, 10);
  if (!text.empty() && *end == '\0' && number >= least && number <= most) return long(number);
  throw BadInput(what + " needs a whole number from " + std::to_string(least) + " to " +
                 std::to_string(most) + ", not '" + text + "'");
}

void read_fault(Options &options, const std::string &option, const std::string &value,
                long BoardOptions::*round) {
  size_t at = value.rfind('@');
  if (at == value.npos || at == 0) {
    throw BadInput(option + " needs NODE@ROUND, not '" + value + "'");
  }
  options.boards[value.substr(0, at)].*round =
      read_number("the round of " + option, value.substr(at + 1), 1, 65535);
}

void read_load(Options &options, const std::string &value) {
  size_t equals = value.find('='), colon = value.rfind(':');
  if (equals == value.npos || colon == value.npos || equals == 0 || colon <= equals + 1) {
    throw BadInput("--load needs NODE=FILE:SYMBOL, not '" + value + "'");
  }
  options.boards[value.substr(0, equals)].loaded.push_back(
      {value.substr(equals + 1, colon - equals - 1), value.substr(colon + 1)});
}

void read_option(Options &options, const std::string &option, const std::string &value) {
  if (option == "--ppm") {
    options.ppm = read_number(option, value, 0, 200000);
  } else if (option == "--jitter-micros") {
    options.jitter_micros = read_number(option, value, 0, 100000);
  } else if (option == "--seed") {
    options.seed = read_number(option, value, 0, 2147483647);
  } else if (option == "--speed") {
    options.speed = read_number(option, value, 1, 1000);
  } else if (option == "--journal") {
    options.journal = read_number(option, value, 1, 65535);
  } else if (option == "--reboot") {
    read_fault(options, option, value, &BoardOptions::reboot_round);
  } else if (option == "--unplug") {
    read_fault(options, option, value, &BoardOptions::unplug_round);
  } else if (option == "--load") {
    read_load(options, value);
  } else {
    throw BadInput("there is no option " + option + "; see --help");
  }
}

}  // namespace

Options read_options(const std::vector<std::string> &words) {
  Options options;
  std::vector<std::string> paths;
  for (size_t i = 0; i < words.size(); i++) {
    const std::string &word = words[i];
    if (word == "--help" || word == "-h") {
      options.wants_help = true;
      return options;
    } else if (word[0] != '-') {
      paths.push_back(word);
    } else if (size_t equals = word.find('='); equals != word.npos) {
      read_option(options, word.substr(0, equals), word.substr(equals + 1));
    } else {
      read_option(options, word, ++i < words.size() ? words[i] : "");
    }
  }
  if (paths.size() != 2) throw BadInput("give a file of links and a folder; see --help");
  options.links = paths[0];
  options.folder = paths[1];
  return options;
}
