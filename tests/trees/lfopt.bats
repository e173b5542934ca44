#!/usr/bin/env bats
load ../helpers

@test "the tree, byte for byte" {
	printf '#lazyfinger\ttree\t1\n#keys\tdec\n#model\tlazy\n#method\texact\n#cost\t7\n1\t1\n3\t2\n4\t0\n5\t1\n#end\n' >expected
	echo 3 1 4 1 5 | lfreq | lfopt | same_as expected
}

@test "the optimum is that of every tree on up to 9 keys" {
	property exact brute-force
}

@test "every kernel gives the textbook's tree, at the edges of tiles" {
	for kernel in $(kernels); do
		LF_ISA=$kernel property exact tile-edges
	done
}

@test "every kernel gives the textbook's tree, on both sides of the 32-bit limit" {
	for kernel in $(kernels); do
		LF_ISA=$kernel property exact narrow-limit
	done
}

@test "every kernel gives the textbook's tree among near ties, in lanes of every width" {
	for kernel in $(kernels); do
		LF_ISA=$kernel property exact near-ties
	done
}

@test "pruning loses no optimum over many tiles" {
	property exact many-tiles
}

@test "exact: rotations drop no needed split where the load is level, rises or falls" {
	property exact slopes
}

@test "the same bytes from every kernel" {
	local model kernel
	lfgen -n 3000 -m 40000 walk --step 9 | lfreq >table
	for model in lazy root; do
		lfopt -m "$model" table >expected
		for kernel in $(kernels); do
			LF_ISA=$kernel lfopt -m "$model" table | same_as expected
		done
	done
}

@test "a kernel that the CPU lacks, or that does not exist, is an error" {
	local lacking=neon
	if [[ $(kernels) == *neon* ]]; then lacking=avx2; fi
	LF_ISA=$lacking refuses 2 "$lacking, which this CPU lacks" lfopt /dev/null
	LF_ISA=mmx refuses 2 'portable, avx2' lfopt /dev/null
}

@test "balanced takes the lower median, and so does exact among ties" {
	lfreq -K <(seq 6) /dev/null >table
	equal "$(lfopt -a balanced table | rows)" '1 1|2 2|3 0|4 2|5 1|6 2'
	lfreq -K <(seq 500) /dev/null >table
	equal "$(lfopt table | rows)" "$(lfopt -a balanced table | rows)"
	equal "$(lfopt -a greedy table | rows)" "$(lfopt -a balanced table | rows)"
}

@test "a prior shortens paths, and is left out of #cost" {
	seq 100 | lfreq >table
	equal "$(lfopt table | stated_cost)" 99
	lfopt -p 1 table >tree
	holds "$(grep -v '^#' tree | cut -f 2 | sort -n | tail -n 1) < 10"
	equal "$(stated_cost <tree)" "$(cost -m lazy -t tree table)"
	refuses 1 '10\^15' lfopt -p 1e14 table
}

@test "#cost is what lfrun measures, for every model and method" {
	local model method
	lfgen -n 9000 -m 60000 zipf >trace
	lfreq -K <(seq 9000) trace >table
	for model in lazy root; do
		for method in exact approx greedy balanced; do
			lfopt -m "$model" -a "$method" --effort 1 table >tree
			equal "$(grep '^#m' tree | flat)" "#model $model|#method $method"
			equal "$(stated_cost <tree)" "$(cost -m "$model" -t tree trace)"
		done
	done
}

@test "the root optimum and the greedy tree lie within the entropy bounds" {
	property trees entropy
}

@test "each root of the greedy tree balances its sides best" {
	property trees greedy
}

@test "exact stops at -M, at once or on the way, with the old file whole, and auto falls back" {
	local case
	lfgen -n 9000 uniform | lfreq >table
	echo old >tree
	for case in '1M:needs at least [0-9.]* MiB' '20M:ran out of memory [1-9][0-9]% of the way'; do
		refuses 1 "${case#*:}.*-a approx" lfopt -a exact -M "${case%%:*}" -o tree table
		equal "$(cat tree)" old
		lfopt -M "${case%%:*}" --effort 1 table 2>notes | grep -x '#method.approx'
		grep "${case#*:}.*approximate" notes
	done
	lfopt -M 80M table | tee tree | grep -x '#method.exact'
	lfopt -a exact table | same_as tree
	refuses 2 'size such as' lfopt -M lots table
	refuses 1 'out of memory.*lower -D' lfopt -m multi -M 1K table
}

@test "above 25,000 keys auto is exact where that is quick, and else never says optimal" {
	needs_plain_build
	lfgen -n 40000 -m 200000 uniform | lfreq -K <(seq 40000) >table
	lfopt table 2>notes | tee tree | grep -x '#method.exact'
	[ ! -s notes ]
	lfopt -a exact table | same_as tree
	near_ties 25600 | lfreq >table
	lfopt --effort 2 table >tree 2>notes
	lfopt -a approx --effort 2 table | same_as tree
	grep -x '#method.approx' tree
	grep -q 'much longer.*approximate' notes
	lacks optim tree notes
}

@test "up to 25,000 keys auto is exact, whatever that takes" {
	needs_plain_build
	grid columns 158 >trace
	{ cat trace && seq 24964 25000; } | lfreq | lfopt -q --effort 1 | grep -x '#method.approx'
	{ cat trace && seq 24964 24999; } | lfreq | lfopt --effort 1 | grep -x '#method.exact'
}

@test "approx: within 0.1% of the optimum on random tables, with priors too" {
	needs_plain_build
	property approx near-optimal
}

@test "approx: input that fits one fragment comes out optimal" {
	property approx one-fragment
}

@test "approx: one long scan gets its path" {
	equal "$(seq 30000 | lfreq | lfopt -q --effort 1 | stated_cost)" 29999
}

# The cost of approx's first pass on the trace in standard input.
first_pass() {
	lfreq | lfopt -a approx --effort 1 | stated_cost
}

# No search but the first is free. From the middle, each edge of the best path is crossed twice.
@test "approx: two cursors get their winding path" {
	equal "$(cursors inward 30000 | first_pass)" 29999
	equal "$(cursors partition 30000 | first_pass)" 29999
	equal "$(cursors outward 30000 | first_pass)" 59998
}

@test "a forest holds each key's commonest successors, ties to the lower, in their best tree" {
	printf '1 %s\n' '2 1' '3 5' '4 1' '5 9' '6 1' '1 2' | lfopt -m multi -D 4 >forest
	equal "$(awk 'NF == 3 && !/^#/' forest | flat)" '1 2 1|2 3 1|3 1 1|5 0 1'
	equal "$(awk 'NF == 2 && !/^#/' forest | flat)" '1 1|2 2|3 0|4 2|5 1|6 2'
}

@test "options out of range say what would work" {
	refuses 2 'from 1 to' lfopt -m multi -D 0 /dev/null
	refuses 2 '-m multi' lfopt -D 4 /dev/null
	refuses 2 'from 1 to 9' lfopt --effort 10 /dev/null
	refuses 2 'lazy, root or multi' lfopt -m splay /dev/null
	refuses 2 'always exact' lfopt -m multi -a greedy /dev/null
	refuses 2 'from 1 to' lfopt -j 0 /dev/null
	refuses 2 'from 0 to' lfopt -p -1 /dev/null
}
