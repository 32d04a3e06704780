// What the C++ drivers share: the input, the clock, and the line that reports one case.
// Each is called as `driver TASK`, with the output of `nerode export` on standard input.
#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

inline int read_number() {
    int number;
    if (std::scanf("%d", &number) != 1) std::abort();
    return number;
}

struct Input {
    int states, symbols;
    std::vector<int> initial, finals;
    std::vector<std::array<int, 3>> transitions;  // source, symbol, target

    Input() : states(read_number()), symbols(read_number()) {
        initial.resize(read_number());
        finals.resize(read_number());
        transitions.resize(read_number());
        for (int& state : initial) state = read_number();
        for (int& state : finals) state = read_number();
        for (auto& transition : transitions)
            for (int& part : transition) part = read_number();
    }

    // Makes state 0 the only initial state, for the libraries that allow just that.
    void start_at_zero() {
        if (initial.size() != 1) {
            const int start = states++;
            auto is_initial = [&](int state) { return std::count(initial.begin(), initial.end(), state) > 0; };
            for (size_t at = 0, end = transitions.size(); at < end; at++)
                if (auto [source, symbol, target] = transitions[at]; is_initial(source))
                    transitions.push_back({start, symbol, target});
            if (std::any_of(finals.begin(), finals.end(), is_initial)) finals.push_back(start);
            initial = {start};
        }
        auto swap = [start = initial[0]](int& state) { state = state == start ? 0 : state == 0 ? start : state; };
        for (int& state : finals) swap(state);
        for (auto& transition : transitions) swap(transition[0]), swap(transition[2]);
        initial = {0};
    }
};

inline long peak_kb() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {}
    long peak = 0;
    status >> peak;
    return peak;
}

// Repeats as src/lib.rs does. Only `work` is timed: `prepare` makes its argument, and `answer`
// takes its result.
template <class Prepare, class Work, class Answer>
void report(Prepare prepare, Work work, Answer answer) {
    using Clock = std::chrono::steady_clock;
    auto since = [](Clock::time_point start) { return std::chrono::duration<double>(Clock::now() - start).count(); };
    const auto first = Clock::now();
    double best = 1e9;
    long found = 0, peak = 0;
    for (int runs = 0; runs == 0 || since(first) < 0.05 || (runs < 3 && best < 1); runs++) {
        auto argument = prepare();
        const auto start = Clock::now();
        auto result = work(argument);
        best = std::min(best, since(start));
        found = answer(result);
        if (runs == 0) peak = peak_kb();
    }
    std::printf("%ld %.9f %ld\n", found, best, peak);
}
