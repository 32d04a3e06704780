//! Making a program of an expression or of an automaton.

use nerode_alphabet::Alphabet;
use nerode_automata::{LimitError, Meter, Nfa};
use nerode_regex::Regex;

use super::builder::{Builder, Task};
use super::survey::Survey;
use super::{ClassId, Graph, Lookaround, Move, Node, Program, Side};
use crate::leaves::Leaves;

impl Program {
    /// Returns the program for the words of `regex` over the letters of `alphabet`.
    pub(crate) fn compile(
        regex: &Regex,
        alphabet: &Alphabet,
        meter: &mut Meter<'_>,
    ) -> Result<Program, LimitError> {
        let mut survey = Survey::default();
        let size = survey.measure(regex).size;
        let size = (survey.looks.values()).fold(size, |sum, look| sum.saturating_add(look.size));
        meter.check_expression(size)?;
        // A node of the expression makes up to two nodes, and about as many edges and tasks.
        let bytes = 2 * Graph::BYTES_PER_LINK + size_of::<Task<'_>>();
        meter.check(0, size.saturating_mul(bytes))?;

        let mut leaves = Leaves::default();
        let mut graph = |regex| Builder::new(&survey, &mut leaves).build(regex, meter);
        let main = graph(Some(regex))?;
        let mut looks = Vec::with_capacity(survey.looks.len());
        for ((side, operand), measure) in &survey.looks {
            let forwards = graph(operand.as_ref())?;
            looks.push(Lookaround {
                side: *side,
                graph: if *side == Side::Ahead {
                    forwards.reverse().sorted()
                } else {
                    forwards.sorted()
                },
                sight: measure.sight,
            });
        }
        let (alphabet, mut classes) = leaves.symbols(alphabet, meter)?;
        classes.insert(ClassId::ANY.index(), alphabet.symbols().collect());
        Ok(Program {
            alphabet,
            classes,
            main,
            looks,
        })
    }

    /// Returns the program with the states and moves of `nfa`.
    pub(crate) fn from_nfa(nfa: &Nfa, meter: &mut Meter<'_>) -> Result<Program, LimitError> {
        let bytes = nfa.transition_count().saturating_mul(Graph::BYTES_PER_LINK);
        meter.check(nfa.state_count(), bytes)?;
        let node = |state: usize| Node::new(state + 2);
        let entries = nfa.initial_states().iter();
        let entries = entries.map(|state| (Node::ENTRY, Move::Empty, node(state.index())));
        let exits = nfa.states().filter(|&state| nfa.is_final(state));
        let exits = exits.map(|state| (node(state.index()), Move::Empty, Node::EXIT));
        let moves = nfa.transitions().map(|t| {
            let class = t.symbol.map(|symbol| ClassId::new(symbol.index() + 1));
            let step = class.map_or(Move::Empty, Move::Read);
            (node(t.source.index()), step, node(t.target.index()))
        });
        let symbols = nfa.alphabet().symbols();
        let singles = symbols.clone().map(|symbol| vec![symbol]);
        Ok(Program {
            alphabet: nfa.alphabet().clone(),
            classes: [symbols.collect()].into_iter().chain(singles).collect(),
            main: Graph::new(nfa.state_count() + 2, entries.chain(moves).chain(exits)),
            looks: Vec::new(),
        })
    }
}
