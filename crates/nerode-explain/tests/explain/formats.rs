//! What holds of every solution, in every format.

use insta::assert_snapshot;
use nerode_automata::{Alphabet, BooleanOp, Nfa};
use nerode_convert::grammar::{Grammar, Linearity};
use nerode_explain::{Explainer, Format, Solution};
use nerode_regex::Regex;

use crate::examples;

/// Every solution that can start from `nfa`, from its DFA, its grammar or its expression.
fn all_solutions(nfa: &Nfa) -> Vec<Solution> {
    let explainer = Explainer::new();
    let limits = explainer.limits();
    let dfa = nfa.to_dfa(limits).unwrap();
    let dfa = &dfa.unwrap_or_else(|| nfa.determinize(limits).unwrap());
    let grammar = &Grammar::from_automaton(nfa, Linearity::Right, limits).unwrap();
    let regex: &Regex = &nerode_convert::to_regex::elimination(nfa, limits).unwrap();
    let (alphabet, word) = (nfa.alphabet(), &nfa.words().next().unwrap_or_default());
    let solutions = [
        explainer.run(nfa, word),
        explainer.epsilon_closure(nfa),
        explainer.epsilon_removal(nfa),
        explainer.subset_construction(nfa),
        explainer.completion(dfa),
        explainer.trim(nfa),
        explainer.standardization(nfa),
        explainer.product(dfa, dfa, BooleanOp::Union),
        explainer.complement(nfa),
        explainer.equivalence(dfa, &dfa.complement()),
        explainer.table_equivalence(dfa, dfa),
        explainer.thompson(regex, alphabet),
        explainer.glushkov(regex, alphabet),
        explainer.derivatives(regex, alphabet),
        explainer.antimirov(regex, alphabet),
        explainer.mcnaughton_yamada(nfa),
        explainer.elimination(nfa, &[]),
        explainer.arden(nfa),
        explainer.locality(nfa),
        explainer.normalization(grammar),
        explainer.grammar_to_automaton(grammar),
        explainer.automaton_to_grammar(nfa, Linearity::Left),
        explainer.moore(dfa),
        explainer.table_filling(dfa),
        explainer.brzozowski(nfa),
        explainer.myhill_nerode(dfa, Some(word)),
        explainer.pumping(dfa, None),
        explainer.turing(&examples::copier(), word),
        #[cfg(feature = "learn")]
        explainer.lstar(dfa),
    ];
    solutions.map(Result::unwrap).into()
}

/// The names of the page's elements. The page is well-formed XML too, or this panics.
fn elements(html: &str) -> Vec<String> {
    let page = roxmltree::Document::parse(html.strip_prefix("<!DOCTYPE html>").unwrap()).unwrap();
    let elements = page.descendants().filter(|node| node.is_element());
    elements
        .map(|node| node.tag_name().name().to_owned())
        .collect()
}

#[test]
fn awkward_names_stay_text_in_every_solution() {
    let (first, second) = examples::AWKWARD.split_at(4);
    for solution in all_solutions(&examples::ring(&[&first.concat(), &second.concat()])) {
        let [text, markdown, latex, html] =
            [Format::Text, Format::Markdown, Format::Latex, Format::Html]
                .map(|f| solution.render(f));
        for output in [&text, &markdown, &latex, &html] {
            assert!(!output.contains(['\u{1b}', '\u{202e}']), "{output}");
        }
        assert!(!elements(&html).contains(&"script".to_owned()), "{html}");
        assert!(
            !latex.contains(r"\input") && !latex.contains('日'),
            "{latex}"
        );
        let events = pulldown_cmark::Parser::new_ext(&markdown, pulldown_cmark::Options::all());
        for event in events {
            use pulldown_cmark::{Event, Tag};
            let is_markup = matches!(
                event,
                Event::Html(_)
                    | Event::InlineHtml(_)
                    | Event::InlineMath(_)
                    | Event::Start(Tag::Link { .. } | Tag::Emphasis | Tag::List(_))
            );
            assert!(!is_markup, "{event:?} in {markdown}");
        }
    }
}

#[test]
fn every_algorithm_explains_degenerate_and_random_automata() {
    let nothing = Nfa::builder(Alphabet::from_chars("a")).build().unwrap();
    let mut inputs = vec![nothing, examples::random(0, 1, &[])];
    inputs.extend(["three-initial", "epsilon"].map(examples::nfa));
    inputs.extend((0..6).map(|seed| examples::random(seed, 3, &["a", "b"])));
    for solution in inputs.iter().flat_map(all_solutions) {
        assert!(solution.to_string().contains("\nResult\n"));
        let data: serde_json::Value = serde_json::from_str(&solution.render(Format::Json)).unwrap();
        assert!(
            data["steps"].is_array() && data.get("result").is_some(),
            "{data}"
        );
    }
}

#[test]
fn one_solution_in_each_format() {
    let solution = Explainer::new().subset_construction(&examples::nfa("second-last-a"));
    let solution = solution.unwrap();
    assert_snapshot!("markdown", solution.render(Format::Markdown));
    assert_snapshot!("latex", solution.render(Format::Latex));
    assert_snapshot!("html", solution.render(Format::Html));
    assert_snapshot!("json", solution.render(Format::Json));
}

#[test]
fn the_page_draws_each_stage_and_needs_no_other_file() {
    let solution = Explainer::new().elimination(&examples::nfa("arden"), &[]);
    let html = solution.unwrap().render(Format::Html);
    // The automaton, then with its two new states, then after each of three removals.
    assert_eq!(
        elements(&html).iter().filter(|name| *name == "svg").count(),
        5
    );
    assert!(
        !["src=", "href=", "url("]
            .iter()
            .any(|link| html.contains(link))
    );
}
