//! Leftmost-longest search.
//!
//! One scan for each lookaround marks where it holds, and one from right to left marks where
//! matches start. From each start that is wanted, a scan to the right finds the longest match. Those
//! scans can overshoot again and again, as `a|a*b` does in a line of `a`. So they run on a budget,
//! after which one slower pass finds all the remaining ends, and the whole stays linear.
//!
//! A long list of words is costly to read backwards. So every place is tried as a
//! start instead, and the starts are marked only if that runs through a budget of its own.

use std::iter::FusedIterator;
use std::mem;
use std::ops::Range;
use std::sync::Arc;

use nerode_alphabet::AsWord;
use nerode_automata::FixedBitSet;

use super::lazy_dfa::LazyDfa;
use super::subset::{Input, Start};
use super::text::{self, Text, Truth};
use super::{Compiled, longest};
use crate::program::{ClassId, Graph, Lookaround, Move, Node, Program, Side};

/// A [`Matcher`](crate::Matcher) with its working memory: at most 32 MiB of DFA states, and a few
/// bytes for each letter of the longest line.
#[derive(Clone, Debug)]
pub struct Searcher {
    compiled: Arc<Compiled>,
    text: Text,
    forwards: LazyDfa,
    backwards: LazyDfa,
    /// One for each lookaround.
    looks: Vec<LazyDfa>,
    /// The places of the current line at which a match starts.
    starts: FixedBitSet,
}

impl Searcher {
    pub(super) fn new(compiled: Arc<Compiled>) -> Searcher {
        let program = &compiled.program;
        let truths: Vec<Truth> = program
            .looks
            .iter()
            .map(|look| truth(program, look))
            .collect();
        let scans = truths
            .iter()
            .filter(|truth| matches!(truth, Truth::Marked(_)));
        let share = compiled.cache_bytes / 3;
        let look_share = share / scans.count().max(1);
        Searcher {
            forwards: LazyDfa::new(Start::Anchored, Side::Behind, share),
            backwards: LazyDfa::new(Start::Anywhere, Side::Ahead, share),
            looks: program
                .looks
                .iter()
                .map(|look| LazyDfa::new(Start::Anywhere, look.side, look_share))
                .collect(),
            text: Text::new(&program.alphabet, truths),
            starts: FixedBitSet::new(),
            compiled,
        }
    }

    /// Returns whether the whole of `word` is in the language.
    pub fn accepts(&mut self, word: impl AsWord) -> bool {
        self.text.load_word(word);
        self.mark_lookaround();
        let input = self.compiled.input(&self.compiled.program.main, &self.text);
        self.forwards.longest(input, 0).0 == Some(self.text.letters.len())
    }

    /// Returns the bytes of the match in `line` that starts first and, of those, ends last.
    pub fn find(&mut self, line: &[u8]) -> Option<Range<usize>> {
        self.find_iter(line).next()
    }

    /// Returns the leftmost-longest matches in `line`, each starting where the last ended or later.
    /// An empty match right after another match is left out. All of them take linear time.
    ///
    /// Anchors and lookaround see the whole of `line`, which may be any bytes. A byte that is not
    /// valid UTF-8 matches nothing, not even `.`, and is no word character.
    pub fn find_iter(&mut self, line: &[u8]) -> Matches<'_> {
        let required = self.compiled.required.as_ref();
        let may_match = required.is_none_or(|finder| finder.find(line).is_some());
        let (mut places, mut method) = (0..0, Method::Tried { budget: 0 });
        if may_match {
            self.text.load_line(line);
            self.mark_lookaround();
            places.end = self.text.letters.len() + 1;
            if self.compiled.tries_forwards {
                let budget = self.allowed_overshoot();
                method = Method::Tried { budget };
            }
        }
        Matches {
            searcher: self,
            places,
            last_end: None,
            method,
        }
    }

    fn allowed_overshoot(&self) -> usize {
        const PER_LETTER: usize = 16;
        (self.text.letters.len() + 1).saturating_mul(PER_LETTER)
    }

    fn mark_starts(&mut self) {
        let input = self.compiled.input(&self.compiled.reversed, &self.text);
        self.backwards.mark(input, &mut self.starts);
    }

    /// The end of the longest match from `start`. What is read beyond it comes out of `budget`.
    fn scan_from(&mut self, start: usize, budget: &mut usize) -> Option<usize> {
        let input = self.compiled.input(&self.compiled.program.main, &self.text);
        let (end, stop) = self.forwards.longest(input, start);
        *budget = budget.saturating_sub(stop - end.unwrap_or(start));
        end
    }

    fn mark_lookaround(&mut self) {
        let looks = self.compiled.program.looks.iter().zip(&mut self.looks);
        for (index, (look, dfa)) in looks.enumerate() {
            if let Truth::Marked(marks) = &mut self.text.truths[index] {
                let mut marks = mem::take(marks);
                dfa.mark(self.compiled.input(&look.graph, &self.text), &mut marks);
                self.text.truths[index] = Truth::Marked(marks);
            }
        }
    }
}

impl Compiled {
    fn input<'a>(&'a self, graph: &'a Graph, text: &'a Text) -> Input<'a> {
        let program = &self.program;
        Input {
            program,
            graph,
            text,
        }
    }
}

/// A lookaround of one letter, as every anchor is made of, needs no scan.
fn truth(program: &Program, look: &Lookaround) -> Truth {
    let &[(Move::Read(class), Node::EXIT)] = look.graph.edges(Node::ENTRY) else {
        return Truth::Marked(FixedBitSet::new());
    };
    let foreign = (class == ClassId::ANY).then(|| text::foreign(&program.alphabet));
    let symbols = program.classes[class.index()]
        .iter()
        .copied()
        .chain(foreign);
    Truth::Neighbor(look.side, symbols.map(|symbol| symbol.index()).collect())
}

/// The iterator that [`Searcher::find_iter`] returns. It yields ranges of bytes.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Matches<'a> {
    searcher: &'a mut Searcher,
    /// The places at which the next match may start.
    places: Range<usize>,
    last_end: Option<usize>,
    method: Method,
}

/// How the next match is found. Each way gives over to the next when its budget is spent.
#[derive(Debug)]
enum Method {
    /// By a scan from every place.
    Tried { budget: usize },
    /// By a scan from a marked start.
    Scanned { budget: usize },
    /// In a table of ends, by marked start.
    Listed(Vec<usize>),
}

impl Matches<'_> {
    /// The places at which the next match starts and ends.
    fn next_span(&mut self) -> Option<Range<usize>> {
        let (searcher, places) = (&mut *self.searcher, &mut self.places);
        while places.start < places.end {
            match &mut self.method {
                Method::Tried { budget: 0 } => {
                    searcher.mark_starts();
                    let budget = searcher.allowed_overshoot();
                    self.method = Method::Scanned { budget };
                }
                Method::Tried { budget } => {
                    let start = places.next()?;
                    if let Some(end) = searcher.scan_from(start, budget) {
                        return Some(start..end);
                    }
                }
                Method::Scanned { budget: 0 } => {
                    let Searcher { compiled, text, .. } = searcher;
                    let input = compiled.input(&compiled.reversed, text);
                    self.method = Method::Listed(longest::ends(input, places.start));
                }
                Method::Scanned { budget } => {
                    let start = next_mark(&searcher.starts, places)?;
                    let end = searcher.scan_from(start, budget);
                    return Some(start..end.expect("a match starts here"));
                }
                Method::Listed(ends) => {
                    let start = next_mark(&searcher.starts, places)?;
                    return Some(start..ends[start]);
                }
            }
        }
        None
    }
}

impl Iterator for Matches<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let Range { start, end } = self.next_span()?;
            self.places.start = self.places.start.max(end);
            if self.last_end.replace(end) != Some(end) {
                let text = &self.searcher.text;
                return Some(text.offset(start)..text.offset(end));
            }
        }
    }
}

impl FusedIterator for Matches<'_> {}

/// Takes places from the front of `places`, up to and including the first that is marked.
fn next_mark(marks: &FixedBitSet, places: &mut Range<usize>) -> Option<usize> {
    const BITS: usize = usize::BITS as usize;
    while places.start < places.end {
        let later = marks.as_slice()[places.start / BITS] >> (places.start % BITS);
        if later != 0 {
            return places.nth(later.trailing_zeros() as usize);
        }
        places.start = (places.start + 1).next_multiple_of(BITS);
    }
    None
}
