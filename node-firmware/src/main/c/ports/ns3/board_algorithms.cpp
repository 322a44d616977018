#include "board_algorithms.h"

#include <dlfcn.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "bad_input.h"

extern "C" const rr_algorithm *const rr_host_algorithms[];

namespace {

const rr_algorithm *load(const LoadedAlgorithm &wanted) {
  void *library = dlopen(std::filesystem::absolute(wanted.file).c_str(), RTLD_NOW | RTLD_LOCAL);
  void *symbol = library ? dlsym(library, wanted.symbol.c_str()) : nullptr;
  if (!symbol) throw BadInput(std::string("--load: ") + dlerror());
  return static_cast<const rr_algorithm *>(symbol);
}

}  // namespace

std::vector<const rr_algorithm *> algorithms_with(const std::vector<LoadedAlgorithm> &loaded) {
  std::vector<const rr_algorithm *> all;
  for (const rr_algorithm *const *each = rr_host_algorithms; *each; each++) all.push_back(*each);
  for (const LoadedAlgorithm &wanted : loaded) {
    const rr_algorithm *added = load(wanted);
    auto has_its_name = [&](const rr_algorithm *other) {
      return !strcmp(other->name, added->name);
    };
    all.erase(std::remove_if(all.begin(), all.end(), has_its_name), all.end());
    all.push_back(added);
  }
  all.push_back(nullptr);
  return all;
}
