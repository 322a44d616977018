#include "lab_folder.h"

#include <fcntl.h>
#include <sys/file.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <iomanip>

#include "bad_input.h"

namespace fs = std::filesystem;

namespace {

const std::string FIRST_LINE = "# Written by radiorig-ns3. These boards exist while it runs.";

bool suits_an_id(const std::string &name) {
  return name.size() <= 60 && std::all_of(name.begin(), name.end(), [](unsigned char each) {
           return isalnum(each) || each == '-' || each == '_';
         });
}

}  // namespace

LabFolder::LabFolder(const std::string &path, std::vector<std::string> nodes)
    : nodes_(std::move(nodes)) {
  std::error_code problem;
  fs::create_directories(path, problem);
  if (!problem) path_ = fs::canonical(path, problem);
  if (problem) throw BadInput("cannot make the folder " + path + ": " + problem.message());
  int held_until_the_end = open(path_.c_str(), O_RDONLY | O_DIRECTORY);
  if (flock(held_until_the_end, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw BadInput("another radiorig-ns3 is using " + path);
  }
  std::string line;
  if (std::getline(std::ifstream(lab_file()), line) && line != FIRST_LINE) {
    throw BadInput(path + " has a lab.yaml that radiorig-ns3 did not write; give another folder");
  }
  withdraw();
}

fs::path LabFolder::port(size_t place) const {
  const std::string &node = nodes_[place];
  return path_ / (suits_an_id(node) ? "ns3-" + node : "ns3_" + std::to_string(place));
}

void LabFolder::announce() const {
  fs::path unfinished = path_ / ".lab.yaml.new";
  std::ofstream file(unfinished);
  file << FIRST_LINE << "\nformat: 1\nserial:\n";
  for (size_t i = 0; i < nodes_.size(); i++) file << "  - " << port(i) << "\n";
  file << "bindings:\n";
  for (size_t i = 0; i < nodes_.size(); i++) {
    file << "  " << std::quoted(nodes_[i]) << ": " << port(i).filename() << "\n";
  }
  file.close();
  if (!file) throw BadInput("cannot write " + lab_file().string() + ": " + strerror(errno));
  fs::rename(unfinished, lab_file());
}

void LabFolder::withdraw() const {
  std::error_code ignored;
  fs::remove(lab_file(), ignored);
  for (size_t i = 0; i < nodes_.size(); i++) {
    if (fs::is_symlink(port(i), ignored)) fs::remove(port(i), ignored);
  }
}
