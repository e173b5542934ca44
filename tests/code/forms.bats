#!/usr/bin/env bats
# The forms of lookup code give the answers of a linear scan.
load ../helpers

@test "integers, with absent keys and the extremes" {
	{ echo -9223372036854775808 && seq -100 3 100 && echo 9223372036854775807; } >keys
	{ cat keys && lfgen -n 220 -m 3000 walk --step 30 | awk '{ print $1 - 110 }'; } >trace
	tree_of_keys
	replays SIGNED tree keys trace
	replays SIGNED tree keys trace -c <(lfreq trace)
}

@test "addresses, wide ids and exact fractions" {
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

@test "hostile and long text keys" {
	{ hostile_keys && printf '%04096d\n' 0; } | sort >keys
	{ cat keys && printf '%s\n' absent '!' '~~' && sort -r keys; } >trace
	tree_of_keys -k text
	replays STRING tree keys trace
}

@test "keys that no type holds are refused by name" {
	rejects '1\n0.1\n' 'no C type.*0\.1 ' lftree -T c
	[ ! -s refused.out ]
	rejects '-1\n18446744073709551615\n' '18446744073709551615 is no int64_t, -1 no uint64_t' lftree -T c
	rejects '1e400\n' 'no C type' lftree -T c
}

@test "nodes lie in van Emde Boas order, or by traffic" {
	property trees van-emde-boas
	lfreq -K <(seq 7) /dev/null | lfopt >tree
	equal "$(lftree -T c tree | awk -F '[{,]' '/^\t\{/ { print $2 }' | flat)" '4|2|1|3|6|5|7'
	equal "$(echo 7 5 9 | lftree -T c -c - tree | awk -F '[{,]' '/^\t\{/ { print $2 }' | flat)" '4|5|7|2|1|3|6'
}

# usage: keys_and_ranges KEY-TYPE [lfreq options]
# Replays ./trace on the tree of ./keys, and on that of the ranges which start there.
keys_and_ranges() {
	lfreq -q -f 0 "${@:2}" trace | lfopt -m root -p 1 --only keys >tree
	replays "$1" tree keys trace
	lfreq -q -f 0 "${@:2}" -R keys trace | lfopt -m root -p 1 >tree
	replays "$1" tree keys trace
}

@test "one key, of each type, and at each limit" {
	local case
	for case in SIGNED:0 SIGNED:-9223372036854775808 SIGNED:9223372036854775807 UNSIGNED:0x0 \
		UNSIGNED:0xffffffffffffffff DOUBLE:-0.5 STRING:a STRING:longer_than_a_word; do
		echo "${case#*:}" | tee keys >trace
		keys_and_ranges "${case%:*}"
	done
}

@test "a tree that is a long path, up or down" {
	seq 3000 | tee keys >trace
	path_tree 3000 >tree
	replays SIGNED tree keys trace
	path_tree 3000 | awk -F '\t' -v OFS='\t' 'NR == 1 { $3 = 2 } NR == 2 { $0 = $0 "\n#holds\tranges" }
		!/^#/ { $2 = 2999 - $2 } 1' >tree
	replays SIGNED tree keys trace
}

@test "keys without gaps need no array for a table, and an index takes code and forest to the rest" {
	seq 0 1408 >keys
	lfgen -n 1409 -m 3400 sequential | awk '{ print $1 - 1 }' >trace
	keys_and_ranges SIGNED
	equal "$(matches 'const.* table_' tree.h) $(grep -Ec 'const.* (busy|forest)_firsts' tree.h)" '0 2'
}

@test "keys with small gaps take a table of one level, and clusters one of two" {
	lfgen -n 3000 -m 500 uniform | awk '{ print $1 - 1500 }' | sort -nu >keys
	lfgen -n 3200 -m 3000 zipf | awk '{ print $1 - 1600 }' >trace
	keys_and_ranges SIGNED
	grep -q 'const.* table_ranks' tree.h
	lfgen -n 4000 -m 700 uniform | awk '{ print int($1 / 400) * 333333 + $1 % 400 - 70000 }' | sort -nu >keys
	lfgen -n 4000 -m 3000 markov | awk '{ print int($1 / 400) * 333333 + $1 % 400 - 70000 }' >trace
	keys_and_ranges SIGNED
	grep -q 'const.* table_pages' tree.h
	lacks busy_firsts tree.h
}

@test "tables and indexes next to the limits, where an offset wraps around" {
	printf '0xffffffffff%06x\n' 1 7 $((0x800000)) $((0xfffffd)) $((0xffffff)) | tee keys >trace
	keys_and_ranges UNSIGNED
	grep -q 'const.* table_pages' tree.h
	printf '0x%02x00000000000005\n' $(seq 0 255) | tee keys >trace
	keys_and_ranges UNSIGNED
	grep -q 'const.* busy_firsts' tree.h
	printf -- '-92233720368547758%02d\n' 8 6 1 | tee keys >trace
	keys_and_ranges SIGNED
	grep -q 'const.* table_ranks' tree.h
}

@test "ranges that reach the limit of their type" {
	printf '%s\n' -9223372036854775808..-1 5..9223372036854775807 >ranges
	printf '%s\n' -9223372036854775808 0 5 | tee keys >trace
	lfreq -R ranges trace | lfopt -m root >tree
	replays SIGNED tree keys trace
	echo 7..18446744073709551615 >ranges
	echo 7 | tee keys >trace
	lfreq -R ranges trace | lfopt -a balanced >tree
	replays UNSIGNED tree keys trace
}

@test "fractions on both sides of zero" {
	seq -40 40 | awk '{ print $1 * $1 * $1 / 8 }' OFMT=%.3f >keys
	lfgen -n 400 -m 2000 walk | awk '{ print ($1 - 200) / 8 }' >trace
	keys_and_ranges DOUBLE
}

@test "text whose first bytes tie, with and without a start that all share" {
	local start
	for start in '' /usr/share/; do
		{
			printf '%s\n' '' a abcdefg abcdefgh abcdefgh0 abcdefgi $'\377\377\377\377\377\377\377\377' $'\377\377\377\377\377\377\377\377z'
			seq 150 | sed 's/^/a_long_name_/'
			seq 150 | sed 's/^/n/'
		} | sed "s|^|$start|" | grep . | sort >keys
		lfgen -n "$(wc -l <keys)" -m 2000 markov | awk 'NR == FNR { key[NR] = $0; next } { print key[$1] (FNR % 9 ? "" : "x") }' keys - >trace
		keys_and_ranges STRING -k text
	done
}

@test "the code holds the busy keys, by the counts or else by depth, and stays small" {
	lfreq -K <(seq 100000) <(echo 77777 5 77777 5) | tee counts | lfopt -a balanced >tree
	lftree -T c --form code tree >depth.h
	equal "$(grep -c 'return lf_hit' depth.h) $(matches 'lf_hit(finger, 77776,' depth.h)" '511 0'
	lftree -T c --form code -c counts tree >counts.h
	holds "$(grep -c 'return lf_hit' counts.h) < 40"
	grep -q 'lf_hit(finger, 77776, 77777, 1)' counts.h
	lfgen -n 1500 -m 30000 sequential | lfreq | tee counts | lfopt -m root | lftree -T c --form code -c counts >even.h
	holds "$(grep -c 'return lf_hit' even.h) <= 801"
}

@test "a forest is the default for a forest, and tries the commonest successors first" {
	successors() {
		lftree -T c "$@" | sed -n '/lf_successors\[\]/{n;p;}' | tr -d ' \t'
	}
	echo 1 3 1 3 1 3 1 3 1 2 1 2 1 2 1 4 1 4 1 1 | lfreq | tee counts | lfopt -m multi >forest
	equal "$(successors -c counts forest)" 2,1,3,0,2,2,0,3,3,0,3,3,
	equal "$(successors forest | cut -c 1-2)" "$(awk '$2 == 0 && $3 == 1 { print $1 - 1 "," }' forest)"
	lftree -T c --form walk forest | grep -q moves
	refuses 1 'a forest, not a tree' lftree forest
}

@test "a form that does not fit is refused, with one that does" {
	rejects '1\n2\n' 'lfopt -m multi' lftree -T c --form forest
	rejects 'a\nb\n' 'integers; take --form code' lftree -T c --form table
	rejects '0.5\n2\n' 'integers; take --form code' lftree -T c --form table
	rejects '1\n1000000000000000\n' 'huge; take --form code' lftree -T c --form table
	[ ! -s refused.out ]
	refuses 2 'walk, code, forest, binary or table' lftree -T c --form hash
	refuses 2 'add -T c' lftree --form code
}

@test "code survives the jump threading of gcc 12" {
	needs_plain_build
	needs cc
	lfgen -n 1409 -m 3400 sequential | awk '{ print $1 - 1 }' | lfreq | tee counts | lfopt -m root -p 1 |
		lftree -T c --form code -c counts >tree.h
	cat >main.c <<-'EOF'
		#include "tree.h"
		int main(void)
		{
			int wrong = 0;

			for (volatile long key = 0; key < lf_COUNT; key++)
				wrong += lf_find(key) != key;
			return wrong != 0;
		}
	EOF
	cc -O2 -o main main.c
	./main
}
