//! Pictures as Mermaid flowcharts, which have double circles where its state diagrams have none.
//! Mermaid does its own layout.

use std::fmt::{self, Formatter};

use super::diagram::Diagram;
use crate::escape::mermaid;

pub(crate) fn write(f: &mut Formatter<'_>, diagram: &Diagram) -> fmt::Result {
    writeln!(f, "flowchart LR")?;
    for (index, node) in diagram.nodes.iter().enumerate() {
        let name = label(&node.name);
        if node.accepting {
            writeln!(f, r#"    s{index}((("{name}")))"#)?;
        } else {
            writeln!(f, r#"    s{index}(("{name}"))"#)?;
        }
        if node.initial {
            writeln!(f, r#"    start{index}[" "] --> s{index}"#)?;
            writeln!(f, "    style start{index} fill:none,stroke:none")?;
        }
    }
    for arrow in &diagram.arrows {
        let lines: Vec<String> = arrow.lines.iter().map(|line| label(line)).collect();
        let (source, target, text) = (arrow.source, arrow.target, lines.join("<br>"));
        writeln!(f, r#"    s{source} -->|"{text}"| s{target}"#)?;
    }
    Ok(())
}

/// Mermaid reads a label as Markdown, so what would start a list or a rule is an entity too.
fn label(text: &str) -> String {
    let escaped = mermaid(text);
    let digits = escaped.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
    match digits.chars().next() {
        Some(c @ ('-' | '+' | '.' | '=')) => escaped.replacen(c, &format!("#{};", u32::from(c)), 1),
        _ if escaped.is_empty() => " ".to_owned(),
        _ => escaped,
    }
}
