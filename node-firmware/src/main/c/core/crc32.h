// The checksum of serial frames and of the journal.
#ifndef RR_CRC32_H
#define RR_CRC32_H

#include <stddef.h>
#include <stdint.h>

// zlib's CRC-32, continued from that of the bytes before; it is 0 for none.
uint32_t rr_crc32(uint32_t crc, const void *bytes, size_t size);

#endif
