// foma's driver.
#include "driver.hh"

#define _Bool bool
extern "C" {
#include <fomalib.h>
}

static fsm* load() {
    Input input;
    input.start_at_zero();
    char name[] = "input";
    auto* handle = fsm_construct_init(name);
    std::vector<int> numbers;
    for (int symbol = 0; symbol < input.symbols; symbol++)
        numbers.push_back(fsm_construct_add_symbol(handle, ("s" + std::to_string(100000 + symbol)).data()));
    for (auto [source, symbol, target] : input.transitions)
        fsm_construct_add_arc_nums(handle, source, target, numbers[symbol], numbers[symbol]);
    for (int state : input.finals) fsm_construct_set_final(handle, state);
    fsm_construct_set_initial(handle, 0);
    return fsm_construct_done(handle);
}

int main(int, char** arguments) {
    const std::string task = arguments[1];
    fsm* input = load();
    // foma consumes its argument, and keeps one state for the empty language.
    report([&] { return fsm_copy(input); },
           [&](fsm* net) { return task == "determinize" ? fsm_determinize(net) : fsm_minimize(net); },
           [](fsm* net) {
               fsm_count(net);
               const long states = net->finalcount > 0 ? net->statecount : 0;
               fsm_destroy(net);
               return states;
           });
}
