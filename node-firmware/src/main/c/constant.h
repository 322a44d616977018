// Texts that stay in flash. An AVR would copy every string literal into its few kilobytes of RAM.
#ifndef RR_CONSTANT_H
#define RR_CONSTANT_H

#ifdef __AVR__
#include <avr/pgmspace.h>
#define RR_CONSTANT(literal) PSTR(literal)
#define RR_CONSTANT_AT(at) ((char)pgm_read_byte(at))
#else
#define RR_CONSTANT(literal) ("" literal)
#define RR_CONSTANT_AT(at) (*(at))
#endif

#endif
