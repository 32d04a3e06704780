//! From an expression to its graphs, from the top down.
//!
//! A task is to join two nodes by the words of a subexpression. It adds no edge into its source and
//! none out of its target, so tasks can share those nodes and run in any order. A first pass
//! measures the result, so that a count which is too large is refused before anything is built.

use indexmap::IndexMap;
use nerode_alphabet::Alphabet;
use nerode_automata::{LimitError, Meter, Nfa};
use nerode_regex::{Anchor, Look, Regex, RegexKind};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{ClassId, Graph, Link, LookId, Lookaround, Move, Node, Program, Side, Sight};
use crate::counts;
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
                    forwards.reverse()
                } else {
                    forwards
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

/// A lookaround without its sign. No operand stands for any one letter.
type Condition = (Side, Option<Regex>);

/// The condition that `look` tests and the truth value that it wants, or else its anchor.
fn condition(look: &Look) -> Result<(Condition, bool), Anchor> {
    let (side, operand, wanted) = match look {
        Look::Anchor(Anchor::Start) => (Side::Behind, None, false),
        Look::Anchor(Anchor::End) => (Side::Ahead, None, false),
        Look::Anchor(anchor) => return Err(*anchor),
        Look::Ahead(operand) => (Side::Ahead, Some(operand), true),
        Look::NotAhead(operand) => (Side::Ahead, Some(operand), false),
        Look::Behind(operand) => (Side::Behind, Some(operand), true),
        Look::NotBehind(operand) => (Side::Behind, Some(operand), false),
    };
    Ok(((side, operand.cloned()), wanted))
}

/// What the first pass finds.
#[derive(Default)]
struct Survey {
    /// The distinct conditions, each after those inside it.
    looks: IndexMap<Condition, Measure, FxBuildHasher>,
    definitions: FxHashMap<Anchor, (Regex, Measure)>,
}

/// Upper bounds for one subexpression.
#[derive(Clone, Copy, Default)]
struct Measure {
    /// Its nodes with counts written out, but for the operands of lookaround.
    size: usize,
    /// The letters of its longest match.
    length: usize,
    sight: Sight,
}

impl Survey {
    fn measure(&mut self, regex: &Regex) -> Measure {
        regex.fold(|node, children: &[Measure]| match node.kind() {
            RegexKind::Look(look) => self.measure_look(look, children.first()),
            _ => Measure::of(node, children),
        })
    }

    /// Recurses once at most, since no definition has an anchor that needs one.
    fn measure_look(&mut self, look: &Look, operand: Option<&Measure>) -> Measure {
        let condition = match condition(look) {
            Ok((condition, _)) => condition,
            Err(anchor) => {
                if !self.definitions.contains_key(&anchor) {
                    let definition = anchor.definition();
                    let measure = self.measure(&definition);
                    self.definitions.insert(anchor, (definition, measure));
                }
                return self.definitions[&anchor].1;
            }
        };
        let mut inside = operand.copied().unwrap_or(Measure::LETTER);
        match condition.0 {
            Side::Ahead => inside.sight.ahead = true,
            Side::Behind => inside.sight.behind = inside.sight.behind.saturating_add(inside.length),
        }
        self.looks.insert(condition, inside);
        Measure {
            size: 1,
            length: 0,
            sight: inside.sight,
        }
    }
}

impl Measure {
    const LETTER: Measure = Measure {
        size: 1,
        length: 1,
        sight: Sight {
            behind: 0,
            ahead: false,
        },
    };

    fn of(node: &Regex, children: &[Measure]) -> Measure {
        let lengths = children.iter().map(|child| child.length);
        let length = match *node.kind() {
            RegexKind::Label(_) => return Measure::LETTER,
            RegexKind::Concat(_) => lengths.fold(0, usize::saturating_add),
            RegexKind::Star(_) | RegexKind::Plus(_) | RegexKind::Repeat { max: None, .. } => {
                usize::MAX
            }
            RegexKind::Repeat { max: Some(max), .. } => {
                children[0].length.saturating_mul(max as usize)
            }
            _ => lengths.max().unwrap_or(0),
        };
        let sights = children.iter().map(|child| child.sight);
        Measure {
            size: counts::written_size(node, children.iter().map(|child| child.size)),
            length,
            sight: Sight {
                behind: sights.clone().map(|sight| sight.behind).max().unwrap_or(0),
                ahead: sights.clone().any(|sight| sight.ahead),
            },
        }
    }
}

/// Joining the first node to the second by the words of an expression.
type Task<'a> = (Node, &'a Regex, Node);

/// One graph under construction.
struct Builder<'a> {
    survey: &'a Survey,
    leaves: &'a mut Leaves,
    nodes: usize,
    links: Vec<Link>,
    tasks: Vec<Task<'a>>,
}

impl<'a> Builder<'a> {
    fn new(survey: &'a Survey, leaves: &'a mut Leaves) -> Builder<'a> {
        Builder {
            survey,
            leaves,
            nodes: 2,
            links: Vec::new(),
            tasks: Vec::new(),
        }
    }

    fn build(
        mut self,
        regex: Option<&'a Regex>,
        meter: &mut Meter<'_>,
    ) -> Result<Graph, LimitError> {
        match regex {
            Some(regex) => self.tasks.push((Node::ENTRY, regex, Node::EXIT)),
            None => self
                .links
                .push((Node::ENTRY, Move::Read(ClassId::ANY), Node::EXIT)),
        }
        while let Some(task) = self.tasks.pop() {
            self.join(task);
            meter.check(0, self.links.len() * Graph::BYTES_PER_LINK)?;
        }
        Ok(Graph::new(self.nodes, self.links.iter().copied()))
    }

    fn join(&mut self, (from, regex, to): Task<'a>) {
        match regex.kind() {
            RegexKind::EmptySet => {}
            RegexKind::EmptyWord => self.skip(from, to),
            RegexKind::Label(_) => {
                let class = ClassId::new(self.leaves.number(regex) + 1);
                self.links.push((from, Move::Read(class), to));
            }
            RegexKind::Concat(parts) => {
                let (last, others) = parts.split_last().expect("there are two parts or more");
                let at = others.iter().fold(from, |at, part| self.step(at, part));
                self.tasks.push((at, last, to));
            }
            RegexKind::Union(parts) => self.tasks.extend(parts.iter().map(|part| (from, part, to))),
            RegexKind::Star(inner) => self.repeat((from, inner, to), 0, None),
            RegexKind::Plus(inner) => self.repeat((from, inner, to), 1, None),
            RegexKind::Optional(inner) => self.repeat((from, inner, to), 0, Some(1)),
            RegexKind::Repeat { inner, min, max } => self.repeat((from, inner, to), *min, *max),
            RegexKind::Look(look) => match condition(look) {
                Ok((condition, wanted)) => {
                    let index = self.survey.looks.get_index_of(&condition);
                    let look = LookId(index.expect("it was surveyed") as u32);
                    self.links.push((from, Move::Guard(look, wanted), to));
                }
                Err(anchor) => self
                    .tasks
                    .push((from, &self.survey.definitions[&anchor].0, to)),
            },
        }
    }

    /// Chains the copies. Each optional one has its own way out, so no chain of empty moves forms.
    fn repeat(&mut self, (from, mut inner, to): Task<'a>, mut min: u32, mut max: Option<u32>) {
        while max != Some(0) {
            (inner, min, max) = match inner.kind() {
                RegexKind::Optional(operand) => (operand, 0, max),
                RegexKind::Star(operand) => (operand, 0, None),
                RegexKind::Plus(operand) => (operand, min, None),
                _ => break,
            };
        }
        let mut at = from;
        for done in 0..max.unwrap_or(min).saturating_sub(1) {
            if done >= min {
                self.skip(at, to);
            }
            at = self.step(at, inner);
        }
        match max {
            Some(0) => self.skip(at, to),
            Some(max) => {
                if min < max {
                    self.skip(at, to);
                }
                self.tasks.push((at, inner, to));
            }
            None => {
                let start = self.node();
                let end = if min == 0 { start } else { self.node() };
                self.tasks.push((start, inner, end));
                for (source, target) in [(at, start), (end, start), (end, to)] {
                    self.skip(source, target);
                }
            }
        }
    }

    /// Returns a new node that the words of `regex` lead to from `from`.
    fn step(&mut self, from: Node, regex: &'a Regex) -> Node {
        let to = self.node();
        self.tasks.push((from, regex, to));
        to
    }

    fn skip(&mut self, from: Node, to: Node) {
        if from != to {
            self.links.push((from, Move::Empty, to));
        }
    }

    fn node(&mut self) -> Node {
        self.nodes += 1;
        Node::new(self.nodes - 1)
    }
}
