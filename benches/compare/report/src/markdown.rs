//! Tables, and the marked places of a page where they go.

use anyhow::{Context, Result};

/// The page with everything between `<!-- NAME: begin -->` and `<!-- NAME: end -->` written anew.
pub fn replace(page: &str, name: &str, content: &str) -> Result<String> {
    let (begin, end) = (format!("<!-- {name}: begin -->"), format!("<!-- {name}: end -->"));
    let (before, rest) = page.split_once(&begin).with_context(|| format!("no `{begin}`"))?;
    let (_, after) = rest.split_once(&end).with_context(|| format!("no `{end}`"))?;
    // Without the empty line, some renderers take the marker for a row.
    Ok(format!("{before}{begin}\n{content}\n\n{end}{after}"))
}

pub fn table(header: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let header: Vec<&str> = header.iter().map(AsRef::as_ref).collect();
    let mut lines =
        vec![format!("| {} |", header.join(" | ")), format!("|{}", "---|".repeat(header.len()))];
    lines.extend(rows.into_iter().map(|cells| format!("| {} |", cells.join(" | "))));
    lines.join("\n")
}

#[test]
fn only_the_marked_place_changes() {
    let page = replace("a\n<!-- x: begin -->stale<!-- x: end -->\nz", "x", "new").unwrap();
    assert_eq!(page, "a\n<!-- x: begin -->\nnew\n\n<!-- x: end -->\nz");
    assert_eq!(replace(&page, "x", "new").unwrap(), page);
    assert!(replace(&page, "y", "new").is_err());
}
