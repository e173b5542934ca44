#!/usr/bin/env bats
# Searches among ranges, in every tool.
load ../helpers

# Makes ./ranges, with holes and in no order; ./starts, by other means; ./trace, with three streams
# and some keys below all; and ./mapped, the same trace with each key's start in its place.
make_case() {
	awk 'BEGIN {
		srand(7)
		for (at = 100; at < 3000; at = last + 1) {
			last = at + int(rand() * 40)
			print at >"starts"
			is_hole = !is_hole && at > 100 && last < 2999 && rand() < 0.3
			if (!is_hole) print int(rand() * 1e6), at ".." last "; v" at
		}
		print at >"starts"
		for (i = 0; i < 3000; i++) {
			s = int(rand() * 3)
			key[s] = rand() < 0.1 ? int(rand() * 3200) : key[s] + int(rand() * 30)
			print key[s] + 0, "s" s >"trace"
		}
	}' | sort -n | cut -d ' ' -f 2- >ranges
	awk -f "$ROOT/tests/oracle/ranges.awk" starts trace >mapped
	MISSES=$(awk '$1 < 100' trace | wc -l)
	holds "$MISSES > 0"
}

plain() {
	grep -v '^#lazyfinger\|^#holds\|^#misses' "$@"
}

@test "any key finds its range or gap, whatever its kind and size" {
	property keys scan
}

@test "the table is that of the starts, searched or not, and tells of the misses" {
	make_case
	lfreq -f 1 -s 2 -R ranges trace 2>notes >table
	plain table | same_as <(lfreq -f 1 -s 2 -K starts mapped | plain)
	grep -q "^lfreq: $MISSES of 3000 searches missed" notes
	equal "$(head -n 4 table | flat)" "#lazyfinger counts 2|#keys dec|#holds ranges|#misses $MISSES"
}

@test "every model and method prices a search as one for its start" {
	local options
	make_case
	lfreq -q -f 1 -s 2 -R ranges trace >table
	for options in '' '-m root' '-p 1' '-a approx' '-a greedy' '-m multi'; do
		# shellcheck disable=SC2086
		lfopt $options table >tree
		# shellcheck disable=SC2086
		lfreq -f 1 -s 2 -K starts mapped | lfopt $options >of_keys
		plain tree | same_as <(plain of_keys)
		lfrun -N -f 1 -s 2 -m lazy,root,splay,online -t tree trace >report
		equal "$(cut -f 1-5 report)" "$(lfrun -N -f 1 -s 2 -m lazy,root,splay,online -t of_keys mapped | cut -f 1-5)"
		equal "$(cut -f 6 report | uniq)" "$MISSES"
		equal "$(lfrun -t tree table)" "$(lfrun -f 1 -s 2 -t tree trace)"
		equal "$(lfreq -f 1 -s 2 trace | lfrun -t tree -)" "$(lfrun -t tree table)"
	done
	equal "$(cost -f 1 -s 2 -t tree trace)" "$(stated_cost <tree)"
}

@test "parts merge to the bytes of the whole, from files and from pipes" {
	make_case
	lfreq -q -f 1 -s 2 -R ranges trace >whole
	head -n 1000 trace | lfreq -q -f 1 -s 2 -R ranges >one
	tail -n +1001 trace | tee rest | lfreq -q -f 1 -s 2 -R ranges >two
	lfreq </dev/null >empty
	lfreq -q one two | same_as whole
	cat empty one two | lfreq -q | same_as whole
	lfreq -q /dev/null one <(cat two) | same_as whole
	lfreq -q -f 1 -s 2 -R ranges one rest | same_as whole
	lfreq -f 1 -s 2 trace | lfreq -q -R ranges | same_as whole
}

@test "a table that turns up too late for the first line starts a second table" {
	echo 5 | lfreq -R <(echo 1..9) >table
	lfreq /dev/null <(cat table) >late
	equal "$(head -n 3 late | flat)" '#lazyfinger counts 1|#end|#lazyfinger counts 2'
	lfreq late | same_as table
}

@test "tables of other ranges, or of plain keys, do not merge" {
	printf '1\n5\n9\n' >ranges
	echo 2 6 | lfreq -R ranges >table
	echo 2 6 | lfreq -R <(printf '1\n5\n') >fewer
	echo 2 6 | lfreq -R <(printf '1\n6\n9\n') >other
	echo 1 5 | tee trace | lfreq >keys
	refuses 1 'fewer:1: the ranges differ: there are 2 here, and 3 in table' lfreq table fewer
	refuses 1 'table:1: the ranges differ: one starts at 9 here, and none in fewer' lfreq fewer table
	cat table other | refuses 1 'stdin:8: the ranges differ' lfopt
	refuses 1 'other:1: the ranges differ.* ranges; .*-R' lfreq -R ranges other
	refuses 1 'keys:3: .*plain keys.*-R' lfreq table keys
	refuses 1 'trace:1: .*plain keys.*-R' lfreq trace table
	lfopt table >tree
	refuses 1 'fewer:1: the ranges differ.* the tree' lfrun -t tree fewer
	refuses 1 'other:1: the ranges differ' lftree -c other tree
	refuses 1 'table:1: .*-K' lfreq -K trace table
	refuses 1 'stdin:1: .*--only' lfopt --only trace <table
	refuses 2 'cannot go with -K' lfreq -R ranges -K trace trace
	refuses 2 'cannot go with --only' lfstat -R ranges --only trace trace
	refuses 2 'add -R' lfreq --ends included trace
	refuses 2 'read twice' lfreq -R - </dev/null
}

@test "pairs and frequencies fall into ranges too" {
	printf '10\n20\n30\n' >ranges
	equal "$(printf '11 25 3\n12 29 4\n35 1 2\n' | lfreq -qp -R ranges | grep -v '^#[lkh]' | flat)" '#misses 2|10 20 7|30 10 2|#end'
	equal "$(printf '11 3\n12 4\n35 2\n' | lfreq -F -R ranges | rows)" '10 7|20 0|30 2'
}

@test "weights remember their ranges, and so do their trees" {
	make_case
	lfreq -q -f 1 -R ranges trace >table
	lfweights -T weights table | lfweights -n 3 -c table >tree
	equal "$(cost -f 1 -m lazy -t tree trace)" "$(stated_cost <tree)"
	equal "$(lfweights -T bound -c <(lfreq -f 1 trace) tree)" \
		"$(lfweights -T bound -c <(lfreq -f 1 mapped) <(lfreq -f 1 -K starts mapped | lfweights -n 3))"
}

@test "lfstat measures the starts, and its pipeline builds the tree" {
	make_case
	lfstat -T tsv -f 1 -R <(cat ranges) trace trace | cut -f 2,3 >report
	equal "$(grep -c "^misses.$MISSES$" report)" 2
	equal "$(grep -m 1 '^keys' report | cut -f 2)" "$(wc -l <starts)"
	equal "$(grep -m 1 '^optimal_lazy' report | cut -f 2)" \
		"$(lfreq -f 1 -K starts mapped | lfopt | lfrun -N -f 1 -m lazy mapped | cut -f 4)"
	mv ranges 'my ranges'
	lfstat -f 1 --ends included --range-fields 1,,2 -R 'my ranges' trace >report
	grep -q "decimal ranges, .* $MISSES misses" report
	bash -eo pipefail -c "$(tail -n 1 report)" 2>/dev/null >tree
	equal "$(grep -v '^#' tree | cut -f 1)" "$(cat starts)"
}

@test "pictures mark each start, and the traffic sums to the cost" {
	needs xmllint dot
	echo 2 6 6 12 | lfreq -R <(printf '1..4\n5..9\n') >table
	lfopt table >tree
	equal "$(lftree -c table tree)" $'1..\n`-- 5..  (1)\n    `-- 10..  (1)'
	equal "$(lftree -T edges -c <(echo 2 6 6 12 | lfreq) tree | flat)" '1 5 right 1|5 10 right 1'
	lftree -T svg tree | xmllint - | grep -q '>10\.\.<'
	lftree -T dot tree | dot -Tplain | grep -q '"10\.\."'
}

@test "the C header gives each key its range, and walks as lfrun does" {
	make_case
	cut -d ' ' -f 1 trace >keys
	awk '{ print $1 - 1; print $1 }' starts >>keys
	lfreq -q -R ranges keys | tee table | lfopt >tree
	replays SIGNED tree starts keys -c table
	printf 'b\nba\nd\n' >starts
	printf 'a\nb\nb0\nbb\ne\nc\nd\n' >keys
	lfreq -q -R starts keys | lfopt >tree
	replays STRING tree starts keys
	printf '%s\n' -0.1 0.1 0.30000000000000000001 7 >starts
	printf '%s\n' -0.2 -0.1 0 0.1 0.29 0.31 7 8 >keys
	lfreq -q -R starts keys | lfopt >tree
	replays DOUBLE tree starts keys
}

@test "the C header takes ranges up to the limits of its type, and no starts that are one double" {
	printf '%s\n' -9223372036854775808..-1 0..9223372036854775807 >ranges
	printf '%s\n' 9223372036854775807 -9223372036854775808 0 -1 >keys
	lfreq -R ranges keys | lfopt -a balanced | lftree -T c >tree.h
	needs cc
	printf '#include "tree.h"\nint main(void) { return !(%s); }\n' \
		'lf_find(INT64_MIN) == 0 && lf_find(-1) == 0 && lf_find(0) == 1 && lf_find(INT64_MAX) == 1' >main.c
	cc -Wall -Werror -o main main.c
	./main
	lfreq -R <(printf '0.1\n0.10000000000000000001\n') /dev/null | lfopt >tree
	refuses 1 'the same double' lftree -T c tree
}

@test "a long trace of new keys passes through ranges of text in flat memory" {
	needs_plain_build
	printf 'k1\nk5\n' >ranges
	equal "$(seq 3000000 | sed 's/^/k/; s/$/-padding-padding/' | (ulimit -v 60000 && lfreq -R ranges) | rows)" \
		'k1 k1 2444438|k1 k5 6|k5 k1 6|k5 k5 555549'
}
