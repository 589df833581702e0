//! The command `info`.

use clap::Args;
use galois_group::{Galois, Presentation};
use rank_codes::{Code, NamedCode};
use rm_decode::Pair;
use serde_json::{Value, json};

use crate::failure::Result;
use crate::setting::{CodeFlags, Kind, with_field};
use crate::streams::Destination;

/// Describe a field, and a code over it
#[derive(Args)]
#[command(after_help = "Example:\n  galrank info --field 'type(7,7)' --code rm:2")]
pub(crate) struct Info {
    #[command(flatten)]
    setting: CodeFlags,
    /// Write one JSON object
    #[arg(long)]
    json: bool,
}

impl Info {
    pub(crate) fn run(&self) -> Result<()> {
        let facts = with_field!(self.setting.field, None, |field| self.facts(&field)?);
        let line = |(key, value): &(&str, Value)| match (self.json, value) {
            (true, _) => format!("  \"{key}\": {value}"),
            (false, Value::String(text)) => format!("{key}: {text}"),
            (false, _) => format!("{key}: {value}"),
        };
        let lines: Vec<String> = facts.iter().map(line).collect();
        let text =
            if self.json { format!("{{\n{}\n}}", lines.join(",\n")) } else { lines.join("\n") };
        Destination::default().print(text)
    }

    fn facts<L: Kind>(&self, field: &L) -> Result<Vec<(&'static str, Value)>> {
        let galois = Galois::new(field)?;
        let group = galois.group();
        let mut facts = vec![
            ("field", json!(field.to_string())),
            ("base", json!(field.base().to_string())),
            ("degree", json!(field.degree())),
            ("group", json!(group.to_string())),
            ("abelian", json!(group.is_abelian())),
            ("type", json!(galois.theta().ok().map(Presentation::orders))),
        ];
        if let Some(code) = self.setting.optional(field, None)? {
            facts.extend([
                ("code", json!(code.notation())),
                ("length", json!(code.length())),
                ("dimension", json!(code.dimension())),
                ("distance", json!(code.distance().lower_bound())),
                ("radius", json!(code.radius())),
            ]);
            if let NamedCode::ReedMuller(code) = &code {
                facts.push(("pair_radius", json!(Pair::best_radius(code)?)));
            }
        }
        Ok(facts)
    }
}
