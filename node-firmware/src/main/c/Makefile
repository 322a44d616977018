# make            the POSIX program, radiorig-node
# make cortex-m   the firmware for qemu's lm3s6965evb, radiorig-node.elf
# BUILD=DIR puts them elsewhere.

BUILD ?= ../../../target/c
CFLAGS ?= -O2
ARM_CC ?= arm-none-eabi-gcc

STRICT := -std=c99 -pedantic -Wall -Wextra -Werror -Wshadow -Wconversion -I.
CORTEX_M := -mcpu=cortex-m3 -mthumb -Os -g --specs=picolibc.specs -nostartfiles \
  -ffunction-sections -fdata-sections -Wl,--gc-sections

LIBRARY := $(wildcard *.c *.h algorithms/*.c algorithms/*.h) Makefile

.PHONY: posix cortex-m
posix: $(BUILD)/radiorig-node
cortex-m: $(BUILD)/radiorig-node.elf

$(BUILD)/radiorig-node: $(LIBRARY) $(wildcard ports/posix/*) | $(BUILD)
	$(CC) $(STRICT) $(CFLAGS) $(filter %.c,$^) -o $@

$(BUILD)/radiorig-node.elf: $(LIBRARY) $(wildcard ports/lm3s6965/*) | $(BUILD)
	$(ARM_CC) $(STRICT) $(CORTEX_M) -T $(filter %.ld,$^) $(filter %.c,$^) -o $@

$(BUILD):
	mkdir -p $@
