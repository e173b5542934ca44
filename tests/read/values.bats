#!/usr/bin/env bats
# lftree -V: the values of keys and ranges.
load ../helpers

# usage: values_in [lftree options]
# What a program finds for each rank of ./tree, with "none" for no value. Notes go to ./notes.
values_in() {
	needs cc
	lftree -T c "$@" tree >tree.h 2>notes
	cc -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror -I. -o values "$ROOT/tests/header/values.c"
	./values | paste -s -d '|' -
}

# usage: values_of_ranges TABLE [options]
# The same for the tree of a table of ranges, given as a printf format.
values_of_ranges() {
	# shellcheck disable=SC2059
	printf -- "$1" >table
	lfreq -q -R table "${@:2}" /dev/null | lfopt >tree
	[ "${2:-}" != -k ] || set -- "$1" "${@:4}"
	values_in -V table "${@:2}"
}

# usage: values_of_keys ROWS [options]
# The same for ./tree and rows KEY VALUE.
values_of_keys() {
	# shellcheck disable=SC2059
	printf -- "$1" >table
	values_in -V table "${@:2}"
}

@test "a Unicode file has names, each once, and a hole has none" {
	equal "$(values_of_ranges '# x\n0061..007A ; Latin # L\n0041..005A ; Latin\n00AA;Old Italic# y\n' -k hex)" \
		'Latin|none|Latin|none|Old Italic|none'
	grep -qx '#define lf_NAME_COUNT 2' tree.h
	[ ! -s notes ]
}

@test "the value is the rest of the row, wherever START and END stand" {
	equal "$(values_of_ranges '1 4 a  b\n5 9 c\n')" 'a  b|c|none'
	equal "$(values_of_ranges '1 - 4 a\n5 - 9 c\n')" 'a|c|none'
	equal "$(values_of_ranges '10 4 a\n50 9 c\n')" '4 a|9 c'
	equal "$(values_of_ranges 'name,first,last\n"a, ""b""",1,4\n"c\nd",5,9\n')" 'a, "b"|c|d|none'
	equal "$(values_of_ranges ',start,end,code,name\n0,1,4,FR,"France"\n1,5,9,,x\n')" 'FR,France|,x|none'
	equal "$(values_of_ranges '1..4\n7..9\n')" '|none||none'
	equal "$(values_of_ranges '1,4,a\n4,9,b\n' --ends excluded)" 'a|b|none'
}

@test "of symbols at one address the first counts, and --range-fields picks the name" {
	local symbols='         U puts\n00001000 T main\n00001000 t alias\n00001040 b f(int, int)\n00001080 d x\n'
	equal "$(values_of_ranges "$symbols" -k hex)" 'T main|b f(int, int)|d x'
	equal "$(values_of_ranges "$symbols" -k hex --range-fields 1,,3)" 'main|f(int, int)|x'
	equal "$(values_of_ranges "$symbols" -k hex --range-fields 1,,2)" 'T|b|d'
}

@test "integers are held as they are, in the narrowest type, and none of them is lf_NONE" {
	equal "$(values_of_ranges '1..4 0\n7..9 +1\n10..12 0xfe\n')" '0|none|1|254|none'
	grep -qx 'typedef uint8_t lf_value;' tree.h
	equal "$(values_of_ranges '1..4 -1.0\n7..9 1.28e2\n10..10 0.00\n')" '-1|none|128|0|none'
	equal "$(values_of_ranges '1..4 -9223372036854775808\n7..9 9223372036854775807\n')" \
		'-9223372036854775808|none|9223372036854775807|none'
	equal "$(values_of_ranges '1..4 18446744073709551615\n7..9 0\n')" '18446744073709551615|none|0|none'
	equal "$(values_of_ranges "$(seq 0 255 | awk '{ print $1 ".." $1, $1 }')")" "$(seq 0 255 | flat)|none"
	[ ! -s notes ]
}

@test "values that are nearly integers get a note" {
	equal "$(values_of_ranges '1..1 5\n2..2 2.5\n3..3 7\n')" '5|2.5|7|none'
	grep 'table:2: .*all are taken as names' notes
	equal "$(values_of_ranges '1..1 -1\n2..2 18446744073709551615\n')" '-1|18446744073709551615|none'
	grep 'table:2: .*all are taken as names' notes
	equal "$(values_of_ranges '1..1 5\n2..2 010\n')" '5|10|none'
	grep 'table:2: .*leading zeros' notes
}

@test "rows KEY VALUE come in any order and dialect, and a second number is no END" {
	printf '%s\n' 1 5 -3 | lfreq | lfopt >tree
	equal "$(values_of_keys '5 50\n1 10\n-3 7\n5 50\n')" '7|10|50'
	equal "$(values_of_keys '\357\273\277id;price\r\n5;50\r\n1;10\r\n-3;7\r\n')" '7|10|50'
	equal "$(values_of_keys 'x,n,id\na,b,1\nc,d,5\ne,f,-3\n' --range-fields id,,n)" 'f|b|d'
	equal "$(values_of_keys '5 a\n')" 'none|none|a'
	grep 'no row gives a value for 2 keys of the tree, from "-3" on' notes
	printf '%s\n' a..b 10.0.0.1 if | lfreq | lfopt >tree
	equal "$(values_of_keys 'key,value\nif,T_IF\na..b,#f00\n10.0.0.1,host\n')" 'host|#f00|T_IF'
	equal "$(values_of_keys 'Tokens\nValue,note,Key\n1,x,if\n2,y,a..b\n3,z,10.0.0.1\n')" '3|2|1'
	equal "$(values_of_keys 'if 1\na..b 2\n10.0.0.1 3\n')" '3|2|1'
	equal "$(values_of_keys 'if x\na..b #f00\n10.0.0.1 y\n')" 'y||x'
	grep 'table:2: the value is empty, since # starts a comment' notes
}

@test "values stay text, whatever they hold" {
	{ hostile_keys && printf '%05000d\n' 0 && echo '@`'; } >texts
	awk '{ gsub(/"/, "\"\""); print NR ",\"" $0 "\"" }' texts >table
	seq "$(wc -l <texts)" | lfreq | lfopt >tree
	equal "$(values_in -V table --form code)" "$(paste -s -d '|' texts)"
}

@test "a table that is not the tree's is refused" {
	echo 1 5 | lfreq | lfopt >tree
	rejects '1 a\n6 b\n' 'stdin:2: the key "6" is not in the tree.*--only' lftree -T c -V - tree
	rejects '1 a\n5 b\n1 c\n' 'stdin:3: line 1 gives this key another value' lftree -T c -V - tree
	rejects '1 a\n5 b\nx c\n' 'stdin:3: "x" is not a decimal' lftree -T c -V - tree
	rejects '' 'there are no values' lftree -T c -V - tree
	rejects '1 a\n' 'no END' lftree -T c -V - --ends included tree
	refuses 1 'a tree file has none' lftree -T c -V tree tree
	lfreq -R <(printf '1..4\n7..9\n') /dev/null | lfopt >tree
	rejects '1..4 a\n6..9 b\n' 'stdin:2: no range of the tree starts at 6' lftree -T c -V - tree
	rejects '1..4 a\n' '2 ranges here, and 4 in the tree' lftree -T c -V - tree
	[ ! -s refused.out ]
	refuses 2 'add -T c' lftree -V table tree
	refuses 2 'add -V' lftree -T c --ends included tree
	refuses 2 'by file' lftree -T c -V -
	refuses 2 'by file' lftree -T c -V - -c - tree
}

@test "a column named value is the value alone, and several columns get a note" {
	equal "$(values_of_ranges 'id,start,end,value,note\n1,0,9,40,old\n2,10,19,50,new\n')" '40|50|none'
	equal "$(values_of_ranges '0,9,FR,France\n')" 'FR,France|none'
	grep -q 'table:1: the value is the rest of the row.*--range-fields' notes
}

@test "Unicode's holes stay holes, with a note on @missing" {
	equal "$(values_of_ranges '# @missing: 0000..10FFFF; Other\n0041..005A ; Latin\n00AA ; Latin\n')" 'Latin|none|Latin|none'
	grep -q 'table:1: the holes keep no value.*lfcode' notes
	equal "$(values_of_ranges '0028; 0029\n0029; 0028\n003C; 003E\n')" '41|40|none|62|none'
}

# Each is a table that -R now reads with holes or without ENDs, beside the starts of its stored tree.
@test "a tree of plain starts, or of ENDs that the header does not name, still takes its table" {
	stored() {
		tr ' ' '\n' <<<"$2" | lfreq -k "$1" -R - /dev/null | lfopt >tree
	}
	stored dec '3 7'
	equal "$(values_of_keys 'id,name\n3,a\n7,b\n')" 'a|b'
	grep -q 'table:2: the tree has no holes' notes
	equal "$(values_of_keys 'start,size,name\n3,2,a\n7,1,b\n')" '2,a|1,b'
	stored hex '0 a0'
	equal "$(values_of_keys '0000;a\n00A0;b\n')" 'a|b'
	stored dec '1 5 20 26'
	equal "$(values_of_keys 'start,limit,name\n1,4,a\n20,25,b\n')" 'a|none|b|none'
	printf '%s\n' a b c | lfreq | lfopt >tree
	equal "$(values_of_keys 'a x\nb 1\nc 2\n')" 'x|1|2'
	equal "$(values_of_keys 'word n\nb 1\nc 2\n')" 'none|1|2'
}

@test "plain keys take a listing, and a value with a # in it" {
	printf '%s\n' if ';' | lfreq | lfopt >tree
	equal "$(values_of_keys 'if\tStore #1\n;\t#f00\n')" '#f00|Store #1'
	lfcode -T table table >listing
	equal "$(values_in -V listing)" '#f00|Store #1'
	equal "$(values_of_keys 'if,a\n;,b\nif,c\n' --overlaps last)" 'b|c'
}
