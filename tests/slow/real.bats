#!/usr/bin/env bats
# The large real traces, and the long jobs on small ones, against the values in traces.bash.
load ../helpers

@test "auto is exact on the large traces too, in little memory, and our own two optima stay the same" {
	local name
	for name in gcc orm-busy; do
		take_real "$name"
		equal "$(lfopt -M 500M table | grep '^#[mc]' | flat)" "#model lazy|#method exact|#cost $(expected "$name" lazy_optimum)"
	done
	take_real oltp
	equal "$(ulimit -v 2000000 && lfopt -a exact table | stated_cost)" "$(expected oltp lazy_optimum)"
}

@test "the balanced tree under each model and with several fingers, and the bounds on rotations" {
	local name left right
	for name in "${SMALL_TRACES[@]}" web07 gcc oltp orm-busy; do
		take_real "$name"
		equal "$(lfopt -a balanced table | cost -m lazy,root,splay trace)" \
			"$(expected "$name" balanced_lazy)|$(expected "$name" balanced_root)|$(expected "$name" balanced_splay)"
		lfopt -a balanced table >tree
		equal "$(cost -m greedy,lazy --fingers 2 -t tree trace)|$(cost -m lazy --fingers 4 -t tree trace)" \
			"$(expected "$name" greedy)|$(expected "$name" balanced_2_fingers)|$(expected "$name" balanced_4_fingers)"
		left=$(expected "$name" signed_left) right=$(expected "$name" signed_right)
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
		take_real "$name"
		for optimum in $optima; do
			holds "$(lfopt -a approx --height "${optimum%:*}" table | stated_cost) <= 1.001 * ${optimum#*:}"
			[ "$name" = web07 ] || equal "$(lfopt -a exact --height "${optimum%:*}" table | cost -m lazy trace)" "${optimum#*:}"
		done
	done < <(capped_optima)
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
	equal "$(figures finger "$@")" lazy
}

@test "approx is within 0.1% of the optimum" {
	local name best
	for name in "${SMALL_TRACES[@]}" web07 gcc orm-busy oltp; do
		take_real "$name"
		best=$(expected "$name" lazy_optimum)
		holds "$(lfopt -a approx table | stated_cost) <= 1.001 * $best"
	done
}
