#!/usr/bin/env bats
# All that runs on several threads. "make sanitize" runs this file under ThreadSanitizer too.
load helpers

@test "the exact tree does not depend on the threads" {
	property exact threads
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
			lfopt -m "$model" -j "$jobs" table | cmp - expected
		done
	done
}

@test "when a thread cannot start, the others do its work" {
	local first
	lfgen -n 4000 -m 30000 markov | lfreq >table
	for first in 1 2; do
		FAIL_THREAD=$first "$BUILD/faulty/lfopt" -j 4 table | cmp - <(lfopt table)
	done
}
