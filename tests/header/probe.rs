//! The same as probe.c. plans.rs calls `plans!` with each module, its type of key, and its values.

use std::io::{self, BufRead, Write};

macro_rules! key {
    (SIGNED, $high:ident, $low:ident, $text:ident) => {
        $high as i64
    };
    (UNSIGNED, $high:ident, $low:ident, $text:ident) => {
        $high
    };
    (IPV4, $high:ident, $low:ident, $text:ident) => {
        $high as u32
    };
    (DOUBLE, $high:ident, $low:ident, $text:ident) => {
        f64::from_bits($high)
    };
    (TEXT, $high:ident, $low:ident, $text:ident) => {
        $text.as_bytes()
    };
    (IPV6, $high:ident, $low:ident, $text:ident) => {
        u128::from($high) << 64 | u128::from($low)
    };
}

macro_rules! spell {
    (NAME, $plan:ident, $value:ident) => {
        $plan::NAMES[$value as usize].to_string()
    };
    (NUMBER, $plan:ident, $value:ident) => {
        $value.to_string()
    };
}

macro_rules! plans {
    ($($plan:ident $key:ident $values:ident)*) => {
        $(mod $plan;)*

        fn main() {
            let mut output = io::BufWriter::new(io::stdout());
            $(let mut $plan = $plan::Finger::new();)*
            for line in io::stdin().lock().lines() {
                let line = line.unwrap();
                let words: Vec<&str> = line.split(' ').collect();
                let hex = |at: usize| u64::from_str_radix(words[at], 16).unwrap();
                let (high, low, text) = (hex(1), hex(2), &words[3][1..]);
                $(if words[0] == stringify!($plan) {
                    let key = key!($key, high, low, text);
                    let value = $plan::get(key);
                    assert_eq!($plan::get_from(&mut $plan, key), value);
                    let name = match value {
                        $plan::NONE => "NONE".to_string(),
                        _ => spell!($values, $plan, value),
                    };
                    writeln!(output, "{} {}", words[..4].join(" "), name).unwrap();
                })*
            }
        }
    };
}

include!("plans.rs");
