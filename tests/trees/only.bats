#!/usr/bin/env bats
# A closed set of keys: --only.
load ../helpers

# Makes ./trace, and ./keys: some of its keys, and some that it lacks.
make_case() {
	lfgen -n 400 -m 4000 markov >trace
	{ seq 30 7 350 && echo 100.5 && echo 30; } >keys
}

@test "the tree is the best of all, with the misses priced by a walk" {
	property misses brute-force
}

@test "approx comes close to that" {
	property misses approx
}

@test "the textbook's example: five keys, and the gaps between them" {
	# Cormen, Leiserson, Rivest and Stein, 15.5. Their 2.75 counts nodes and leaves: 1.35 + 1 + 0.40.
	printf '%s %s\n' 1 15 2 10 3 5 4 10 5 20 0 5 1.5 10 2.5 5 3.5 5 4.5 5 6 10 | lfreq -F >table
	equal "$(lfopt -m root --only <(seq 5) table | stated_cost)" 135
}

@test "the tree holds just those keys, is of version 1, and costs what lfrun says" {
	local options
	make_case
	lfreq trace >table
	for options in lazy root 'lazy -p 2' 'lazy -a approx' 'root -a greedy' 'lazy -a balanced' multi; do
		# shellcheck disable=SC2086
		lfopt --only keys -m $options table >tree
		equal "$(awk '!/^#/ && NF == 2 { print $1 }' tree)" "$(sort -nu keys)"
		equal "$(cost -m "${options%% *}" -t tree trace)" "$(stated_cost <tree)"
		equal "$(head -n 1 tree | cut -f 3)" 1
	done
	lfopt --only keys table >tree
	equal "$(awk -f "$ROOT/tests/oracle/walk.awk" tree trace | awk '{ sum += $2 } END { print sum }')" "$(stated_cost <tree)"
	holds "$(stated_cost <tree) < $(grep -Fxf keys trace | lfreq -K keys | lfopt | cost -m lazy trace)"
}

@test "a forest's successors are hits, from wherever the finger was left" {
	echo 10 30 15 30 25 | lfreq | lfopt -m multi --only <(printf '10\n20\n30\n') >forest
	equal "$(rows <forest)" '10 1|20 0|30 1|30 0 10'
}

@test "keywords among identifiers" {
	printf 'while\nif\n#define\nelse if\n' >keys
	printf 'if x y if z #define a if\n' >source
	lfreq -w source | lfopt --only keys >tree
	equal "$(grep -v '^#' tree | cut -f 1 | flat)" '\#define|else if|if|while'
	equal "$(lfrun -N -w -m lazy -t tree source | cut -f 3,6 | flat)" "$(stated_cost <tree) 4"
	equal "$(lfreq </dev/null | lfopt --only keys | rows)" '\#define 1|else if 0|if 1|while 2'
}

@test "lfstat counts the misses, and its pipeline builds the tree" {
	make_case
	lfstat -T tsv --only keys trace | cut -f 2,3 >report
	lfreq trace | lfopt --only keys | lfrun -N -m lazy trace >replay
	equal "$(grep '^optimal_lazy\|^misses' report | cut -f 2 | flat)" "$(cut -f 4,6 replay | tr '\t' '|')"
	equal "$(grep '^splay' report | cut -f 2)" \
		"$(lfreq trace | lfopt -a balanced --only keys | lfrun -N -m splay trace | cut -f 4)"
	bash -eo pipefail -c "$(lfstat --only keys trace | tail -n 1)" >tree
	equal "$(grep -v '^#' tree | cut -f 1)" "$(sort -nu keys)"
}

@test "a bad list of keys is refused" {
	echo 1 2 | lfreq >table
	rejects '1\nx\n' 'stdin:2: "x"' lfopt --only - table
	rejects '' 'stdin:1: there are no keys' lfopt --only - table
	refuses 1 'table:1: --only takes one key a line' lfopt --only table table
	refuses 2 'read twice' lfopt --only - <table
}
