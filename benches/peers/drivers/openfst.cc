// OpenFst's driver.
#include <fst/determinize.h>
#include <fst/minimize.h>
#include <fst/vector-fst.h>

#include "driver.hh"

static fst::StdVectorFst load() {
    Input input;
    input.start_at_zero();
    fst::StdVectorFst acceptor;
    for (int state = 0; state < input.states; state++) acceptor.AddState();
    acceptor.SetStart(0);
    for (int state : input.finals) acceptor.SetFinal(state, fst::TropicalWeight::One());
    for (auto [source, symbol, target] : input.transitions)
        acceptor.AddArc(source, fst::StdArc(symbol + 1, symbol + 1, fst::TropicalWeight::One(), target));
    return acceptor;
}

int main(int, char** arguments) {
    const std::string task = arguments[1];
    const fst::StdVectorFst input = load();
    // The cast makes a deep copy, which would otherwise be made, and timed, on the first write.
    report([&] { return fst::StdVectorFst(static_cast<const fst::StdFst&>(input)); },
           [&](fst::StdVectorFst& acceptor) {
               fst::StdVectorFst result;
               if (task == "minimize") std::swap(result, acceptor);
               else fst::Determinize(acceptor, &result);
               if (task == "minimal") fst::Connect(&result);
               if (task != "determinize") fst::Minimize(&result);
               return result;
           },
           [](const fst::StdVectorFst& result) { return result.NumStates(); });
}
