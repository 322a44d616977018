/* The stack is at the bottom of RAM, so that it cannot grow into other data. */
ENTRY(on_reset)

SECTIONS {
  .text : { KEEP(*(.vectors)) KEEP(*(.board_vectors)) *(.text*) *(.rodata*) } > flash
  .ARM.exidx : { *(.ARM.exidx*) } > flash
  .stack (NOLOAD) : { . += stack_size; stack_top = .; } > ram
  .data : { data_start = .; *(.data*) data_end = .; } > ram AT > flash
  .bss (NOLOAD) : { bss_start = .; *(.bss*) *(COMMON) bss_end = .; } > ram
  data_in_flash = LOADADDR(.data);
}
