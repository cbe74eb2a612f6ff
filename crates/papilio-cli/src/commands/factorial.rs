use papilio::dfinite::{factorial, integer_factorial};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::domain::read_index;
use crate::failure::Result;
use crate::input::Input;

/// The factorial of N, modulo the prime or as an integer
#[derive(clap::Args)]
pub(crate) struct Factorial {
    /// The number, such as 20 or 10^10
    n: Input,
}

impl Factorial {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        // Past a word, every factorial is zero in a field and too long as an integer.
        let n = u64::try_from(read_index(context, &self.n)?).unwrap_or(u64::MAX);
        context.begin("multiplying");
        let number = match context.prime {
            Some(field) => field.value(factorial(field, n)?).into(),
            None => integer_factorial(n)?.into(),
        };
        Ok(vec![Line::Number(number)])
    }
}
