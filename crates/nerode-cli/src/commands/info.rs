//! `nerode info`.

use nerode::alphabet::Label;
use nerode::{Regex, Word};
use serde_json::json;

use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::source::abridge;
use crate::status::Status;
use crate::word;

/// Show facts about a language
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  nerode info --alphabet ab '(a|b)*abb'")]
pub(crate) struct Args {
    /// A pattern, or @FILE
    lang: Operand,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let language = cx.language(&args.lang)?;
    let dfa = language.minimal_dfa()?;
    let (states, is_complete) = (dfa.state_count(), dfa.is_complete());
    let complete_states = states + usize::from(!is_complete);
    let is_universal = is_complete && dfa.states().all(|state| dfa.is_final(state));
    let (is_empty, is_finite) = (states == 0, dfa.is_finite());
    let shortest = dfa.shortest_word();
    let longest = is_finite.then(|| dfa.longest_word()).flatten();
    let classes = Vec::from_iter(dfa.alphabet().labels().iter().map(name_of));

    let json = json!({
        "min_states": states,
        "complete_states": complete_states,
        "empty": is_empty,
        "finite": is_finite,
        "universal": is_universal,
        "shortest": shortest.as_ref().map(word::json),
        "longest": longest.as_ref().map(word::json),
        "alphabet": classes,
    });
    let yes_no = |holds| if holds { "yes" } else { "no" }.to_owned();
    let show = |word: Option<Word>| word.map_or("none".to_owned(), |word| format!("{word:?}"));
    let rows = [
        (
            "minimal states",
            format!("{states} ({complete_states} when complete)"),
        ),
        ("empty", yes_no(is_empty)),
        ("finite", yes_no(is_finite)),
        ("universal", yes_no(is_universal)),
        ("shortest word", show(shortest)),
        ("longest word", show(longest)),
        ("alphabet", format!("{{{}}}", classes.join(", "))),
    ];
    cx.report(&json, |out| {
        let mut rows = rows.iter();
        rows.try_for_each(|(name, value)| writeln!(out, "{name:16}{}", abridge(value, 160)))
    })?;
    Ok(Status::Yes)
}

/// A pattern names a large class in a few characters, where its ranges would take thousands.
fn name_of(class: &Label) -> String {
    match class.as_letter() {
        Some(_) => class.to_string(),
        None => Regex::label(class.clone()).to_string(),
    }
}
