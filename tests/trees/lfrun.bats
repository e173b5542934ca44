#!/usr/bin/env bats
load ../helpers

# A random tree on the even keys to 120, and a trace with misses on all sides, in three streams.
make_case() {
	seq 2 2 120 | awk '{ print $1, $1 % 7 + 1 }' | lfweights -S "$1" >tree
	lfgen -n 125 -m 600 -S "$1" walk --step 25 | awk '{ print $1, NR * NR % 5 }' >trace
}

@test "the report, byte for byte" {
	echo 3 1 4 1 5 >trace
	printf 'model\tsearches\tcost\tmean\tmax\tmisses\nlazy\t5\t7\t1.4000\t2\t0\nroot\t5\t5\t1.0000\t2\t0\n' >expected
	lfreq trace | lfopt | lfrun trace | same_as expected
}

@test "each search costs what a walk along the links does" {
	local seed
	for seed in 1 2 3 4 5 6; do
		make_case "$seed"
		lfrun -e -m lazy,root,splay -t tree -f 1 -s 2 trace | same_as <(awk -f "$ROOT/tests/oracle/walk.awk" tree trace)
		cut -d ' ' -f 1 trace >keys
		lfrun -e -m lazy,root,splay -t tree keys | same_as <(awk -f "$ROOT/tests/oracle/walk.awk" tree keys)
	done
}

@test "distances in trees of every shape" {
	property trees distances
}

@test "just the right depths pass for a tree" {
	property trees depths
}

@test "the report sums up the searches" {
	make_case 7
	lfrun -e -m splay -t tree -f 1 trace | awk '{ sum += $2; if ($2 > max) max = $2; misses += $1 % 2 || $1 > 120 }
		END { printf "splay\t%d\t%d\t%.4f\t%d\t%d\n", NR, sum, sum / NR, max, misses }' >expected
	lfrun -N -m splay -t tree -f 1 trace | same_as expected
}

@test "a forest costs what a search through its trees does" {
	local most
	lfgen -n 60 -m 3000 markov --jump 0.2 | awk '{ print 2 * $1 }' >trace
	lfreq trace >table
	lfgen -n 125 -m 200 uniform >>trace
	for most in 1 3 16; do
		lfopt -m multi -D "$most" table >forest
		lfrun -e -t forest trace | same_as <(awk -f "$ROOT/tests/oracle/forest.awk" forest trace)
	done
}

@test "a count table stands in for its trace, with misses, streams and parts" {
	make_case 8
	head -n 50 trace | lfreq -f 1 | lfopt -m multi >forest
	lfrun -m lazy,root,multi -t forest -f 1 -s 2 trace trace >expected
	lfreq -f 1 -s 2 trace >table
	cat table table | lfrun -m lazy,root,multi -t forest | same_as expected
	lfrun -m lazy,root,multi -t forest -f 1 -s 2 table trace | same_as expected
	lfrun -i -t forest table table | same_as <(lfrun -i -t forest -f 1 -s 2 trace trace)
}

@test "misses among text and huge keys" {
	printf 'b\t1\nd\t0\nf\t1\n' >tree
	equal "$(printf 'a\ne\ne\nd\nzz\n' | lfrun -e -t tree | flat)" 'a 1 1|e 2 1|e 0 1|d 1 0|zz 1 1'
	printf -- '-1e30\t1\n0.5\t0\n1e30\t1\n' >tree
	equal "$(printf -- '-2e30\n0.25\n7\n' | lfrun -e -m lazy -t tree | cut -f 2 | flat)" '1|0|2'
	equal "$(lfreq /dev/null | lfopt | lfrun -N -m splay <(printf 'a\nb\n') | flat)" 'splay 2 0 0.0000 0 2'
}

@test "interleaved scans with -s cost the sum of the scans, and far less than without" {
	seq 1000 >low
	seq 3001 4000 >high
	paste -d '\n' <(sed 's/^/a /' low) <(sed 's/^/b /' high) >trace
	lfreq -K <(seq 4000) /dev/null | lfopt -a balanced >tree
	apart=$(($(cost -m lazy -t tree low) + $(cost -m lazy -t tree high)))
	equal "$(cost -m lazy -t tree -s 1 -f 2 trace)" "$apart"
	equal "$(cost -m lazy -t tree -i low high)" "$apart"
	holds "$(cost -m lazy -t tree -f 2 trace) > 8 * $apart"
}

@test "online is lfopt -p 1 on the counts so far, at n, 2n and 4n searches" {
	local total=0 start=0 end
	lfgen -n 50 -m 350 markov >trace
	lfreq -K <(seq 50) /dev/null | lfopt -a balanced | tee first >tree
	for end in 50 100 200 350; do
		total=$((total + $(sed -n "$((start + 1)),${end}p" trace | cost -m lazy -t tree)))
		head -n "$end" trace | lfreq -K <(seq 50) | lfopt -p 1 >tree
		start=$end
	done
	equal "$(cost -m online -t first trace)" $((total + 3 * 50))
}

@test "online never looks ahead" {
	lfgen -n 100 -m 1000 markov >prefix
	lfreq -K <(seq 100) /dev/null | lfopt -a balanced >tree
	lfrun -e -m online -t tree prefix >expected
	lfgen -n 100 -m 5000 zipf | lfrun -e -m online -t tree prefix - | sed -n 1,1000p | same_as expected
}

@test "online comes within 3% of the offline optimum" {
	lfgen -n 100 -m 500000 markov >trace
	lfreq trace >table
	holds "$(lfopt -a balanced table | cost -m online trace) <= 1.03 * $(lfopt table | stated_cost)"
}

@test "a model that does not fit its input says what would work" {
	local tree=$DATA/v1/dec.tree table=$DATA/v1/dec.counts
	refuses 1 'splay needs.*give the trace' lfrun -m splay -t "$tree" "$table"
	refuses 1 'online needs' lfrun -m lazy,online -t "$tree" "$table"
	refuses 1 '-e needs' lfrun -e -t "$tree" "$table"
	refuses 1 'lfopt -m multi' lfrun -m multi -t "$tree" "$table"
	refuses 2 'lazy, root, splay' lfrun -m lazy,,root -t "$tree" "$table"
	refuses 2 '-t' lfrun <"$tree"
	refuses 1 'keys are hex' lfrun -t "$tree" "$DATA/v1/hex.counts"
	rejects '3\n7\nword\n' 'stdin:3:' lfrun -t "$tree"
	[ ! -s refused.out ]
}

@test "a mean halfway between two figures goes to the even one" {
	printf '1\n2\n' >tree
	equal "$(printf '1 31\n2 1\n' | lfreq -F | lfrun -N -m root -t tree | cut -f 4)" 0.0312
	equal "$(printf '1 29\n2 3\n' | lfreq -F | lfrun -N -m root -t tree | cut -f 4)" 0.0938
}
