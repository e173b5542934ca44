//! The two loops of versus.h, for lfcode's module in ours.rs. A --cfg names the keys: none for
//! 32 bits, or `hex`, `ipv6` or `text`.
#![no_std]

mod ours {
    include!("ours.rs");
}

#[cfg(not(any(hex, ipv6, text)))]
type Given = u32;
#[cfg(hex)]
type Given = u64;
#[cfg(ipv6)]
type Given = [u64; 2];
#[cfg(text)]
type Given = &'static [u8];

#[inline(always)]
fn get(finger: &mut ours::Finger, key: Given) -> u64 {
    #[cfg(ipv6)]
    let key = u128::from(key[0]) << 64 | u128::from(key[1]);
    ours::get_from(finger, key.into()).into()
}

/// # Safety
/// There must be so many keys.
#[no_mangle]
pub unsafe extern "C" fn rust_independent(keys: *const Given, count: usize, mask: usize) -> u64 {
    let (mut finger, mut sum) = (ours::Finger::new(), mask as u64);
    for i in 0..count {
        sum = sum.wrapping_add(get(&mut finger, *keys.add(i)));
    }
    sum
}

/// # Safety
/// There must be so many keys, and the mask must be 0.
#[no_mangle]
pub unsafe extern "C" fn rust_dependent(keys: *const Given, count: usize, mask: usize) -> u64 {
    let (mut finger, mut sum, mut value) = (ours::Finger::new(), 0u64, 0);
    for i in 0..count {
        value = get(&mut finger, *keys.add(i + (value as usize & mask)));
        sum = sum.wrapping_add(value);
    }
    sum
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
