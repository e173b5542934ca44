#!/usr/bin/env bats
# Real traces, against known values. traces.bash has those, and says where each is from.
load ../helpers

SMALL=(loop cpp cs gli multi2 sprite paradise-lost)

# Makes ./trace and ./table.
take() {
	needs_traces
	real_trace "$1" >trace
	lfreq trace >table
}

@test "the lazy and root optima are those of a separate implementation" {
	local name
	for name in "${SMALL[@]}" web07 gcc; do
		take "$name"
		equal "$(lfopt -a exact table | cost -m lazy trace)" "$(expected "$name" lazy_optimum)"
		equal "$(lfopt -a exact -m root table | cost -m root trace)" "$(expected "$name" root_optimum)"
	done
}

@test "auto is exact on the large traces too, in little memory, and our own two optima stay the same" {
	local name
	needs_plain_build
	for name in gcc orm-busy; do
		take "$name"
		equal "$(lfopt -M 500M table | grep '^#[mc]' | flat)" "#model lazy|#method exact|#cost $(expected "$name" lazy_optimum)"
	done
	take oltp
	equal "$(ulimit -v 2000000 && lfopt -a exact table | stated_cost)" "$(expected oltp lazy_optimum)"
}

@test "the balanced tree under each model and with several fingers, and the bounds on rotations" {
	local name left right
	for name in "${SMALL[@]}" web07 gcc oltp orm-busy; do
		take "$name"
		equal "$(lfopt -a balanced table | cost -m lazy,root,splay trace)" \
			"$(expected "$name" balanced_lazy)|$(expected "$name" balanced_root)|$(expected "$name" balanced_splay)"
		lfopt -a balanced table >tree
		equal "$(cost -m greedy,lazy --fingers 2 -t tree trace)|$(cost -m lazy --fingers 4 -t tree trace)" \
			"$(expected "$name" greedy)|$(expected "$name" balanced_2_fingers)|$(expected "$name" balanced_4_fingers)"
		left=$(expected "$name" signed_left) right=$(expected "$name" signed_right)
		[ -z "${SANITIZED:-}" ] || [ "$name" != orm-busy ] || continue
		lfstat -T wide --rows searches,rotations_bound,funnel,working_set trace | sed 1d >means
		# The known total of the last is rounded, and each mean is.
		awk -v totals="$((left > right ? left : right)) $(expected "$name" funnel) $(expected "$name" working_set)" '
			{ for (i = split(totals, total); i > 0; i--) near += ($(i + 2) * $2 - total[i]) ^ 2 <= ($2 / 20000 + 0.5) ^ 2 }
			END { exit near != 3 }' means
	done
}

@test "the optima under a cap on height, which approx comes within 0.1% of" {
	local name optima optimum
	while read -r name optima; do
		take "$name"
		for optimum in $optima; do
			[ -z "${SANITIZED:-}" ] || (($(wc -l <table) < 4000)) || continue
			holds "$(lfopt -a approx --height "${optimum%:*}" table | stated_cost) <= 1.001 * ${optimum#*:}"
			[ "$name" = web07 ] || equal "$(lfopt -a exact --height "${optimum%:*}" table | cost -m lazy trace)" "${optimum#*:}"
		done
	done < <(capped_optima)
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
	take cs
	lfreq -qx "$TRACES/cs.txt" | same_as table
	take gcc
	lfreq -f 2 "$TRACES/gcc.txt.xz" | same_as table
	take oltp
	lfreq --format lis "$TRACES/oltp.lis.xz" | same_as table
	equal "$(lfstat -T wide --rows searches,keys --format lis "$TRACES/p12.lis.xz" | cut -f 2,3 | sed 1d | flat)" \
		"$(expected p12 searches) $(expected p12 keys)"
}

@test "both forms of cloudphysics have the same keys, and its pages turn the verdict" {
	needs_traces
	needs zstd
	set -- -f lbn "$TRACES/cloudphysics.csv.gz"
	lfreq --format oracle "$TRACES/cloudphysics.oracle.zst" | same_as <(lfreq "$@")
	figures() {
		lfstat -T wide --rows "$@" | sed 1d | cut -f 2- | flat
	}
	equal "$(figures searches,keys,finger "$@")" '113872 48974 root'
	set -- --size size --unit 512 --page 4K "$@"
	equal "$(figures searches,keys "$@") $(figures searches,keys --where op=28 "$@")" '1141869 269210 485700 210000'
	[ -n "${SANITIZED:-}" ] || equal "$(figures finger "$@")" lazy
}

@test "approx is within 0.1% of the optimum" {
	local name best
	needs_plain_build
	for name in "${SMALL[@]}" web07 gcc orm-busy oltp; do
		take "$name"
		best=$(expected "$name" lazy_optimum)
		holds "$(lfopt -a approx table | stated_cost) <= 1.001 * $best"
	done
}

@test "the bounds under uniform, frequency and fitted weights" {
	local name source
	for name in "${SMALL[@]}"; do
		take "$name"
		for source in uniform freq; do
			holds "($(lfweights -a "$source" -T bound table) - $(expected "$name" "bound_$source")) ^ 2 <= 0.25"
		done
		holds "$(lfweights -T bound table) <= 1.001 * $(expected "$name" bound_fit)"
	done
}

@test "lfstat's sizes, entropies, costs and verdicts" {
	local name pair
	for name in cpp sprite paradise-lost web07; do
		take "$name"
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
