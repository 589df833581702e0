//! The command `info`.

use clap::Args;
use galois_group::{Presentation, Series};
use rank_codes::{Code as _, Search};
use serde_json::{Value, json};

use super::matrices::MatricesFlag;
use super::setting::CodeFlags;
use super::streams::{Destination, progress};
use crate::kinds::each;
use crate::{Catalogue, Code, Field, MatrixCode, Result, Word};

/// Describe a field, and a code over it
#[derive(Args)]
#[command(after_help = "Example:\n  galrank info --field 'type(7,7)' --code rm:2")]
pub(super) struct Info {
    #[command(flatten)]
    setting: CodeFlags,
    #[command(flatten)]
    matrices: MatricesFlag,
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

    fn facts(&self, catalogue: &Catalogue) -> Result<Facts> {
        if let Some((field, code)) = self.matrices.read(&self.setting.field)? {
            return Ok([of_field(&field)?, of_matrices(&code)].concat());
        }
        let field = &self.setting.resolve_field(None)?;
        let mut facts = of_field(field)?;
        if let Some(code) = self.setting.optional(catalogue, field, None)? {
            facts.extend(of_code(catalogue, &code));
        }
        Ok(facts)
    }
}

type Facts = Vec<(&'static str, Value)>;

fn of_field(field: &Field) -> Result<Facts> {
    let group = field.group();
    Ok(vec![
        ("field", json!(field.to_string())),
        ("base", json!(field.base()?.to_string())),
        ("degree", json!(field.degree())),
        ("group", json!(group.to_string())),
        ("group_name", json!(group.name())),
        ("abelian", json!(group.is_abelian())),
        ("type", json!(field.theta().map(Presentation::orders))),
        ("series", json!(field.series().as_ref().map(Series::orders))),
    ])
}

fn of_code(catalogue: &Catalogue, code: &Code) -> Facts {
    let mut facts = vec![
        ("code", json!(code.notation())),
        ("length", json!(code.length())),
        ("dimension", json!(code.dimension())),
        ("distance", json!(code.distance().lower_bound())),
        ("distance_is_exact", json!(code.distance().exact().is_some())),
        ("radius", json!(code.radius())),
        ("corrects", json!(catalogue.corrects(code))),
    ];
    facts.extend(code.reach().map(|reach| ("reach", json!(reach))));
    facts.extend(code.pair_radius().map(|radius| ("pair_radius", json!(radius))));
    if let Some(gabidulin) = code.recognised() {
        let description = gabidulin.description();
        let points = description.points.unwrap_or_else(|| usual_points(&gabidulin));
        facts.extend([
            ("recognised", json!(gabidulin.notation())),
            ("twist", json!(description.twist.unwrap_or(1))),
            ("points", json!(points.to_string())),
        ]);
    }
    facts
}

fn usual_points(code: &Code) -> Word {
    each!(Code, code, |code| rank_codes::internal::usual_points(
        code.galois().field(),
        code.length()
    )
    .into())
}

fn of_matrices(code: &MatrixCode) -> Facts {
    const GLANCE: f64 = 0.2;
    let (at_least, is_exact) = match code.bounds(&Search::new().with_limit(GLANCE)) {
        Ok(bounds) => (bounds.at_least, bounds.at_least == bounds.at_most),
        Err(_) => (code.distance().lower_bound(), false),
    };
    vec![
        ("shape", json!(code.shape())),
        ("dimension", json!(code.dimension())),
        ("distance", json!(at_least)),
        ("distance_is_exact", json!(is_exact)),
    ]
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
