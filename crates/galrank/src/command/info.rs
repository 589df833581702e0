//! The command `info`.

use clap::Args;
use galois_group::Presentation;
use serde_json::{Value, json};

use super::setting::CodeFlags;
use super::streams::{Destination, progress};
use crate::Catalogue;
use crate::Result;

/// Describe a field, and a code over it
#[derive(Args)]
#[command(after_help = "Example:\n  galrank info --field 'type(7,7)' --code rm:2")]
pub(super) struct Info {
    #[command(flatten)]
    setting: CodeFlags,
    /// Write one JSON object
    #[arg(long)]
    json: bool,
}

impl Info {
    pub(super) fn run(&self, catalogue: &Catalogue) -> Result<()> {
        let spinner = progress("describing", None);
        let facts = self.facts(catalogue)?;
        drop(spinner);
        Destination::default().print(if self.json { as_json(&facts) } else { as_lines(&facts) })
    }

    fn facts(&self, catalogue: &Catalogue) -> Result<Vec<(&'static str, Value)>> {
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
        if let Some(code) = self.setting.optional(catalogue, field, None)? {
            facts.extend([
                ("code", json!(code.notation())),
                ("length", json!(code.length())),
                ("dimension", json!(code.dimension())),
                ("distance", json!(code.distance().lower_bound())),
                ("distance_is_exact", json!(code.distance().exact().is_some())),
                ("radius", json!(code.radius())),
                ("corrects", json!(catalogue.corrects(&code))),
            ]);
            facts.extend(code.reach().map(|reach| ("reach", json!(reach))));
            facts.extend(code.pair_radius().map(|radius| ("pair_radius", json!(radius))));
        }
        Ok(facts)
    }
}

fn as_json(facts: &[(&str, Value)]) -> String {
    let lines: Vec<_> = facts.iter().map(|(key, value)| format!("  \"{key}\": {value}")).collect();
    format!("{{\n{}\n}}", lines.join(",\n"))
}

fn as_lines(facts: &[(&str, Value)]) -> String {
    let is_bound = facts.contains(&("distance_is_exact", json!(false)));
    let mut lines = Vec::new();
    for (key, value) in facts {
        match (*key, value) {
            ("distance_is_exact", _) => {}
            ("distance", _) if is_bound => lines.push(format!("{key}: at least {value}")),
            (_, Value::String(text)) => lines.push(format!("{key}: {text}")),
            _ => lines.push(format!("{key}: {value}")),
        }
    }
    lines.join("\n")
}
