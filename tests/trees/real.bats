#!/usr/bin/env bats
# Real traces, against known values. traces.bash has those, and says where each is from.
load ../helpers

@test "the lazy and root optima are those of a separate implementation" {
	local name
	needs_plain_build
	for name in "${SMALL_TRACES[@]}" web07 gcc; do
		take_real "$name"
		equal "$(lfopt -a exact table | cost -m lazy trace)" "$(expected "$name" lazy_optimum)"
		equal "$(lfopt -a exact -m root table | cost -m root trace)" "$(expected "$name" root_optimum)"
	done
}

@test "the optima among ranges, in the tree and in its replay" {
	local trace table keys lazy root
	[ -n "${RANGES:-}" ] || skip 'RANGES names no folder of real ranges'
	while read -r trace table keys lazy root; do
		xzcat "$RANGES/$trace" >searches
		lfreq -q -k hex -R "$RANGES/$table" searches >counts
		lfopt counts >lazy.tree
		lfopt -m root counts >root.tree
		equal "$(grep -vc '^#' lazy.tree) $(stated_cost <lazy.tree) $(stated_cost <root.tree)" "$keys $lazy $root"
		equal "$(cost -m lazy -t lazy.tree searches) $(cost -m root -t root.tree searches)" "$lazy $root"
	done < <(real_ranges)
	[ -s lazy.tree ]
}

@test "the frequencies of words give the root optimum" {
	needs_traces
	equal "$(real_trace paradise-lost | sort | uniq -c | lfreq -F | lfopt | stated_cost)" "$(expected paradise-lost root_optimum)"
}

@test "the optima of the pair lists" {
	needs_traces
	equal "$(lfreq -qp "$TRACES/hpc.csv" | lfopt | stated_cost)" 5199457
	equal "$(lfreq -qp "$TRACES/facebook.csv" | lfopt | stated_cost)" 9534299
}

@test "the files read as they are, with options in place of awk" {
	take_real cs
	lfreq -qx "$TRACES/cs.txt" | same_as table
	take_real gcc
	lfreq -f 2 "$TRACES/gcc.txt.xz" | same_as table
	take_real oltp
	lfreq --format lis "$TRACES/oltp.lis.xz" | same_as table
	equal "$(lfstat -T wide --rows searches,keys --format lis "$TRACES/p12.lis.xz" | cut -f 2,3 | sed 1d | flat)" \
		"$(expected p12 searches) $(expected p12 keys)"
}

@test "the bounds under uniform, frequency and fitted weights" {
	local name source
	for name in "${SMALL_TRACES[@]}"; do
		take_real "$name"
		for source in uniform freq; do
			holds "($(lfweights -a "$source" -T bound table) - $(expected "$name" "bound_$source")) ^ 2 <= 0.25"
		done
		holds "$(lfweights -T bound table) <= 1.001 * $(expected "$name" bound_fit)"
	done
}

@test "lfstat's sizes, entropies, costs and verdicts" {
	local name pair
	needs_plain_build
	for name in cpp sprite paradise-lost web07; do
		take_real "$name"
		lfstat -T tsv trace | cut -f 2,3 >"$name"
		for pair in searches keys entropy conditional; do
			grep -x "$pair.$(expected "$name" "$pair")" "$name"
		done
		for pair in optimal_lazy:lazy_optimum optimal_root:root_optimum splay:balanced_splay; do
			grep -x "${pair%:*}.$(awk "BEGIN { printf \"%.4f\", $(expected "$name" "${pair#*:}") / $(expected "$name" searches) }")" "$name"
		done
	done
	equal "$(grep -hw ^finger cpp sprite paradise-lost web07 | cut -f 2 | flat)" 'lazy|lazy|root|root'
}
