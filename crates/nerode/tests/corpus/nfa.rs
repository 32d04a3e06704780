//! Real NFAs: the sizes of their minimal DFAs, and inclusions between them.

use nerode_automata::{Limits, Nfa, Verdict};
use nerode_minimize::{minimize, minimize_nfa};

use crate::{path, rows};

fn load(name: &str) -> Nfa {
    let text = std::fs::read_to_string(path(&format!("nfa/{name}"))).unwrap();
    nerode_formats::mata::read(&text).unwrap_or_else(|error| panic!("{name}: {error}"))
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn all_80_minimal_dfas_have_the_stated_size() {
    let (rows, limits) = (rows("nfa/minimal.tsv"), &Limits::default());
    assert_eq!(rows.len(), 80);
    for row in rows {
        let (name, nfa) = (&row["file"], load(&row["file"]));
        assert_eq!(nfa.state_count().to_string(), row["nfa_states"], "{name}");
        let minimal = minimize_nfa(&nfa, limits).unwrap();
        assert_eq!(
            minimal.state_count().to_string(),
            row["min_trim_dfa_states"],
            "{name}"
        );
        let subsets = nfa.determinize(limits).unwrap();
        assert!(minimize(&subsets, limits).unwrap() == minimal, "{name}");
        assert!(subsets.equivalence(&minimal).holds(), "{name}");
        assert!(
            minimize_nfa(&nfa.reduce(limits).unwrap(), limits).unwrap() == minimal,
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn all_41_inclusions_have_the_stated_verdict_and_a_real_witness() {
    let rows = rows("nfa/inclusion.tsv");
    assert_eq!(rows.len(), 41);
    for row in rows {
        let (left, right) = (load(&row["lhs"]), load(&row["rhs"]));
        let verdict = left.inclusion(&right, &Limits::default()).unwrap();
        assert_eq!(verdict.holds(), row["included"] == "yes", "{row:?}");
        if let Verdict::Fails(word) = verdict {
            assert!(
                left.accepts(&word) && !right.accepts(&word),
                "{word:?} in {row:?}"
            );
        }
    }
}
