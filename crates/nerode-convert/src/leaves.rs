//! From the labels of an expression to the symbols of an alphabet.

use indexmap::IndexSet;
use nerode_alphabet::{Alphabet, Label, Symbol};
use nerode_automata::{LimitError, Meter};
use nerode_regex::{Regex, RegexKind};
use rustc_hash::FxBuildHasher;

/// The distinct leaves of an expression, numbered as they are met.
#[derive(Default)]
pub(crate) struct Leaves(IndexSet<Regex, FxBuildHasher>);

impl Leaves {
    /// Returns the leaves of `regex`, which has no anchor.
    pub(crate) fn of(regex: &Regex) -> Leaves {
        let mut leaves = Leaves::default();
        regex.fold(|node, _| {
            if let RegexKind::Label(_) = node.kind() {
                leaves.number(node);
            }
        });
        leaves
    }

    /// Returns the number of `leaf`, which is a label, and gives it one if it is new.
    pub(crate) fn number(&mut self, leaf: &Regex) -> usize {
        (self.0.get_index_of(leaf)).unwrap_or_else(|| self.0.insert_full(leaf.clone()).0)
    }

    /// Returns `alphabet` split so that each leaf is a union of its classes, and the symbols of
    /// each leaf, in order.
    pub(crate) fn symbols(
        &self,
        alphabet: &Alphabet,
        meter: &mut Meter<'_>,
    ) -> Result<(Alphabet, Vec<Vec<Symbol>>), LimitError> {
        /// With more labels than this, their overlaps could be too many to list.
        const FEW: usize = 1000;
        let labels = self.0.iter().filter_map(|leaf| match leaf.kind() {
            RegexKind::Label(label) => Some(label),
            _ => None,
        });
        if self.0.len() > FEW {
            meter.check(
                0,
                overlaps(labels.clone()).saturating_mul(size_of::<Symbol>()),
            )?;
        }
        let alphabet = alphabet.refine(labels.clone());
        let (mut symbols, mut bytes) = (Vec::with_capacity(self.0.len()), 0);
        for label in labels {
            let inside = symbols_inside(&alphabet, label);
            bytes += size_of_val(&inside[..]);
            meter.check(0, bytes)?;
            meter.tick(inside.len())?;
            symbols.push(inside);
        }
        Ok((alphabet, symbols))
    }
}

/// The symbols of `label`, which splits no class of `alphabet`.
fn symbols_inside(alphabet: &Alphabet, label: &Label) -> Vec<Symbol> {
    match label {
        // One letter of each class decides, which beats a search for each range of `\w`.
        Label::Chars(set) if set.ranges().len() * 4 > alphabet.len() => {
            let is_inside = |&symbol: &Symbol| {
                let first = alphabet.label(symbol).first();
                first.is_some_and(|letter| label.contains(&letter))
            };
            alphabet.symbols().filter(is_inside).collect()
        }
        _ => alphabet.symbols_in(label),
    }
}

/// The pairs of ranges of which one starts inside the other: about the work of splitting them.
fn overlaps<'a>(labels: impl Iterator<Item = &'a Label> + Clone) -> usize {
    let ranges = labels.flat_map(|label| match label {
        Label::Chars(set) => set.ranges(),
        Label::Token(_) => &[],
    });
    let mut starts: Vec<char> = ranges.clone().map(|range| range.0).collect();
    starts.sort_unstable();
    starts.dedup();
    let within = |&(first, last): &(char, char)| {
        starts.partition_point(|&c| c <= last) - starts.partition_point(|&c| c < first)
    };
    ranges.map(within).sum()
}
