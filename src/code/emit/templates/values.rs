// The parts of lfcode's module for a table's columns. values.h has the same.

mod lookup {
    //: value type
    /// The type of the values.
    pub type lf_own_Value = TYPE;
    /// The value of a key that has none.
    pub const lf_own_NONE: lf_own_Value = NUMBER;

    //: names
    /// The names of the values, in the order of their bytes.
    pub static lf_own_NAMES: [&NAME_TYPE; COUNT] = [
        //:
        "",
        //: end of names
    ];

    //: sequence
    /// Code points, of which there may be none.
    pub type Sequence = &'static [u32];

    //: type of sequences
    /// The type of the values.
    pub type lf_own_Value = Option<Sequence>;
    /// The value of a key that has none.
    pub const lf_own_NONE: lf_own_Value = None;

    //: type of expressions
    pub use self::expressions::lf_own_Value;

    //: expressions declared
    //: scope of expressions
    use self::expressions::*;

    // The expressions see the names of the module that holds this code, and those of the crate's root.
    mod expressions {
        use super::super::*;
        use crate::*;

        //: expressions
        /// The type of the values.
        pub type lf_own_Value = MEMBER;

        pub static ARRAY: [lf_own_Value; COUNT] = [
            //:
            0,
        ];
        //: end of scope
    }

    //: record
    /// The values of a key.
    #[derive(TRAITS)]
    pub struct Record {
        //: member
        /// The column of this name.
        pub MEMBER: lf_own_Value,
        //: end of record
    }

    //: decoder
    // From a code to a column's value.
    #[inline(always)]
    fn FUNCTION(code: PARAMETERS) -> lf_own_Value {
        let number = NUMBER;
        //: find a hole
        let is_hole = number == CODE;
        //: change the number
        let number = NUMBER;
        //: keep the high bits
        let number = key ^ ((key ^ number) & MASK);
        //: fill a hole
        let number = if is_hole { NUMBER } else { number };
        //: key too large
        let number = if TEST { NUMBER } else { number };
        //: return a sequence
        let (start, length) = (number as usize, u64::checked_sub(NUMBER, 1)?);
        ARRAY.get(start..start + length as usize)
    }

    //:
    fn of_expressions() {
        //: return an expression
        ARRAY[number as usize]
    }

    //:
    fn of_numbers() {
        //: return the number
        number as lf_own_Value
    }

    //: decoder of a record
    #[inline(always)]
    fn decode(code: PARAMETERS) -> Record {
        Record {
            //: decode a member
            MEMBER: CALL,
            //: return the record
        }
    }

    //: name of a value
    /// The name of a value, unless that is none. Unlike an array of names, it needs no relocations.
    pub fn NAME_OF(value: lf_own_Value) -> Option<&'static NAME_TYPE> {
        let at = u64::from(value);
        if at >= u64::from(lf_own_NONE) {
            return None;
        }
        TEXT.get(item(&STARTS, at) as usize..item(&STARTS, at + 1) as usize - 1)
    }

    //:
}

mod constants {
    //: constant
    /// Its index among the names.
    pub const lf_MEMBER: super::lookup::lf_own_Value = NUMBER;
    //:
}
