// The parts of lfcode's module. lookup.h has the same, and plan/plan.h says what the steps do.

//: opening
//
// Lookup code for Rust, which needs only `core`. It takes about BYTES bytes, names aside.
//
// get(key)
//         returns the value of any key, or NONE. It has no state.
// get_from(&mut finger, key)
//         returns the same, by a finger where one pays. Start each as Finger::new().

#[allow(unused_imports)]
pub use self::lookup::{get, get_from, Finger, Key, Value, NONE};

#[allow(dead_code, clippy::needless_return)]
#[allow(clippy::collapsible_if, clippy::collapsible_else_if)]
mod lookup {
    //: types
    /// What `get` looks up.
    pub type KEY = KEY_TYPE;
    /// What it returns.
    pub type Value = TYPE;
    /// The value of a key that has none.
    pub const NONE: Value = NUMBER;

    #[inline(always)]
    fn item<T: Copy + Into<u64>>(array: &[T], at: u64) -> u64 {
        array[at as usize].into()
    }

    // A way that calls this is seldom taken.
    #[cold]
    #[inline]
    fn seldom() {}

    //: array
    static ARRAY: [TYPE; COUNT] = [
        //:
        0,
        //: end of array
    ];

    //: halving
    // Keeps the upper or the lower half of so many starts from `at`.
    #[inline(always)]
    fn halve<T: Copy + Into<u64>>(starts: &[T], at: u64, count: &mut u64, slice: u64) -> u64 {
        let half = *count >> 1;
        *count -= half;
        // All ones if the start is greater. The compiler would make a branch of a comparison.
        let borrow = u128::from(slice).wrapping_sub(item(starts, at + half).into()) >> 64;
        at + (half & !(borrow as u64))
    }

    //: finger
    /// What `get_from` found last.
    #[derive(Clone, Copy, Debug, Default)]
    pub struct Finger {
        low: u64,
        width: u64,
        code: u64,
    }

    impl Finger {
        /// A finger that has found nothing yet.
        pub const fn new() -> Self {
            let (low, width, code) = (0, 0, 0);
            Finger { low, width, code }
        }
    }

    #[inline(always)]
    fn hold(finger: &mut Finger, low: u64, width: u64, code: u64) -> u64 {
        *finger = Finger { low, width, code };
        code
    }

    //: idle finger
    /// What `get_from` takes. These searches would gain nothing from a finger, so it is empty.
    #[derive(Clone, Copy, Debug, Default)]
    pub struct Finger {}

    impl Finger {
        /// A finger that has found nothing yet.
        pub const fn new() -> Self {
            Finger {}
        }
    }

    //: function
    // REMARK
    #[inline(STORAGE)]
    fn FUNCTION(word: u64) -> u64 {
        //: unused
        let _ = VARIABLE;
        //: least
        let word = word.max(LIMIT);
        //: greatest
        let word = word.min(LIMIT);
        //: offset
        let offset = DISTANCE;
        //: start of steps
        //: all runs
        let (at, mut count) = (0, RUNS);
        //: bucket
        let at = item(&ARRAY, INDEX);
        let mut count = item(&ARRAY, SLICE + 1) - at + 1;
        //: descend
        let mut node = item(&ARRAY, INDEX);
        if node & 255 == 0 {
            return node >> 8;
        }
        while node & 128 != 0 {
            let place = (node >> 8).wrapping_add(offset >> (node & 63));
            node = item(&ARRAY, place & 0xff_ffff);
        }
        if node & 127 == 0 {
            return node >> 8;
        }
        let (at, mut count) = (node >> 8, (node & 127) + 1);
        //: halve
        let at = halve(&ARRAY, at, &mut count, SLICE);
        //: hidden count
        //: halve all
        let mut at = at;
        while count > 1 {
            at = halve(&ARRAY, at, &mut count, SLICE);
        }
        //: keep
        finger.low = item(&ARRAY, at).wrapping_add(BASE);
        finger.width = item(&ARRAY, at + 1).wrapping_sub(item(&ARRAY, at));
        //: rebase
        let mut offset = SLICE - item(&ARRAY, at);
        //: scan
        let mut at = at;
        while item(&ARRAY, at).wrapping_sub(1) < offset {
            offset -= item(&ARRAY, at);
            at += 1;
        }
        //: look
        let at = item(&ARRAY, PLACE);
        //: set
        let at = PLACE;
        //: unpack
        let at = (item(&ARRAY, at >> SHIFT) >> (BIT & 31)) & MASK;
        //: unpack a constant
        let at = u64::wrapping_shr(CODE, BIT as u32) & MASK;
        //: end of steps with a finger
        finger.code = at;
        return at;
        //: end of steps
        return at;
        //: end of function
    }

    //: function with a finger
    // REMARK
    #[inline(STORAGE)]
    fn FINGER_FUNCTION(finger: &mut Finger, word: u64) -> u64 {
        //: check the finger
        if word.wrapping_sub(finger.low) < finger.width {
            return finger.code;
        }
        //: if
        if TEST {
            //: else
        } else {
            //: seldom
            seldom();
            //: end of if
        }
        //: return
        return CODE;
        //:
    }

    //: word of a double
    // Its bits, in the order of the numbers. The zeros are one, and NaN is above all.
    #[inline(always)]
    fn word_of_double(key: f64) -> u64 {
        let (bits, sign) = (key.to_bits(), 1 << 63);
        if bits > sign && !key.is_nan() {
            return !bits;
        }
        bits | sign
    }

    //: word of a text
    // Its first eight bytes, the first highest.
    #[inline(always)]
    fn word_of_text(key: &[u8]) -> u64 {
        let mut bytes = [0; 8];
        for (byte, given) in bytes.iter_mut().zip(key) {
            *byte = *given;
        }
        u64::from_be_bytes(bytes)
    }

    //: comparison of texts
    #[inline(always)]
    fn text(at: u64) -> &'static [u8] {
        &TEXT[item(&STARTS, at) as usize..item(&STARTS, at + 1) as usize]
    }

    //: texts in order
    // Takes the last of the whole texts that is no greater than the key.
    #[inline(never)]
    fn in_order_text(key: &[u8]) -> u64 {
        let (mut at, mut count) = (0, COUNT);
        while count > 1 {
            at += count / 2 * u64::from(text(at + count / 2) <= key);
            count -= count / 2;
        }
        item(&CODES, at)
    }

    //: texts to match
    #[inline(never)]
    fn matched(key: &[u8]) -> u64 {
        let (mut low, mut high) = (0, COUNT);
        while low < high {
            let middle = low + (high - low) / 2;
            match key.cmp(text(middle)) {
                core::cmp::Ordering::Equal => return item(&CODES, middle),
                core::cmp::Ordering::Less => high = middle,
                core::cmp::Ordering::Greater => low = middle + 1,
            }
        }
        CODE
    }

    //: addresses in order
    // Takes the last of the whole addresses that is no greater than the key.
    #[inline(never)]
    fn in_order_address(high: u64, low: u64) -> u64 {
        let (mut at, mut count) = (0, COUNT);
        while count > 1 {
            let next = at + count / 2;
            let (start, rest) = (item(&HIGHS, next), item(&LOWS, next));
            at += count / 2 * u64::from((start < high) | ((start == high) & (rest <= low)));
            count -= count / 2;
        }
        item(&CODES, at)
    }

    //: short signature
    // Its length, and its first, middle and last bytes.
    #[inline(always)]
    fn short_signature(key: &[u8]) -> u64 {
        if key.is_empty() {
            return 0;
        }
        let (length, byte) = (key.len(), |at: usize| u64::from(key[at]));
        ((length as u64) << 24) | (byte(0) << 16) | (byte(length / 2) << 8) | byte(length - 1)
    }

    //: full signature
    #[inline(always)]
    fn four_bytes(key: &[u8], at: usize) -> u64 {
        let bytes = &key[at..at + 4];
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into()
    }

    // A mix of all its bytes.
    #[inline(always)]
    fn full_signature(key: &[u8]) -> u64 {
        if key.len() < 4 {
            return short_signature(key);
        }
        let (mut signature, mut at) = ((key.len() as u64).wrapping_mul(SEED), 0);
        while at + 8 < key.len() {
            signature = (signature ^ four_bytes(key, at)).wrapping_mul(SEED);
            signature ^= signature >> 32;
            at += 4;
        }
        signature ^ ((four_bytes(key, at) << 32) | four_bytes(key, key.len() - 4))
    }

    //: hash
    // No two keys share a slot. The tag turns most other texts away.
    #[inline(always)]
    fn hashed(key: &[u8]) -> u64 {
        let hash = SIGNATURE(key).wrapping_mul(MULTIPLIER);
        let slot = hash >> SHIFT;
        //: pilot
        let mixer = 0x9e37_79b9_7f4a_7c15;
        let slot = (hash ^ item(&ARRAY, slot).wrapping_mul(mixer)).wrapping_mul(mixer);
        let slot = ((slot >> 32) * RUNS) >> 32;
        //: end of hash
        if item(&TAGS, slot) == (hash >> 32) & 255 {
            if &TEXT[item(&STARTS, slot) as usize..item(&STARTS, slot + 1) as usize] == key {
                return item(&CODES, slot);
            }
        }
        CODE
    }

    //: get
    /// The value of any key, or `NONE`.
    #[inline(STORAGE)]
    pub fn get(key: PARAMETERS) -> Value {
        //: spare finger
        let finger = &mut Finger::new();
        //: crowded
        if TEST {
            return CALL as Value;
        }
        //: answer
        return CALL as Value;
        //:
    }

    //: get from
    /// The same as `get`. Give each thread a finger of its own.
    #[inline(STORAGE)]
    pub fn get_from(finger: &mut Finger, key: PARAMETERS) -> Value {
        //: answer unless tied
        let code = SEARCH;
        return (if code == CODE { CALL } else { code }) as Value;
        //:
    }
    //: before the constants
}

//: names
/// The names of the values, in the order of their bytes.
#[allow(dead_code)]
pub static NAMES: [&NAME_TYPE; COUNT] = [
    //:
    "",
    //: constants
];

#[allow(unused_imports)]
pub use self::constants::*;

#[allow(dead_code, non_upper_case_globals)]
mod constants {
    //:
}
