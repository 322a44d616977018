// Texts and tables that stay in flash. An AVR would copy them all into its few kilobytes of RAM.
#ifndef RR_FLASH_CONSTANTS_H
#define RR_FLASH_CONSTANTS_H

#ifdef __AVR__
#include <avr/pgmspace.h>
#define RR_CONSTANT(literal) PSTR(literal)
#define RR_CONSTANT_AT(at) ((char)pgm_read_byte(at))
#define RR_TABLE PROGMEM
#define RR_TABLE_AT(at) pgm_read_dword(at)
#else
#define RR_CONSTANT(literal) ("" literal)
#define RR_CONSTANT_AT(at) (*(at))
#define RR_TABLE
#define RR_TABLE_AT(at) (*(at))
#endif

#endif
