//! The reader of McScM's `.scm` format, without its data variables.
//!
//! ```text
//! file    = "scm" name ":" "nb_channels" "=" int ";" [lossy] "parameters" ":" {message}
//!           machine {machine} ["bad_states" ":" {bad}]
//! lossy   = "lossy" ":" int {"," int}
//! message = ("int" | "real") name ";"
//! machine = "automaton" name ":" "initial" ":" int {"," int} {"state" int ":" {edge}}
//! edge    = "to" int ":" "when" "true" ["," int ("!" | "?") name] ";"
//! bad     = "(" local {local} ["with" expression] ")"
//! local   = "automaton" name ":" "in" int ":" "true" {"in" int ":" "true"}
//! ```
//!
//! One pass with one function for each rule. Only expressions nest, and they use a stack.

mod error;
mod expression;
mod lexer;
mod products;

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use nerode_automata::Limits;

pub use error::{ScmError, ScmErrorKind};
use lexer::{Lexer, Token};
use products::Products;

use crate::{Bad, Machine, System, SystemBuilder};

/// Channels cost nothing to declare, but every configuration has a queue for each.
const MAX_CHANNELS: usize = 10_000;

impl System {
    /// Reads a model in the `.scm` format of McScM. Channels and states are named by their
    /// numbers.
    ///
    /// ```
    /// use nerode_automata::Limits;
    /// use nerode_fifo::System;
    ///
    /// let text = "scm echo : nb_channels = 1 ; parameters : int ping ;
    ///     automaton host : initial : 0
    ///     state 0 : to 1 : when true , 0 ! ping ;
    ///     state 1 : to 0 : when true , 0 ? ping ;
    ///     bad_states : (automaton host : in 0 : true with ping^+)";
    /// assert_eq!(System::from_scm(text, &Limits::default())?.control_state_count(), Some(2));
    /// # Ok::<(), nerode_fifo::ScmError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not such a model, uses data variables, declares more than 10,000 channels,
    /// or has an expression whose automaton passes `limits`.
    pub fn from_scm(text: &str, limits: &Limits) -> Result<System, ScmError> {
        let reader = Reader {
            lexer: Lexer::new(text)?,
            channels: 0,
            messages: IndexSet::new(),
            states: HashMap::new(),
        };
        reader.file(limits)
    }
}

struct Reader<'a> {
    lexer: Lexer<'a>,
    channels: usize,
    messages: IndexSet<&'a str>,
    /// The states of each machine so far.
    states: HashMap<&'a str, HashSet<u64>>,
}

impl<'a> Reader<'a> {
    fn file(mut self, limits: &Limits) -> Result<System, ScmError> {
        self.lexer.expect("scm")?;
        let builder = System::builder(self.lexer.name("the model's name")?.text);
        self.lexer.expect(":")?;
        let builder = self.channel_declarations(builder)?;
        let mut builder = self.message_declarations(builder)?;
        while self.lexer.eat("automaton")? {
            builder = builder.machine(self.machine()?);
        }
        if self.states.is_empty() {
            return Err(self.lexer.unexpected("`int`, `real` or `automaton`"));
        }
        if self.lexer.eat("bad_states")? {
            self.lexer.expect(":")?;
            let mut products = Products::new(self.channels, self.messages.len(), limits);
            while self.lexer.eat("(")? {
                builder = self
                    .bad(&mut products)?
                    .into_iter()
                    .fold(builder, SystemBuilder::bad);
            }
        }
        if !self.lexer.is_at("") {
            return Err(self.lexer.unexpected("`(` or the end of the text"));
        }
        Ok(builder
            .build()
            .expect("every name was checked where it was read"))
    }

    fn channel_declarations(&mut self, builder: SystemBuilder) -> Result<SystemBuilder, ScmError> {
        self.lexer.expect("nb_channels")?;
        self.lexer.expect("=")?;
        let (count, token) = self.lexer.number("the number of channels")?;
        if count > MAX_CHANNELS as u64 {
            return Err(self
                .lexer
                .error(token, ScmErrorKind::TooManyChannels(MAX_CHANNELS)));
        }
        self.channels = count as usize;
        self.lexer.expect(";")?;
        let mut lossy = HashSet::new();
        if self.lexer.eat("lossy")? {
            self.lexer.expect(":")?;
            lossy.extend(self.list(Reader::channel)?);
        }
        let names = (0..self.channels).map(|channel| channel.to_string());
        Ok(names.fold(builder, |builder, name| {
            if lossy.contains(&name) {
                builder.lossy_channel(&name)
            } else {
                builder.channel(&name)
            }
        }))
    }

    fn message_declarations(
        &mut self,
        mut builder: SystemBuilder,
    ) -> Result<SystemBuilder, ScmError> {
        self.lexer.expect("parameters")?;
        self.lexer.expect(":")?;
        while self.lexer.eat("int")? || self.lexer.eat("real")? {
            let name = self.lexer.name("a message's name")?;
            if !self.messages.insert(name.text) {
                return Err(self.duplicate("message", name));
            }
            self.refuse_data(&["="], "a message with a value")?;
            self.lexer.expect(";")?;
            builder = builder.message(name.text);
        }
        Ok(builder)
    }

    fn machine(&mut self) -> Result<Machine, ScmError> {
        let name = self.lexer.name("the automaton's name")?;
        if self.states.contains_key(name.text) {
            return Err(self.duplicate("automaton", name));
        }
        self.lexer.expect(":")?;
        self.refuse_data(&["int", "real"], "a variable")?;
        self.lexer.expect("initial")?;
        self.lexer.expect(":")?;
        let mut used = self.list(Reader::state)?;
        let mut machine = Machine::new(name.text, &used[0].0.to_string());
        for (state, _) in &used[1..] {
            machine = machine.initial(&state.to_string());
        }
        let mut declared = HashSet::new();
        while self.lexer.eat("state")? {
            let (source, token) = self.state()?;
            if !declared.insert(source) {
                return Err(self.duplicate("state", token));
            }
            self.lexer.expect(":")?;
            machine = machine.state(&source.to_string());
            while self.lexer.eat("to")? {
                let (target, token) = self.state()?;
                used.push((target, token));
                machine = self.edge(machine, &source.to_string(), &target.to_string())?;
            }
        }
        // A slip of the pen ends the machine early, and must not be blamed on the states after it.
        if !["automaton", "bad_states", ""].contains(&self.lexer.peek().text) {
            let expected = if declared.is_empty() {
                "`state`"
            } else {
                "`to`, `state`, `automaton` or `bad_states`"
            };
            return Err(self.lexer.unexpected(expected));
        }
        if let Some(&(_, token)) = used.iter().find(|(state, _)| !declared.contains(state)) {
            return Err(self.undeclared("state", token));
        }
        self.states.insert(name.text, declared);
        Ok(machine)
    }

    fn edge(&mut self, machine: Machine, source: &str, target: &str) -> Result<Machine, ScmError> {
        self.lexer.expect(":")?;
        self.lexer.expect("when")?;
        self.condition()?;
        let machine = if self.lexer.eat(",")? {
            let channel = self.channel()?;
            let add = match self.lexer.peek().text {
                "!" => Machine::send,
                "?" => Machine::receive,
                _ => return Err(self.lexer.unexpected("`!` or `?`")),
            };
            self.lexer.advance()?;
            add(machine, source, &channel, self.message()?, target)
        } else {
            machine.internal(source, target)
        };
        self.refuse_data(&["with"], "an assignment")?;
        self.lexer.expect(";")?;
        Ok(machine)
    }

    /// Reads one group of `bad_states`, which an expression may split into several sets.
    fn bad(&mut self, products: &mut Products<'_>) -> Result<Vec<Bad>, ScmError> {
        let (mut bad, mut named) = (Bad::new(), HashSet::new());
        while named.is_empty() || self.lexer.is_at("automaton") {
            self.lexer.expect("automaton")?;
            let name = self.lexer.name("an automaton's name")?;
            if !named.insert(name.text) {
                return Err(self.duplicate("automaton", name));
            }
            bad = bad.states(name.text, self.bad_states_of(name)?);
        }
        let sets = if self.lexer.eat("with")? {
            let start = self.lexer.peek();
            let nfa = self.expression()?;
            let sets = products.split(&nfa, &bad);
            sets.map_err(|kind| self.lexer.error_since(start, kind))?
        } else if self.lexer.is_at(")") {
            vec![bad]
        } else {
            return Err(self.lexer.unexpected("`in`, `automaton`, `with` or `)`"));
        };
        self.lexer.expect(")")?;
        Ok(sets)
    }

    fn bad_states_of(&mut self, machine: Token<'a>) -> Result<Vec<String>, ScmError> {
        if !self.states.contains_key(machine.text) {
            return Err(self.undeclared("automaton", machine));
        }
        self.lexer.expect(":")?;
        let mut states = Vec::new();
        while states.is_empty() || self.lexer.is_at("in") {
            self.lexer.expect("in")?;
            let (state, token) = self.state()?;
            if !self.states[machine.text].contains(&state) {
                return Err(self.undeclared("state", token));
            }
            self.lexer.expect(":")?;
            self.condition()?;
            states.push(state.to_string());
        }
        Ok(states)
    }

    fn condition(&mut self) -> Result<(), ScmError> {
        const OTHER: &str = "a condition other than `true`";
        if ["", ",", ";", ")"].contains(&self.lexer.peek().text) {
            return Err(self.lexer.unexpected("`true`"));
        }
        if !self.lexer.eat("true")? {
            return Err(self
                .lexer
                .error(self.lexer.peek(), ScmErrorKind::Data(OTHER)));
        }
        self.refuse_data(&["and", "or", "&", "|"], OTHER)
    }

    fn state(&mut self) -> Result<(u64, Token<'a>), ScmError> {
        self.lexer.number("a state's number")
    }

    fn channel(&mut self) -> Result<String, ScmError> {
        let (channel, token) = self.lexer.number("a channel's number")?;
        if channel >= self.channels as u64 {
            return Err(self.undeclared("channel", token));
        }
        Ok(channel.to_string())
    }

    fn message(&mut self) -> Result<&'a str, ScmError> {
        let name = self.lexer.name("a message's name")?;
        if !self.messages.contains(name.text) {
            return Err(self.undeclared("message", name));
        }
        Ok(name.text)
    }

    /// Reads one or more items with commas between them.
    fn list<T>(&mut self, item: fn(&mut Self) -> Result<T, ScmError>) -> Result<Vec<T>, ScmError> {
        let mut items = vec![item(self)?];
        while self.lexer.eat(",")? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Fails if the next token is one of `signs`, which start the data `feature`.
    fn refuse_data(&self, signs: &[&str], feature: &'static str) -> Result<(), ScmError> {
        let next = self.lexer.peek();
        if signs.contains(&next.text) {
            return Err(self.lexer.error(next, ScmErrorKind::Data(feature)));
        }
        Ok(())
    }

    fn undeclared(&self, noun: &str, token: Token<'_>) -> ScmError {
        self.lexer.error(
            token,
            ScmErrorKind::Undeclared(format!("{noun} `{}`", token.text)),
        )
    }

    fn duplicate(&self, noun: &str, token: Token<'_>) -> ScmError {
        self.lexer.error(
            token,
            ScmErrorKind::Duplicate(format!("{noun} `{}`", token.text)),
        )
    }
}
