//! Content that is slow to make, kept for as long as the demo that asked for it is open.

use std::sync::{Arc, Mutex, PoisonError, Weak};

type Held = Arc<dyn Send + Sync>;

/// What has been asked for since the last [`release`].
static KEPT: Mutex<Vec<Held>> = Mutex::new(Vec::new());

/// A `static` that is made on first use, so that a demo is quick to make anew for each size and parameter.
/// Unlike a `LazyLock`, it is freed when the browser moves on to a demo that does not use it.
///
/// ```
/// use vkfx_framework::prelude::*;
///
/// static FLOOR: Cached<Mesh> = Cached::new(|| shapes::plane(Vec2::ONE, 100));
/// assert!(std::sync::Arc::ptr_eq(&FLOOR.get(), &FLOOR.get()));
/// ```
pub struct Cached<T> {
    make: fn() -> T,
    value: Mutex<Weak<T>>,
}

impl<T: Send + Sync + 'static> Cached<T> {
    /// `make` must give the same value every time.
    pub const fn new(make: fn() -> T) -> Self {
        Self {
            make,
            value: Mutex::new(Weak::new()),
        }
    }

    /// The value, made now if nothing holds it. Call this before a parallel loop and not within it: a worker
    /// that waits here may be the one that `make` needs.
    pub fn get(&self) -> Arc<T> {
        // If `make` panics, the value is still empty and so still sound.
        let mut weak = self.value.lock().unwrap_or_else(PoisonError::into_inner);
        let value = weak.upgrade().unwrap_or_else(|| Arc::new((self.make)()));
        *weak = Arc::downgrade(&value);
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        if !kept
            .iter()
            .any(|held| std::ptr::addr_eq(Arc::as_ptr(held), Arc::as_ptr(&value)))
        {
            kept.push(value.clone());
        }
        value
    }

    /// A copy of the value, to change or to give away.
    pub fn cloned(&self) -> T
    where
        T: Clone,
    {
        T::clone(&self.get())
    }
}

/// Hands over all that is kept. Dropping it frees what has not been asked for again in the meantime.
pub(crate) fn release() -> Vec<Held> {
    std::mem::take(&mut KEPT.lock().unwrap_or_else(PoisonError::into_inner))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_release_frees_only_what_is_not_asked_for_again() {
        static SHARED: Cached<u8> = Cached::new(|| 1);
        static OWN: Cached<u8> = Cached::new(|| 2);
        let [shared, own] = [&SHARED, &OWN].map(|cached| Arc::downgrade(&cached.get()));
        assert!(own.upgrade().is_some());

        let previous = release();
        SHARED.get();
        drop(previous);
        assert!(shared.upgrade().is_some() && own.upgrade().is_none());
        assert_eq!(*OWN.get(), 2);
    }
}
