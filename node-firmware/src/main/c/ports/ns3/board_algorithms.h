// The algorithms that one board offers.
#ifndef RR_NS3_BOARD_ALGORITHMS_H
#define RR_NS3_BOARD_ALGORITHMS_H

#include "options.h"
#include "radiorig.h"

// The program's own and the loaded ones, with a null pointer after the last.
std::vector<const rr_algorithm *> algorithms_with(const std::vector<LoadedAlgorithm> &loaded);

#endif
