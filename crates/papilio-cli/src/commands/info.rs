use papilio::ntt::Route;
use papilio_runtime::internal::thread_count;
use papilio_text::Format;

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;

/// The route can depend on the length, so it is shown for a product of this one.
const SAMPLE_LEN: usize = 1 << 16;

/// Show the version, back end and threads; with -p, the prime's properties too
#[derive(clap::Args)]
pub(crate) struct Info {}

enum Fact {
    Text(String),
    Number(u64),
}

impl Info {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let mut facts = vec![
            ("version", Fact::Text(env!("CARGO_PKG_VERSION").to_owned())),
            ("back end", Fact::Text(context.backend.to_string())),
            ("threads", Fact::Number(thread_count() as u64)),
        ];
        if let Some(field) = context.prime {
            facts.extend([
                ("prime", Fact::Number(field.modulus())),
                ("2-adicity", Fact::Number(field.two_adicity().into())),
                ("generator", Fact::Number(field.value(field.generator()))),
                ("route", Fact::Text(Route::of(field, SAMPLE_LEN).to_string())),
            ]);
        }
        let json = context.format() == Format::Json;
        let lines = facts.into_iter().map(|(name, fact)| match (fact, json) {
            (Fact::Text(text), true) => format!("\"{name}\": \"{text}\""),
            (Fact::Number(number), true) => format!("\"{name}\": {number}"),
            (Fact::Text(text), false) => format!("{name}: {text}"),
            (Fact::Number(number), false) => format!("{name}: {number}"),
        });
        if json {
            return Ok(vec![Line::Text(format!("{{{}}}", lines.collect::<Vec<_>>().join(", ")))]);
        }
        Ok(lines.map(Line::Text).collect())
    }
}
