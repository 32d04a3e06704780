//! Users' text, made safe for each language that this crate writes.
//!
//! Every function here first spells out the characters that would act instead of showing, such as
//! a terminal's escape or a change of writing direction.

use std::fmt::Write;

/// Returns `text` with each character that leaves no mark, but for a space, as an escape.
pub(crate) fn visible(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        // The standard library escapes a combining mark only at the start of a string.
        let prints = || format!("a{c}").escape_debug().count() == 2;
        match c {
            ' '..='~' => out.push(c),
            '\n' | '\r' | '\t' => out.extend(c.escape_default()),
            _ if !c.is_whitespace() && prints() => out.push(c),
            _ => drop(write!(out, r"\x{{{:X}}}", u32::from(c))),
        }
    }
    out
}

/// Returns `text` as the content of an element or a quoted attribute, in XML or HTML.
pub(crate) fn xml(text: &str) -> String {
    let text = visible(text).replace('&', "&amp;").replace('"', "&quot;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

/// Returns `text` for a Mermaid label or message, with any sign that could be syntax as an entity.
pub(crate) fn mermaid(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in visible(text).chars() {
        // Mermaid hides entities behind `ﬂ°` and `¶ß` while it parses.
        if (c.is_ascii_punctuation() && !",.-/?!'=^+".contains(c)) || "ﬂ¶".contains(c) {
            let _ = write!(out, "#{};", u32::from(c));
        } else {
            out.push(c);
        }
    }
    out
}

/// Returns `text` for LaTeX's text mode, in any font encoding. A character that pdfLaTeX has no
/// glyph for is shown by its code point.
pub(crate) fn latex(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut previous = ' ';
    for c in visible(text).chars() {
        let _ = match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => write!(out, r"\{c}"),
            '\\' => write!(out, r"\textbackslash{{}}"),
            '^' => write!(out, r"\textasciicircum{{}}"),
            '~' => write!(out, r"\textasciitilde{{}}"),
            '€' => write!(out, r"\texteuro{{}}"),
            '£' => write!(out, r"\pounds{{}}"),
            '…' => write!(out, r"\dots{{}}"),
            '"' | '`' => write!(out, r"\texttt{{\char{}}}", u32::from(c)),
            '<' | '>' | '|' => write!(out, r"\ensuremath{{{c}}}"),
            // After `\\` or `\item`, these would be read as its arguments.
            '[' | ']' | '*' => write!(out, "{{{c}}}"),
            // Doubled, these would form one glyph.
            '-' | '\'' | ',' if previous == c => write!(out, r"\/{c}"),
            ' ' if previous == ' ' && !out.is_empty() => write!(out, r"\ "),
            _ if c.is_ascii() || is_accented_latin(c) => write!(out, "{c}"),
            _ => match latex_symbol(c) {
                Some(name) => write!(out, r"\ensuremath{{{name}}}"),
                None => write!(out, r"\texttt{{\scriptsize[U+{:04X}]}}", u32::from(c)),
            },
        };
        previous = c;
    }
    out
}

fn is_accented_latin(c: char) -> bool {
    (('À'..='ÿ').contains(&c) && !"Ð×Þð÷þ".contains(c))
        || "ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŸŹźŻżŽž".contains(c)
}

/// Returns the command for `c` in LaTeX's mathematics, if it needs one and no package.
pub(crate) fn latex_symbol(c: char) -> Option<&'static str> {
    const COMMANDS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta
        θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma ς\varsigma τ\tau
        υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma
        Φ\Phi Ψ\Psi Ω\Omega ∅\emptyset →\rightarrow ←\leftarrow ⇒\Rightarrow ∈\in ∉\notin ∪\cup
        ∩\cap ≡\equiv ≠\neq ≤\leq ≥\geq ·\cdot ×\times ÷\div ∂\partial ⊢\vdash ⊥\bot ⊤\top ¬\neg
        ∧\wedge ∨\vee ⟨\langle ⟩\rangle ␣\sqcup □\sqcup −-";
    let mut entries = COMMANDS.split_ascii_whitespace();
    entries.find_map(|entry| entry.strip_prefix(c))
}

/// Splits a name such as `q12` or `0_12` into its letter and its digits, which books set as a
/// subscript. A lone letter has no digits.
pub(crate) fn subscripted(name: &str) -> Option<(&str, &str)> {
    let digits = match name.as_bytes() {
        [b'0'..=b'9', b'_', _, ..] => &name[2..],
        [letter, ..] if letter.is_ascii_alphabetic() => &name[1..],
        _ => return None,
    };
    (digits.bytes().all(|byte| byte.is_ascii_digit())).then(|| (&name[..1], digits))
}

/// Splits a name such as `{q0,q1}` into the names that it is built from and the signs between them.
pub(crate) fn name_parts(name: &str) -> Vec<&str> {
    let pieces = name.split_inclusive(['{', '}', '(', ')', ',']);
    let parts = pieces.flat_map(|piece| {
        let inner = piece.trim_end_matches(['{', '}', '(', ')', ',']);
        [inner, &piece[inner.len()..]]
    });
    parts.filter(|part| !part.is_empty()).collect()
}
