# The boards with an nRF52. They are built for speed, since a step must fit the time to think.
NRF52_BOARDS := nrf52840dk microbit-v2
NRF52 := $(CORTEX_M_PORT) $(wildcard ports/nordic/*) \
  $(addprefix ports/nrf52/,chip.c radio.c radio.h memory.ld rules.mk)
NRF52_FLAGS := -mcpu=cortex-m4 -O2 -Iports/nordic -Iports/nrf52

.PHONY: nrf52
nrf52: $(foreach board,$(NRF52_BOARDS),$(BUILD)/radiorig-$(board).elf $(BUILD)/radiorig-$(board).hex)

$(NRF52_BOARDS:%=$(BUILD)/radiorig-%.elf): $(BUILD)/radiorig-%.elf: \
  $(LIBRARY) $(NRF52) ports/nrf52/main.c ports/nrf52/%.c | $(BUILD)
	$(LINK_CORTEX_M) $(NRF52_FLAGS)

STANDALONE := $(NRF52_BOARDS:%=$(BUILD)/standalone-%.elf)

# Built each time, since NETWORK may name another file.
.PHONY: standalone always
standalone: $(STANDALONE:.elf=.hex)

$(STANDALONE): $(BUILD)/standalone-%.elf: $(LIBRARY) $(NRF52) examples/standalone.c ports/nrf52/%.c always | $(BUILD)
	$(if $(wildcard $(NETWORK)),,$(error NETWORK must be the absolute path of a header from 'rig label --c-header'. For example: NETWORK=$$PWD/network.h))
	$(LINK_CORTEX_M) $(NRF52_FLAGS) -DNETWORK_HEADER='"$(abspath $(NETWORK))"'
