//! Laws of regular algebra: other ways to write an expression that keep its language.

use nerode_regex::{Regex, RegexKind};

/// The laws that hold of any expression.
pub(super) fn paddings(regex: &Regex) -> [Regex; 3] {
    [
        or(regex, regex),
        or(regex, &Regex::empty_set()),
        regex.clone().repeat(1, Some(1)),
    ]
}

/// The laws of the operator at the root of `regex`.
pub(super) fn equivalents(regex: &Regex) -> Vec<Regex> {
    match regex.kind() {
        RegexKind::Star(x) => of_star(x),
        RegexKind::Plus(x) => vec![
            then(x, &star(x)),
            then(&star(x), x),
            x.clone().repeat(1, None),
        ],
        RegexKind::Optional(x) => vec![or(&Regex::empty_word(), x), x.clone().repeat(0, Some(1))],
        RegexKind::Union(parts) => vec![or(&Regex::union(parts[1..].to_vec()), &parts[0])],
        RegexKind::Concat(parts) => (0..parts.len())
            .filter_map(|at| distribute(parts, at))
            .collect(),
        RegexKind::Repeat { inner, min, max } => vec![unroll(inner, *min, *max)],
        RegexKind::EmptyWord => vec![Regex::empty_set().star()],
        RegexKind::EmptySet | RegexKind::Label(_) | RegexKind::Look(_) => Vec::new(),
    }
}

fn of_star(x: &Regex) -> Vec<Regex> {
    let mut laws = vec![
        or(&Regex::empty_word(), &then(x, &star(x))),
        x.clone().plus().optional(),
        x.clone().optional().plus(),
        then(&star(&then(x, x)), &x.clone().optional()),
    ];
    match (x.kind(), x.children()) {
        // (a|b)* = a*(ba*)* = (a*b*)*
        (RegexKind::Union(_), [a, rest @ ..]) => {
            let b = &Regex::union(rest.to_vec());
            laws.push(then(&star(a), &star(&then(b, &star(a)))));
            laws.push(star(&then(&star(a), &star(b))));
        }
        // (ab)* = (a(ba)*b)?
        (RegexKind::Concat(_), [a, rest @ ..]) => {
            let b = Regex::concat(rest.to_vec());
            laws.push(Regex::concat([a.clone(), star(&then(&b, a)), b]).optional());
        }
        _ => {}
    }
    laws
}

/// a(b|c)d = abd|acd, if the part at `position` is a union.
fn distribute(parts: &[Regex], position: usize) -> Option<Regex> {
    let RegexKind::Union(choices) = parts[position].kind() else {
        return None;
    };
    Some(Regex::union(choices.iter().map(|choice| {
        let mut parts = parts.to_vec();
        parts[position] = choice.clone();
        Regex::concat(parts)
    })))
}

/// Writes out the first of the counted copies of `x`.
fn unroll(x: &Regex, min: u32, max: Option<u32>) -> Regex {
    if max == Some(0) {
        return Regex::empty_word();
    }
    let rest = x
        .clone()
        .repeat(min.saturating_sub(1), max.map(|max| max - 1));
    match min {
        0 => then(x, &rest).optional(),
        _ => then(x, &rest),
    }
}

fn or(a: &Regex, b: &Regex) -> Regex {
    Regex::union([a.clone(), b.clone()])
}

fn then(a: &Regex, b: &Regex) -> Regex {
    Regex::concat([a.clone(), b.clone()])
}

fn star(x: &Regex) -> Regex {
    x.clone().star()
}
