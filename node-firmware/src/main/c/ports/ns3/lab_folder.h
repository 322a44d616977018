// The folder DIR, through which the rig finds the boards.
#ifndef RR_NS3_LAB_FOLDER_H
#define RR_NS3_LAB_FOLDER_H

#include <filesystem>
#include <string>
#include <vector>

class LabFolder {
 public:
  // Makes the folder, and takes it from any simulator that has ended. Refuses one that a running
  // simulator has, or whose lab.yaml somebody else wrote.
  LabFolder(const std::string &path, std::vector<std::string> nodes);
  LabFolder(const LabFolder &) = delete;

  ~LabFolder() {
    withdraw();
  }

  // The serial port of the node in that place. Its last part is the board's id.
  std::filesystem::path port(size_t place) const;

  std::filesystem::path lab_file() const {
    return path_ / "lab.yaml";
  }

  std::filesystem::path run_log() const {
    return path_ / "runs.jsonl";
  }

  // Writes lab.yaml, which appears whole.
  void announce() const;

  // Removes lab.yaml and the ports, whose pseudo-terminals will soon be some other program's.
  void withdraw() const;

 private:
  std::filesystem::path path_;
  std::vector<std::string> nodes_;
};

#endif
