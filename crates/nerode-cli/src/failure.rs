//! Why a command stopped without an answer, and how that is shown.

use std::error::Error;
use std::fmt::Display;
use std::io;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use nerode::LimitError;
use nerode::automata::Limit;
use serde_json::{Value, json};

use crate::source::{Excerpt, Source, abridge};

/// The most characters of a message that are shown.
const MESSAGE_LENGTH: usize = 500;

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    kind: Kind,
    message: String,
    excerpt: Option<Box<Excerpt>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Input,
    Limit,
    /// Whoever read the output has had enough, which is no fault.
    ClosedPipe,
}

impl Failure {
    fn new(kind: Kind, message: impl Display) -> Failure {
        Failure {
            kind,
            message: abridge(&message.to_string(), MESSAGE_LENGTH).into_owned(),
            excerpt: None,
        }
    }

    /// Bad input or usage.
    pub(crate) fn input(message: impl Display) -> Failure {
        Failure::new(Kind::Input, message)
    }

    /// A limit was reached. The message should name the option that raises it.
    pub(crate) fn limit(message: impl Display) -> Failure {
        Failure::new(Kind::Limit, message)
    }

    /// Bad input at these bytes of `source`.
    pub(crate) fn at(source: &Source, span: Range<usize>, message: impl Display) -> Failure {
        let excerpt = source.excerpt(span);
        let (name, line, column) = (&source.name, excerpt.line, excerpt.column);
        let failure = Failure::input(format!("{name}, line {line}, column {column}: {message}"));
        failure.showing(excerpt)
    }

    /// A library's error with its sources: a limit if one of them is, and bad input otherwise.
    pub(crate) fn caused(error: &(dyn Error + 'static)) -> Failure {
        let mut message = String::new();
        for cause in std::iter::successors(Some(error), |&error| error.source()) {
            if let Some(&limit) = cause.downcast_ref::<LimitError>() {
                return limit.into();
            }
            let cause = cause.to_string();
            if message.is_empty() {
                message = cause;
            } else if !message.contains(&cause) {
                message = format!("{message}: {cause}");
            }
        }
        Failure::input(message)
    }

    /// Shows `excerpt` beneath the message.
    pub(crate) fn showing(mut self, excerpt: Excerpt) -> Failure {
        self.excerpt = Some(Box::new(excerpt));
        self
    }

    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn is_closed_pipe(&self) -> bool {
        self.kind == Kind::ClosedPipe
    }

    pub(crate) fn exit_status(&self) -> u8 {
        match self.kind {
            Kind::ClosedPipe => 0,
            Kind::Input => 2,
            Kind::Limit => 3,
        }
    }

    /// The message for people: one line, then the place if there is one.
    pub(crate) fn render(&self, renderer: &Renderer) -> String {
        let mut group = Group::with_title(Level::ERROR.primary_title(&self.message));
        if let Some(excerpt) = &self.excerpt {
            let place = AnnotationKind::Primary.span(excerpt.span.clone());
            let snippet = Snippet::source(&excerpt.text).line_start(excerpt.line);
            group = group.element(snippet.annotation(place));
        }
        renderer.render(&[group])
    }

    /// The object for scripts.
    pub(crate) fn to_json(&self) -> Value {
        let kind = match self.kind {
            Kind::Limit => "limit",
            Kind::Input | Kind::ClosedPipe => "input",
        };
        let mut error = json!({"kind": kind, "message": self.message()});
        if let Some(excerpt) = &self.excerpt {
            error["line"] = excerpt.line.into();
            error["column"] = excerpt.column.into();
        }
        json!({ "error": error })
    }
}

impl From<LimitError> for Failure {
    fn from(error: LimitError) -> Failure {
        let option = match error.limit() {
            Limit::States(_) => "--max-states",
            Limit::Memory(_) => "--max-memory",
            Limit::ExpressionSize(_) => "--max-expression-size",
            Limit::Time(_) => "--timeout",
            // Only the watchdog cancels.
            Limit::Cancelled => {
                return Failure::limit(format!(
                    "{} took the command past its memory limit; raise it with --max-memory",
                    error.stage()
                ));
            }
            _ => return Failure::limit(error),
        };
        Failure::limit(format!("{error}; raise it with {option}"))
    }
}

impl From<nerode::Error> for Failure {
    fn from(error: nerode::Error) -> Failure {
        match error {
            nerode::Error::Limit(limit) => limit.into(),
            error => Failure::caused(&error),
        }
    }
}

/// A failure to write the output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::new(Kind::ClosedPipe, error),
            _ => Failure::input(format!("cannot write the output: {error}")),
        }
    }
}

/// A failure to write JSON output.
impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Failure {
        io::Error::from(error).into()
    }
}
