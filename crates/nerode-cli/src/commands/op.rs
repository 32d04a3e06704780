//! `nerode op`.

use nerode::Language;

use super::convert::emit_as;
use crate::artifact::OutputArgs;
use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::rehearsal::Expected;
use crate::status::Status;
use crate::via::Form;

/// Make a new language from others
#[derive(Debug, clap::Args)]
#[command(
    after_help = r"An operation on two languages takes any number more, from left to right.

Examples:
  nerode op intersect '(\d{2})+' '(\d{3})+' --to regex
  nerode op complement --syntax textbook '(a|b)*aa(a|b)*'"
)]
pub(crate) struct Args {
    /// The operation
    operation: Operation,
    /// A pattern, or @FILE
    #[arg(value_name = "LANG", required = true)]
    langs: Vec<Operand>,
    /// The form of the result; a DFA is the minimal one
    #[arg(long, value_name = "FORM", default_value = "dfa")]
    to: Form,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Operation {
    Union,
    #[value(alias = "intersection")]
    Intersect,
    Difference,
    SymmetricDifference,
    Complement,
    Concat,
    Star,
    Plus,
    Reverse,
    Prefixes,
    Suffixes,
    Factors,
    LeftQuotient,
    RightQuotient,
    Shuffle,
}

enum Method {
    Unary(fn(&Language) -> nerode::Result<Language>),
    Binary(fn(&Language, &Language) -> nerode::Result<Language>),
}

impl Operation {
    fn method(self) -> Method {
        match self {
            Operation::Union => Method::Binary(Language::union),
            Operation::Intersect => Method::Binary(Language::intersection),
            Operation::Difference => Method::Binary(Language::difference),
            Operation::SymmetricDifference => Method::Binary(Language::symmetric_difference),
            Operation::Complement => Method::Unary(Language::complement),
            Operation::Concat => Method::Binary(Language::concat),
            Operation::Star => Method::Unary(Language::star),
            Operation::Plus => Method::Unary(Language::plus),
            Operation::Reverse => Method::Unary(Language::reverse),
            Operation::Prefixes => Method::Unary(Language::prefix_closure),
            Operation::Suffixes => Method::Unary(Language::suffix_closure),
            Operation::Factors => Method::Unary(Language::factor_closure),
            Operation::LeftQuotient => Method::Binary(Language::left_quotient),
            Operation::RightQuotient => Method::Binary(Language::right_quotient),
            Operation::Shuffle => Method::Binary(Language::shuffle),
        }
    }
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    cx.rehearse(&args.output, Expected::Language(args.to))?;
    let result = match (args.operation.method(), args.langs.as_slice()) {
        (Method::Unary(apply), [only]) => apply(&cx.language(only)?)?,
        (Method::Binary(apply), [_, _, ..]) => {
            let languages = cx.languages(&args.langs)?;
            let mut rest = languages[1..].iter();
            rest.try_fold(languages[0].clone(), |left, right| apply(&left, right))?
        }
        (Method::Unary(_), _) => return Err(Failure::input("this operation takes one language")),
        (Method::Binary(_), _) => {
            return Err(Failure::input("this operation takes two or more languages"));
        }
    };
    let result = match args.to {
        Form::Dfa => result.minimize()?,
        _ => result,
    };
    emit_as(&result, args.to, &args.output, cx)
}
