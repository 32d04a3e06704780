// mata's driver.
#include <mata/nfa/algorithms.hh>
#include <mata/nfa/nfa.hh>

#include "driver.hh"

using mata::nfa::Nfa;
namespace algorithms = mata::nfa::algorithms;

static Nfa load() {
    Input input;
    Nfa nfa(input.states);
    for (int state : input.initial) nfa.initial.insert(state);
    for (int state : input.finals) nfa.final.insert(state);
    for (auto [source, symbol, target] : input.transitions) nfa.delta.add(source, symbol, target);
    return nfa;
}

int main(int, char** arguments) {
    const std::string task = arguments[1];
    const Nfa input = load();
    auto nothing = [] { return 0; };
    if (task == "inclusion") {
        const Nfa other = load();
        report(nothing, [&](int) { return algorithms::is_included_antichains(input, other); }, [](bool holds) { return holds; });
        return 0;
    }
    report(nothing,
           [&](int) {
               if (task == "minimize") return algorithms::minimize_hopcroft(input);
               Nfa dfa = mata::nfa::determinize(input);
               if (task == "determinize" || dfa.trim().num_of_states() == 0) return dfa;
               return algorithms::minimize_hopcroft(dfa);
           },
           [](const Nfa& result) { return result.num_of_states(); });
}
