// The radio of an nRF52840 or nRF52833, as the phy `nrf-1m`. It needs board_init.
#ifndef RADIO_H
#define RADIO_H

#include "radiorig.h"

extern const rr_radio nrf52_radio;

// The handlers of the radio's and of CLOCK_TIMER's interrupt. Neither may interrupt the other.
void radio_on_frame_end(void);
void radio_on_alarm(void);

#endif
