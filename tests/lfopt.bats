#!/usr/bin/env bats
load helpers

@test "the tree, byte for byte" {
	printf '#lazyfinger\ttree\t1\n#keys\tdec\n#model\tlazy\n#method\texact\n#cost\t7\n1\t1\n3\t2\n4\t0\n5\t1\n#end\n' >expected
	echo 3 1 4 1 5 | lfreq | lfopt | cmp - expected
}

@test "the optimum is that of every tree on up to 9 keys" {
	property exact brute-force
}

@test "every kernel gives the textbook's tree, at the edges of tiles" {
	for kernel in $(kernels) widest; do
		LF_ISA=$kernel property exact tile-edges
	done
}

@test "every kernel gives the textbook's tree, on both sides of the 32-bit limit" {
	for kernel in $(kernels) widest; do
		LF_ISA=$kernel property exact narrow-limit
	done
}

@test "pruning loses no optimum over many tiles" {
	property exact many-tiles
}

@test "the same bytes from every kernel" {
	local model kernel
	lfgen -n 3000 -m 40000 walk --step 9 | lfreq >table
	for model in lazy root; do
		lfopt -m "$model" table >expected
		for kernel in $(kernels); do
			LF_ISA=$kernel lfopt -m "$model" table | cmp - expected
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

@test "exact refuses what does not fit, with the amount, and auto falls back" {
	lfgen -n 3000 uniform | lfreq >table
	refuses 1 'needs 2[0-9]\.[0-9] MiB.*-a approx' lfopt -a exact -M 1M table
	lfopt -M 1M table 2>notes | grep -x '#method.approx'
	grep -q approximate notes
	lfopt -a exact -M 0.5G table | grep -x '#method.exact'
	refuses 2 'size such as' lfopt -M lots table
}

@test "above 25,000 keys auto is approximate, and never says optimal" {
	lfreq -K <(seq 25000) /dev/null | lfopt 2>notes | grep -x '#method.exact'
	[ ! -s notes ]
	lfreq -K <(seq 25001) /dev/null | lfopt >tree 2>notes
	grep -x '#method.approx' tree
	grep -q approximate notes
	equal "$(cat tree notes | grep -c optim || true)" 0
}

@test "approx: more effort is never worse, and none is worse than balanced" {
	property approx never-worse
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
