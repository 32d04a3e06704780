# The C++ drivers. `run` calls this.
BUILD := target/drivers
CXXFLAGS := -O3 -DNDEBUG -std=c++17
MATA_VERSION := 1.31.1
MATA := $(BUILD)/libmata-$(MATA_VERSION)/mata
# Only the sources that the driver needs: the linker drops what would call the others.
MATA_PARTS := alphabet nfa/delta nfa/inclusion nfa/nfa nfa/operations
MATA_FLAGS := -O3 -DNDEBUG -std=c++20 -ffunction-sections -w -I$(MATA)/include \
	-I$(MATA)/3rdparty/simlib/include -I$(MATA)/3rdparty/cudd/include

$(BUILD)/foma: LIBRARIES := -lfoma
$(BUILD)/openfst: LIBRARIES := -lfst -ldl
$(BUILD)/foma $(BUILD)/openfst: $(BUILD)/%: drivers/%.cc drivers/driver.hh
	mkdir -p $(BUILD)
	$(CXX) $(CXXFLAGS) $< -o $@ $(LIBRARIES)

$(MATA):
	target/venv/bin/pip download --quiet --no-deps --no-binary libmata -d $(BUILD) libmata==$(MATA_VERSION)
	tar -xzf $(BUILD)/libmata-$(MATA_VERSION).tar.gz -C $(BUILD)

$(MATA)/%.o: | $(MATA)
	mkdir -p $(dir $@)
	$(CXX) $(MATA_FLAGS) -c $(MATA)/src/$*.cc -o $@

$(BUILD)/mata: drivers/mata.cc drivers/driver.hh $(MATA_PARTS:%=$(MATA)/%.o)
	$(CXX) $(MATA_FLAGS) $< $(filter %.o,$^) -Wl,--gc-sections -o $@
