//! Zeroed memory for a hash table, on huge pages where Linux grants them.
//!
//! Every probe of a large table lands on another page. With pages of 4 KiB, translating the
//! address costs more than reading the slot.

pub(super) enum Slots {
    Heap(Vec<u32>),
    #[cfg(target_os = "linux")]
    Mapped(memmap2::MmapMut),
}

impl Slots {
    pub(super) fn zeroed(count: usize) -> Slots {
        #[cfg(target_os = "linux")]
        if count >= 1 << 19
            && let Ok(map) = memmap2::MmapMut::map_anon(count * size_of::<u32>())
            && map.advise(memmap2::Advice::HugePage).is_ok()
        {
            return Slots::Mapped(map);
        }
        Slots::Heap(vec![0; count])
    }

    #[inline]
    pub(super) fn as_slice(&self) -> &[u32] {
        match self {
            Slots::Heap(slots) => slots,
            #[cfg(target_os = "linux")]
            Slots::Mapped(map) => bytemuck::cast_slice(map),
        }
    }

    #[inline]
    pub(super) fn as_mut_slice(&mut self) -> &mut [u32] {
        match self {
            Slots::Heap(slots) => slots,
            #[cfg(target_os = "linux")]
            Slots::Mapped(map) => bytemuck::cast_slice_mut(map),
        }
    }
}
