//! Text that every match contains, so that most lines can be passed over by a substring search.

use nerode_alphabet::Label;
use nerode_regex::{Regex, RegexKind};

/// Returns the longest run of single characters that lies outside every choice. It may be empty.
pub(super) fn required(regex: &Regex) -> String {
    let (mut longest, mut run) = (String::new(), String::new());
    // `None` ends a run.
    let mut pending = vec![None, Some(regex)];
    while let Some(node) = pending.pop() {
        match node.map(Regex::kind) {
            Some(RegexKind::Label(Label::Chars(set))) if set.len() == 1 => run.extend(set.first()),
            Some(RegexKind::Concat(parts)) => pending.extend(parts.iter().rev().map(Some)),
            Some(
                RegexKind::Plus(inner)
                | RegexKind::Repeat {
                    inner, min: 1.., ..
                },
            ) => {
                pending.extend([None, Some(inner)]);
            }
            Some(RegexKind::EmptyWord | RegexKind::Look(_)) => {}
            _ => {
                if run.len() > longest.len() {
                    std::mem::swap(&mut run, &mut longest);
                }
                run.clear();
            }
        }
    }
    longest
}
