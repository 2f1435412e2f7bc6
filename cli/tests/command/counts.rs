//! What `solve --count` says over N when the count is out of reach.

use crate::folder::{Folder, Ran};

const LARGE_COINS: &str = "1000000007x + 2000000011y + 3000000019z";

/// The number that follows "at least".
fn bound_in(message: &str) -> &str {
    let known = "the equation is solvable over N, but the count was not found (there are at least ";
    let (_, rest) = message.split_once(known).expect(message);
    rest.split_once(" solutions): ").expect(message).0
}

#[test]
fn a_limit_gives_a_lower_bound() {
    for json in ["", " --json"] {
        let line = format!("solve  {LARGE_COINS} = 10^40 --over=N --count{json}");
        let Ran { status, out, err } = Folder::with(&[]).run(&line);
        assert_eq!((status, out.as_str()), (3, ""));
        // There are about 8·10^51.
        assert_eq!(bound_in(&err).len(), 52);
    }
}

#[test]
fn a_record_has_its_bound_and_a_long_one_is_rounded_down() {
    let folder = Folder::with(&[("totals", "10^80\n")]);
    let options = "--over=N --count --json --each=b=totals --keep-going";
    let Ran { status, out, .. } = folder.run(&format!("solve  {LARGE_COINS} = b {options}"));
    assert_eq!(status, 3);
    assert_eq!(bound_in(&out), "10^131");
}
