// The file LINKS: which boards there are, and which of them hear each other.
#ifndef RR_NS3_LINKS_H
#define RR_NS3_LINKS_H

#include <string>
#include <vector>

struct Link {
  size_t one, other;  // places in `nodes`
  double loss_db;
};

struct Network {
  std::vector<std::string> nodes;  // in the order in which the file first names them
  std::vector<Link> links;
};

Network read_links(const std::string &path);

#endif
