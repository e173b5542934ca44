#!/usr/bin/env bats
load helpers

hostile_keys() {
	printf '%s\n' '"quoted"' 'back\slash' '<&>' '*/' '??/' '%s%n' $'\033[31m' $'\377\300' '&amp;' '\N' "it's" ']]>' '#x' $'\0011'
}

# Makes ./tree from the keys in ./keys, which must be in order.
tree_of_keys() {
	lfreq -f 0 "$@" keys | lfweights -a uniform >tree
}

@test "text and edges, with and without traffic" {
	echo 3 1 4 1 5 | lfreq >table
	lfopt table >tree
	equal "$(lftree tree)" $',-- 1\n|   `-- 3\n4\n`-- 5'
	equal "$(lftree -c table tree)" $',-- 1  (4)\n|   `-- 3  (2)\n4\n`-- 5  (1)'
	equal "$(lftree -T edges tree | flat)" '4 1 left|1 3 right|4 5 right'
	equal "$(lftree -T edges -c table tree | flat)" '4 1 left 4|1 3 right 2|4 5 right 1'
}

@test "each edge's traffic is that of a walk" {
	property trees traffic
}

@test "the traffic sums to lfrun's cost, with misses too" {
	head -n 2000 "$PAGES" | lfreq | lfopt >tree
	equal "$(lftree -T edges -c <(lfreq "$PAGES") tree | awk '{ sum += $4 } END { print sum }')" "$(cost -m lazy -t tree "$PAGES")"
}

@test "-L folds what lies deeper" {
	lfreq -K <(seq 15) /dev/null | lfopt >tree
	equal "$(lftree -L 0 tree)" $',-- [7 keys, 3 levels: 1 to 7]\n8\n`-- [7 keys, 3 levels: 9 to 15]'
	lftree -L 3 tree | cmp - <(lftree tree)
	refuses 2 'whole tree' lftree -L 1 -T c tree
}

@test "a huge tree or a long path folds into a small picture that loses no key" {
	needs dot xmllint
	path_tree 1000000 >path
	lfreq -K <(seq 1000000) /dev/null | lfopt -a balanced >bush
	for tree in path bush; do
		lftree "$tree" >text
		holds "$(wc -l <text) < 50"
		equal "$(tr -d , <text | awk -F '[' '{ keys += NF > 1 ? $2 : 1 } END { print keys }')" 1000000
		lftree -T dot "$tree" | dot -Tsvg >/dev/null
		lftree -T svg "$tree" >picture.svg
		holds "$(xmllint --xpath 'number(/*/@width)' picture.svg) < 4000"
	done
	holds "$(path_tree 20000 | lftree -L 20000 | wc -c) < 20000 * 300"
}

@test "keys stay text in the terminal, in DOT and in SVG" {
	needs dot xmllint
	hostile_keys | sort >keys
	tree_of_keys
	printf '%s\n' '"quoted"' 'back\\slash' '<&>' '*/' '??/' '%s%n' '\x1b[31m' '\xff\xc0' '&amp;' '\\N' "it's" ']]>' '\#x' '\x011' |
		sort >expected
	lftree tree | sed 's/^[| ]*[,`]-- //' | sort | cmp - expected
	lftree -T dot tree | dot -Tsvg >dot.svg
	lftree -T svg tree >own.svg
	for picture in dot.svg own.svg; do
		for ((i = 1; i <= $(wc -l <keys); i++)); do
			printf '%s\n' "$(xmllint --nonet --xpath "string((//*[local-name() = 'text'])[$i])" "$picture")"
		done | sort | cmp - expected
	done
}

@test "an empty tree draws as nothing, in every type" {
	needs dot xmllint
	lfreq /dev/null | lfopt >tree
	equal "$(lftree tree | wc -c) $(lftree -T edges tree | wc -c)" '0 0'
	lftree -T dot tree | dot -Tsvg >/dev/null
	lftree -T svg tree | xmllint --noout -
	seq 0 2 >trace
	replays SIGNED tree /dev/null trace
}

@test "C: integers, with absent keys and the extremes" {
	{ echo -9223372036854775808 && seq -100 3 100 && echo 9223372036854775807; } >keys
	{ cat keys && lfgen -n 220 -m 3000 walk --step 30 | awk '{ print $1 - 110 }'; } >trace
	tree_of_keys
	replays SIGNED tree keys trace
	replays SIGNED tree keys trace -c <(lfreq trace)
}

@test "C: addresses, wide ids and exact fractions" {
	lfreq "$PAGES" | lfopt >tree
	grep -v '^#' tree | cut -f 1 >keys
	grep -v '^#' "$PAGES" >trace
	replays UNSIGNED tree keys trace
	printf '%s\n' 1 9223372036854775808 18446744073709551615 >keys
	tree_of_keys
	replays UNSIGNED tree keys keys
	printf '%s\n' -2.5 0 0.125 3 1267650600228229401496703205376 >keys
	tree_of_keys
	{ cat keys && printf '%s\n' 0.5 -7 3; } >trace
	replays DOUBLE tree keys trace
}

@test "C: hostile and long text keys" {
	{ hostile_keys && printf '%04096d\n' 0; } | sort >keys
	{ cat keys && printf '%s\n' absent '!' '~~' && sort -r keys; } >trace
	tree_of_keys -k text
	replays STRING tree keys trace
}

@test "C: keys that no type holds are refused by name" {
	rejects '1\n0.1\n' 'no C type.*0\.1 ' lftree -T c
	[ ! -s refused.out ]
	rejects '-1\n18446744073709551615\n' '18446744073709551615 is no int64_t, -1 no uint64_t' lftree -T c
	rejects '1e400\n' 'no C type' lftree -T c
}

@test "C: two prefixes live in one program, unused parts and all" {
	needs cc
	seq 3 | lftree -T c -P odd >odd.h
	printf 'b\na\n' | lftree -T c --prefix=name >name.h
	printf '#include "%s.h"\n' odd name odd >main.c
	echo 'int main(void) { return odd_find(3) != 2 || name_find("c") != -1; }' >>main.c
	cc -std=c99 -Wall -Wextra -Werror -o main main.c
	./main
	refuses 2 identifier lftree -T c -P 'a*/b' /dev/null
}

@test "C: nodes lie in van Emde Boas order, or by traffic" {
	property trees van-emde-boas
	lfreq -K <(seq 7) /dev/null | lfopt >tree
	equal "$(lftree -T c tree | awk -F '[{,]' '/^\t\{/ { print $2 }' | flat)" '4|2|1|3|6|5|7'
	equal "$(echo 7 5 9 | lftree -T c -c - tree | awk -F '[{,]' '/^\t\{/ { print $2 }' | flat)" '4|5|7|2|1|3|6'
}
