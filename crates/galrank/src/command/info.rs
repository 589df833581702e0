//! The command `info`.

use clap::Args;
use galois_group::Presentation;
use serde_json::{Value, json};

use crate::setting::CodeFlags;
use crate::streams::Destination;
use galrank::Result;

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
        let facts = self.facts()?;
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

    fn facts(&self) -> Result<Vec<(&'static str, Value)>> {
        let field = &self.setting.field.resolve(None)?;
        let group = field.group();
        let mut facts = vec![
            ("field", json!(field.to_string())),
            ("base", json!(field.base()?.to_string())),
            ("degree", json!(field.degree())),
            ("group", json!(group.to_string())),
            ("group_name", json!(group.name())),
            ("abelian", json!(group.is_abelian())),
            ("type", json!(field.theta().map(Presentation::orders))),
        ];
        if let Some(code) = self.setting.optional(field, None)? {
            facts.extend([
                ("code", json!(code.notation())),
                ("length", json!(code.length())),
                ("dimension", json!(code.dimension())),
                ("distance", json!(code.distance().lower_bound())),
                ("radius", json!(code.radius())),
            ]);
            facts.extend(code.reach().map(|reach| ("reach", json!(reach))));
            facts.extend(code.pair_radius().map(|radius| ("pair_radius", json!(radius))));
        }
        Ok(facts)
    }
}
