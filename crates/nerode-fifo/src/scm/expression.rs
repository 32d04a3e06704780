//! Regular expressions for the contents of the channels, read straight into an NFA.
//!
//! `|` binds less than `.`, and `.` less than `^*` and `^+`. Each operand is a fragment that is
//! entered only by its first state and left only by its last, so repeating it takes just an empty
//! move or two. Open brackets are kept on a stack. Time and space are linear.

use nerode_automata::{Alphabet, Nfa, StateId};

use super::{Reader, ScmError};

/// The letter that stands between one channel and the next.
pub(super) const SEPARATOR: &str = "#";

#[derive(Clone, Copy)]
struct Fragment {
    first: StateId,
    last: StateId,
}

/// An NFA whose alphabet is known only at the end.
#[derive(Default)]
struct Sketch<'a> {
    states: usize,
    letters: Vec<(Fragment, &'a str)>,
    empty: Vec<(StateId, StateId)>,
}

impl<'a> Reader<'a> {
    /// Reads an expression, up to the `)` that ends its group of bad states.
    pub(super) fn expression(&mut self) -> Result<Nfa, ScmError> {
        let mut sketch = Sketch::default();
        let (mut group, mut enclosing) = (sketch.fragment(), Vec::new());
        // Where the next operand is attached.
        let mut at = group.first;
        loop {
            let mut operand = sketch.fragment();
            sketch.empty.push((at, operand.first));
            if self.lexer.eat("(")? {
                enclosing.push(std::mem::replace(&mut group, operand));
                at = operand.first;
                continue;
            }
            self.atom(&mut sketch, operand)?;
            self.repetitions(&mut sketch, operand)?;
            while self.lexer.is_at(")") {
                sketch.empty.push((operand.last, group.last));
                let Some(outer) = enclosing.pop() else {
                    return Ok(sketch.finish(group));
                };
                self.lexer.advance()?;
                operand = std::mem::replace(&mut group, outer);
                self.repetitions(&mut sketch, operand)?;
            }
            if self.lexer.eat(".")? {
                at = operand.last;
            } else if self.lexer.eat("|")? {
                sketch.empty.push((operand.last, group.last));
                at = group.first;
            } else {
                return Err(self.lexer.unexpected("`.`, `|`, `^*`, `^+` or `)`"));
            }
        }
    }

    fn atom(&mut self, sketch: &mut Sketch<'a>, operand: Fragment) -> Result<(), ScmError> {
        if self.lexer.eat("_")? {
            sketch.empty.push((operand.first, operand.last));
        } else if self.lexer.eat(SEPARATOR)? {
            sketch.letters.push((operand, SEPARATOR));
        } else if self.lexer.peek().is_name() {
            sketch.letters.push((operand, self.message()?));
        } else {
            return Err(self.lexer.unexpected("a message, `#`, `_` or `(`"));
        }
        Ok(())
    }

    fn repetitions(&mut self, sketch: &mut Sketch<'a>, operand: Fragment) -> Result<(), ScmError> {
        while self.lexer.eat("^")? {
            if self.lexer.eat("*")? {
                sketch.empty.push((operand.first, operand.last));
            } else if !self.lexer.eat("+")? {
                return Err(self.lexer.unexpected("`*` or `+`"));
            }
            sketch.empty.push((operand.last, operand.first));
        }
        Ok(())
    }
}

impl Sketch<'_> {
    fn fragment(&mut self) -> Fragment {
        self.states += 2;
        Fragment {
            first: StateId::new(self.states - 2),
            last: StateId::new(self.states - 1),
        }
    }

    fn finish(self, whole: Fragment) -> Nfa {
        let alphabet = Alphabet::from_tokens(self.letters.iter().map(|&(_, name)| name));
        let mut nfa = Nfa::builder(alphabet.clone());
        nfa.add_states(self.states)
            .set_initial(whole.first)
            .set_final(whole.last);
        for (Fragment { first, last }, name) in self.letters {
            let symbol = alphabet
                .symbol(name)
                .expect("the alphabet has every letter");
            nfa.add_transition(first, symbol, last);
        }
        for (source, target) in self.empty {
            nfa.add_empty_move(source, target);
        }
        nfa.build().expect("only added states were used")
    }
}
