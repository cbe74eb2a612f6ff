//! Runs every example of the manual.

use crate::Folder;

const MANUAL: &str = concat!(
    include_str!("../../../../README.md"),
    include_str!("../../../../docs/command.md"),
    include_str!("../../../../docs/input.md"),
    include_str!("../../../../docs/dfinite.md"),
);

/// In a `console` block, `$ cat FILE` shows a file: one that an example wrote, or else one for
/// the later examples to read.
#[test]
fn every_example_prints_what_the_manual_shows() {
    let folder = Folder::new();
    let manual = MANUAL.replace("\r\n", "\n");
    let blocks = manual.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
    let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert_eq!(examples.len(), manual.matches("\n$ ").count());
    for example in examples {
        let example = format!("{example}\n");
        let (line, shown) = example.split_once('\n').unwrap();
        match line.strip_prefix("cat ") {
            Some(name) if folder.0.path().join(name).exists() => {
                assert_eq!(folder.read(name), shown)
            }
            Some(name) => folder.write(name, shown),
            None => {
                let (status, output, errors) = folder.run(line);
                assert_eq!(output + &errors, shown, "{line}");
                assert_eq!(status != 0, shown.starts_with("error:"), "{line}");
            }
        }
    }
}

#[test]
fn the_first_command_of_the_readme_prints_what_it_says() {
    let line =
        MANUAL.lines().find_map(|line| line.strip_prefix("cargo run --release --bin papilio --"));
    let (arguments, shown) = line.unwrap().split_once("# prints ").unwrap();
    assert_eq!(Folder::new().output(&format!("papilio {arguments}")).trim_end(), shown);
}
