//! Running a DFA of at most 16 states with the byte shuffle of SSSE3.
//!
//! A vector holds where each of the 16 states has got to, and one shuffle moves them all by a
//! character. As it follows every state at once, a stretch of text can be run before the state at
//! its start is known: four stretches run side by side, and their results are composed.
//!
//! # Safety
//!
//! The one unsafe operation is calling a function compiled for SSSE3. A [`Shuffler`] exists only
//! if the processor was found to have it. No pointer is used. The safe twin is the loop in the
//! parent module, and tests hold both against a plain run.

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m128i, _mm_cvtsi128_si32, _mm_or_si128, _mm_set_epi64x, _mm_set1_epi8, _mm_setzero_si128,
    _mm_shuffle_epi8,
};

use super::BLOCK;

const STRETCHES: usize = 4;

/// Stands for a missing move. It is the only lane value with the top bit set.
const MISSING: u8 = 0x80;

/// For each ASCII character, the target of each state: one byte a state, the first one lowest.
pub(super) struct Shuffler(Box<[u128; 256]>);

impl Shuffler {
    /// `columns` has the packed target for each ASCII character and packed state.
    pub(super) fn new(columns: &[&[u32]; 128]) -> Option<Shuffler> {
        if columns[0].len() > 1 + 16 || !is_x86_feature_detected!("ssse3") {
            return None;
        }
        let mut moves = Box::new([0; 256]);
        for (moves, column) in moves.iter_mut().zip(columns) {
            let lane = |&target: &u32| (target as u8).checked_sub(1).unwrap_or(MISSING);
            *moves = column[1..]
                .iter()
                .rev()
                .fold(0, |lanes, target| lanes << 8 | u128::from(lane(target)));
        }
        Some(Shuffler(moves))
    }

    /// The packed state that the ASCII text `block` leads to from `state`, which is not 0.
    pub(super) fn run(&self, state: u32, block: &[u8; BLOCK]) -> u32 {
        // SAFETY: `new` returned this value only after finding SSSE3.
        unsafe { self.run_with_ssse3(state, block) }
    }

    #[target_feature(enable = "ssse3")]
    fn run_with_ssse3(&self, state: u32, block: &[u8; BLOCK]) -> u32 {
        let vector = |lanes: u128| _mm_set_epi64x((lanes >> 64) as i64, lanes as i64);
        let identity = vector(u128::from_le_bytes(std::array::from_fn(|lane| lane as u8)));
        // A shuffle forgets a missing move one step later, so `seen` gathers every lane's values.
        let mut reached: [__m128i; STRETCHES] = [identity; STRETCHES];
        let mut seen = [_mm_setzero_si128(); STRETCHES];
        for at in 0..BLOCK / STRETCHES {
            for stretch in 0..STRETCHES {
                let moves = self.0[usize::from(block[stretch * (BLOCK / STRETCHES) + at])];
                reached[stretch] = _mm_shuffle_epi8(vector(moves), reached[stretch]);
                seen[stretch] = _mm_or_si128(seen[stretch], reached[stretch]);
            }
        }

        let (mut state, mut path) = (_mm_set1_epi8(state as i8 - 1), _mm_setzero_si128());
        for (reached, seen) in reached.into_iter().zip(seen) {
            path = _mm_or_si128(path, _mm_shuffle_epi8(seen, state));
            state = _mm_shuffle_epi8(reached, state);
        }
        match _mm_cvtsi128_si32(path) as u8 & MISSING {
            0 => u32::from(_mm_cvtsi128_si32(state) as u8) + 1,
            _ => 0,
        }
    }
}
