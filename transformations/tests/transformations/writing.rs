//! Each writer against its reader.

use fsum_transformations::Limits;
use fsum_transformations::formats::{Base, Format, Options, read, write};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::maps::{partial_map, permutations};
use crate::oracle::{self, Map};

const WRITABLE: [Format; 5] = [
    Format::Images,
    Format::Cycles,
    Format::Gap,
    Format::Digraph6,
    Format::Table,
];

/// Permutations with up to two images changed or removed. At 63 states, digraph6 writes the size in
/// another way.
fn near_permutations() -> impl Strategy<Value = Map> {
    let changes = prop::collection::vec(any::<(Index, Option<Index>)>(), 0..=2);
    (permutations(&[0, 1, 2, 5, 62, 63, 70]), changes).prop_map(|(mut images, changes)| {
        let states = images.len();
        for (state, image) in changes.into_iter().take(states) {
            images[state.index(states)] = image.map(|image| image.index(states));
        }
        images
    })
}

proptest! {
    #![proptest_config(oracle::seeded(200))]

    #[test]
    fn what_is_written_reads_back(
        images in near_permutations(),
        base in prop::sample::select(&[Base::Zero, Base::One][..]),
    ) {
        let map = partial_map(&images);
        let options = Options::default().with_base(base).with_points(map.states());
        for format in WRITABLE {
            let holds_map = match format {
                Format::Cycles => map.is_total() && map.is_injective(),
                Format::Gap => map.is_total() || map.is_injective(),
                _ => true,
            };
            let written = write(&map, format, base, &Limits::default());
            prop_assert_eq!(written.is_ok(), holds_map);
            if let Ok(text) = written {
                let read_back = read(&text, &options).unwrap().into_map();
                prop_assert_eq!(read_back.components(), map.components(), "{}", text);
                // A table numbers its states as they are first mentioned.
                prop_assert!(read_back == map || format == Format::Table, "{}", text);
            }
        }
    }
}
