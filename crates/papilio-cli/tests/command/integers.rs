//! The commands without `-p`.

use crate::Folder;

#[test]
fn results_are_exact() {
    let cases = [
        (
            "mul '-9223372036854775808 2^64' '-9223372036854775808'",
            "85070591730234615865843651857942052864 -170141183460469231731687303715884105728",
        ),
        ("mul 'x/2 - 1' '2x + 4'", "x^2 - 4"),
        ("mul 0 x", "0"),
        ("mul '1/2 -3' 1 --to json", "[\"1/2\", -3]"),
        ("mul '3  1 0 -3' 1 --to flint", "3  1 0 -3"),
        ("divrem 7 2", "7/2\n0"),
        ("divrem x 'x^2+1'", "0\nx"),
        ("gcd 6 -4", "2"),
        ("gcd 0 '-2x + 4'", "-4 2"),
        ("gcd 0 0", "0"),
        ("resultant 3 5", "1"),
        ("resultant -3 'x^3 + 1'", "-27"),
        ("resultant 'x^3/2 + 1' 'x - 1' --to json", "\"-3/2\""),
        ("eval 0 '1/2 3'", "0 0"),
        ("interp '[]' '[]'", "0"),
        ("interp '1/2, 1; 1, 4; -1, 4'", "0 0 4"),
        ("det '[]'", "1"),
        ("det '[1, 2, 3; 4, 5, 6; 7, 8, 9]'", "0"),
        ("crt '-1 2^70' '5 1'", "4"),
        ("crt '[]' '[]'", "0"),
        ("crt '[Mod(1, 7), 10]' '7 11'", "43"),
        ("crt '[Mod(1, 7), Mod(-1, 11)]'", "43"),
        ("ratrec 'Mod(2^70, 2^71 - 1)' 2361183241434822606847", "1/2"),
        ("ratrec '[Mod(51, 101), Mod(100, 101)]'", "1/2 -1"),
        ("ratrec '2 101  51 100' 101", "1/2 -1"),
        ("crt 2 4 --signed", "2"),
        ("ratrec '-1 0 2^64' '2^65 - 1'", "-1 0 1/2"),
    ];
    let folder = Folder::new();
    for (line, expected) in cases {
        assert_eq!(folder.output(&format!("papilio {line}")).trim_end(), expected, "{line}");
    }
}

#[test]
fn what_has_no_answer_says_why() {
    let cases = [
        ("crt '1 0 2' '4 5 6'", "the residues disagree: numbers 1 and 3"),
        ("crt '1 2' '3 0'", "modulus number 2 is not positive"),
        ("crt 1 -3", "modulus number 1 is not positive"),
        ("crt '1 2' 3", "the residues number 2 and the moduli 1"),
        ("crt '1 1/2' '3 5'", "1:3: expected an integer, found a fraction"),
        ("ratrec '1 4' 11", "no small fraction has residue number 2"),
        ("crt '[Mod(1, 7), Mod(1, 11)]' '7 13'", "number 2 is modulo 11, but its modulus is 13"),
        ("ratrec 'Mod(1, 10^30)' 101", "but its modulus is 101"),
        ("ratrec '1 17  3' 101", "is modulo 17, but its modulus is 101"),
        ("ratrec '[Mod(1, 7), Mod(1, 11)]'", "expected one modulus"),
        ("ratrec 4 1", "the modulus 1 is less than 2"),
        ("ratrec 4 '11 13'", "expected one modulus"),
        ("divrem x 0", "division by zero"),
        ("mul 1/0 x", "division by zero"),
        ("mul '(x^2 + 1)/(x + 1)' x", "leaves a remainder"),
        ("mul 'Mod(3, 17)*x' x", "modulo 17, but no prime was given"),
        ("mul '2 17  1 1' x", "modulo 17, but no prime was given"),
        ("mul '3^(10^15)' x", "the power is too large"),
        ("mul '(x + 1)^(10^8)' x", "too large"),
        ("eval 'x^1000000' '10^1000000'", "too large"),
        ("interp '1/2 2/4' '1 2'", "numbers 1 and 2 in the list are both 1/2"),
        ("det '[[1, 2]]'", "not square"),
    ];
    let folder = Folder::new();
    for (line, cause) in cases {
        folder.assert_fails(&format!("papilio {line}"), 1, cause);
    }
    folder.assert_fails("papilio crt '[Mod(1, 7), 2]'", 2, "a modulus is missing");
    folder.assert_fails("papilio crt -p 7 1 2", 2, "takes no -p");
}

#[test]
fn long_output_reads_back_in_every_form() {
    let folder = Folder::new();
    let digits = "1234567890".repeat(10_000);
    let short = (0..30_000).map(|i| format!("{}{}", i - 999, if i == 1000 { "/7" } else { "" }));
    for list in [format!("-{digits} 0 {digits}1/2\n"), short.collect::<Vec<_>>().join(" ") + "\n"] {
        folder.write("f", &list);
        for form in ["expr", "json", "flint", "ntl"] {
            folder.output(&format!("papilio mul f 1 --to {form} -o g"));
            assert!(folder.output("papilio mul g 1 --to list") == list, "{form}");
        }
    }
}
