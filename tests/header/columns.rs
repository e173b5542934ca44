// The same as columns.h.

const BASE: i32 = 1000;

pub type Whole = i32;

#[derive(Clone, Copy)]
pub struct Pair(i32, i32);

fn spell(items: &[u32]) -> String {
    let words: String = items.iter().map(|item| format!("{:x} ", item)).collect();
    Some(words)
        .filter(|words| !words.is_empty())
        .unwrap_or_else(|| "-".to_string())
}

macro_rules! show {
    (NAME, $none:path, $name_of:path, $value:expr) => {
        print!("|{}", $name_of($value).unwrap_or("NONE"))
    };
    (SEQUENCE, $none:path, $name_of:path, $value:expr) => {
        print!("|{}", $value.map_or("NONE".to_string(), spell))
    };
    (CONSTANT, $none:path, $name_of:path, $value:expr) => {
        print!("|{}", $value)
    };
    (PAIR, $none:path, $name_of:path, $value:expr) => {
        print!("|{}", $value.0 + $value.1)
    };
    ($integer:ident, $none:path, $name_of:path, $value:expr) => {
        match $value {
            $none => print!("|NONE"),
            value => print!("|{}", value),
        }
    };
}

macro_rules! key {
    (NUMBERS, $plan:ident, $given:ident) => {
        *$given as $plan::Key
    };
    (WORDS, $plan:ident, $given:ident) => {
        $given
    };
}

macro_rules! case {
    ($plan:ident, $kind:ident, $keys:ident, $found:ident, $show:block) => {
        let mut finger = $plan::Finger::new();
        for (i, given) in $keys.iter().enumerate() {
            let $found = match i % 3 {
                0 => $plan::get(key!($kind, $plan, given)),
                _ => $plan::get_from(&mut finger, key!($kind, $plan, given)),
            };
            print!("{}", stringify!($plan));
            $show
            println!();
        }
    };
}
