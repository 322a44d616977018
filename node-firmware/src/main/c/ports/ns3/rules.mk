# make ns3              radiorig-ns3, boards with radios in the simulator ns-3

NS3_BUILD := $(BUILD)/ns3
NS3_LIBRARIES := $(addprefix -lns3-,lr-wpan spectrum propagation mobility network core) -ldl
NS3_OBJECTS := $(patsubst %,$(NS3_BUILD)/%.o,$(filter %.c %.cpp,$(LIBRARY) $(wildcard ports/ns3/*)))

.PHONY: ns3
ns3: $(BUILD)/radiorig-ns3

$(BUILD)/radiorig-ns3: $(NS3_OBJECTS)
	$(CXX) -pthread $(CFLAGS) $^ $(NS3_LIBRARIES) -o $@

$(NS3_BUILD)/%.c.o: %.c $(filter %.h,$(LIBRARY))
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -c $< -o $@

$(NS3_BUILD)/%.cpp.o: %.cpp $(wildcard ports/ns3/*.h) radiorig.h core/radiorig_core.h air/radiorig_air.h
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -pthread $(WARNINGS) -I. $(CFLAGS) -c $< -o $@
