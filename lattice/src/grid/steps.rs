//! The passes along the chains that lie within one word.
//!
//! A [`Step`] adds to each entry the one that lies some distance below it on its chain. The step of
//! distance 1 takes differences, which is the Möbius transform. The steps of distance 1, 2, 4, …
//! take prefix sums, as after each of them an entry is the sum of twice as many.

/// Adds to each bit in `mask` the one that is `shift` places lower.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Step {
    shift: u32,
    mask: u64,
}

/// The steps of either transform when six chains of length 2 fill the word.
pub(super) const SIX_PAIRS: [Step; 6] = [
    Step::new(1, 0xaaaa_aaaa_aaaa_aaaa),
    Step::new(2, 0xcccc_cccc_cccc_cccc),
    Step::new(4, 0xf0f0_f0f0_f0f0_f0f0),
    Step::new(8, 0xff00_ff00_ff00_ff00),
    Step::new(16, 0xffff_0000_ffff_0000),
    Step::new(32, 0xffff_ffff_0000_0000),
];

impl Step {
    const fn new(shift: u32, mask: u64) -> Self {
        Self { shift, mask }
    }

    #[inline(always)]
    pub(super) fn apply(self, word: u64) -> u64 {
        word ^ ((word << self.shift) & self.mask)
    }
}

/// The steps of both transforms.
#[derive(Clone, Debug, Default)]
pub(super) struct Steps {
    pub(super) zeta: Vec<Step>,
    pub(super) mobius: Vec<Step>,
}

impl Steps {
    /// For chains of these sizes, by rising stride.
    pub(super) fn new(sizes: &[usize]) -> Self {
        let points: usize = sizes.iter().product();
        let mut steps = Self::default();
        let mut stride = 1;
        for &size in sizes {
            let step = |distance: usize| {
                let far_enough = (0..points).filter(|bit| bit / stride % size >= distance);
                let mask = far_enough.map(|bit| 1 << bit).sum();
                Step::new((distance * stride) as u32, mask)
            };
            steps.mobius.push(step(1));
            let mut distance = 1;
            while distance < size {
                steps.zeta.push(step(distance));
                distance *= 2;
            }
            stride *= size;
        }
        steps
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Otherwise the commonest grids would miss their kernel, and only be slower.
    #[test]
    fn the_constant_steps_are_those_of_six_pairs() {
        let steps = Steps::new(&[2; 6]);
        assert_eq!(steps.zeta, SIX_PAIRS);
        assert_eq!(steps.mobius, SIX_PAIRS);
    }
}
