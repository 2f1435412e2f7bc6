//! The values that are one of a few words.

use clap::ValueEnum;
use fsum_language::files::{Format, Syntax};
use fsum_language::generate::Kind;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum FileFormat {
    #[value(alias = "expr", alias = "sum")]
    Expression,
    #[value(alias = "list")]
    Images,
    #[value(alias = "cycle")]
    Cycles,
    Gap,
    #[value(alias = "d6")]
    Digraph6,
    #[value(alias = "tsv", alias = "table")]
    Csv,
    #[value(alias = "edgelist", alias = "adjlist")]
    Edges,
    #[value(alias = "dictionary", alias = "pairs")]
    Dict,
    Json,
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "neighbors")]
    Neighbours,
    Matrix,
    Nauty,
    Bnet,
    Sbml,
    Aeon,
    Booleannet,
    Cellcollective,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum MapFormat {
    #[value(alias = "list")]
    Images,
    #[value(alias = "cycle")]
    Cycles,
    Gap,
    #[value(alias = "d6")]
    Digraph6,
    Csv,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum PictureFormat {
    Svg,
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "tikz", alias = "latex")]
    Tex,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum MapKind {
    /// Every state has an image
    Total,
    /// Any partial map
    Partial,
    /// Sums of cycles
    #[value(alias = "permutations")]
    Permutation,
    /// Sums of cycles and chains
    Injective,
}

impl From<FileFormat> for Syntax {
    fn from(format: FileFormat) -> Self {
        match format {
            FileFormat::Expression => Self::Expression,
            FileFormat::Images => Self::Map(Format::Images),
            FileFormat::Cycles => Self::Map(Format::Cycles),
            FileFormat::Gap => Self::Map(Format::Gap),
            FileFormat::Digraph6 => Self::Map(Format::Digraph6),
            FileFormat::Csv => Self::Map(Format::Table),
            FileFormat::Edges => Self::Map(Format::Edges),
            FileFormat::Dict => Self::Map(Format::Dictionary),
            // JSON holds several formats, and only says what the extension would.
            FileFormat::Json => Self::Any,
            FileFormat::Dot => Self::Map(Format::Dot),
            FileFormat::Neighbours => Self::Map(Format::Neighbours),
            FileFormat::Matrix => Self::Map(Format::Matrix),
            FileFormat::Nauty => Self::Map(Format::Nauty),
            FileFormat::Bnet => Self::Map(Format::Bnet),
            FileFormat::Sbml => Self::Map(Format::Sbml),
            FileFormat::Aeon => Self::Map(Format::Aeon),
            FileFormat::Booleannet => Self::Map(Format::BooleanNet),
            FileFormat::Cellcollective => Self::Map(Format::CellCollective),
        }
    }
}

impl From<MapFormat> for Format {
    fn from(format: MapFormat) -> Self {
        match format {
            MapFormat::Images => Self::Images,
            MapFormat::Cycles => Self::Cycles,
            MapFormat::Gap => Self::Gap,
            MapFormat::Digraph6 => Self::Digraph6,
            MapFormat::Csv => Self::Table,
        }
    }
}

impl From<MapKind> for Kind {
    fn from(kind: MapKind) -> Self {
        match kind {
            MapKind::Total => Self::Total,
            MapKind::Partial => Self::Partial,
            MapKind::Permutation => Self::Permutation,
            MapKind::Injective => Self::Injective,
        }
    }
}
