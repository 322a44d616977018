# make                  the POSIX program, radiorig-node
# make cortex-m         the firmware for qemu's lm3s6965evb, radiorig-node.elf
# make microbit         the firmware for a micro:bit v1, radiorig-microbit.hex
# make nrf52            the firmware for an nRF52840 DK and a micro:bit v2, radiorig-BOARD.hex
# make standalone NETWORK=FILE  examples/standalone.c for those two, as standalone-BOARD.hex
# make arduino          the Arduino library, Radiorig.zip
# make mega SKETCH=DIR  that sketch for a Mega 2560, by Debian's arduino-builder, as NAME.hex
# make emulated-mega    a Mega 2560 on simavr, to run it on
# make emulated-nrf     boards with an nRF52840 on Renode, to run the DK's firmware on
# make three-nodes      examples/three_nodes.c, on the core alone
# BUILD=DIR puts them elsewhere.

BUILD ?= ../../../target/c
CFLAGS ?= -O2
ARM_CC ?= arm-none-eabi-gcc
ARM_OBJCOPY ?= arm-none-eabi-objcopy
SKETCH ?= ports/arduino/examples/Node

WARNINGS := -Wall -Wextra -Werror -Wshadow -Wconversion
STRICT := -std=c99 -pedantic $(WARNINGS) -I.
CORTEX_M := -mthumb -Os -g --specs=picolibc.specs -nostartfiles -Iports/cortex-m \
  -ffunction-sections -fdata-sections -Wl,--gc-sections
# Debian's core does not compile without this definition.
MEGA := -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder -tools /usr/bin \
  -fqbn arduino:avr:mega:cpu=atmega2560 \
  -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__

CORE := $(wildcard core/*.[ch] core/algorithms/*.[ch]) Makefile
LIBRARY := $(CORE) radiorig.h $(wildcard air/*.[ch] protocol/*.[ch] protocol/air/*.[ch])
CORTEX_M_PORT := $(filter-out %/main.c,$(wildcard ports/cortex-m/*))
LINK_CORTEX_M = $(ARM_CC) $(STRICT) $(CORTEX_M) -T $(filter %/memory.ld,$^) -T $(filter %/sections.ld,$^) \
  $(filter %.c,$^) -o $@
SKETCH_NAME := $(notdir $(abspath $(SKETCH)))

.PHONY: posix cortex-m microbit arduino mega emulated-mega three-nodes
posix: $(BUILD)/radiorig-node
cortex-m: $(BUILD)/radiorig-node.elf
microbit: $(BUILD)/radiorig-microbit.hex
arduino: $(BUILD)/Radiorig.zip
emulated-mega: $(BUILD)/emulated-mega
three-nodes: $(BUILD)/three-nodes

$(BUILD)/radiorig-node: $(LIBRARY) $(wildcard ports/posix/*) | $(BUILD)
	$(CC) $(STRICT) $(CFLAGS) $(filter %.c,$^) -o $@

$(BUILD)/three-nodes: $(CORE) examples/three_nodes.c | $(BUILD)
	$(CC) $(STRICT) $(CFLAGS) $(filter %.c,$^) -o $@

$(BUILD)/radiorig-node.elf: $(LIBRARY) $(wildcard ports/cortex-m/* ports/lm3s6965/*) | $(BUILD)
	$(LINK_CORTEX_M) -mcpu=cortex-m3

$(BUILD)/radiorig-microbit.elf: $(LIBRARY) $(wildcard ports/cortex-m/* ports/nordic/* ports/microbit/*) | $(BUILD)
	$(LINK_CORTEX_M) -mcpu=cortex-m0 -Iports/nordic

$(BUILD)/%.hex: $(BUILD)/%.elf
	$(ARM_OBJCOPY) -O ihex $< $@

# hil-rig/src/main/assembly/arduino.xml makes the same zip for the release archive.
$(BUILD)/Radiorig.zip: $(LIBRARY) $(shell find ports/arduino -type f) | $(BUILD)
	rm -rf $@ $@.parts
	mkdir $@.parts
	cp -R ports/arduino $@.parts/Radiorig
	cp -R radiorig.h core air protocol $@.parts/Radiorig/src
	cd $@.parts && zip -qrX ../Radiorig.zip Radiorig
	rm -r $@.parts

mega: $(BUILD)/Radiorig.zip
	rm -rf $(BUILD)/mega/libraries
	mkdir -p $(BUILD)/mega/$(SKETCH_NAME)
	unzip -q $< -d $(BUILD)/mega/libraries
	arduino-builder $(MEGA) -libraries $(BUILD)/mega/libraries -build-path $(abspath $(BUILD))/mega/$(SKETCH_NAME) \
	  $(SKETCH)/$(SKETCH_NAME).ino
	cp $(BUILD)/mega/$(SKETCH_NAME)/$(SKETCH_NAME).ino.hex $(BUILD)/$(SKETCH_NAME).hex

$(BUILD)/emulated-mega: tools/emulated_mega.c | $(BUILD)
	$(CC) -std=gnu99 $(WARNINGS) $(CFLAGS) $< -lsimavr -o $@

# A port may bring its own targets.
include $(wildcard ports/*/rules.mk)

$(BUILD):
	mkdir -p $@
