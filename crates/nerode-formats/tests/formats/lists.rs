//! Word lists and labelled samples.

use nerode_alphabet::Word;
use nerode_automata::Limits;
use nerode_formats::{Content, Format, ReadError, ReadOptions};

use crate::{read_as, refusal};

fn samples(text: &str) -> Result<Vec<(Word, bool)>, ReadError> {
    let options = ReadOptions::default().with_path("samples.csv");
    nerode_formats::read_samples(text.as_bytes(), &options, &Limits::default())
}

#[test]
fn a_word_list_takes_each_line_as_it_stands() {
    let text = "\u{FEFF}# fruit\r\n ice cream \r\n\r\nlambda\nε\nC:\\new\n\" a \"\"b\"\"\"\n[\"SYN\", \"a\"]\n#1";
    let mut expected: Vec<Word> = ["ice cream", "lambda", "", r"C:\new", " a \"b\""]
        .map(Word::from)
        .into();
    expected.extend([Word::from_tokens(["SYN", "a"]), Word::from("#1")]);
    assert_eq!(
        read_as(text, Format::Words).unwrap().content,
        Content::Words(expected)
    );
    assert!(
        refusal("a\nb\tc\n", Format::Words)
            .starts_with("line 2, column 1: this line has several cells")
    );
}

#[test]
fn every_layout_of_samples_gives_the_same_list() {
    let expected =
        [("01", true), ("", false), ("1", false)].map(|(word, label)| (Word::from(word), label));
    for text in [
        "+ 01\n- ε\n- 1\n",
        "+01\n-\n-1\n",
        "01 +\n-\n1 -\n",
        "word,label\n01,1\n,0\n1,0\n,\n",
        "word;accepted\r\n\"01\";TRUE\r\n\"\";FALSE\r\n1;FALSE\r\n",
        "01, yes\nλ, no\n1, no\n",
        "accept\t01\nreject\t\nreject\t1\n",
        "3 2\n1 2 0 1\n0 0\n0 1 1\n",
        "4 2\n1 2 0 1\n0 0\n-1 1 0\n0 1 1\n",
    ] {
        assert_eq!(samples(text).unwrap(), expected, "{text}");
    }
}

#[test]
fn faults_in_samples_name_their_place_and_cause() {
    for (text, message) in [
        (
            "+ a\n- b\nc\n",
            "line 3, column 1: expected a word and a label",
        ),
        (
            "1,0\n0,0\n",
            "line 1, column 1: either end of each line could be the label",
        ),
        (
            "4000000000 2\n1 1 0\n",
            "line 1, column 1: the first line promises 4000000000 samples",
        ),
        (
            "3 2\n1 1 0\n0 0\n1 3 0",
            "line 4, column 1: expected a label, a length and that many letters",
        ),
    ] {
        let found = samples(text).unwrap_err().to_string();
        assert!(found.starts_with(message), "{found}");
    }
}
