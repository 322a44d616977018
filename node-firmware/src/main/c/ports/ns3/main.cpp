// radiorig-ns3: a lab of boards whose radios and clocks the simulator ns-3 provides.
#include <signal.h>
#include <sys/resource.h>

#include <algorithm>
#include <iostream>
#include <thread>

#include "bad_input.h"
#include "board.h"
#include "lab_folder.h"
#include "run_log.h"
#include "simulation.h"

namespace {

void require_known_nodes(const Options &options, const Network &network) {
  for (const auto &[node, board] : options.boards) {
    if (std::count(network.nodes.begin(), network.nodes.end(), node) == 0) {
      throw BadInput("an option names the node " + node + ", which " + options.links + " lacks");
    }
  }
}

// Each board takes two.
void allow_most_open_files() {
  rlimit limit;
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
}

sigset_t hold_back_ending_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (int each : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&signals, each);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

[[noreturn]] void serve(Options options) {
  Network network = read_links(options.links);
  require_known_nodes(options, network);
  allow_most_open_files();
  sigset_t signals = hold_back_ending_signals();
  LabFolder folder(options.folder, network.nodes);
  Simulation simulation(network, options);
  RunLog log(folder.run_log(), network.nodes, simulation.radios());
  std::deque<Board> boards;
  for (size_t i = 0; i < network.nodes.size(); i++) {
    boards.emplace_back(folder.port(i), options.boards[network.nodes[i]], size_t(options.journal),
                        simulation.radios()[i], simulation.lock());
  }
  // From here on the ports keep what the rig sends, until the boards read it.
  folder.announce();
  std::cout << "radiorig-ns3: " << boards.size() << " boards are ready; give the rig --lab "
            << folder.lab_file().string() << std::endl;

  for (Board &board : boards) std::thread(&Board::serve, &board).detach();
  // Without the lock, so that it also ends a simulation whose algorithm never returns.
  std::thread([&] {
    int caught;
    sigwait(&signals, &caught);
    folder.withdraw();
    _Exit(0);
  }).detach();
  simulation.run();
}

}  // namespace

int main(int argc, char **argv) {
  try {
    Options options = read_options({argv + 1, argv + argc});
    if (!options.wants_help) serve(options);
    std::cout << USAGE;
    return 0;
  } catch (const std::exception &problem) {
    std::cerr << "radiorig-ns3: " << problem.what() << std::endl;
    return dynamic_cast<const BadInput *>(&problem) ? 2 : 1;
  }
}
