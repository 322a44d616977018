# The C library's tests, all under the address and undefined-behaviour sanitizers. Needs clang.

BUILD ?= ../../../target/c
LIBRARY := ../../main/c
FLAGS := -std=c99 -pedantic -Wall -Wextra -Werror -g -O1 -I$(LIBRARY) \
  -fsanitize=address,undefined -fno-sanitize-recover=all
PROGRAMS := $(addprefix $(BUILD)/,device_test raw_test vectors_test fuzz)

all: $(PROGRAMS)

$(BUILD)/fuzz: FLAGS += -fsanitize=fuzzer
$(PROGRAMS): $(BUILD)/%: %.c bench.c bench.h $(wildcard $(addprefix $(LIBRARY)/,*.h core/*.[ch] core/algorithms/* air/* protocol/*.[ch] protocol/air/*))
	mkdir -p $(BUILD)
	clang $(FLAGS) $(filter %.c,$^) -o $@
