//! Counted repeats, written out with the other operators.

use std::iter::repeat_n;

use nerode_automata::{LimitError, Meter};
use nerode_regex::{Regex, RegexKind};

/// Returns about how many nodes `node` has once its counts are written out, given that number for
/// each of its children.
pub(crate) fn written_size(node: &Regex, children: impl Iterator<Item = usize>) -> usize {
    let below = children.fold(0, usize::saturating_add);
    let copies = match node.kind() {
        RegexKind::Repeat { min, max, .. } => max.unwrap_or(*min).max(1) as usize,
        _ => 1,
    };
    below.saturating_mul(copies).saturating_add(1)
}

/// Returns an expression for the same language with no count.
///
/// `x{1,3}` becomes `x(xx?)?`. Nested so, each copy can be followed by only one other, where in
/// `xx?x?` it could be by all later ones.
pub(crate) fn write_out(regex: &Regex, meter: &mut Meter<'_>) -> Result<Regex, LimitError> {
    /// Two nodes for each optional copy, with their lists of parts.
    const BYTES_PER_NODE: usize = 200;
    let size = regex.fold(|node, sizes: &[usize]| written_size(node, sizes.iter().copied()));
    meter.check_expression(size)?;
    meter.check(0, size.saturating_mul(BYTES_PER_NODE))?;
    Ok(regex.fold(|node, children: &[Regex]| {
        let &RegexKind::Repeat { min, max, .. } = node.kind() else {
            return node.with_children(children.iter().cloned());
        };
        let copy = || children[0].clone();
        let (required, rest) = match max {
            None if min == 0 => (0, Some(copy().star())),
            None => (min - 1, Some(copy().plus())),
            Some(max) => {
                let nest =
                    |rest, _| Some(Regex::concat([copy()].into_iter().chain(rest)).optional());
                (min, (min..max).fold(None, nest))
            }
        };
        Regex::concat(repeat_n(copy(), required as usize).chain(rest))
    }))
}
