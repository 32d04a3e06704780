//! Telling a file's format from its opening lines.

use crate::Format;
use crate::lists::{is_abbadingo, is_sample};

/// Text of several lines that shows no other format is taken for a table, whose reader is strict
/// enough to refuse what is not one.
pub(crate) fn detect(text: &str) -> Option<Format> {
    let is_comment = |line: &&str| line.starts_with('#') || line.starts_with("//");
    let content = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let lines: Vec<&str> = content.filter(|line| !is_comment(line)).take(40).collect();
    let (first, rest) = lines.split_first()?;
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| first.starts_with(prefix));
    let word = first
        .split([' ', '\t', '{', '"'])
        .next()?
        .to_ascii_lowercase();
    let is_graph = matches!(&*word, "digraph" | "strict" | "graph") || starts(&["/*"]);
    Some(match () {
        _ if starts(&["<?xml", "<!", "<structure"]) => Format::Jflap,
        _ if first
            .strip_prefix('{')
            .is_some_and(|rest| rest.is_empty() || rest.trim().starts_with('"')) =>
        {
            Format::Json
        }
        _ if starts(&["@NFA", "@DFA", "@AFA", "@NFT", "@NTA"]) => Format::Mata,
        _ if word == "digraph" || (is_graph && lines.iter().any(|line| line.contains('{'))) => {
            Format::Dot
        }
        _ if word == "ops" && text.contains("Automaton") => Format::Timbuk,
        _ if is_abbadingo(&lines) => Format::Abbadingo,
        _ if lines.iter().all(|line| is_att(line)) && !is_sample_list(&lines) => Format::Att,
        _ if is_sample_list(&lines) => Format::Samples,
        _ if is_rule(first) || (!rest.is_empty() && rest.iter().all(|line| is_rule(line))) => {
            Format::Grammar
        }
        _ if rest.is_empty() && word != "state" && !starts(&["state,", "| state"]) => return None,
        _ => Format::Table,
    })
}

/// A line of a final state or of a move, by their numbers.
fn is_att(line: &str) -> bool {
    let is_number = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let fields: Vec<&str> = line.split_ascii_whitespace().take(6).collect();
    match fields[..] {
        ["--"] => true,
        [state] => is_number(state),
        [state, weight] => is_number(state) && weight.parse::<f64>().is_ok(),
        [source, target, ..] => is_number(source) && is_number(target) && fields.len() <= 5,
        [] => false,
    }
}

/// Lines such as `+ ab`. Labels of `1` and `0` show nothing, since AT&T text has those too.
fn is_sample_list(lines: &[&str]) -> bool {
    lines
        .iter()
        .all(|line| !line.starts_with(['0', '1']) && !line.starts_with("->") && is_sample(line))
}

/// One name, an arrow, and a body that is not more cells of a table.
fn is_rule(line: &str) -> bool {
    let split = ["->", "→", "::=", "=>"]
        .iter()
        .find_map(|arrow| line.split_once(arrow));
    split.is_some_and(|(head, body)| {
        let head = head.trim();
        let is_name = head.starts_with(|c: char| c.is_alphabetic() || c == '<');
        is_name && !head.contains([' ', '\t', ',', ';', '|']) && !body.starts_with([',', ';'])
    })
}
