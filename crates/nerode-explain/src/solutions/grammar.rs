//! Regular grammars: normalising one, and the way to and from an automaton.

use nerode_automata::Nfa;
use nerode_convert::grammar::{Grammar, Linearity, Nonterminal, Rule};
use serde_json::{Value, json};

use super::automaton::check_alphabet;
use super::{Explainer, MAX_STATES, MAX_WORD, check_name, data, show};
use crate::document::{Role, Text, text};
use crate::{ExplainError, Solution};

const MAX_RULES: usize = 1000;

impl Explainer {
    /// Explains the normalising of a grammar: splitting long rules, and removing unit rules.
    pub fn normalization(&self, grammar: &Grammar) -> Result<Solution, ExplainError> {
        let method = text!(
            "In a normal grammar a rule produces one letter at a time, as a move of an automaton \
             reads one. Split each longer rule with new nonterminals. Then remove each unit rule \
             $A → B$, by giving $A$ the other rules of $B$."
        );
        let mut solution = Solution::new("normalization", "Normalising a grammar", method);
        solution.heading("The grammar");
        solution.grammar("input", grammar)?;
        let steps = grammar.normalize_steps(&self.limits)?;
        let normal = &steps.grammar;
        check_size(normal)?;
        let list = |rules: &[Rule]| Text::join(rules.iter().map(|r| rule(normal, r)), ", ");
        let objects = |rules: &[Rule]| Value::from_iter(rules.iter().map(|r| rule_data(normal, r)));

        solution.heading("Split the long rules");
        if steps.splits.is_empty() {
            solution.say("No rule has more than one letter.");
        }
        let rows = steps
            .splits
            .iter()
            .map(|s| [rule(normal, &s.rule), list(&s.parts)]);
        solution.table(["rule", "becomes"], rows)?;
        for split in &steps.splits {
            let (rule, parts) = (rule_data(normal, &split.rule), objects(&split.parts));
            solution.step(json!({ "step": "split", "rule": rule, "parts": parts }));
        }

        solution.heading("Remove the unit rules");
        if steps.units.is_empty() {
            solution.say("There is none.");
        }
        let mut rows = Vec::new();
        for unit in &steps.units {
            let reaches = unit.reaches.iter().map(|&other| normal.name(other));
            let set = show::set(reaches.clone().map(Text::name));
            rows.push([name(normal, unit.head), set, list(&unit.gained)]);
            solution.step(json!({
                "step": "unit",
                "head": normal.name(unit.head),
                "reaches": Value::from_iter(reaches),
                "gained": objects(&unit.gained),
            }));
        }
        solution.table(["nonterminal", "unit rules lead to", "so it gains"], rows)?;
        solution.heading("Result");
        solution.say("This grammar is normal, and has the same language.");
        solution.grammar("result", normal)?;
        Ok(solution)
    }

    /// Explains the automaton of a grammar.
    pub fn grammar_to_automaton(&self, grammar: &Grammar) -> Result<Solution, ExplainError> {
        let method = match grammar.linearity() {
            Linearity::Right => text!(
                "Each nonterminal becomes a state, and the start symbol is initial. A rule \
                 $A → wB$ is a path from $A$ to $B$ that reads $w$, and a rule $A → w$ is such a \
                 path to a final state."
            ),
            Linearity::Left => text!(
                "Each nonterminal becomes a state, and the start symbol is final. A rule $A → Bw$ \
                 is a path from $B$ to $A$ that reads $w$, and a rule $A → w$ is such a path from \
                 an initial state."
            ),
        };
        let mut solution = Solution::new(
            "grammar-to-automaton",
            "From a grammar to an automaton",
            method,
        );
        solution.heading("The grammar");
        solution.grammar("input", grammar)?;
        let nfa = grammar.to_nfa(&self.limits)?;
        solution.heading("The paths");
        solution.paths(grammar)?;
        let remark = text!("A path of several letters passes through new states of its own.");
        solution.result(remark, &nfa)
    }

    /// Explains the right-linear or left-linear grammar of an automaton.
    pub fn automaton_to_grammar(
        &self,
        nfa: &Nfa,
        linearity: Linearity,
    ) -> Result<Solution, ExplainError> {
        let method = match linearity {
            Linearity::Right => text!(
                "Each state becomes a nonterminal, which produces the words accepted from it. A \
                 move from $P$ to $Q$ on $x$ gives the rule $P → xQ$, and a final state $P$ gives \
                 $P → ε$. The start symbol stands for the initial states."
            ),
            Linearity::Left => text!(
                "Each state becomes a nonterminal, which produces the words that lead to it. A \
                 move from $P$ to $Q$ on $x$ gives the rule $Q → Px$, and an initial state $P$ \
                 gives $P → ε$. The start symbol stands for the final states."
            ),
        };
        let mut solution = Solution::new(
            "automaton-to-grammar",
            "From an automaton to a grammar",
            method,
        );
        solution.input(nfa)?;
        let grammar = Grammar::from_automaton(nfa, linearity, &self.limits)?;
        check_size(&grammar)?;
        solution.heading("The rules");
        solution.paths(&grammar)?;
        solution.heading("Result");
        solution.grammar("result", &grammar)?;
        Ok(solution)
    }
}

impl Solution {
    /// Shows a grammar, and records it under `key`.
    fn grammar(&mut self, key: &str, grammar: &Grammar) -> Result<(), ExplainError> {
        check_size(grammar)?;
        self.say(text!(
            "The start symbol is {}.",
            name(grammar, grammar.start())
        ));
        let by_head = grammar.rules().chunk_by(|a, b| a.head == b.head);
        self.equations(by_head.map(|rules| {
            let bodies = Text::join(rules.iter().map(|rule| body(grammar, rule)), "$ | $");
            [name(grammar, rules[0].head), text!("$→ {}$", bodies)]
        }))?;
        let object = json!({
            "start": grammar.name(grammar.start()),
            "linearity": if grammar.linearity() == Linearity::Left { "left" } else { "right" },
            "rules": Value::from_iter(grammar.rules().iter().map(|rule| rule_data(grammar, rule))),
        });
        self.record(key, object);
        Ok(())
    }

    /// Shows each rule beside the part of an automaton that it stands for.
    fn paths(&mut self, grammar: &Grammar) -> Result<(), ExplainError> {
        let mut rows = Vec::new();
        for each in grammar.rules() {
            let (head, other) = (
                name(grammar, each.head),
                each.nonterminal.map(|n| name(grammar, n)),
            );
            let read = match &each.terminals[..] {
                [] => text!("$ε$"),
                labels => Text::join(labels.iter().map(show::label), " "),
            };
            let meaning = match (grammar.linearity(), other) {
                (Linearity::Right, Some(other)) => text!("{} goes to {} on {}", head, other, read),
                (Linearity::Left, Some(other)) => text!("{} goes to {} on {}", other, head, read),
                (Linearity::Right, None) if each.terminals.is_empty() => text!("{} is final", head),
                (Linearity::Left, None) if each.terminals.is_empty() => {
                    text!("{} is initial", head)
                }
                (Linearity::Right, None) => text!("{} goes to a final state on {}", head, read),
                (Linearity::Left, None) => text!("an initial state goes to {} on {}", head, read),
            };
            rows.push([rule(grammar, each), meaning]);
            self.step(rule_data(grammar, each));
        }
        self.table(["rule", "in the automaton"], rows)
    }
}

fn check_size(grammar: &Grammar) -> Result<(), ExplainError> {
    ExplainError::check("nonterminals", grammar.nonterminals().count(), MAX_STATES)?;
    ExplainError::check("rules", grammar.rules().len(), MAX_RULES)?;
    let longest = grammar
        .rules()
        .iter()
        .map(|rule| rule.terminals.len())
        .max();
    ExplainError::check("letters in a rule", longest.unwrap_or(0), MAX_WORD)?;
    grammar
        .nonterminals()
        .try_for_each(|n| check_name(grammar.name(n)))?;
    check_alphabet(&grammar.alphabet())
}

fn name(grammar: &Grammar, nonterminal: Nonterminal) -> Text {
    Text::name(grammar.name(nonterminal))
}

/// The body as the grammar's text form has it, with its nonterminal set as a name.
fn body(grammar: &Grammar, rule: &Rule) -> Text {
    let body = grammar.display_body(rule);
    let Some(nonterminal) = rule.nonterminal.map(|n| grammar.name(n)) else {
        return Text::new(Role::Literal, body);
    };
    let literal = |text: &str| Text::new(Role::Literal, text);
    match (
        grammar.linearity(),
        body.strip_suffix(nonterminal),
        body.strip_prefix(nonterminal),
    ) {
        (Linearity::Right, Some(rest), _) => text!("{}{}", literal(rest), Text::name(nonterminal)),
        (Linearity::Left, _, Some(rest)) => text!("{}{}", Text::name(nonterminal), literal(rest)),
        _ => literal(&body),
    }
}

fn rule(grammar: &Grammar, rule: &Rule) -> Text {
    text!("${} → {}$", name(grammar, rule.head), body(grammar, rule))
}

fn rule_data(grammar: &Grammar, rule: &Rule) -> Value {
    json!({
        "head": grammar.name(rule.head),
        "terminals": Value::from_iter(rule.terminals.iter().map(data::label)),
        "nonterminal": rule.nonterminal.map(|nonterminal| grammar.name(nonterminal)),
    })
}
