#!/usr/bin/env bats
# lfcode's code, as its users meet it. tables.bats has how it reads, and plans.bats random plans.
load ../helpers

# usage: prints STATEMENTS
# Runs C statements against ./lf.h, and gives their output on one line.
prints() {
	needs cc
	printf '#include <stdio.h>\n#include "lf.h"\n#define P(x) printf("%%lld\\n", (long long)(x))\nint main(void) { %s; }\n' "$1" >main.c
	cc -std=c99 -Wall -Wextra -pedantic -Werror -o main main.c && ./main | flat
}

# The bytes that the header on standard input says it takes.
bytes() {
	sed -n 's/.*It takes about \([0-9]*\) bytes.*/\1/p'
}

# Makes ./table, with 3,000 ranges of some 12 keys.
make_table() {
	awk 'BEGIN { print "from,to,value"; for (i = 0; i < 3000; i++) print 12 * i + i * i % 5 "," 12 * i + 11 - i % 2 ",v" i * i % 41 }' >table
}

@test "a table of names gives constants, names and a value for none" {
	lfcode -P lf -u "$EXAMPLES/Scripts.txt" "$EXAMPLES/text.txt" >lf.h
	equal "$(head -n 1 lf.h)" "/* lfcode -P lf -u Scripts.txt text.txt */"
	printf '%s\n' 0,17,child 18,64,adult 70,99,old | lfcode >lf.h
	equal "$(prints 'lf_finger finger = lf_FINGER_INIT; P(lf_get(17) == lf_child); P(lf_get(-1) == lf_NONE);
		P(lf_get(65) == lf_NONE); puts(lf_names[lf_get_from(&finger, 70)]); P(lf_adult); P(lf_NAME_COUNT)')" '1|1|1|old|0|3'
}

@test "each kind of key has its type, and a set has no value for none" {
	printf '%s\n' 10.0.0.0/8 192.168.0.0/16 | lfcode >lf.h
	equal "$(prints 'P(sizeof(lf_key)); P(lf_get(0x0affffff)); P(lf_get(0x0b000000))')" '4|1|0'
	printf '%s\n' 10.0.0.0/8,4 2001:db8::/127,-6 | lfcode --default 9 >lf.h
	equal "$(prints 'lf_key a = {0, 0xffff0a000001}, b = {0x20010db800000000, 1}; P(lf_get(a)); P(lf_get(b)); b.low++; P(lf_get(b))')" '4|-6|9'
	printf '%s\n' if else | lfcode >lf.h
	equal "$(prints 'P(lf_get("iffy", 2)); P(lf_get("iffy", 3)); P(lf_get("if", 3)); P(lf_get(NULL, 0))')" '1|0|0|0'
	printf '%s\n' up_to,value 0.1,1 2.5,2 | lfcode >lf.h
	equal "$(prints 'P(lf_get(-1e308 * 10)); P(lf_get(0.1)); P(lf_get(0.10000000000000002)); P(lf_get(2.6) == lf_NONE)')" '1|1|2|1'
}

@test "an empty table, one range, and 100,000 distinct values work" {
	echo '#end' | lfcode -q >lf.h
	equal "$(prints 'P(lf_get(0) == lf_NONE)')" 1
	echo '#end' | lfcode -qk text --default 7 >lf.h
	equal "$(prints 'P(lf_get("a", 1))')" 7
	echo 0,18446744073709551615,all | lfcode >lf.h
	equal "$(prints 'P(lf_get(0) + lf_get(UINT64_MAX) == 2 * lf_all)')" 1
	seq 100000 | awk '{ print 3 * $1, 3 * $1 + 1, "n" $1 }' | lfcode >lf.h
	equal "$(prints 'long wrong = 0, n; for (long i = 3; i < 300003; i++) wrong += i % 3 == 2 ? lf_get(i) != lf_NONE :
		sscanf(lf_names[lf_get(i)], "n%ld", &n) != 1 || n != i / 3; P(wrong); P(lf_get(300000) == lf_n100000)')" '0|1'
}

@test "a budget is kept, one that is too small names the least, and values keep their numbers" {
	local least budget
	make_table
	lfgen -n 40000 -m 20000 zipf >trace
	least=$(lfcode -b min table trace | tee min.h | bytes)
	refuses 1 "table: no plan fits $((least - 1)) bytes; the least is $least," lfcode -b $((least - 1)) table trace
	for budget in "$least" $((least + 900)) 20000 40000; do
		lfcode -b "$budget" table trace >lf.h
		holds "$(bytes <lf.h) <= $budget"
		equal "$(grep '^#define lf_v' lf.h)" "$(grep '^#define lf_v' min.h)"
	done
	grep -q 'an array' lf.h
	refuses 2 'takes a size' lfcode -b small table
}

@test "a cut goes where few searches cross, and not where most lie on one side" {
	make_table
	# Nine in ten are below 1,000 in both. The others come in one stretch, or in between.
	awk 'BEGIN { for (i = 0; i < 200000; i++) print i < 180000 ? i * i % 997 : 1000 + i * 7919 % 35000 }' >apart
	awk 'BEGIN { for (i = 0; i < 200000; i++) print i % 10 ? i * i % 997 : 1000 + i * 7919 % 35001 }' >mixed
	lfcode -T plan -b 12000 table apart | awk '$3 ~ /%/ && $3 + 0 > 80 { print $3 + 0, $5 }' >busiest
	holds "$(cut -d ' ' -f 1 busiest) < 95"
	equal "$(cut -d ' ' -f 2 busiest)" array
	holds "$(lfcode -T plan -b 12000 table mixed | awk '$3 ~ /%/ && $3 + 0 > 80 { print $3 + 0 }') > 99"
}

@test "a finger comes where the searches stay in a range, and not where they wander" {
	awk 'BEGIN { for (i = 0; i < 3000; i++) print i * i * 200 + i % 7, i * i % 101 }' >table
	awk 'BEGIN { for (i = 0; i < 60000; i++) print (int(i / 40) * 7919 % 2900 + 50) ^ 2 * 200 + 10 + i % 40 }' >staying
	lfcode -T plan --lone start table staying | grep -q 'lf_get_from first tries the last run'
	awk '{ print NR * 7919 % 60000, $1 }' staying | sort -n | cut -d ' ' -f 2 >wandering
	lfcode -T plan --lone start table wandering | grep -q 'A finger would not pay'
}

@test "searches come from traces, standard input, count tables, pairs and frequencies" {
	make_table
	lfgen -n 900 -m 5000 uniform >trace
	lfcode -T plan table trace >expected
	equal "$(sed -n '1s/,//gp' expected | cut -d ' ' -f 1-5)" "table: $(lfcode -T table table | grep -vc '^#') runs 5000 searches"
	lfcode -T plan table - <trace | same_as expected
	lfcode -T plan table <(head -n 70 trace) <(sed 1,70d trace | lfreq) | same_as expected
	lfcode -T plan table <(lfreq -R table trace) | sed '/budgets/q' | same_as <(sed '/budgets/q' expected)
	sed 's/^/x,/' trace | lfcode -T plan -f 2 table - | same_as expected
	sort trace | uniq -c | lfcode -T plan -F table - | grep -q ' 5,000 searches'
	echo 1 2 0.3 | lfcode -T plan -p --scale 100 table - | grep -q ' 30 searches'
	lfcode -T plan <table | grep -q '^stdin: .* runs, no trace, '
	lfcode table /dev/null 2>&1 >lf.h | grep -q 'no searches, so the plan rests on a guess'
	refuses 2 'only one .* can be standard input' lfcode - - <table
	rejects '1\nx\n' '^lfcode: stdin:2: ' lfcode table -
}

@test "the plan's rows add up, in words and in the picture" {
	needs xmllint
	make_table
	lfgen -n 3000 -m 9000 walk >trace
	lfcode -T plan table trace | tr -d , >words
	equal "$(awk '/^from/, /^$/ { sum += /^ / ? $1 : $2 } END { print sum }' words)" "$(lfcode table trace | bytes)"
	holds "($(awk '$3 ~ /%$/ { sum += $3 } END { print sum }' words) - 100) ^ 2 < 0.01"
	grep -Eq '^At worst a search passes [0-9]+ cuts? and makes [0-9]+ loads? in a chain' words
	equal "$(awk '$4 == "this" { print $2 }' words)" 1.00
	lfcode -T svg table trace >plan.svg
	xmllint --noout plan.svg
	equal "$(grep -c 'class="key"' plan.svg)" "$(sed -n '/^from/,/^$/p' words | sed '1d;$d' | wc -l | tr -d ' ')"
	equal "$(grep -c '<circle' plan.svg)" "$(grep -Ec '^ +[0-9]+ +[0-9.]+ +[0-9.]+( +this plan)?$' words)"
}

# usage: busiest_piece KEY [option...]
# Where the busiest piece of a plan starts. KEY is an awk expression for the key number i. Of 4,000
# ranges, the first half lie close together and get most of the searches.
busiest_piece() {
	awk "function key(i) { return $1 }"'BEGIN {
		for (i = 0; i < 4000; i++) print key(i < 2000 ? i : 15 * i) "," i * i % 101 >"table"
		for (i = 0; i < 40000; i++) print key(i * 131 % 2000)
		for (i = 2000; i < 4000; i++) print key(15 * i)
	}' >trace
	lfcode -T plan --lone start "${@:2}" table trace |
		awk '$3 ~ /%$/ && $3 + 0 > most { most = $3 + 0; start = $1 } END { print start }'
}

@test "the plan spells the start of a piece as the table does, for each kind of key" {
	equal "$(busiest_piece 'i - 500')" -500
	equal "$(busiest_piece 'sprintf("%.1f", 5000.1 + i / 10)')" 5000.1
	equal "$(busiest_piece 'sprintf("k%05d", i)')" k00000
	equal "$(busiest_piece 'sprintf("10.%d.%d.0", 1 + i / 256, i % 256)' -k ip)" 10.1.0.0
	equal "$(busiest_piece 'sprintf("2001:db8:0:%x::", 5 + i)' -k ip)" 2001:db8:0:5::
	equal "$(busiest_piece 'sprintf("2001:db8::1:%x", 5 + i)' -k ip)" 2001:db8::1:5
}

# Makes a table with hostile keys, values and name, and sets TABLE to that.
make_hostile() {
	TABLE=$'*/ x /*<a>&"??\n\\'
	mkdir -p "${TABLE%/*}"
	hostile_keys | sed 's/^#/x#/' | sort >keys
	{
		printf '#lazyfinger\ttable\t1\n#keys\ttext\n'
		paste keys keys | sed 's/\\/&&/g'
		echo '#end'
	} >"$TABLE"
}

@test "keys, values and file names stay text in C and SVG" {
	local command
	needs xmllint
	make_hostile
	lfcode --default '*/ /* ??/' "$TABLE" >lf.h
	equal "$(prints 'char key[99]; size_t n; while (fgets(key, 99, stdin)) { n = strlen(key) - 1; P(strncmp(lf_names[lf_get(key, n)], key, n)); }' <keys | tr -d '|')" 00000000000000
	command=$(sed -n '1s|^/\* \(.*\) \*/$|\1|p' lf.h)
	(cd "${TABLE%/*}" && eval "$command") | same_as lf.h
	sed -i '1s/1/2/; 2s/$/\n#holds\tranges/' "$TABLE"
	lfcode -T svg -b 1M "$TABLE" | xmllint --noout -
	lfcode -T plan -b 1M "$TABLE" >words
	lacks $'[\033\377]' words
}

@test "they stay text in Rust, where names are strings unless one is no UTF-8" {
	needs_plain_build
	needs rustc
	make_hostile
	lfcode -T rust "$TABLE" >bytes.rs
	printf '%s\n' 1,if 2,self 3,at 4,get $'5,\342\200\256"é' 6,None | lfcode -T rust --lone key >names.rs
	cat >main.rs <<-'EOF'
		mod bytes;
		mod names;
		fn main() {
		    for key in include_bytes!("keys").split(|byte| *byte == b'\n').filter(|key| !key.is_empty()) {
		        assert_eq!(bytes::NAMES[bytes::get(key) as usize], key);
		    }
		    assert_eq!([names::get(1), names::get(3), names::get(6)], [names::r#if, names::at, names::None]);
		    assert_eq!(names::NAMES[names::get(5) as usize], "\u{202e}\"é");
		    assert_eq!(names::get_from(&mut names::Finger::new(), 7), names::NONE);
		}
	EOF
	rustc --edition 2021 -D warnings -C debuginfo=0 main.rs
	./main
}

@test "a name gets a constant unless the header's users need that name" {
	printf '%s\n' get NONE key INLINE search piece1 two-words 9 t | awk '{ print 1000 * NR * NR "," $1 }' >table
	lfcode --lone key table >lf.h
	equal "$(sed -n '/#undef lf_UNUSED/,$s/^#define lf_\([^ ]*\) .*/\1/p' lf.h | flat)" 'INLINE|piece1|search|t'
	equal "$(prints 'lf_key key = 25000; P(lf_get(key) == lf_search); P(lf_get(16000) == lf_INLINE); P(lf_get(2000) == lf_NONE)')" '1|1|1'
	lfcode --lone key -P size table >size.h
	lacks 'define size_t ' size.h
}

@test "two different headers with one prefix do not hide each other" {
	needs cc
	echo 1,5000000,a | lfcode >first.h
	printf '#include "%s.h"\n' first first other >main.c
	echo 1,6000000,a | lfcode >other.h
	refuses 1 'a different header has the prefix lf too' cc -c main.c
	echo 1,6000000,a | lfcode -P other >other.h
	cc -Wall -Werror -c main.c
}
