// Marks a function with large locals. Inlined, it would keep them on the stack while a reply goes
// out, and an AVR needs extra instructions for each access to a frame of more than 63 bytes.
#ifndef RR_OUT_OF_LINE_H
#define RR_OUT_OF_LINE_H

#ifdef __GNUC__
#define RR_OUT_OF_LINE __attribute__((noinline))
#else
#define RR_OUT_OF_LINE
#endif

#endif
