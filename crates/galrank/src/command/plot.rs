//! The command `plot`.

use std::path::PathBuf;

use crate::{Result, figures};
use clap::{Args, Subcommand};

use super::setting::FieldFlag;
use super::simulate::read_results;
use super::streams::{Destination, progress};

/// Draw a figure as SVG
#[derive(Args)]
#[command(after_help = "Example:\n  galrank plot radii --field 'type(16,16)' --output radii.svg")]
pub(super) struct Plot {
    #[command(subcommand)]
    figure: Figure,
}

#[derive(Subcommand)]
enum Figure {
    /// The dimension and distance of Reed–Muller codes against their order
    #[command(
        after_help = "Example:\n  galrank plot parameters --field 'type(13,13)' --output parameters.svg"
    )]
    Parameters(OfField),
    /// The radii of voting and of error-correcting pairs, and the reach, against the order
    #[command(
        after_help = "Example:\n  galrank plot radii --field 'type(16,16)' --output radii.svg"
    )]
    Radii(OfField),
    /// The dimensions of Reed–Muller and of hyperbolic codes against their distance
    #[command(
        after_help = "Example:\n  galrank plot families --field 'type(7,7)' --output families.svg"
    )]
    Families(OfField),
    /// A simulation's rates against the rank, with their 95% intervals, and its failures on a logarithmic axis
    #[command(
        after_help = "Example:\n  galrank simulate --field 'GF(2^4)' --code gabidulin:2 --ranks 0-4 --format json | galrank plot simulation --output rates.svg"
    )]
    Simulation {
        /// The JSON results of `simulate` or `merge` [default: standard input]
        file: Option<PathBuf>,
        #[command(flatten)]
        destination: Destination,
    },
}

#[derive(Args)]
struct OfField {
    #[command(flatten)]
    field: FieldFlag,
    #[command(flatten)]
    destination: Destination,
}

impl Plot {
    pub(super) fn run(&self) -> Result<()> {
        let spinner = progress("plotting", None);
        let (svg, destination) = match &self.figure {
            Figure::Parameters(on) => {
                (figures::parameters(&on.field.resolve(None)?), &on.destination)
            }
            Figure::Radii(on) => (figures::radii(&on.field.resolve(None)?), &on.destination),
            Figure::Families(on) => (figures::families(&on.field.resolve(None)?), &on.destination),
            Figure::Simulation { file, destination } => {
                (figures::simulation(&read_results(file.as_deref())?.1), destination)
            }
        };
        drop(spinner);
        destination.print(svg?.trim_end())
    }
}
