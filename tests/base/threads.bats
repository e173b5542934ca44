#!/usr/bin/env bats
# All that runs on several threads. "make sanitize" runs this file under ThreadSanitizer too.
load ../helpers

@test "the exact tree does not depend on the threads" {
	property exact threads
}

@test "whether the exact solver runs out of memory or work depends on neither threads nor kernel" {
	property exact limits
}

@test "the approximate tree does not depend on the threads" {
	property approx threads
}

@test "lfopt writes the same bytes for any -j" {
	local model jobs
	lfgen -n 4000 -m 30000 markov | lfreq >table
	for model in lazy root multi; do
		lfopt -m "$model" -j 1 table >expected
		for jobs in 2 3 64; do
			lfopt -m "$model" -j "$jobs" table | same_as expected
		done
	done
}

@test "a capped tree depends on neither threads nor memory" {
	property capped means
	lfgen -n 1500 -m 9000 markov | lfreq >table
	lfopt -a approx --height 11 -j 1 table | same_as <(lfopt -a approx --height 11 -j 3 table)
}

@test "lfstat's rows are the same for any -j" {
	lfstat -T tsv -j 1 "$PAGES" | same_as <(lfstat -T tsv -j 4 "$PAGES")
}

@test "a free order is the same for any -j, with several trees at once and with one" {
	local size
	for size in 20 2500; do
		[ "$size" = 20 ] || [ "${SANITIZED:-}" != address ] || continue
		hidden_tree "$size" "$size" 50 >pairs
		lfopt -q --free-order --effort 1 -j 1 pairs | same_as <(lfopt -q --free-order --effort 1 -j 3 pairs)
	done
}

@test "a winding path is the same for any -j" {
	{ lfgen -n 2000 -m 4000 uniform && cursors partition 9000 3000; } | lfreq >table
	lfopt -a approx --effort 1 -j 1 table | same_as <(lfopt -a approx --effort 1 -j 3 table)
}

@test "long traces are counted and priced on a second thread, with the same result" {
	lfgen -n 2000 -m 400000 markov | awk '{ print $1, NR % 3 }' >trace
	head -n 1000 trace | lfreq -f 1 -s 2 >table
	lfopt table >tree
	inputs=(-f 1 -s 2 trace table trace)
	lfreq "${inputs[@]}" | same_as <(FAIL_THREAD=1 "$BUILD/faulty/lfreq" "${inputs[@]}")
	lfrun -t tree "${inputs[@]}" | same_as <(FAIL_THREAD=1 "$BUILD/faulty/lfrun" -t tree "${inputs[@]}")
	equal "$(cost -m splay -t tree -f 1 trace)" "$(lfrun -e -m splay -t tree -f 1 trace | awk '{ sum += $2 } END { print sum }')"
}

@test "when a thread cannot start, the others do its work" {
	local first
	lfgen -n 4000 -m 30000 markov | lfreq >table
	for first in 1 2; do
		FAIL_THREAD=$first "$BUILD/faulty/lfopt" -j 4 table | same_as <(lfopt table)
	done
}
