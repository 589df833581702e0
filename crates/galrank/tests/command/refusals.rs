//! Bad input gets status 2, its place and its cause.

use crate::fails;

const HEAD: &str = "# field: Q(sqrt(2))\n# code: rm:0\n";

#[test]
fn bad_words_are_refused() {
    for (rows, cause) in [
        ("1, 2\n3", "standard input: line 4: entries in the row: expected 2, found 1"),
        ("1, 2\n3, 4\n5, 6", "line 5: rows (the degree of the field): expected 2, found 3"),
        ("1, 2, 3\n4, 5, 6", "3 columns, but the code has the length 2"),
        ("1, 2\n3, 1/0", "line 4, entry 2: division by zero"),
        ("1, 2\n3, zeta3", "line 4, entry 2: cannot read `zeta3`"),
        ("1,5;2\n3;4", "line 3, entry 1"),
        ("1, 2\n3, 9^9^9^9", "limit"),
        ("1, 2\n3, 1e999999999", "limit"),
        ("# content: message\n1, 2\n3, 4", "line 3: this command does not take a message"),
        ("", "no entries"),
    ] {
        fails(2, &["decode"], &format!("{HEAD}{rows}"), cause);
    }
    fails(2, &["rank"], &"[".repeat(100_000), "line 1");
    fails(2, &["rank", "--field", "GF(8)"], "(x, x^2, y)", "entry 3: cannot read `y`");
    fails(2, &["recover"], "1, 2", "not a sketch");
    fails(
        2,
        &["recover"],
        "# sketch: version 2, 1x2\n# rank: 1\n1, 2",
        "line 1: this release reads",
    );
    fails(
        2,
        &["measure", "--rank", "1"],
        "# field: GF(8)\n1, 0",
        "line 1: a sketch needs a matrix over Q",
    );
}

#[test]
fn a_header_that_contradicts_a_flag_is_refused() {
    let word = format!("{HEAD}1, 2\n3, 4");
    fails(
        2,
        &["decode", "--field", "Q(sqrt(3))"],
        &word,
        "line 1: the header `field: Q(sqrt(2))` contradicts --field",
    );
    fails(
        2,
        &["rank", "--field", "GF(4)"],
        &word,
        "line 1: the header `field: Q(sqrt(2))` contradicts --field",
    );
    fails(
        2,
        &["decode", "--code", "rm:1"],
        &word,
        "line 2: the header `code: rm:0` contradicts --code",
    );
}

#[test]
fn bad_flags_are_refused() {
    let word = format!("{HEAD}1, 2\n3, 4");
    for (arguments, cause) in [
        (&["corrupt", "--rank", "3"][..], "the rank of an error cannot be 3"),
        (&["decode", "--decoder", "gabidulin"], "needs a code gabidulin:K"),
        (&["decode", "--length", "1"], "the code has the length 1"),
        (&["info", "--field", "type(3,3)", "--code", "rm:1", "--length", "2"], "injective"),
        (&["info", "--field", "GF(2^6)", "--code", "rm:1", "--twist", "2"], "gives no generator"),
        (&["weights", "--field", "type(3)", "--code", "rm:1"], "finite field only"),
        (
            &["weights", "--field", "GF(2^30)", "--code", "span:1,s1,s1^3,s1^9"],
            "years on one thread; --allow-long",
        ),
        (&["decode", "no-such-file"], "no-such-file: "),
        (&["decode", "--output", "no-such-folder/word"], "its folder does not exist"),
        (&["decode", "--threads", "0"], "--threads"),
        (&["encode", "--random", "--code", "rm:1"], "no field is given"),
        (
            &["info", "--field", "type(3,3)", "--code", "rm:5"],
            "--code: the order of a Reed–Muller code cannot be 5",
        ),
        (&["info", "--field", "Q(zeta3, 2^(1/3))", "--code", "rm:4"], "cannot be 4"),
        (&["info", "--field", "GF(16)", "--code", "gabidulin:3", "--length", "2"], "cannot be 3"),
        (&["info", "--field", "type(1000,1000)"], "limit of 8192"),
        (&["info", "--field", "GF(2^100000000)"], "limit"),
        (
            &["simulate", "--field", "GF(16)", "--code", "gabidulin:2", "--ranks", "0-99999999999"],
            "cannot have rank",
        ),
        (
            &["simulate", "--field", "GF(16)", "--code", "gabidulin:2", "--shard", "0/2"],
            "I from 1 to N",
        ),
    ] {
        fails(2, arguments, &word, cause);
    }
}
