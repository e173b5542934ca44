// The parts of lfcode's module that compare whole keys. texts.h has the same.

mod lookup {
    //: word of a text
    // A key's first eight bytes, as an integer that sorts as they do.
    #[inline(always)]
    fn word_of_text(key: &[u8]) -> u64 {
        let mut bytes = [0; 8];
        for (byte, given) in bytes.iter_mut().zip(key) {
            *byte = *given;
        }
        u64::from_be_bytes(bytes)
    }

    //: order of texts
    // Compares the key to the one that is stored at a place.
    #[inline(always)]
    fn compare_text(key: &[u8], place: u64) -> core::cmp::Ordering {
        key.cmp(&TEXT[START as usize..END as usize])
    }

    //: order in either case
    // Compares the key, in lower case, to the one that is stored at a place.
    #[inline(always)]
    fn compare_text(key: &[u8], place: u64) -> core::cmp::Ordering {
        let own = &TEXT[START as usize..END as usize];
        let lower = key.iter().map(u8::to_ascii_lowercase);
        lower.cmp(own.iter().copied())
    }

    //: texts in order
    // Where a word leaves it open: the code of the last stored text that is at most the key.
    #[inline(never)]
    fn in_order_text(key: &[u8]) -> u64 {
        let (mut place, mut count) = (0, COUNT);
        while count > 1 {
            place += count / 2 * u64::from(compare_text(key, place + count / 2).is_ge());
            count -= count / 2;
        }
        FOUND
    }

    //: texts to match
    // A binary search among the keys.
    #[inline(never)]
    fn matched(key: &[u8]) -> u64 {
        let (mut low, mut high) = (0, COUNT);
        while low < high {
            let place = low + (high - low) / 2;
            match compare_text(key, place) {
                core::cmp::Ordering::Equal => return FOUND,
                core::cmp::Ordering::Less => high = place,
                core::cmp::Ordering::Greater => low = place + 1,
            }
        }
        CODE
    }

    //: addresses in order
    // Where a word leaves it open: the code of the last stored address that is at most the key.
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

    //: one case
    // Bytes in the case in which the keys are stored. Here case matters, so nothing changes.
    #[inline(always)]
    fn as_stored(bytes: u64) -> u64 {
        bytes
    }

    //: either case
    // Eight bytes in lower case. The sums set a byte's top bit from A on, and from past Z on.
    #[inline(always)]
    fn as_stored(bytes: u64) -> u64 {
        let low = bytes & 0x7f7f_7f7f_7f7f_7f7f;
        let capitals = (low + 0x3f3f_3f3f_3f3f_3f3f) & !((low + 0x2525_2525_2525_2525) | bytes);
        bytes | ((capitals >> 2) & 0x2020_2020_2020_2020)
    }

    //: same text
    // Four bytes as a little-endian number.
    #[inline(always)]
    fn four_bytes(key: &[u8], at: usize) -> u64 {
        let bytes = &key[at..at + 4];
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into()
    }

    // The first, middle and last bytes, which are all of a text of up to three.
    #[inline(always)]
    fn three_bytes(key: &[u8]) -> u64 {
        let byte = |at: usize| u64::from(key[at]);
        (byte(0) << 16) | (byte(key.len() / 2) << 8) | byte(key.len() - 1)
    }

    // The first four bytes and the last four, which are all of a text of up to eight.
    #[inline(always)]
    fn ends(key: &[u8]) -> u64 {
        (four_bytes(key, 0) << 32) | four_bytes(key, key.len() - 4)
    }

    // Up to eight bytes of a key, as one number. With the length, that is all of a short key.
    #[inline(always)]
    fn outline(key: &[u8]) -> u64 {
        if key.len() < 4 {
            return three_bytes(key);
        }
        ends(key)
    }

    // Compares the bytes that an outline leaves out.
    #[inline(always)]
    fn has_same_middle(key: &[u8], text: &[u8], start: usize) -> bool {
        let mut at = 4;
        while at + 4 < key.len() {
            if as_stored(four_bytes(key, at)) != four_bytes(text, start + at) {
                return false;
            }
            at += 4;
        }
        true
    }

    //: short signature
    // What is hashed: the length and three bytes, which tell all the table's keys apart.
    #[inline(always)]
    fn signature(key: &[u8]) -> u64 {
        ((key.len() as u64) << 24) | WITH_CASE_BITS
    }

    //: full signature
    // What is hashed: a mix of all the bytes of a key.
    #[inline(always)]
    fn signature(key: &[u8]) -> u64 {
        if key.len() < 4 {
            return ((key.len() as u64) << 24) | as_stored(three_bytes(key));
        }
        let (mut signature, mut at) = ((key.len() as u64).wrapping_mul(SEED), 0);
        while at + 8 < key.len() {
            signature = (signature ^ as_stored(four_bytes(key, at))).wrapping_mul(SEED);
            signature ^= signature >> 32;
            at += 4;
        }
        signature ^ as_stored(ends(&key[at..]))
    }

    //: hash
    // A perfect hash: it gives the only place where the key can be, and compares the key there.
    #[inline(always)]
    fn hashed(key: &[u8]) -> u64 {
        if key.is_empty() {
            return CODE;
        }
        let hash = signature(key).wrapping_mul(MULTIPLIER);
        //: place by an index
        let place = PILOT;
        //: place by a pilot
        let mixer = 0x9e37_79b9_7f4a_7c15;
        let place = (hash ^ PILOT.wrapping_mul(mixer)).wrapping_mul(mixer);
        let place = ((place >> 32) * RUNS) >> 32;
        if TAG != (hash >> 32) & 255 {
            return CODE;
        }
        //: end of hash
        let (start, end) = (START as usize, END as usize);
        if end - start == key.len() && GIVEN_OUTLINE == OUTLINE {
            if has_same_middle(key, &TEXT, start) {
                return FOUND;
            }
        }
        CODE
    }

    //:
}
