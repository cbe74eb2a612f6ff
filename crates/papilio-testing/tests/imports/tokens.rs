//! As much of Rust's lexical grammar as it takes to find paths.

/// The words and punctuation of a source, without comments and literals. `::` and `..` are tokens.
pub(crate) fn tokens(mut source: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    while let Some(first) = source.chars().next() {
        if let Some(len) = comment_len(source).or_else(|| literal_len(source)) {
            source = &source[len..];
            continue;
        }
        let len = match first {
            _ if source.starts_with("::") || source.starts_with("..") => 2,
            _ if is_word(first) => source.find(|c| !is_word(c)).unwrap_or(source.len()),
            _ => first.len_utf8(),
        };
        let token;
        (token, source) = source.split_at(len);
        if !first.is_whitespace() {
            tokens.push(token);
        }
    }
    tokens
}

fn comment_len(source: &str) -> Option<usize> {
    match source.get(..2)? {
        "//" => Some(source.find('\n').unwrap_or(source.len())),
        "/*" => Some(source.find("*/")? + 2),
        _ => None,
    }
}

/// The length of the string or character at the start. A lifetime is neither.
fn literal_len(source: &str) -> Option<usize> {
    if let Some(raw) = source.strip_prefix('r').or_else(|| source.strip_prefix("br")) {
        let body = raw.trim_start_matches('#').strip_prefix('"')?;
        let end = format!("\"{}", &raw[..raw.len() - body.len() - 1]);
        return Some(source.len() - body.len() + body.find(&end)? + end.len());
    }
    let mut chars = source.char_indices();
    let quote = chars.next().map(|(_, c)| c).filter(|c| ['"', '\''].contains(c))?;
    if quote == '\'' && !source.starts_with("'\\") && source.chars().nth(2) != Some('\'') {
        return None;
    }
    while let Some((at, c)) = chars.next() {
        if c == '\\' {
            chars.next();
        } else if c == quote {
            return Some(at + 1);
        }
    }
    None
}
