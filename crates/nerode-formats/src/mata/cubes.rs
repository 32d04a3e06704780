//! The letters of `@NFA-bits`: valuations of the variables, each named by its cube.
//!
//! A cube lists every variable in one fixed order, so two files over the same variables agree on
//! each name. Up to 16 variables, the alphabet is all valuations, and each distinct label is
//! evaluated on 64 of them at a time. Past that, each label must be one valuation.

use std::collections::BTreeSet;

use nerode_alphabet::{Alphabet, Label, Symbol};
use nerode_automata::{Limits, Nfa, Transition};

use super::formula::Formula;
use crate::error::Shown;
use crate::source::Source;
use crate::{ReadError, WarningKind};

const MAX_SPLIT_VARIABLES: usize = 16;

/// The symbols that each label may read.
type Meanings = Vec<Vec<Option<Symbol>>>;

/// Variables in order: shorter names first, so that `a2` precedes `a10`.
#[derive(PartialEq, Eq)]
pub(super) struct Variables(Vec<String>);

impl Variables {
    fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Variables {
        let sorted: BTreeSet<_> = names.into_iter().map(|name| (name.len(), name)).collect();
        Variables(sorted.into_iter().map(|(_, name)| name.into()).collect())
    }

    /// The variables of an alphabet whose letters are all cubes over them.
    pub(super) fn of(alphabet: &Alphabet) -> Option<Variables> {
        let names = |label| Some(literals(label)?.map(|(name, _)| name));
        let variables = Variables::new(names(alphabet.labels().first()?)?);
        let fits = |label| names(label).is_some_and(|names| names.eq(&variables.0));
        let is_sound = variables.0.iter().all(|name| is_variable(name));
        (is_sound && alphabet.labels().iter().all(fits)).then_some(variables)
    }

    /// The number of valuations, unless there are too many to list.
    pub(super) fn valuations(&self) -> Option<usize> {
        (self.0.len() <= MAX_SPLIT_VARIABLES).then(|| 1 << self.0.len())
    }

    fn index(&self, name: &str) -> usize {
        (self.0).partition_point(|other| (other.len(), other.as_str()) < (name.len(), name))
    }

    fn cube(&self, is_true: impl Fn(usize) -> bool) -> String {
        let literal = |(index, name)| format!("{}{name}", if is_true(index) { "" } else { "!" });
        let literals: Vec<String> = self.0.iter().enumerate().map(literal).collect();
        format!("({})", literals.join("&"))
    }

    /// The alphabet of all `count` valuations, and the symbol of each. Bit `i` of a valuation is
    /// the value of variable `i`.
    fn all_letters(&self, count: usize) -> (Alphabet, Vec<Option<Symbol>>) {
        let cube = |valuation: usize| self.cube(|index| valuation >> index & 1 == 1);
        letters(&(0..count).map(cube).collect::<Vec<_>>())
    }

    /// About the bytes that `count` cubes take while their alphabet is made.
    fn bytes_for(&self, count: usize) -> usize {
        let name: usize = self.0.iter().map(|name| name.len() + 2).sum();
        count.saturating_mul(2 * name + 128)
    }
}

fn letters(cubes: &[String]) -> (Alphabet, Vec<Option<Symbol>>) {
    let alphabet = Alphabet::from_tokens(cubes);
    let symbols = cubes.iter().map(|cube| alphabet.symbol(cube)).collect();
    (alphabet, symbols)
}

/// The variables of a letter that is named like a cube, with their values.
fn literals(label: &Label) -> Option<impl Iterator<Item = (&str, bool)>> {
    let Label::Token(token) = label else {
        return None;
    };
    let inner = token.as_str().strip_prefix('(')?.strip_suffix(')')?;
    let parts = inner.split('&').filter(|_| !inner.is_empty());
    Some(parts.map(|part| {
        part.strip_prefix('!')
            .map_or((part, true), |name| (name, false))
    }))
}

fn is_variable(name: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || "_.-'@[]".contains(c);
    name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && name.chars().all(is_plain)
        && !matches!(name, "true" | "false")
}

/// Splits `labels`, which are slices of the source, into valuations of their variables and of
/// the `declared` ones.
pub(super) fn split<'a>(
    source: &mut Source<'_>,
    declared: impl Iterator<Item = &'a str>,
    labels: &[&'a str],
) -> Result<(Alphabet, Meanings), ReadError> {
    let mut formulas = Vec::new();
    for label in labels.iter().copied().chain(declared) {
        let formula = Formula::parse(source, label)?;
        if let Some(name) = formula.variables.iter().find(|name| !is_variable(name)) {
            return Err(source.error_in(label, format!("{} cannot be a variable", Shown(name))));
        }
        source.tick(formula.len())?;
        formulas.push(formula);
    }
    let variables = Variables::new(formulas.iter().flat_map(|f| &f.variables).map(|v| &**v));
    formulas.truncate(labels.len());
    match variables.valuations() {
        Some(count) => split_by_evaluation(source, &variables, count, &formulas),
        None => take_full_cubes(source, &variables, labels, &formulas),
    }
}

fn split_by_evaluation(
    source: &mut Source<'_>,
    variables: &Variables,
    count: usize,
    formulas: &[Formula<'_>],
) -> Result<(Alphabet, Meanings), ReadError> {
    /// The values of the first six variables in 64 valuations in a row.
    const LOW: [u64; 6] = [
        0xAAAA_AAAA_AAAA_AAAA,
        0xCCCC_CCCC_CCCC_CCCC,
        0xF0F0_F0F0_F0F0_F0F0,
        0xFF00_FF00_FF00_FF00,
        0xFFFF_0000_FFFF_0000,
        0xFFFF_FFFF_0000_0000,
    ];
    let mut bytes = variables.bytes_for(count);
    source.check(0, bytes)?;
    let (alphabet, symbols) = variables.all_letters(count);
    let (mut meanings, mut stack) = (Vec::new(), Vec::new());
    for formula in formulas {
        let indices: Vec<usize> = formula
            .variables
            .iter()
            .map(|v| variables.index(v))
            .collect();
        let mut reads = Vec::new();
        for (block, symbols) in symbols.chunks(64).enumerate() {
            let value = |occurrence: usize| match indices[occurrence] {
                index @ ..6 => LOW[index],
                index => ((block >> (index - 6) & 1) as u64).wrapping_neg(),
            };
            let mut truth = formula.evaluate(value, &mut stack);
            while let Some(&symbol) = symbols.get(truth.trailing_zeros() as usize) {
                reads.push(symbol);
                truth &= truth - 1;
            }
            source.tick(formula.len())?;
        }
        bytes += size_of_val(&reads[..]);
        source.check(0, bytes)?;
        meanings.push(reads);
    }
    Ok((alphabet, meanings))
}

fn take_full_cubes(
    source: &mut Source<'_>,
    variables: &Variables,
    labels: &[&str],
    formulas: &[Formula<'_>],
) -> Result<(Alphabet, Meanings), ReadError> {
    let count = variables.0.len();
    let full_cube = |formula: &Formula<'_>| {
        let signs = formula.as_cube().filter(|signs| signs.len() == count)?;
        let mut values = vec![None; count];
        for (name, sign) in formula.variables.iter().zip(signs) {
            values[variables.index(name)] = Some(sign);
        }
        let values: Vec<bool> = values.into_iter().collect::<Option<_>>()?;
        Some(variables.cube(|index| values[index]))
    };
    let mut cubes = Vec::new();
    for (label, formula) in labels.iter().zip(formulas) {
        cubes.push(full_cube(formula).ok_or_else(|| {
            let cause = format!(
                "{} does not fix all {count} variables, and labels are split into valuations \
                 only up to {MAX_SPLIT_VARIABLES} variables",
                Shown(label)
            );
            source.error_in(label, cause)
        })?);
    }
    let message = format!("with {count} variables, the alphabet is only the valuations in use");
    source.warn(WarningKind::Assumed, 0, message);
    let (alphabet, symbols) = letters(&cubes);
    Ok((alphabet, symbols.into_iter().map(|s| vec![s]).collect()))
}

/// Brings the automata whose letters are valuations, as `@NFA-bits` gives them, to the same
/// variables. A variable that an automaton does not mention may have either value. Automata over
/// other alphabets are left alone.
///
/// ```
/// use nerode_automata::Limits;
/// use nerode_formats::mata;
///
/// let mut narrow = mata::read("@NFA-bits\n%Initial p\n%Final q\np a1 & a2 q")?;
/// let mut wide = mata::read("@NFA-bits\n%Initial p\n%Final q\np a1 q")?;
/// let limits = Limits::default();
/// mata::align_variables([&mut narrow, &mut wide], &limits)?;
/// assert!(narrow.inclusion(&wide, &limits)?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the variables differ and are more than 16 in all, or the result would pass `limits`.
pub fn align_variables<'a>(
    automata: impl IntoIterator<Item = &'a mut Nfa>,
    limits: &Limits,
) -> Result<(), ReadError> {
    let over_cubes: Vec<(Variables, &mut Nfa)> = (automata.into_iter())
        .filter_map(|nfa| Some((Variables::of(nfa.alphabet())?, nfa)))
        .collect();
    let all = Variables::new(over_cubes.iter().flat_map(|(own, _)| &own.0).map(|v| &**v));
    for (own, nfa) in over_cubes.into_iter().filter(|(own, _)| *own != all) {
        let count = all.valuations().ok_or(ReadError::TooManyVariables {
            found: all.0.len(),
            limit: MAX_SPLIT_VARIABLES,
        })?;
        let moves = nfa.transition_count().saturating_mul(count >> own.0.len());
        let bytes = moves
            .saturating_mul(20)
            .saturating_add(all.bytes_for(count));
        limits.meter("aligning the variables").check(0, bytes)?;
        *nfa = widen(nfa, &own, &all, count)?;
    }
    Ok(())
}

/// `nfa`, whose variables are `own`, over the `count` valuations of `all`.
fn widen(nfa: &Nfa, own: &Variables, all: &Variables, count: usize) -> Result<Nfa, ReadError> {
    let (alphabet, symbols) = all.all_letters(count);
    let mut parts = vec![Vec::new(); nfa.alphabet().len()];
    for (valuation, symbol) in symbols.into_iter().enumerate() {
        let cube = own.cube(|index| valuation >> all.index(&own.0[index]) & 1 == 1);
        if let Some(old) = nfa.alphabet().symbol(&cube) {
            parts[old.index()].push(symbol);
        }
    }
    let mut builder = Nfa::builder(alphabet);
    for state in nfa.states() {
        builder.add_named_state(nfa.state_name(state));
        if nfa.is_final(state) {
            builder.set_final(state);
        }
    }
    for &state in nfa.initial_states() {
        builder.set_initial(state);
    }
    for old in nfa.transitions() {
        let symbols = old.symbol.map_or(&[None][..], |s| &parts[s.index()]);
        builder.extend(symbols.iter().map(|&symbol| Transition { symbol, ..old }));
    }
    Ok(builder.build()?)
}
