//! The grammar of DOT, giving nodes and edges with the attributes that matter to an automaton.
//!
//! Subgraphs nest on a stack of scopes, not on the call stack. Each mention of a node goes into one
//! log, so the end of an edge, be it a node, a list or a subgraph, is a range of that log.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;

use super::lexer::{Id, Lexer};
use crate::ReadError;
use crate::source::Source;

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub(super) nodes: IndexMap<Cow<'a, str>, Node<'a>, DefaultHashBuilder>,
    pub(super) edges: Vec<Edge<'a>>,
    /// The attributes that Nerode writes to keep what the picture does not show.
    pub(super) alphabet: Option<Id<'a>>,
    pub(super) machine: Option<Id<'a>>,
}

pub(super) struct Node<'a> {
    pub(super) look: Look<'a>,
    pub(super) at: usize,
}

pub(super) struct Edge<'a> {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) label: Option<Rc<Id<'a>>>,
    pub(super) at: usize,
}

/// The attributes of a node or an edge.
#[derive(Clone, Default)]
pub(super) struct Look<'a> {
    pub(super) label: Option<Rc<Id<'a>>>,
    pub(super) shape: Shape,
    pub(super) has_two_borders: bool,
    pub(super) is_red: bool,
    pub(super) is_bold: bool,
    pub(super) is_invisible: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Shape {
    #[default]
    Single,
    Double,
    /// A point, or text with no border.
    Bare,
}

impl<'a> Look<'a> {
    fn set(&mut self, key: &str, value: &Rc<Id<'a>>) {
        let text = &*value.text;
        match key {
            "label" => self.label = Some(Rc::clone(value)),
            "shape" => {
                self.shape = match text {
                    "doublecircle" | "doubleoctagon" => Shape::Double,
                    "none" | "point" | "plain" | "plaintext" => Shape::Bare,
                    _ => Shape::Single,
                }
            }
            "peripheries" => self.has_two_borders = text == "2",
            "color" => self.is_red = text.eq_ignore_ascii_case("red"),
            "style" => {
                (self.is_bold, self.is_invisible) = (text.contains("bold"), text.contains("invis"))
            }
            _ => {}
        }
    }
}

type Attributes<'a> = Vec<(Cow<'a, str>, Rc<Id<'a>>)>;

/// The graph, or a subgraph that is open.
#[derive(Default)]
struct Scope<'a> {
    node: Look<'a>,
    edge: Look<'a>,
    /// Where its mentions start in the log.
    first_mention: usize,
    /// The ends so far of the statement that is being read.
    chain: Vec<Range<usize>>,
}

struct Parser<'a, 's> {
    source: &'s mut Source<'a>,
    lexer: Lexer<'a>,
    graph: Graph<'a>,
    scope: Scope<'a>,
    outer: Vec<Scope<'a>>,
    mentions: Vec<usize>,
}

pub(super) fn parse<'a>(source: &mut Source<'a>) -> Result<Graph<'a>, ReadError> {
    let mut parser = Parser {
        lexer: Lexer::new(source.text),
        source,
        graph: Graph::default(),
        scope: Scope::default(),
        outer: Vec::new(),
        mentions: Vec::new(),
    };
    parser.opening()?;
    parser.statements()?;
    parser.lexer.eat(";");
    if !parser.lexer.rest().is_empty() {
        return Err(parser
            .source
            .expected(parser.lexer.rest(), "the file to end after one graph"));
    }
    let bytes = parser.bytes();
    parser.source.hold(bytes)?;
    Ok(parser.graph)
}

impl<'a> Parser<'a, '_> {
    fn opening(&mut self) -> Result<(), ReadError> {
        let mut word = self.id("`digraph`")?;
        if word.is_keyword("strict") {
            word = self.id("`digraph`")?;
        }
        if !word.is_keyword("digraph") {
            return Err(self
                .source
                .error(word.at, "expected `digraph`: moves have a direction"));
        }
        self.name_and_brace()
    }

    fn name_and_brace(&mut self) -> Result<(), ReadError> {
        if !self.lexer.eat("{") {
            self.id("`{`")?;
            self.expect("{")?;
        }
        Ok(())
    }

    /// Reads up to the brace that closes the graph.
    fn statements(&mut self) -> Result<(), ReadError> {
        loop {
            self.source.check(self.graph.nodes.len(), self.bytes())?;
            let is_in_edge = !self.scope.chain.is_empty();
            let at = self.source.offset(self.lexer.rest());
            if !is_in_edge && self.lexer.eat(";") {
                continue;
            }
            if !is_in_edge && self.lexer.eat("}") {
                let Some(outer) = self.outer.pop() else {
                    return Ok(());
                };
                let closed = std::mem::replace(&mut self.scope, outer);
                self.after_end(closed.first_mention, false, at)?;
            } else if self.lexer.eat("{") {
                self.open_subgraph();
            } else {
                let word = self.id(if is_in_edge {
                    "a node"
                } else {
                    "a statement or `}`"
                })?;
                self.statement(word)?;
            }
        }
    }

    /// Reads what starts with `word`, up to the end of the statement or the next `->`.
    fn statement(&mut self, word: Id<'a>) -> Result<(), ReadError> {
        if word.is_keyword("subgraph") {
            self.name_and_brace()?;
            self.open_subgraph();
        } else if word.is_keyword("graph") {
            for (key, value) in self.attributes()? {
                self.set_on_graph(&key, &value);
            }
        } else if word.is_keyword("node") || word.is_keyword("edge") {
            let attributes = self.attributes()?;
            let Scope { node, edge, .. } = &mut self.scope;
            let look = if word.is_keyword("node") { node } else { edge };
            attributes
                .iter()
                .for_each(|(key, value)| look.set(key, value));
        } else if self.scope.chain.is_empty() && self.lexer.eat("=") {
            let value = self.id("a value")?;
            self.set_on_graph(&word.text, &value);
        } else {
            let (first, at) = (self.mentions.len(), word.at);
            self.mention(word)?;
            while self.lexer.eat(",") {
                let node = self.id("a node")?;
                self.mention(node)?;
            }
            self.after_end(first, true, at)?;
        }
        Ok(())
    }

    fn open_subgraph(&mut self) {
        let inner = Scope {
            node: self.scope.node.clone(),
            edge: self.scope.edge.clone(),
            first_mention: self.mentions.len(),
            chain: Vec::new(),
        };
        self.outer.push(std::mem::replace(&mut self.scope, inner));
    }

    fn set_on_graph(&mut self, key: &str, value: &Id<'a>) {
        match key {
            "alphabet" => self.graph.alphabet = Some(value.clone()),
            "machine" => self.graph.machine = Some(value.clone()),
            _ => {}
        }
    }

    /// A node takes the defaults in force where it is first mentioned.
    fn mention(&mut self, name: Id<'a>) -> Result<(), ReadError> {
        let entry = self.graph.nodes.entry(name.text);
        self.mentions.push(entry.index());
        entry.or_insert_with(|| Node {
            look: self.scope.node.clone(),
            at: name.at,
        });
        while self.lexer.eat(":") {
            self.id("a port")?;
        }
        Ok(())
    }

    /// Goes on after the nodes that were mentioned from `first` on.
    fn after_end(&mut self, first: usize, is_list: bool, at: usize) -> Result<(), ReadError> {
        self.scope.chain.push(first..self.mentions.len());
        if self.lexer.eat("->") {
            return Ok(());
        }
        let attributes = self.attributes()?;
        let set = |look: &mut Look<'a>| {
            attributes
                .iter()
                .for_each(|(key, value)| look.set(key, value))
        };
        let mut chain = std::mem::take(&mut self.scope.chain);
        if chain.len() == 1 && is_list {
            for &node in &self.mentions[first..] {
                set(&mut self.graph.nodes[node].look);
                self.source.tick(attributes.len())?;
            }
        }
        let mut look = self.scope.edge.clone();
        set(&mut look);
        for ends in chain.windows(2).filter(|_| !look.is_invisible) {
            let [tails, heads] = [0, 1].map(|end| &self.mentions[ends[end].clone()]);
            let added =
                (tails.len().saturating_mul(heads.len())).saturating_mul(size_of::<Edge<'_>>());
            self.source.check(0, self.bytes().saturating_add(added))?;
            for &tail in tails.iter().filter(|_| !heads.is_empty()) {
                self.graph.edges.extend(heads.iter().map(|&head| Edge {
                    tail,
                    head,
                    label: look.label.clone(),
                    at: look.label.as_ref().map_or(at, |label| label.at),
                }));
            }
        }
        if self.outer.is_empty() {
            self.mentions.clear();
        }
        chain.clear();
        self.scope.chain = chain;
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes<'a>, ReadError> {
        let mut attributes = Vec::new();
        while self.lexer.eat("[") {
            while !self.lexer.eat("]") {
                let key = self.id("an attribute or `]`")?;
                self.expect("=")?;
                attributes.push((key.text, Rc::new(self.id("a value")?)));
                _ = self.lexer.eat(",") || self.lexer.eat(";");
            }
        }
        Ok(attributes)
    }

    fn id(&mut self, what: &str) -> Result<Id<'a>, ReadError> {
        self.lexer.id(self.source, what)
    }

    fn expect(&mut self, sign: &str) -> Result<(), ReadError> {
        let found = self.lexer.eat(sign).then_some(());
        found.ok_or_else(|| {
            self.source
                .expected(self.lexer.rest(), &format!("`{sign}`"))
        })
    }

    fn bytes(&self) -> usize {
        self.graph.nodes.len() * 96
            + self.graph.edges.len() * (size_of::<Edge<'_>>() + 64)
            + self.outer.len() * size_of::<Scope<'_>>()
    }
}
