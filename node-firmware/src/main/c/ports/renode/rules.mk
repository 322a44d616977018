# A Python program in one file, with the models that Renode compiles when it starts.
.PHONY: emulated-nrf
emulated-nrf: $(BUILD)/emulated-nrf $(BUILD)/radiorig-nrf52840dk.hex

$(BUILD)/emulated-nrf: $(wildcard ports/renode/*.py ports/renode/*.cs ports/renode/*.repl) | $(BUILD)
	python3 -m zipapp ports/renode --python '/usr/bin/env python3' --output $@
