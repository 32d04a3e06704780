//! Normalising: every body becomes ε, one terminal, or one terminal beside one nonterminal.
//!
//! A long rule is split into a chain through new nonterminals, in linear time. Then each
//! nonterminal takes over the rules of those that its unit rules lead to, which can square the
//! number of rules.

use indexmap::IndexSet;
use nerode_automata::{LimitError, Limits, Meter};

use super::names::Names;
use super::{Grammar, Linearity, Nonterminal, Rule};

/// The two stages of normalising. Both grammars have the same nonterminals, of which the first are
/// those of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NormalizationSteps {
    /// The rules with several terminals, and what each became.
    pub splits: Vec<Split>,
    /// The grammar once those are split.
    pub after_splitting: Grammar,
    /// The nonterminals with unit rules, and what each got in their place.
    pub units: Vec<UnitRemoval>,
    /// The normal grammar.
    pub grammar: Grammar,
}

/// A rule with several terminals, split into one rule for each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split {
    /// The long rule.
    pub rule: Rule,
    /// The rules that replace it, in the order in which a derivation uses them.
    pub parts: Vec<Rule>,
}

/// The removal of one nonterminal's unit rules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnitRemoval {
    /// The nonterminal.
    pub head: Nonterminal,
    /// The others that it derives by unit rules alone, nearest first.
    pub reaches: Vec<Nonterminal>,
    /// Their rules, but for unit rules, with this head.
    pub gained: Vec<Rule>,
}

impl Grammar {
    /// Returns whether no rule is a unit rule or has more than one terminal.
    pub fn is_normal(&self) -> bool {
        let is_normal = |rule: &Rule| rule.terminals.len() <= 1 && !rule.is_unit();
        self.rules.iter().all(is_normal)
    }

    /// Returns a [normal](Grammar::is_normal) grammar for the same language.
    pub fn normalize(&self, limits: &Limits) -> Result<Grammar, LimitError> {
        let mut meter = limits.meter(STAGE);
        self.split_long_rules(&mut meter, None)?
            .remove_unit_rules(&mut meter, None)
    }

    /// Returns what [`Grammar::normalize`] does, with each rule that it changed.
    pub fn normalize_steps(&self, limits: &Limits) -> Result<NormalizationSteps, LimitError> {
        let mut meter = limits.meter(STAGE);
        let (mut splits, mut units) = (Vec::new(), Vec::new());
        let after_splitting = self.split_long_rules(&mut meter, Some(&mut splits))?;
        let grammar = after_splitting.remove_unit_rules(&mut meter, Some(&mut units))?;
        Ok(NormalizationSteps {
            splits,
            after_splitting,
            units,
            grammar,
        })
    }

    fn split_long_rules(
        &self,
        meter: &mut Meter<'_>,
        mut splits: Option<&mut Vec<Split>>,
    ) -> Result<Grammar, LimitError> {
        let mut names = Names::from(&self.names[..]);
        let (mut rules, mut bytes) = (Vec::new(), 0);
        for rule in &self.rules {
            bytes += rule.bytes() + rule.terminals.len() * size_of::<(Rule, Rule, String)>();
            meter.check(0, bytes)?;
            if rule.terminals.len() <= 1 {
                rules.push(rule.clone());
                continue;
            }
            let parts = self.chain(rule, &mut names);
            if let Some(splits) = &mut splits {
                let (rule, parts) = (rule.clone(), parts.clone());
                splits.push(Split { rule, parts });
            }
            rules.extend(parts);
        }
        Ok(Grammar::new(self.linearity, names.to_vec(), rules))
    }

    /// One rule for each terminal of `rule`, from the end that is far from its nonterminal.
    fn chain(&self, rule: &Rule, names: &mut Names) -> Vec<Rule> {
        let mut terminals = rule.terminals.clone();
        if self.linearity == Linearity::Left {
            terminals.reverse();
        }
        let (last, mut head) = (terminals.len() - 1, rule.head);
        let link = |(at, terminal)| {
            let fresh = (at < last).then(|| Nonterminal(names.add_numbered("X")));
            let part = Rule {
                head,
                terminals: vec![terminal],
                nonterminal: fresh.or(rule.nonterminal),
            };
            head = fresh.unwrap_or(head);
            part
        };
        terminals.into_iter().enumerate().map(link).collect()
    }

    fn remove_unit_rules(
        &self,
        meter: &mut Meter<'_>,
        mut units: Option<&mut Vec<UnitRemoval>>,
    ) -> Result<Grammar, LimitError> {
        let (mut rules, mut bytes) = (Vec::new(), 0);
        for head in self.nonterminals() {
            let mut reached = IndexSet::from([head]);
            let (mut visited, mut first_gained) = (0, 0);
            while let Some(&via) = reached.get_index(visited) {
                for rule in self.rules_of(via) {
                    if rule.is_unit() {
                        reached.extend(rule.nonterminal);
                    } else {
                        bytes += rule.bytes();
                        rules.push(Rule {
                            head,
                            ..rule.clone()
                        });
                    }
                    meter.check(0, bytes)?;
                }
                if via == head {
                    first_gained = rules.len();
                }
                visited += 1;
            }
            if let Some(units) = &mut units
                && self.rules_of(head).iter().any(Rule::is_unit)
            {
                let gained = rules[first_gained..].to_vec();
                bytes += gained.iter().map(Rule::bytes).sum::<usize>();
                bytes += visited * size_of::<Nonterminal>();
                units.push(UnitRemoval {
                    head,
                    reaches: reached.into_iter().skip(1).collect(),
                    gained,
                });
            }
        }
        Ok(Grammar::new(self.linearity, self.names.clone(), rules))
    }
}

const STAGE: &str = "normalising the grammar";
