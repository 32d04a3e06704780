//! Trials with the programs whose formats Nerode shares. Each test is named for the one it needs.
//!
//! ```text
//! cargo test -p nerode-formats --test peers -- --ignored
//! ```

use std::process::Command;

use nerode_alphabet::{Alphabet, Letter};
use nerode_automata::{Limits, Nfa};
use nerode_formats::{Content, ContentRef, Format, ReadOptions, table};
use tempfile::TempDir;

/// A scratch folder in which programs are run.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    fn write<'a>(&self, name: &str, content: impl Into<ContentRef<'a>>) {
        let file = std::fs::File::create(self.0.path().join(name)).unwrap();
        nerode_formats::write(content, Format::from_path(name).unwrap(), file).unwrap();
    }

    fn read(&self, name: &str) -> Content {
        let bytes = std::fs::read(self.0.path().join(name)).unwrap();
        parse(&bytes, &ReadOptions::default())
    }

    /// Runs a program, which must succeed without a word on standard error.
    fn run(&self, program: &str, arguments: &[&str]) -> String {
        let output = Command::new(program)
            .args(arguments)
            .current_dir(&self.0)
            .output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success() && errors.is_empty(),
            "{program}: {errors}"
        );
        String::from_utf8(output.stdout).unwrap()
    }

    fn foma(&self, commands: &[&str]) -> String {
        let arguments = commands.iter().flat_map(|command| ["-e", command]);
        self.run("foma", &arguments.chain(["-s"]).collect::<Vec<_>>())
    }
}

fn parse(bytes: &[u8], options: &ReadOptions) -> Content {
    let document = nerode_formats::read(bytes, options, &Limits::default());
    document
        .unwrap_or_else(|error| panic!("{error} in {}", String::from_utf8_lossy(bytes)))
        .content
}

#[track_caller]
fn assert_same_language(read: Content, expected: &Nfa) {
    let verdict = read
        .into_automaton()
        .unwrap()
        .equivalence(expected, &Limits::default());
    assert_eq!(verdict.unwrap().witness(), None, "{expected:?}");
}

#[rustfmt::skip]
const AWKWARD: [&str; 16] = [
    "<C-v>", "a\"b", "x&amp;y", "back\\N", "end\\", "%d", "a_b", "two words", "=1+1", "a,b", "in/out", "[a-z]", "eps", "node",
    "{p|q}", "é→",
];

/// A chain in which each awkward name is a state and a symbol.
fn awkward() -> Nfa {
    let alphabet = Alphabet::from_tokens(AWKWARD);
    let mut builder = Nfa::builder(alphabet.clone());
    let states = AWKWARD.map(|name| builder.add_named_state(name));
    for (index, name) in AWKWARD.into_iter().enumerate() {
        let symbol = alphabet.symbol_of_letter(&Letter::new(name)).unwrap();
        builder.add_transition(states[index], symbol, states[(index + 1) % states.len()]);
    }
    builder.set_initial(states[0]).set_final(states[3]);
    builder.build().unwrap()
}

fn automata() -> Vec<Nfa> {
    let tables = [
        "state\ta\tb\n->p\t{p,q}\tp\nq\tr\tr\n*r",
        "state\tε\t0\t1\tunused\n*r\t-\tr\n->p\tq\t-\tp\n->q\t-\tr\tr",
        "state\ta\t[ \\n]\t[^a \\n]\n->p\tq\t-\tp\n*q\t-\tq",
        "state\ta\n->*p",
        "state\ta",
    ];
    let plain = tables.into_iter().map(|text| table::read(text).unwrap());
    plain.chain([awkward()]).collect()
}

#[test]
#[ignore = "needs dot"]
fn dot_takes_our_graphs_and_we_take_them_back() {
    let machines = [
        "state\ta\\/b\tc\n->p\tq/\"x\"\tp/y z\nq\tp/<&>\t-",
        "state\ta\toutput\n->p\tq\t|\nq\tp\t\\\\",
    ];
    let machines = machines.map(|text| parse(text.as_bytes(), &ReadOptions::default()));
    let many = Nfa::builder((0..9000).map(|n| Letter::new(&format!("t\\{n}"))).collect());
    let folder = Folder::new();
    let automata = automata()
        .into_iter()
        .chain(many.build())
        .map(Content::Automaton);
    for ours in automata.chain(machines) {
        folder.write("ours.dot", &ours);
        for dialect in ["-Tcanon", "-Tdot"] {
            folder.run("dot", &[dialect, "ours.dot", "-o", "theirs"]);
            match (&ours, folder.read("theirs")) {
                (Content::Mealy(ours), Content::Mealy(read)) => {
                    assert!(ours.equivalence(&read).holds())
                }
                (Content::Moore(ours), Content::Moore(read)) => {
                    assert!(ours.equivalence(&read).holds())
                }
                (Content::Automaton(ours), Content::Automaton(read)) => {
                    assert_eq!(ours.alphabet(), read.alphabet());
                    assert_same_language(Content::Automaton(read), ours);
                }
                (_, read) => panic!("{ours:?} came back as {read:?}"),
            }
        }
    }
}

#[test]
#[ignore = "needs dot"]
fn dot_shows_names_as_they_are() {
    let folder = Folder::new();
    folder.write("ours.dot", &awkward());
    let picture = folder.run("dot", &["-Tsvg", "ours.dot"]);
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    let picture = roxmltree::Document::parse_with_options(&picture, options).unwrap();
    let texts = picture
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    let mut shown: Vec<&str> = texts.filter_map(|node| node.text()).collect();
    let mut expected = AWKWARD.repeat(2);
    shown.sort_unstable();
    expected.sort_unstable();
    assert_eq!(shown, expected);
}

#[test]
#[ignore = "needs foma"]
fn foma_minimizes_our_automata_and_we_take_them_back() {
    let folder = Folder::new();
    for nfa in automata().iter().filter(|nfa| !nfa.is_empty()) {
        folder.write("ours.att", nfa);
        folder.foma(&["read att ours.att", "minimize net", "write att theirs"]);
        let read = folder.read("theirs").into_automaton().unwrap();
        assert!(read.is_deterministic());
        assert_same_language(Content::Automaton(read), nfa);
    }
}

#[test]
#[ignore = "needs foma"]
fn foma_agrees_on_what_its_expressions_mean() {
    let folder = Folder::new();
    for (expression, text) in [
        ("[a|b]* a [a|b]", "state\ta\tb\n->p\t{p,q}\tp\nq\tr\tr\n*r"),
        ("?* a", "state\ta\t[^a]\n->p\t{p,q}\tp\n*q"),
        ("SYN %0+", "state\tSYN\t0\n->p\tq\nq\t-\t{q,r}\n*r"),
    ] {
        let (nfa, compile) = (table::read(text).unwrap(), format!("regex {expression};"));
        folder.write("ours.att", &nfa);
        let said = folder.foma(&[
            &compile,
            "write att theirs",
            "read att ours.att",
            "minimize net",
            "test equivalent",
        ]);
        assert!(said.contains("1 (1 = TRUE"), "{expression}: {said}");
        assert_same_language(folder.read("theirs"), &nfa);
    }
    folder.foma(&["regex [a|b]* c;", "print dot > picture"]);
    assert_same_language(
        folder.read("picture"),
        &table::read("state a b c\n->p p p q\n*q - - -").unwrap(),
    );
}

#[test]
#[ignore = "needs fstcompile"]
fn fstcompile_takes_our_automata_and_we_take_what_fstprint_gives() {
    let folder = Folder::new();
    let tables = ["--isymbols=ours.syms", "--osymbols=ours.syms"];
    for nfa in automata() {
        folder.write("ours.att", &nfa);
        folder.write("ours.syms", &nfa);
        folder.run(
            "fstcompile",
            &[tables[0], tables[1], "ours.att", "ours.fst"],
        );
        for form in ["--acceptor=false", "--acceptor=true", "--show_weight_one"] {
            folder.run(
                "fstprint",
                &[tables[0], tables[1], form, "ours.fst", "theirs"],
            );
            assert_same_language(folder.read("theirs"), &nfa);
        }
    }
}

#[test]
#[ignore = "needs fstcompile"]
fn fstprint_without_symbols_gives_numbers_and_zero_for_the_empty_move() {
    let folder = Folder::new();
    let nfa = table::read("state\tε\ta\tb\n->p\tq\tp\t-\n*q\t-\t-\tq").unwrap();
    folder.write("ours.att", &nfa);
    folder.write("ours.syms", &nfa);
    folder.run(
        "fstcompile",
        &[
            "--isymbols=ours.syms",
            "--osymbols=ours.syms",
            "ours.att",
            "ours.fst",
        ],
    );
    let printed = folder.run("fstprint", &["ours.fst"]);
    let read = parse(
        printed.as_bytes(),
        &ReadOptions::default().with_epsilon("0"),
    );
    assert_same_language(read, &table::read("state 1 2\n->*p p q\n*q - q").unwrap());
}
