//! The letters that an expression mentions.

use nerode_alphabet::{Alphabet, Label};
use rustc_hash::FxHashSet;

use crate::{Regex, RegexKind};

impl Regex {
    /// Returns the distinct labels, in the order in which they first occur.
    pub fn labels(&self) -> Vec<&Label> {
        let (mut labels, mut seen) = (Vec::new(), FxHashSet::default());
        self.fold(|node, _| {
            if let RegexKind::Label(label) = node.kind()
                && seen.insert(node)
            {
                labels.push(label);
            }
        });
        labels
    }

    /// Returns the alphabet of the letters that occur, with as few classes as tell the labels
    /// apart.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::covering(self.labels())
    }

    /// Returns whether no letter occurs twice once counted repeats are written out. The language
    /// of a linear expression without lookaround is local.
    pub fn is_linear(&self) -> bool {
        let copies_a_letter = self.fold(|node, below: &[bool]| match node.kind() {
            RegexKind::Repeat { min, max, .. } if max.unwrap_or(*min) > 1 => {
                node.letter_count() > 0
            }
            _ => below.contains(&true),
        });
        let labels = self.labels();
        !copies_a_letter
            && labels.len() == self.letter_count()
            && Alphabet::from_labels(labels.into_iter().cloned()).is_ok()
    }
}
