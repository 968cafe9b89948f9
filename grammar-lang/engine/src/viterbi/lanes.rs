//! Max-plus arithmetic on the scores of consecutive start positions.

use pulp::Simd;

use super::ABSENT;

pub(super) const LANES: usize = 8;

/// One vector register, or two on a processor with narrower ones.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(32))]
pub(super) struct Block(pub(super) [f32; LANES]);

impl Block {
    pub(super) const EMPTY: Self = Self([ABSENT; LANES]);

    /// `self = max(self, source + score)` in every lane.
    #[inline(always)]
    pub(super) fn raise<S: Simd>(&mut self, simd: S, source: &Self, score: f32) {
        let (targets, odd_targets) = S::as_mut_simd_f32s(&mut self.0);
        let (sources, odd_sources) = S::as_simd_f32s(&source.0);
        for (target, &source) in targets.iter_mut().zip(sources) {
            *target = simd.max_f32s(*target, simd.add_f32s(source, simd.splat_f32s(score)));
        }
        for (target, source) in odd_targets.iter_mut().zip(odd_sources) {
            *target = target.max(source + score);
        }
    }

    /// A bit for each lane that has a score.
    #[inline(always)]
    pub(super) fn present(&self) -> u64 {
        (0..LANES).fold(0, |bits, lane| {
            bits | u64::from(self.0[lane] > ABSENT) << lane
        })
    }
}
