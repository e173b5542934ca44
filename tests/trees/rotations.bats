#!/usr/bin/env bats
# Trees with rotations, and several fingers.
load ../helpers

# Makes ./trace, with three streams, and ./tree for its keys.
streams_and_tree() {
	lfgen -n 60 -m 600 markov | awk '{ print $1, "s" NR * NR % 5 }' >trace
	lfreq -f 1 trace | lfweights >tree
}

walked() {
	awk -v k="$1" -f "$ROOT/tests/oracle/fingers.awk" tree trace
}

@test "Greedy, the signed bounds, the funnel and the working set are those of literal sweeps" {
	property rotations literal
}

@test "on six keys, the true optimum with rotations lies between the signed bounds and Greedy" {
	property rotations optimum
}

@test "a sweep goes on when its clock runs out" {
	property rotations clock
}

@test "Greedy takes from the tree only its keys, and the key at which a miss ends" {
	streams_and_tree
	equal "$(cost -m greedy -t tree -f 1 -s 2 trace)" "$(lfreq -f 1 trace | lfopt -a balanced | cost -m greedy -f 1 trace)"
	# 1 finds nothing later, 5 finds 1, 3 finds both, and the miss ends at 3 again, or else at 1.
	echo 1 5 3 2 >few
	equal "$(printf '1\t0\n3\t2\n5\t1\n' | lfrun -e -m greedy few | cut -f 2 | flat)" '0|1|2|0'
	echo 1 3 5 | lfreq | lfopt -a balanced >tree
	equal "$(echo 3 5 2 | lfrun -t tree -e -m greedy | cut -f 2 | flat)" '0|1|1'
	lfreq few | refuses 1 '-m greedy needs the searches in order' lfrun -m greedy -t tree
}

@test "several fingers cost what a literal walk does, search by search" {
	local fingers
	streams_and_tree
	for fingers in 1 2 5 64; do
		equal "$(lfrun -e -m root,lazy --fingers "$fingers" -t tree -f 1 -s 2 trace | cut -f 3 | flat)" \
			"$(walked "$fingers" | cut -d ' ' -f 3 | flat)"
	done
	equal "$(cost -m root --fingers 3 -m lazy -t tree -f 1 trace | cut -d '|' -f 1)" "$(cost -m root -t tree -f 1 trace)"
}

@test "--moves counts the walk's moves, and a tree built for them makes them no dearer" {
	streams_and_tree
	lfrun --fingers 3 --moves -t tree -f 1 -s 2 trace >moves
	equal "$(rows <moves)" "$(walked 3 | awk '$1 != "-" { print $1, $2 }' | sort -k 1,1n -k 2,2n | uniq -c | awk '{ print $2, $3, $1 }' | flat)"
	equal "$(awk '$1 == "#finger" { print $2 }' moves | sort -n | flat)" "$(walked 3 | awk '$1 == "-" { print $2 }' | sort -n | flat)"
	equal "$(awk '$1 == "#finger" { print $4 }' moves | uniq | flat)" 's0|s1|s4'
	equal "$(cost -m lazy -t tree moves)" "$(cost -m lazy --fingers 3 -t tree -f 1 -s 2 trace)"
	holds "$(lfopt moves | stated_cost) < $(cost -m lazy -t tree moves)"
	lfrun --moves -t tree -f 1 -s 2 trace | same_as <(lfreq -f 1 -s 2 trace)
}

@test "--moves declares every key, and keeps to ranges, misses and a free order" {
	seq 10 10 50 | tee starts | lfreq | lfopt -a balanced >tree
	equal "$(echo 10 21 | lfrun --moves -t tree | rows)" '10 20 1|30 30 0|40 40 0|50 50 0'
	echo 3 17 44 12 >trace
	lfreq -q -R starts trace | tee counts | lfopt | lfrun --moves trace | same_as counts
	lfreq "$PAGES" | tee counts | lfopt -q --free-order --effort 1 | lfrun --moves "$PAGES" | same_as counts
	lfreq /dev/null | lfopt | lfrun --moves --fingers 2 trace | same_as <(lfreq /dev/null)
	{ seq 2000 && echo x; } >bad
	refuses 1 'bad:2001:' lfrun --moves -t tree bad
}

@test "--fingers and --moves are refused where they would have no effect" {
	echo 1 2 | tee trace | lfreq | tee counts | lfopt >tree
	refuses 2 'from 1 to 64' lfrun --fingers 65 -t tree trace
	refuses 2 '--fingers is for the model lazy' lfrun --fingers 2 -m root -t tree trace
	refuses 2 'lazy fingers alone' lfrun --moves -m lazy,root -t tree trace
	refuses 2 'cannot go with -e' lfrun --moves -e -t tree trace
	refuses 2 'cannot go with --by' lfrun --moves --by file -t tree trace
	refuses 1 'counts:1: --fingers needs the searches in order' lfrun --fingers 2 -t tree counts
	refuses 1 'counts:1: --moves needs the searches in order' lfrun --moves -t tree counts
	refuses 2 '--fingers would have no effect' lfstat --fingers 2 -T tsv --rows splay trace
	refuses 2 '--fingers would have no effect' lfstat --fingers 2 -T race trace
	lfstat --fingers 2 counts 2>&1 >/dev/null | grep 'counts:1: --fingers has no effect on counts'
}

@test "lfstat's rows are those of the pipelines, and its range for rotations is a true one" {
	local greedy several held
	lfgen -q -n 300 -m 4000 rounds >trace
	lfreq trace | lfopt >tree
	head -n 2000 trace | lfreq -K trace | lfopt -p 1 >half.tree
	read -r greedy several held < <(lfstat -T wide --fingers 3 --rows greedy,several_fingers,holdout_several_fingers trace | sed 1d | cut -f 2-)
	equal "$greedy|$several" "$(lfrun -N -m greedy,lazy --fingers 3 -t tree trace | cut -f 4 | flat)"
	equal "$held" "$(tail -n 2000 trace | lfrun -N -m lazy --fingers 3 -t half.tree | cut -f 4)"
	lfstat --fingers 3 trace | tr '\n' ' ' >words
	grep "nearest of 3 fingers is chosen at no cost.*between $(lfstat -T tsv --rows rotations_bound trace |
		awk -v greedy="$greedy" 'NR == 2 { printf "%.2f and %.2f", $3, greedy }'). Greedy reaches the latter, by knowing the future" words
	# Greedy does not visit both keys beside a gap, so with misses it is no upper end.
	lfgen -n 63 -m 6400 uniform >trace
	lfstat --only <(seq 1 2 63) trace | tr '\n' ' ' |
		grep "and $(lfreq trace | lfopt -m root --only <(seq 1 2 63) | stated_cost | awk '{ printf "%.2f", $1 / 6400 }'). Greedy, which knows the future, takes"
	# Misses on both sides of the one key that is left cost no tree a move.
	equal "$(echo 1 3 1 3 1 3 | lfstat -T wide --only <(echo 2) --rows rotations_bound,greedy,working_set | sed 1d | flat)" '- 0.0000 0.0000 0.8333'
}
