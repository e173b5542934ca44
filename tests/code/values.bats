#!/usr/bin/env bats
# What a program gets for a table's values: records, sequences, its own types, and their names.
load ../helpers

# usage: prints STATEMENTS [DECLARATIONS]
# Runs C statements against ./lf.h, which must be good C++ too, and gives their output on one line.
prints() {
	needs cc c++
	printf '#include <stdio.h>\n%s\n#include "lf.h"\n#define P(x) printf("%%lld\\n", (long long)(x))\nint main(void) { %s; }\n' "${2:-}" "$1" >main.c
	c++ -x c++ -fsyntax-only main.c && cc -std=c99 -Wall -Wextra -pedantic -Werror -o main main.c && ./main | flat
}

# usage: runs_in_rust STATEMENTS [ITEMS]
runs_in_rust() {
	needs_plain_build
	needs rustc
	printf '%s\nfn main() { %s }\n' "${2:-mod lf;}" "$1" >main.rs
	rustc --edition 2021 -D warnings -C debuginfo=0 main.rs && ./main
}

@test "any text can name a column, and no two names in the code clash" {
	printf '%s\n' 'key,class,type,2 fast*/,a,a_b,get,é-' '1,x,NONE,y,b_c,c,from,name_of' '2,,value,9,b_names,c,from,z' >table
	lfcode --range-fields 1,,2,3,4,5,6,7,8 table >lf.h
	equal "$(prints 'lf_record r = lf_get(1); P(r.class_ == lf_class_x); P(lf_get(2).class_ == lf_class_NONE);
		P(r.type == lf_type_NONE_); P(lf_get(2)._2_fast__ == lf__2_fast___9); P(r.a == lf_a_b_c); P(r.a_b == lf_a_b_c_);
		P(r.get == lf_get_from_); puts(lf_a_b_names[0]); puts(lf____name_of_(lf____name_of))')" '1|1|1|1|1|1|1|c|name_of'
	lfcode -T rust --range-fields 1,,2,3,4,5,6,7,8 table >lf.rs
	runs_in_rust 'let r = lf::get(1); assert_eq!([r.class, r.type_, r.a_b, r.get], [lf::class_x, lf::type_NONE_, lf::a_b_c_, lf::get_from_]);
		assert_eq!(lf::class_name_of(lf::get(2).class), None);'
}

@test "lf_name_of gives a name or NULL, and yields to a value of its name" {
	printf '%s\n' 1,a '2,b c' 3,name_of 4,name_of_ >table
	lfcode --lone key table >lf.h
	equal "$(prints 'puts(lf_name_of__(lf_get(2))); P(lf_name_of__(lf_NONE) == NULL); P(lf_name_of__(200) == NULL); P(lf_get(3) == lf_name_of)')" 'b c|1|1|1'
	grep -q 'It takes about [0-9]* bytes, and its names 28 more' lf.h
	printf '%s\n' 1,a $'2,\377' | lfcode -T rust --lone key >lf.rs
	runs_in_rust 'assert_eq!(lf::name_of(lf::get(2)), Some(&b"\xff"[..])); assert_eq!(lf::name_of(lf::NONE), None);'
}

@test "a hole gives the key, if the type can hold it" {
	printf '%s\n' 97,65 98,66 | lfcode --lone key --default-key >lf.h
	equal "$(prints 'P(lf_get(97)); P(lf_get(0)); P(lf_get(254)); P(lf_get(256) == lf_NONE); P(lf_get(-1) == lf_NONE); P(lf_NONE)')" '65|0|254|1|1|255'
	printf '%s\n' 0x61,0x41 | lfcode --lone key --default-key >lf.h
	equal "$(prints 'P(lf_get(0x10ffff)); P(lf_get(0x100000061) == lf_NONE)')" '1114111|1'
	printf '%s\n' 10,19,-5 | lfcode --default-key >lf.h
	equal "$(prints 'P(lf_get(19)); P(lf_get(-128)); P(lf_get(-129) == lf_NONE)')" '-5|-128|1'
	printf '%s\n' 1,5,6 | lfcode --lone key --range-fields 1,,a=2,b=3 --default b=0 --default-key >lf.h
	equal "$(prints 'P(lf_get(9).a); P(lf_get(9).b)')" '9|0'
	rejects 'a,1\n' 'stdin: --default-key needs keys that are integers' lfcode --default-key
	rejects '1,2,x\n' 'stdin: --default-key is for the holes in a column of integers' lfcode --default-key
	rejects '1,2,3\n' 'the table has none; leave it out' lfcode --default-key --default 0
}

@test "values that follow their keys are stored as offsets, unasked, also beside a default" {
	local default
	awk 'BEGIN { for (i = 0; i < 4000; i++) if (i % 50 < 40) print 3 * i "," 3 * i + 70000 + i % 2 }' >table
	for default in -q '--default 63'; do
		# shellcheck disable=SC2086 # It may be two words.
		lfcode --lone key -b min $default table >lf.h
		holds "$(sed -n 's/.*It takes about \([0-9]*\) bytes.*/\1/p' lf.h) < 1500"
	done
	equal "$(prints 'P(lf_get(3)); P(lf_get(4)); P(lf_get(-3))')" '70004|63|63'
}

@test "values may count up through 2^64" {
	{ echo 5,9000000000 && seq -400 400 | awk '{ print 1000400 + $1 "," $1 }' && seq -f %.0f,9000000001 2000000 7 2001000; } >table
	lfcode -T rust --lone key -b min table >lf.rs
	grep -q 'the key plus a constant' lf.rs
	runs_in_rust 'for value in -400..=400 { assert_eq!(lf::get(1000400 + value), value); }'
}

@test "names become code only under --as, where several initialise a struct" {
	printf '%s\n' 'struct op;' %% 'plus, ADD, f(1, 2) /* a, b */' 'minus, SUB, sizeof "a,b" // c, d' 'none, {ADD, 0},' >table
	lfcode --as 'struct op' --default 'ADD, -1' table >lf.h
	equal "$(prints 'P(lf_get("plus", 4).rank); P(lf_get("minus", 5).code); P(lf_get("minus", 5).rank); P(lf_get("x", 1).rank); P(lf_get("none", 4).rank)' \
		$'#define f(a, b) (a + b)\nenum { ADD, SUB }; struct op { int code, rank; };')" '3|1|4|-1|0'
	lfcode table >lf.h
	equal "$(prints 'puts(lf_names[lf_get("plus", 4)])')" 'ADD, f(1, 2) /* a, b */'
	printf '%s\n' '1;"a,b";7' | lftable --quotes none --lone key --range-fields 1,,text=2,n=3 >table
	lfcode --as 'text=const char *' --default text=NULL table >lf.h
	equal "$(prints 'puts(lf_get(1).text); P(lf_get(2).text == NULL); P(lf_get(2).n == lf_n_NONE)')" 'a,b|1|1'
	refuses 1 'table: some keys have no value.*--default' lfcode --as text=int table
	refuses 1 'table: the table has 2 columns, so --as must name one' lfcode --as int table
	refuses 1 'table: --as names the column "txt"' lfcode --as txt=int table
	refuses 2 '--as is for code' lfcode -T table --as text=int table
	rejects '1,2,41\n' 'has sequences' lfcode --as int --default 41 --value-types sequence
}

@test "in Rust they initialise a tuple or a struct of either sort, under mod or include!" {
	printf '%s\n' %% 'a, Op::Add, 1' | lfcode -T rust --format gperf --as '(Op, u8)' --default 'Op::Sub, 0' >lf.rs
	printf '%s\n' %% 'a, op: Op::Add, rank: 1' | lfcode -T rust --format gperf --as Entry --default 'op: Op::Sub, rank: 0' >named.rs
	runs_in_rust 'assert_eq!(lf::get(b"a"), (Op::Add, 1)); assert_eq!((get(b"b").op, get(b"a").rank), (Op::Sub, 1));' \
		'#[derive(Clone, Copy, Debug, PartialEq)] pub enum Op { Add, Sub }
		#[derive(Clone, Copy)] pub struct Entry { op: Op, rank: u8 } mod lf; include!("named.rs");'
}

@test "a value named None keeps its constant, with a note, and hides nothing from the module itself" {
	printf '%s\n' 1,None 2,Some | lfcode -T rust --lone key 2>notes >names.rs
	grep 'stdin: the constant None would hide .*mod NAME { include' notes
	runs_in_rust 'assert_eq!(lf::get(1), lf::None); assert_eq!((lf::name_of(9), lf::name_of(lf::Some)), (None, Some("Some")));' \
		'mod lf { include!("names.rs"); }'
}

@test "a program can have one copy of the arrays, in C and C++ together" {
	local file
	needs_plain_build
	needs cc c++ size
	awk 'BEGIN { for (i = 0; i < 20000; i++) print i "," i * i % 251 ",n" i % 7 }' | lfcode -P t --lone key --range-fields 1,,a=2,b=3 >t.h
	for file in one two three; do
		echo "int $file(int key) { return t_get(key).a + t_b_name_of(t_get(key).b)[1]; }" | cat <(echo '#include "t.h"') - >$file.c
	done
	printf 'int one(int), two(int), three(int);\nint main(void) { return one(12) + two(12) + three(12) != 3 * (144 + 53); }\n' >main.c
	cc -O2 -o apart main.c one.c two.c three.c
	sed -i 's/^int/extern "C" int/' three.c
	cc -O2 -Wall -Werror -DEXTERN_t -c main.c one.c two.c
	c++ -O2 -Wall -Werror -DEXTERN_t -x c++ -c three.c
	refuses 1 'undefined' cc -o shared main.o one.o two.o three.o
	c++ -O2 -Wall -Werror -DEXTERN_t -DDEFINE_t -x c++ -c three.c
	cc -o shared main.o one.o two.o three.o
	./shared
	holds "$(size shared | awk 'NR == 2 { print $4 }') < 0.6 * $(size apart | awk 'NR == 2 { print $4 }')"
}

@test "the code says that it is generated, by which version, and the same from any folder" {
	local type
	mkdir a
	echo 1,2,3 | tee a/-t >./-t
	for type in c rust; do
		lfcode -T $type "$PWD/a/-t" | tee code | same_as <(lfcode -T $type -- -t)
		grep -E '^( \*|//) Code generated by lfcode\. DO NOT EDIT\.$' code
		grep -F "lazyfinger $(lfcode --version | cut -d ' ' -f 3)." code
	done
}

@test "an option or a file that has no effect gets a note" {
	echo 1,2,3 >table
	lfcode -T rust -P x table 2>&1 >code | grep -- '-P has no effect with -T rust'
	lfcode -T plan -P x table 2>&1 >code | grep -- '-P has no effect with -T plan'
	lfcode -T table -b 1K table 2>&1 >code | grep -- '-b has no effect'
	lfcode -T table table /dev/null 2>&1 >code | grep 'reads no searches'
	is_silent lfcode -P x -b 1K -o code table
}

@test "tiny tables of text keep their budgets, in gcc and clang" {
	local size options compiler
	needs_plain_build
	needs gcc clang size
	[ "$(uname -m)" = x86_64 ] || skip 'the prices of code are for x86-64'
	for size in 1 3 12 300; do
		awk -v size=$size 'BEGIN { for (i = 1; i <= size; i++) print substr("abcdefghijklmnop", 1, 1 + i * size % 15) i "," i % 5 }' >table
		for options in {'--lone key','--lone key --ignore-case','--lone start'}{'',' -b min'}; do
			# shellcheck disable=SC2086 # They are several words.
			lfcode -k text $options table >lf.h
			for compiler in gcc clang; do
				echo 'lf_value get(const char *key, size_t length) { return lf_get(key, length); }' | $compiler -O2 -include lf.h -x c -c -o get.o -
				holds "$(size get.o | awk 'NR == 2 { print $4 }') <= 1.05 * $(sed -n 's/.*It takes about \([0-9]*\) bytes.*/\1/p' lf.h)" ||
					fail "$size $options $compiler"
			done
		done
	done
}

@test "a race compares records, sequences, keys for holes, expressions and caseless keys" {
	local options
	needs_plain_build
	needs cc
	awk 'BEGIN { for (i = 0; i < 300; i++) if (i % 7) print i "," i + 32 * (i % 2) ",n" i % 9 "," (i % 3 ? 41 + i % 5 " 300" : "-") }' |
		lftable --lone key --range-fields 1,,a=2,b=3,c=4 --value-types ,,sequence >table
	seq -5 400 >trace
	printf '%s\n' if,1 Else,2 >words
	printf '%s\n' IF else x ELSE If y >text
	for options in '--default-key --as b=Mine --default b=x table trace' '--ignore-case words text'; do
		# shellcheck disable=SC2086 # They are several words.
		lfcode -T race $options >race.c
		cc -O1 -Wall -Werror -DSECONDS=0.01 -o race race.c
		./race | grep 'All agree'
	done
}

@test "a plan's rows add up, with those of the values" {
	awk 'BEGIN { for (i = 0; i < 3000; i++) print i "," i * i % 31 * 100003 "," i * i % 31 * 77 }' >table
	lfcode -T plan --lone key --range-fields 1,,2,3 table | tr -d , >words
	grep 'the values in 17 rows' words
	equal "$(awk '/^from/, /^$/ { sum += /^ / ? $1 : $2 } END { print sum }' words)" "$(sed -n '1s/.* \([0-9]*\) bytes.*/\1/p' words)"
}
