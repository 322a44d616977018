// A mistake in the command line or in a file that it names. The program ends with status 2.
#ifndef RR_NS3_BAD_INPUT_H
#define RR_NS3_BAD_INPUT_H

#include <stdexcept>

struct BadInput : std::runtime_error {
  using std::runtime_error::runtime_error;
};

#endif
