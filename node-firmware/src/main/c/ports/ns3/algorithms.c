// The algorithms of the boards that `make ns3` builds. CMake writes another list in its place.
#include "radiorig.h"

const rr_algorithm *const rr_host_algorithms[] = {&rr_kb,        &rr_kb_fast, &rr_tdma, &rr_decay,
                                                  &rr_piecemeal, &rr_sturdy,  NULL};
