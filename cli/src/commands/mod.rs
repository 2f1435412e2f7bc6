//! The commands: each puts its question to `fsum_language`, and words the answer.

mod atoms;
mod convert;
mod draw;
mod eval;
mod factor;
mod generate;
mod info;
mod listing;
mod request;
mod solve;
mod theory;

use std::path::Path;

use fsum_language::{Coefficients, Equations, Expression, Limits};
use itertools::Itertools;

pub(crate) use self::request::Request;
use crate::arguments::{Atoms, Command, Factor, Generate, MapFormat, Options, Solve};
use crate::failure::{Failure, Outcome};
use crate::hint;
use crate::load::Need;
use crate::output_file::is_standard_output;
use crate::report::Report;

/// A command whose expressions have been read. With `--each` it is answered many times.
pub(crate) enum Task<'a> {
    Eval {
        expression: Expression,
        latex: bool,
    },
    Solve {
        equations: Equations,
        options: &'a Solve,
    },
    Factor {
        expression: Expression,
        options: &'a Factor,
    },
    Generate(&'a Generate),
    Info(Expression),
    Compare(Expression, Expression),
    Polynomial(Expression),
    Atoms(&'a Atoms),
    Draw {
        expression: Expression,
        target: draw::Target<'a>,
    },
    Convert {
        expression: Expression,
        to: MapFormat,
        output: Option<&'a Path>,
    },
}

impl<'a> Task<'a> {
    pub(crate) fn new(command: &'a Command, options: &Options, limits: &Limits) -> Outcome<Self> {
        if command.requires_f2() {
            options.coefficients().require_f2()?;
        }
        if command.requires_n() && options.coefficients() != Coefficients::N {
            return Err(Failure::input(
                "this command is about systems, whose coefficients are in N: leave out --over",
            ));
        }
        let names = options.names().collect_vec();
        let parse = |text: &str| Expression::parse(text, &names, limits).map_err(hint::explain);
        Ok(match command {
            Command::Eval { expression, latex } => Self::Eval {
                expression: parse(expression)?,
                latex: *latex,
            },
            Command::Solve(options) => {
                let texts = options.equations.iter().map(String::as_str).collect_vec();
                let equations = Equations::parse(&texts, &names, limits).map_err(hint::explain)?;
                Self::Solve { equations, options }
            }
            Command::Factor(options) => Self::Factor {
                expression: parse(&options.expression)?,
                options,
            },
            Command::Generate(options) => Self::Generate(options),
            Command::Info { expression } => Self::Info(parse(expression)?),
            Command::Compare { a, b } => Self::Compare(parse(a)?, parse(b)?),
            Command::Polynomial { polynomial } => {
                let polynomial = Expression::parse_polynomial(polynomial, &names, limits);
                Self::Polynomial(polynomial.map_err(hint::explain)?)
            }
            Command::Atoms(options) => Self::Atoms(options),
            Command::Draw {
                expression,
                output,
                to,
            } => Self::Draw {
                expression: parse(expression)?,
                target: draw::Target::new(output, *to)?,
            },
            Command::Convert {
                expression,
                to,
                output,
            } => Self::Convert {
                expression: parse(expression)?,
                to: *to,
                output: output.as_deref().filter(|path| !is_standard_output(path)),
            },
            Command::Completions { .. } => unreachable!("a completion script needs no inputs"),
        })
    }

    /// What it needs of the file with this name.
    pub(crate) fn need_of(&self, name: &str) -> Need {
        match self {
            Self::Draw { expression, .. } if expression.as_name() == Some(name) => Need::Picture,
            Self::Info(expression) if expression.as_name() == Some(name) => Need::Description,
            _ if self.needs_only_cycles_of(name) => Need::Cycles,
            _ => Need::Whole,
        }
    }

    fn needs_only_cycles_of(&self, name: &str) -> bool {
        match self {
            Self::Eval { expression, .. }
            | Self::Factor { expression, .. }
            | Self::Info(expression)
            | Self::Polynomial(expression)
            | Self::Draw { expression, .. }
            | Self::Convert { expression, .. } => expression.needs_only_cycles_of(name),
            Self::Solve { equations, .. } => equations.needs_only_cycles_of(name),
            Self::Compare(a, b) => a.needs_only_cycles_of(name) && b.needs_only_cycles_of(name),
            Self::Atoms(_) | Self::Generate(_) => true,
        }
    }

    pub(crate) fn answer(&self, request: &Request<'_>, report: &mut Report) -> Outcome<()> {
        let value = |expression: &Expression| expression.evaluate(request.scope);
        match self {
            Self::Eval {
                expression,
                latex: false,
            } => eval::canonical(&value(expression)?, report),
            Self::Eval {
                expression,
                latex: true,
            } => eval::latex(&value(expression)?, report),
            Self::Solve { equations, options } => solve::run(equations, options, request, report)?,
            Self::Factor {
                expression,
                options,
            } => factor::run(expression, options, request, report)?,
            Self::Generate(options) => generate::run(options, request, report)?,
            Self::Info(expression) => info::run(expression, request, report)?,
            Self::Compare(a, b) => theory::compare(&value(a)?, &value(b)?, request.limits, report)?,
            Self::Polynomial(polynomial) => theory::polynomial(polynomial, request.scope, report)?,
            Self::Atoms(options) => atoms::run(options, request, report)?,
            Self::Draw { expression, target } => draw::run(expression, target, request, report)?,
            Self::Convert {
                expression,
                to,
                output,
            } => convert::run(&value(expression)?, *to, *output, request, report)?,
        }
        Ok(())
    }
}
