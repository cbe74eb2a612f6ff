//! Lets an input start with a minus sign.
//!
//! clap cannot take `-x+3` as an input and still take `-p17` as an option and `--thraeds` as a
//! mistake. So the words are sorted here, and the inputs go last, after `--`.

use std::ffi::OsString;

use clap::{Arg, Command};

/// The same command line, in a form that leaves clap no doubt.
pub(crate) fn inputs_last(
    mut root: Command,
    words: impl IntoIterator<Item = OsString>,
) -> Vec<OsString> {
    root.build();
    let mut command = &root;
    let mut words = words.into_iter();
    let mut sorted: Vec<OsString> = words.next().into_iter().collect();
    let mut inputs = Vec::new();
    while let Some(mut word) = words.next() {
        let text = word.to_string_lossy().into_owned();
        if text == "--" {
            inputs.extend(words.by_ref());
        } else if is_option(command, &text) {
            if find(command, &text).is_some_and(takes_value)
                && let Some(value) = words.next()
            {
                // Joined, the value may start with a minus too. Another option is no value.
                if is_option(command, &value.to_string_lossy()) {
                    sorted.push(std::mem::replace(&mut word, value));
                } else {
                    word.push("=");
                    word.push(value);
                }
            }
            sorted.push(word);
        } else if command.has_subcommands() {
            command = command.find_subcommand(&word).unwrap_or(command);
            sorted.push(word);
        } else {
            inputs.push(word);
        }
    }
    if !inputs.is_empty() {
        sorted.push("--".into());
    }
    sorted.extend(inputs);
    sorted
}

/// The option that `word` names, with nothing attached.
fn find<'a>(command: &'a Command, word: &str) -> Option<&'a Arg> {
    command.get_arguments().find(|arg| {
        arg.get_long().is_some_and(|long| word == format!("--{long}"))
            || arg.get_short().is_some_and(|short| word == format!("-{short}"))
    })
}

fn takes_value(arg: &Arg) -> bool {
    arg.get_action().takes_values()
}

fn is_option(command: &Command, word: &str) -> bool {
    match word.as_bytes() {
        [b'-', b'-', ..] => true,
        // As `x` alone is a polynomial, so is `-x`.
        [b'-', letter] => letter.is_ascii_alphabetic() && *letter != b'x',
        // `-p17` and `-oout.txt`, but not `-p^2+1`.
        [b'-', letter, attached, ..] if letter.is_ascii_alphabetic() => {
            let is_value = attached.is_ascii_alphanumeric() || b"=./".contains(attached);
            let is_misspelt_long = find(command, &format!("-{word}")).is_some();
            is_misspelt_long || (is_value && find(command, &word[..2]).is_some_and(takes_value))
        }
        _ => false,
    }
}
