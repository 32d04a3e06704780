//! Sharing work between threads, where the `parallel` feature is on.

/// Calls `work` on each of `parts`, at the same time if the feature allows.
pub(crate) fn for_each<T: Send>(parts: impl Iterator<Item = T>, work: impl Fn(T) + Sync) {
    #[cfg(feature = "parallel")]
    rayon::in_place_scope(|scope| {
        let (mut parts, work) = (parts, &work);
        let own = parts.next();
        parts.for_each(|part| scope.spawn(move |_| work(part)));
        own.map(work);
    });
    #[cfg(not(feature = "parallel"))]
    parts.for_each(work);
}
