//! Homomorphisms, which replace each letter by a word.
//!
//! The image spells that word along each transition, through new states. The preimage has a
//! transition on the letter wherever the automaton has a path that spells the word.

use std::collections::BTreeMap;

use nerode_alphabet::{Alphabet, Label, Letter, Symbol, Word};

use crate::nfa::Active;
use crate::{LimitError, Limits, Nfa, NfaBuilder};

/// A map from letters to words. A letter that it does not mention stays as it is, and of two
/// entries for one letter the later counts.
///
/// ```
/// use nerode_automata::Word;
/// use nerode_automata::words::Homomorphism;
///
/// let tidy = Homomorphism::from_iter([('ß', "ss"), ('-', "")]);
/// assert_eq!(tidy.apply(&Word::from("fuß-weg")), Word::from("fussweg"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Homomorphism(BTreeMap<Letter, Word>);

impl<L: Into<Letter>, W: Into<Word>> FromIterator<(L, W)> for Homomorphism {
    fn from_iter<I: IntoIterator<Item = (L, W)>>(entries: I) -> Homomorphism {
        let mut images = BTreeMap::new();
        images.extend(entries.into_iter().map(|(l, w)| (l.into(), w.into())));
        Homomorphism(images)
    }
}

impl Homomorphism {
    /// Returns `word` with each letter replaced.
    pub fn apply(&self, word: &Word) -> Word {
        let letters = word.letters().iter().flat_map(|letter| self.of(letter));
        letters.cloned().collect()
    }

    fn of<'a>(&'a self, letter: &'a Letter) -> &'a [Letter] {
        let image = self.0.get(letter);
        image.map_or(std::slice::from_ref(letter), Word::letters)
    }

    /// `alphabet`, with each letter that is replaced in a class of its own.
    fn isolate(&self, alphabet: &Alphabet) -> Alphabet {
        let replaced: Vec<Label> = self.0.keys().cloned().map(Label::from).collect();
        alphabet.refine(&replaced)
    }

    /// What becomes of a class of an alphabet that has been through [`Homomorphism::isolate`].
    fn of_class(&self, class: &Label) -> Vec<Label> {
        match class.as_letter() {
            Some(letter) => self.of(&letter).iter().cloned().map(Label::from).collect(),
            None => vec![class.clone()],
        }
    }
}

impl Nfa {
    /// Returns an automaton for what `map` makes of the accepted words. Its alphabet has the
    /// letters that `map` makes of this one's.
    pub fn image(&self, map: &Homomorphism, limits: &Limits) -> Result<Nfa, LimitError> {
        let nfa = self.with_alphabet(&map.isolate(self.alphabet()), limits)?;
        let classes = nfa.alphabet().labels().iter();
        let images: Vec<Vec<Label>> = classes.map(|class| map.of_class(class)).collect();
        let alphabet = Alphabet::covering(images.iter().flatten());
        let spell = |image: &Vec<Label>| image.iter().map(|l| alphabet.symbols_in(l)).collect();
        let spellings: Vec<Vec<Vec<Symbol>>> = images.iter().map(spell).collect();

        let mut meter = limits.meter("the homomorphic image");
        let mut builder = nfa.without_edges(alphabet);
        for transition in nfa.transitions() {
            let Some(symbol) = transition.symbol else {
                continue;
            };
            let (spelling, mut from) = (&spellings[symbol.index()], transition.source);
            if spelling.is_empty() {
                builder.add_empty_move(from, transition.target);
            }
            for (position, symbols) in spelling.iter().enumerate() {
                let is_last = position + 1 == spelling.len();
                let to = if is_last {
                    transition.target
                } else {
                    builder.add_state()
                };
                for &symbol in symbols {
                    builder.add_transition(from, symbol, to);
                }
                from = to;
                meter.check(builder.state_count(), builder.memory_usage())?;
            }
        }
        Ok(builder.finish())
    }

    /// Returns an automaton with the same states for the words over `domain` of which `map` makes
    /// an accepted word.
    pub fn preimage(
        &self,
        map: &Homomorphism,
        domain: &Alphabet,
        limits: &Limits,
    ) -> Result<Nfa, LimitError> {
        let alphabet = map.isolate(domain).refine(self.alphabet().labels());
        // The symbols that are erased, and the others by the first symbol of their image.
        let (mut erased, mut starting_with) = (Vec::new(), vec![Vec::new(); self.alphabet().len()]);
        for symbol in alphabet.symbols() {
            let image = self.alphabet().encode(map.of(&alphabet.letter(symbol)));
            match image.as_deref() {
                Some([]) => erased.push(symbol),
                Some([first, rest @ ..]) => {
                    starting_with[first.index()].push((symbol, rest.to_vec()))
                }
                None => {}
            }
        }

        let mut meter = limits.meter("the homomorphic preimage");
        let mut builder = self.without_edges(alphabet);
        let (mut closure, mut reached) = (Active::new(self), Vec::new());
        for source in self.states() {
            for &symbol in &erased {
                builder.add_transition(source, symbol, source);
            }
            meter.check(0, builder.memory_usage())?;
            for edge in self.edges(source) {
                for (symbol, rest) in &starting_with[edge.symbol.index()] {
                    reached.push(edge.target);
                    for &next in rest {
                        closure.reset(reached.drain(..));
                        reached.extend(
                            closure
                                .states
                                .iter()
                                .flat_map(|&s| self.successors(s, next)),
                        );
                        meter.tick(1 + reached.len())?;
                    }
                    for target in reached.drain(..) {
                        builder.add_transition(source, *symbol, target);
                    }
                    meter.check(0, builder.memory_usage())?;
                }
            }
        }
        Ok(builder.finish().named(self.names.clone()))
    }

    /// A copy over `alphabet` of everything but the names and the moves that read a symbol.
    fn without_edges(&self, alphabet: Alphabet) -> NfaBuilder {
        let mut builder = Nfa::builder(alphabet);
        builder
            .add_states(self.state_count())
            .set_all_initial(self.initial_states().iter().copied())
            .set_all_final(self.final_ids())
            .extend(self.transitions().filter(|t| t.symbol.is_none()));
        builder
    }
}
