# The C library's tests. Those for the host run under clang's address and undefined-behaviour
# sanitizers. step_count.elf is for qemu's Cortex-M4, and is optimised as the nRF52's firmware is.

BUILD ?= ../../../target/c
LIBRARY := ../../main/c
STRICT := -std=c99 -pedantic -Wall -Wextra -Werror -g -I$(LIBRARY)
SANITIZED := $(STRICT) -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
CORTEX_M4 := -mcpu=cortex-m4 -mthumb -O2 -ffunction-sections -Wl,--gc-sections \
  --specs=picolibc.specs --oslib=semihost \
  -Wl,--defsym=__flash=0,--defsym=__flash_size=1M,--defsym=__ram=0x20000000,--defsym=__ram_size=1M

in_library = $(wildcard $(addprefix $(LIBRARY)/,$(1)))
HEADERS := $(wildcard *.h) $(call in_library,*.h */*.h core/algorithms/*.h protocol/air/*.h)
RUNTIME := $(call in_library,core/*.c core/algorithms/*.c air/*.c)
SOURCES := $(RUNTIME) $(call in_library,protocol/*.c protocol/air/*.c)
OBJECTS := $(patsubst $(LIBRARY)/%.c,$(BUILD)/sanitized/%.o,$(SOURCES))
TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard *_test.c))
FUZZERS := $(patsubst %.c,$(BUILD)/%,$(wildcard fuzz*.c))

all: $(TESTS) $(FUZZERS) $(BUILD)/step_count.elf

$(BUILD)/sanitized/%.o: $(LIBRARY)/%.c $(HEADERS)
	@mkdir -p $(@D)
	clang $(SANITIZED) -fsanitize=fuzzer-no-link -c $< -o $@

$(BUILD)/air_network_test: fake_network.c
$(FUZZERS): private SANITIZED += -fsanitize=fuzzer
$(TESTS) $(FUZZERS): $(BUILD)/%: %.c bench.c scripted_radio.c $(OBJECTS) $(HEADERS)
	clang $(SANITIZED) $(filter %.c %.o,$^) -o $@

$(BUILD)/step_count.elf: step_count.c $(RUNTIME) $(HEADERS)
	@mkdir -p $(@D)
	arm-none-eabi-gcc $(STRICT) $(CORTEX_M4) $(filter %.c,$^) -o $@
