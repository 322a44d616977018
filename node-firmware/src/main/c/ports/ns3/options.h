// The command line.
#ifndef RR_NS3_OPTIONS_H
#define RR_NS3_OPTIONS_H

#include <map>
#include <string>
#include <vector>

// An rr_algorithm in a shared library.
struct LoadedAlgorithm {
  std::string file, symbol;
};

// How one board differs from the others. A round of 0 never comes.
struct BoardOptions {
  long reboot_round = 0, unplug_round = 0;
  std::vector<LoadedAlgorithm> loaded;
};

struct Options {
  bool wants_help = false;
  std::string links, folder;
  long ppm = 0, jitter_micros = 0, seed = 1, speed = 1, journal = 16384;
  std::map<std::string, BoardOptions> boards;  // by node
};

extern const char USAGE[];

Options read_options(const std::vector<std::string> &words);

#endif
