#!/usr/bin/env bats
# lfopt --height
load ../helpers

@test "a capped tree is the best of all that fit, under both fingers, priors and misses" {
	property capped every-tree
}

@test "every kernel agrees with the triple loop, in narrow and wide cells" {
	local kernel
	for kernel in $(kernels); do
		LF_ISA=$kernel property capped triple-loop
	done
}

@test "the approximate capped tree is within 0.2% of the exact one" {
	property capped approx
}

@test "a cap that the best tree meets changes nothing, and min is the least that holds the keys" {
	local keys
	lfreq "$PAGES" | tee counts | lfopt >free
	lfopt --height "$(tree_height <free)" counts | same_as free
	lfopt --height 99999999999 counts | same_as free
	for keys in 1:0 2:1 3:1 4:2 127:6 128:7; do
		equal "$(seq "${keys%:*}" | lfreq | lfopt --height min | tree_height)" "${keys#*:}"
	done
	lfreq /dev/null | lfopt --height 0 | same_as <(lfreq /dev/null | lfopt)
}

@test "the cap holds for ranges, a closed set and frequencies, and the cost is the replay's" {
	lfgen -n 900 -m 5000 walk >trace
	seq 1 7 900 >keys
	lfreq -R keys trace | lfopt --height 8 >ranges.tree
	lfreq trace | lfopt --only keys -p 1 --height min >closed.tree
	equal "$(tree_height <ranges.tree) $(tree_height <closed.tree)" '8 7'
	equal "$(cat ranges.tree closed.tree | stated_cost | flat)" "$(cost -m lazy -t ranges.tree trace)|$(cost -m lazy -t closed.tree trace)"
	equal "$(printf 'a 1\nb 2\nc 4\nd 80\n' | lfreq -F | lfopt --height 2 | rows)" 'a 2|b 1|c 2|d 0'
}

@test "exact keeps to -M, and auto then says that its tree is approximate" {
	cursors inward 2000 | lfreq >counts
	refuses 1 'exact needs at least 1[0-9.]* MiB of memory for 2000 keys, and may use 10.0 MiB' lfopt -a exact -M 10M --height 14 counts
	lfopt -M 10M --height 14 counts 2>notes | grep -x '#method.approx'
	grep 'needs at least.*so the tree is approximate' notes
	lfopt -M 22M --height 14 counts | tee tree | grep -x '#method.exact'
	lfopt --height 14 counts | same_as tree
	lfopt -M 22M -j 1024 --height 14 counts | same_as tree
}

@test "a height that is too low, or has no meaning, is refused" {
	seq 8 | lfreq >counts
	refuses 1 'counts: a tree of height 2 cannot hold these 8 keys; the least that can is --height 3' lfopt --height 2 counts
	refuses 2 'takes min, or a whole number, not "-1"' lfopt --height -1 counts
	refuses 2 'cannot go with -m multi' lfopt --height 5 -m multi counts
	refuses 2 'cannot go with --free-order' lfopt --height 5 --free-order counts
	refuses 2 '-a greedy has one shape' lfopt --height 5 -a greedy counts
	refuses 2 '-a balanced has one shape' lfopt --height min -a balanced counts
}
