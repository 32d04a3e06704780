use nerode_regex::{CharSet, Letter, Parser, PrintError, Printer, Regex, Syntax};

fn reprint(pattern: &str, syntax: Syntax) -> String {
    pattern.parse::<Regex>().unwrap().print(syntax).unwrap()
}

#[test]
fn plain_patterns_print_as_they_were_written() {
    for pattern in [
        r"(\d{6})+",
        r"[\w\-.]+@\S*\.(com|org)?",
        r"[^\d,]\W[^\W_].[\s\S]",
        r"^\b(?=a|b)(?<!c)\B$",
        r"(a*)?(b+)+(^)*",
        r"\t\x00\u200B é[^a-c]",
        r"()|[^\s\S]",
    ] {
        assert_eq!(reprint(pattern, Syntax::Regex), pattern);
    }
}

#[test]
fn shorthands_are_used_only_where_they_are_exact() {
    let ascii = Parser::default().with_ascii(true).parse(r"\d\w\b").unwrap();
    assert_eq!(ascii.to_string(), r"[0-9][0-9A-Z_a-z](?-u:\b)");
    assert_eq!(
        Printer::default().with_ascii(true).print(&ascii).unwrap(),
        r"\d\w\b"
    );
}

#[test]
fn each_syntax_has_its_own_spelling() {
    assert_eq!(reprint("[ab]*(c|)d+", Syntax::Textbook), "(a|b)*(c|ε)d+");
    assert_eq!(
        reprint("[ab]*(c|)d+", Syntax::Algebraic),
        "(a + b)*(c + ε)d⁺"
    );
    assert_eq!(reprint(r"[\]\-^a].\.", Syntax::Ere), "[]a^-][^\n]\\.");
    assert_eq!(
        reprint(r"(?s).*\*(a|bc)[^d].", Syntax::Glob),
        r"*\*{a,bc}[!d]?"
    );
    assert_eq!(reprint("(?s)a.*%.", Syntax::Like), r"a%\%_");
}

#[test]
fn tokens_parse_back_or_are_refused() {
    let tokens = ["50c", "<C-v>", r"a}\b", "", "SYN ACK"];
    let regex = Regex::concat(tokens.map(|name| Regex::label(Letter::new(name))));
    for syntax in [Syntax::Regex, Syntax::Textbook, Syntax::Algebraic] {
        assert_eq!(
            Regex::parse(&regex.print(syntax).unwrap(), syntax).unwrap(),
            regex
        );
    }
    for syntax in [Syntax::Ere, Syntax::Glob, Syntax::Like] {
        assert!(matches!(
            regex.print(syntax),
            Err(PrintError::Inexpressible { .. })
        ));
    }
}

#[test]
fn every_character_parses_back_in_every_syntax() {
    let odd = "εϵλ∅∪∩Σ·⋅∘∗⁺\u{301}\u{2028}\u{D7FF}\u{E000}😀\u{10FFFF}".chars();
    let regex = Regex::concat(('\0'..='\u{FF}').chain(odd).map(Regex::label));
    for &syntax in Syntax::ALL {
        assert_eq!(
            Regex::parse(&regex.print(syntax).unwrap(), syntax).unwrap(),
            regex
        );
    }
}

#[test]
fn classes_of_punctuation_parse_back() {
    let marks: Vec<char> = r"!&-.:[\]^~".chars().collect();
    for choice in 1..1 << marks.len() {
        let chosen = marks
            .iter()
            .enumerate()
            .filter(|(bit, _)| choice >> bit & 1 == 1);
        let set: CharSet = chosen.map(|(_, &c)| c).collect();
        for regex in [set.complement(), set].map(Regex::label) {
            for syntax in [Syntax::Regex, Syntax::Ere, Syntax::Glob] {
                let text = Printer::new(syntax).with_ascii(true).print(&regex).unwrap();
                let parser = Parser::new(syntax).with_ascii(true);
                assert_eq!(parser.parse(&text).as_ref(), Ok(&regex), "{syntax}: {text}");
            }
        }
    }
}
