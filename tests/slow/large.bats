#!/usr/bin/env bats
# Input that must be large to show what it shows.
load ../helpers

@test "a path of ten million nodes is ordinary" {
	path_tree 10000000 >tree
	(
		ulimit -s 1024
		equal "$(echo 10000000 1 10000000 | cost -m lazy,root,splay -t tree)" '29999997|19999998|10000001'
		equal "$(lftree tree | wc -l)" 21
		lfweights tree | tail -n 1 | grep -x '#end'
	)
}

@test "exact takes memory as it needs it, up to the machine's limit, whatever -M says" {
	lfgen -n 50000 -m 150000 walk --step 500 | lfreq -K <(seq 50000) >table
	capped lfopt -a exact table | grep -x '#method.exact'
	lfgen -n 30000 -m 900000 uniform | lfreq >table
	refuses 1 'ran out of memory.*-a approx' capped lfopt -a exact -M 100G table
	capped lfopt table 2>notes | grep -x '#method.approx'
	grep 'ran out of memory' notes
	seq 1000000 | lfreq | refuses 1 'needs at least 4\.[0-9] GiB' capped lfopt -a exact
}

@test "at the least -M that will do, threads change nothing, and the memory stays below it" {
	local low=0 high=262144 middle jobs
	lfgen -n 16000 -m 400000 uniform | lfreq >table
	while ((high - low > 128)); do
		middle=$(((low + high) / 2))
		succeeds_unless 'needs at least|ran out of memory' lfopt -a exact -j 1 -M ${middle}K table >tree
		if ((REFUSED)); then low=$middle; else high=$middle; fi
	done
	for jobs in 1 2 64; do
		refuses 1 'ran out of memory' lfopt -a exact -j $jobs -M ${low}K table
		(ulimit -v $((high + 40000)) && lfopt -j $jobs -M ${high}K table) | grep -x '#method.exact'
	done
}

@test "large tables are packed, and a long trace is cut to a stretch" {
	lfgen -n 30000 -m 7e6 uniform | lfstat -T race >race.c
	grep -qx '#define LENGTH 3000000' race.c
	holds "$(grep -Ec '^static [a-z0-9_]+ (plain_keys|walk_nodes|code_words|forest_successors)\[' race.c) == 4"
	run_race -O1
	equal "$(matches Warning result) $(grep -c 'standard input' result) $(entrants)" '0 1 plain|last-hit|walk|code|forest|binary|table'
	seq 21000 | sed 's/^/k/' >starts
	lfgen -n 30000 -m 4000 uniform | sed 's/^/k/' | lfstat -T race -R starts >race.c
	run_race
	equal "$(entrants)" 'plain|last-hit|walk|code|forest|binary'
}

@test "exact: large tables cost as much as their mirror images, and margins agree with Knuth on a root finger" {
	property exact groups
}

@test "approx: more effort is never worse, and none is worse than balanced" {
	property approx never-worse
}

@test "approx: winding paths are found side by side, inside another trace, around it, and with misses" {
	local table
	lfgen -n 3000 -m 6000 zipf >busy
	{ cursors outward 12000 && cursors inward 14000 12000 && cursors partition 10000 26000; } | lfreq >beside
	{ awk '{ print $1 < 1500 ? $1 : $1 + 30000 }' busy && cursors inward 30000 1500; } | lfreq >inside
	cursors inward 30000 | awk '{ print $1 < 15000 ? $1 : $1 + 4000 }' |
		cat - <(awk '{ print $1 + 15000 }' busy) | lfreq >around
	cursors partition 45000 | lfreq >misses
	seq 0 44999 | awk '$1 % 3' >keys
	for table in beside inside around '--only keys misses'; do
		# shellcheck disable=SC2086 # One has an option.
		holds "$(lfopt -a approx --effort 1 $table | stated_cost) <= 1.01 * $(lfopt -a exact $table | stated_cost)"
	done
}

@test "a tall cap on a long path is approximate, and spreads its loss along the path" {
	cursors inward 40000 | lfreq | lfopt --height 150 --effort 1 2>notes >tree
	grep 'would take much longer' notes
	# Each level can shed 280 keys, as a tree of nine levels, so a step need not cost over 2 * 8 + 1.
	holds "$(tree_height <tree) <= 150 && $(stated_cost <tree) < 17 * 40000"
}
