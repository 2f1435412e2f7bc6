//! The command line.

mod choices;
mod values;

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, Args, Parser, Subcommand};
use fsum_language::files::Base;
use fsum_language::{Coefficients, Limits, Natural};

pub(crate) use self::choices::{FileFormat, MapFormat, MapKind, PictureFormat};
pub(crate) use self::values::{Binding, Part};
use self::values::{base, binding, expression, natural, part, positive, seconds};

const EXAMPLES: &str = r#"Examples:
  fsum solve "(C3 + C5 + L2) x = C3 + C15 + L2" --over F2
  fsum eval "(C3 + C10)^3"
  fsum solve "C6 x = 6C6" --list
  fsum solve "a x = b" --load a=small.bnet --load b=large.bnet
  fsum factor "map[1,1,1] * map[1,1,2,2]" --list
  fsum generate 6 --connected --irreducible
  fsum info model.bnet
  fsum solve "periodic(g) x = 4C2" --each g=graphs.d6 --json --keep-going

Exit status: 0 done, 1 no solution, 2 bad input or an unsupported request,
3 a limit was reached (which says nothing about the answer)."#;

/// Arithmetic and division of finite dynamical systems: sums of cycles (C3), chains (L2) and any
/// other partial maps (map[2,1,1,_]). Coefficients are in N. --over F2, or FSUM_OVER=F2 in the
/// environment, selects the ring of Gadouleau and Johnson, in which equal components cancel.
#[derive(Debug, Parser)]
#[command(name = "fsum", version, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Print the canonical form of an expression
    #[command(after_help = "Example:\n  fsum eval \"(C2 + L3) * C4\"")]
    Eval {
        /// Such as "2C3 + C5*L2", or the path of a file
        #[arg(value_parser = expression)]
        expression: String,
        /// Print it for a paper
        #[arg(long)]
        latex: bool,
    },
    /// Solve a·x = b over any coefficients, and polynomial equations over F2 and N
    #[command(
        after_help = "Examples:\n  fsum solve \"(C3 + C5) x = C3 + C15\" --over F2 --cycles-dividing 15 --list\n  fsum solve \"x y = C3\" \"x + y = C1 + C3\"\n  fsum solve \"x^2 + C2 x = b\" --load b=observed.csv --list"
    )]
    Solve(Solve),
    /// Write a system as a product of irreducibles over N, or prove that it is irreducible
    #[command(
        after_help = "Examples:\n  fsum factor \"2C2 + 2C6\" --list\n  fsum factor model.bnet --count\n  fsum generate 6 | fsum factor g --each g=-"
    )]
    Factor(Factor),
    /// List or count all the systems on N states, up to isomorphism
    #[command(
        after_help = "Examples:\n  fsum generate 5 --connected\n  fsum generate 1000 --kind partial --count\n  fsum generate 15 --part 3/8 --to digraph6 -o third.d6"
    )]
    Generate(Generate),
    /// Describe one element
    Info {
        /// Such as "C3 + C10", or the path of a file
        #[arg(value_parser = expression)]
        expression: String,
    },
    /// Compare two sums of cycles: divisibility, Green's relations and the meet of their ideals
    /// (needs --over F2)
    Compare {
        /// The first sum, or the path of a file
        #[arg(value_parser = expression)]
        a: String,
        /// The second sum, or the path of a file
        #[arg(value_parser = expression)]
        b: String,
    },
    /// Reduce a polynomial in x over sums of cycles, and invert it or find a collision (needs
    /// --over F2)
    Polynomial {
        /// Such as "C2 x^5 + x + C3"
        #[arg(value_parser = expression)]
        polynomial: String,
    },
    /// List the atoms over F2 of V(C_k), of V(L_h), or of a lattice in a file
    Atoms(Atoms),
    /// Draw a system as SVG, DOT or TikZ
    Draw {
        /// Such as "2C3 + map[2,1,1]", or the path of a file
        #[arg(value_parser = expression)]
        expression: String,
        /// The picture, ending in .svg, .dot or .tex; - is standard output
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// The format, whatever the file is called; on standard output the default is svg
        #[arg(long, value_name = "FORMAT", ignore_case = true)]
        to: Option<PictureFormat>,
    },
    /// Write a system for another program
    Convert {
        /// Such as "2C3 + L2", or the path of a file
        #[arg(value_parser = expression)]
        expression: String,
        /// The format to write
        #[arg(long, value_name = "FORMAT", ignore_case = true)]
        to: MapFormat,
        /// Write to this file [default: -, which is standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Print a completion script
    Completions {
        /// The shell that will run it
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// Whether it has a meaning only modulo 2.
    pub(crate) fn requires_f2(&self) -> bool {
        matches!(
            self,
            Self::Compare { .. } | Self::Polynomial { .. } | Self::Atoms(_)
        )
    }

    /// Whether it has a meaning only over N.
    pub(crate) fn requires_n(&self) -> bool {
        matches!(self, Self::Factor(_) | Self::Generate(_))
    }

    /// The arguments that are one system each.
    pub(crate) fn operands_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::Eval { expression, .. }
            | Self::Factor(Factor { expression, .. })
            | Self::Info { expression }
            | Self::Draw { expression, .. }
            | Self::Convert { expression, .. } => vec![expression],
            Self::Compare { a, b } => vec![a, b],
            Self::Solve(_)
            | Self::Generate(_)
            | Self::Polynomial { .. }
            | Self::Atoms(_)
            | Self::Completions { .. } => Vec::new(),
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct Solve {
    /// Equations in the unknowns x, y, z, x1, x2, …; one with no unknown is checked
    #[arg(required = true, value_name = "EQUATION", value_parser = expression)]
    pub(crate) equations: Vec<String>,
    /// Allow only cycles whose length divides M
    #[arg(long, value_name = "M", value_parser = positive)]
    pub(crate) cycles_dividing: Option<Natural>,
    /// Allow chains of up to H states [default: all if an equation has a chain, else none]
    #[arg(long, value_name = "H", value_parser = natural)]
    pub(crate) chains_up_to: Option<Natural>,
    /// Allow no cycles
    #[arg(long, conflicts_with = "cycles_dividing")]
    pub(crate) no_cycles: bool,
    /// Over N and B, allow any partial map [default: if an equation has a tree]
    #[arg(long)]
    pub(crate) transients: bool,
    /// Also count the solutions
    #[arg(long)]
    pub(crate) count: bool,
    /// Print only the solutions, one per line
    #[arg(long, conflicts_with = "count")]
    pub(crate) list: bool,
    /// Stop the list after N solutions
    #[arg(long, value_name = "N", requires = "list")]
    pub(crate) limit: Option<usize>,
    /// Print the solutions for a paper
    #[arg(long)]
    pub(crate) latex: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Factor {
    /// Such as "C2 + map[2,1,1,2]", or the path of a file
    #[arg(value_parser = expression)]
    pub(crate) expression: String,
    /// Also count the factorisations, up to the order of their factors
    #[arg(long)]
    pub(crate) count: bool,
    /// Print only the factorisations, one per line
    #[arg(long, conflicts_with = "count")]
    pub(crate) list: bool,
    /// Stop the list after N factorisations
    #[arg(long, value_name = "N", requires = "list")]
    pub(crate) limit: Option<usize>,
}

#[derive(Debug, Args)]
pub(crate) struct Generate {
    /// The number of states
    #[arg(value_name = "N", value_parser = natural)]
    pub(crate) states: Natural,
    /// Which maps
    #[arg(long, default_value = "total", ignore_case = true)]
    pub(crate) kind: MapKind,
    /// Only those with one component
    #[arg(long)]
    pub(crate) connected: bool,
    /// Only those that are no product of two systems of two or more states
    #[arg(long)]
    pub(crate) irreducible: bool,
    /// Only the I-th of K disjoint parts, counted from 1, for about a K-th of the work
    #[arg(long, value_name = "I/K", value_parser = part)]
    pub(crate) part: Option<Part>,
    /// Print only their number
    #[arg(long, conflicts_with_all = ["limit", "to", "output"])]
    pub(crate) count: bool,
    /// Stop the list after M systems
    #[arg(long, value_name = "M")]
    pub(crate) limit: Option<usize>,
    /// Write each for another program, in any format but csv [default: canonical text over N]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub(crate) to: Option<MapFormat>,
    /// Write to this file, once the list is complete [default: -, which is standard output]
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("algebra").required(true))]
pub(crate) struct Atoms {
    /// An odd number: the atoms T_j for its divisors j
    #[arg(group = "algebra", value_parser = positive)]
    pub(crate) k: Option<Natural>,
    /// The atoms Z_i below the chain L_H
    #[arg(long, group = "algebra", value_name = "H", value_parser = positive)]
    pub(crate) chains: Option<Natural>,
    /// A lattice or meet-semilattice, as lines "a < b"
    #[arg(long, group = "algebra", value_name = "FILE")]
    pub(crate) lattice: Option<PathBuf>,
    /// Also draw the Hasse diagram, as .svg, .dot or .tex; - prints it in place of the list
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// The format, whatever the file is called; on standard output the default is svg
    #[arg(long, value_name = "FORMAT", ignore_case = true, requires = "output")]
    pub(crate) to: Option<PictureFormat>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options for every command")]
pub(crate) struct Options {
    /// Coefficients: N, Z, B (Boolean), F2, F3, F5, … [default: $FSUM_OVER, or else N]
    #[arg(long, global = true, value_name = "R")]
    pub(crate) over: Option<Coefficients>,
    /// Name the expression or system in a file; - is standard input
    #[arg(long, global = true, value_name = "NAME=FILE", value_parser = binding)]
    pub(crate) load: Vec<Binding>,
    /// Run once for each record of a file, and print one line for each
    #[arg(long, global = true, value_name = "NAME=FILE", value_parser = binding)]
    pub(crate) each: Option<Binding>,
    /// With --each: a record that fails gets its line too, and --timeout holds for each record
    #[arg(long, global = true)]
    pub(crate) keep_going: bool,
    /// The format of the files, where their content does not settle it
    #[arg(long, global = true, value_name = "F", ignore_case = true)]
    pub(crate) format: Option<FileFormat>,
    /// The number of states, for notations that hide the last ones
    #[arg(long, global = true, value_name = "N")]
    pub(crate) points: Option<usize>,
    /// The number of the first state, in files that are read or written
    #[arg(long, global = true, value_name = "0|1", value_parser = base)]
    pub(crate) base: Option<Base>,
    /// Print one JSON object on one line
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// The most terms in a sum; every other limit on size follows it [default: 16777216]
    #[arg(long, global = true, value_name = "N")]
    pub(crate) max_terms: Option<usize>,
    /// Stop after this time, or never for "inf" [default: 60 for each answer, and none for a list]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
}

impl Options {
    pub(crate) fn coefficients(&self) -> Coefficients {
        self.over.clone().unwrap_or(Coefficients::N)
    }

    /// The limits on size, with no deadline.
    pub(crate) fn size_limits(&self) -> Limits {
        match self.max_terms {
            Some(max_terms) => Limits::default().with_max_terms(max_terms),
            None => Limits::default(),
        }
    }

    /// The files of `--load`, and then that of `--each`.
    pub(crate) fn bindings(&self) -> impl Iterator<Item = &Binding> {
        self.load.iter().chain(&self.each)
    }

    /// What the user typed for the file with this `name`: the name, or the path of an operand.
    pub(crate) fn spelling_of(&self, name: &str) -> String {
        match self.bindings().find(|binding| binding.name == name) {
            Some(binding) if binding.is_operand => binding.path.display().to_string(),
            _ => name.into(),
        }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.bindings().map(|binding| binding.name.as_str())
    }
}
