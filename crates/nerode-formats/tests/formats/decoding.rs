//! Encodings, and the choice of a format.

use nerode_formats::{Encoding, Format, ReadError, ReadOptions, decode};

use crate::read_with;

const TEXT: &str = "state\t1€\n→é\té\n";

#[test]
fn unicode_is_known_by_its_mark_or_its_zeros() {
    let marked = format!("\u{FEFF}{}", TEXT.replace('\n', "\r\n"));
    for text in [&*marked, TEXT] {
        let units = || text.encode_utf16();
        let encoded: [Vec<u8>; 3] = [
            text.into(),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
        ];
        encoded
            .iter()
            .for_each(|bytes| assert_eq!(decode(bytes, None).unwrap(), TEXT));
    }
    let wide: Vec<u8> = marked
        .chars()
        .flat_map(|c| u32::from(c).to_le_bytes())
        .collect();
    assert_eq!(
        decode(&wide, Some("latin1".parse().unwrap())).unwrap(),
        TEXT
    );
}

#[test]
fn a_code_page_must_be_named_or_declared() {
    let bytes = b"state\r\ncaf\xE9 \x80";
    let error = decode(bytes, None).unwrap_err().to_string();
    assert!(
        error.starts_with("line 2, column 4: byte 0xE9 is not UTF-8 text; name"),
        "{error}"
    );
    for name in ["windows-1252", "CP1252", "latin-1"] {
        assert_eq!(
            decode(bytes, Some(name.parse().unwrap())).unwrap(),
            "state\ncafé €"
        );
    }
    assert!(
        decode(b"<?xml version='1.0' encoding='ISO-8859-7'?>\xE5", None)
            .unwrap()
            .ends_with('ε')
    );
    assert!("klingon".parse::<Encoding>().is_err());
}

#[test]
fn a_binary_file_is_refused() {
    assert!(
        decode(b"PK\x03\x04\x14\0\0\0", None)
            .unwrap_err()
            .to_string()
            .contains("not a text file")
    );
}

#[test]
fn a_named_format_beats_the_extension_which_beats_the_content() {
    let format = |options: ReadOptions| read_with("0 1 a\n1\n", &options).unwrap().format;
    let at = |path| ReadOptions::default().with_path(path);
    assert_eq!(format(at("x.txt")), Format::Att);
    assert_eq!(format(at("x.WORDS")), Format::Words);
    assert_eq!(
        format(at("x.dot").with_format(Format::Words)),
        Format::Words
    );
    assert_eq!(
        read_with("hello", &at("x")).unwrap_err(),
        ReadError::UnknownFormat
    );
}

#[test]
fn each_format_parses_from_its_name() {
    for &format in Format::ALL {
        assert_eq!(format.name().parse(), Ok(format));
    }
    assert!(
        "xls"
            .parse::<Format>()
            .unwrap_err()
            .to_string()
            .contains("table, text, csv")
    );
}
