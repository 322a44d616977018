#include "links.h"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>

#include "bad_input.h"

namespace {

constexpr double DEFAULT_LOSS_DB = 60, MAX_LOSS_DB = 200;
constexpr size_t MAX_NODES = 1000;

using Losses = std::map<std::pair<size_t, size_t>, double>;

size_t place_of(std::vector<std::string> &nodes, const std::string &name) {
  if (std::any_of(name.begin(), name.end(), [](unsigned char each) { return each < ' '; })) {
    throw BadInput("it is not plain text; save the file as UTF-8");
  }
  if (name.find_first_of(",;") != name.npos) {
    throw BadInput("write A B [LOSS_DB] with spaces, not with commas or semicolons");
  }
  size_t place = size_t(std::find(nodes.begin(), nodes.end(), name) - nodes.begin());
  if (place == MAX_NODES) throw BadInput("there can be at most 1,000 boards");
  if (place == nodes.size()) nodes.push_back(name);
  return place;
}

double read_loss(const std::string &word) {
  char *end;
  double loss_db = strtod(word.c_str(), &end);
  if (*end == '\0' && loss_db >= 0 && loss_db <= MAX_LOSS_DB) return loss_db;
  throw BadInput("the loss '" + word + "' is not a number of dB from 0 to 200");
}

void read_line(const std::string &line, std::vector<std::string> &nodes, Losses &losses) {
  std::istringstream text(line.substr(0, line.find('#')));
  std::vector<std::string> words(std::istream_iterator<std::string>(text), {});
  if (words.empty()) return;
  size_t one = place_of(nodes, words[0]);
  if (words.size() == 1) return;
  if (words.size() > 3) throw BadInput("it has more than A B [LOSS_DB]");
  size_t other = place_of(nodes, words[1]);
  if (one == other) throw BadInput("it links " + words[0] + " to itself");
  double loss_db = words.size() == 3 ? read_loss(words[2]) : DEFAULT_LOSS_DB;
  if (losses.emplace(std::minmax(one, other), loss_db).first->second != loss_db) {
    throw BadInput("an earlier line gives " + words[0] + " and " + words[1] + " another loss");
  }
}

}  // namespace

Network read_links(const std::string &path) {
  std::ifstream file(path);
  Network network;
  Losses losses;
  std::string line;
  for (int number = 1; std::getline(file, line); number++) {
    if (number == 1 && line.rfind("\xef\xbb\xbf", 0) == 0) line.erase(0, 3);
    try {
      read_line(line, network.nodes, losses);
    } catch (const BadInput &problem) {
      throw BadInput(path + ", line " + std::to_string(number) + ": " + problem.what());
    }
  }
  if (!file.eof()) throw BadInput("cannot read " + path + ": " + strerror(errno));
  if (network.nodes.empty()) throw BadInput(path + " has no line A B [LOSS_DB]");
  for (auto [ends, loss_db] : losses) network.links.push_back({ends.first, ends.second, loss_db});
  return network;
}
