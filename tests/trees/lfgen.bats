#!/usr/bin/env bats
load ../helpers

FAMILIES=(sequential rounds bitreversal uniform zipf walk markov)

# usage: mean MODEL LFOPT-OPTION...
# The mean cost of ./trace on its own tree.
mean() {
	lfreq trace | lfopt "${@:2}" | lfrun -N -m "$1" trace | cut -f 4
}

@test "every family writes m keys from 1 to n, also at the extremes" {
	local family size
	for family in "${FAMILIES[@]}"; do
		for size in 1 2 7 1000 2147483646; do
			equal "$(lfgen -n "$size" -m 5000 "$family" | awk -v n="$size" '$1 >= 1 && $1 <= n' | wc -l)" 5000
		done
		is_silent lfgen -m 0 "$family"
	done
	equal "$(lfgen uniform | sort -nu | sed -n '1p; $p; $=' | flat)" '1|1000|1000'
}

@test "a seed's bytes never change, and a shorter trace is a prefix" {
	local family
	for family in "${FAMILIES[@]}"; do
		echo "$family $(lfgen -n 5000 -S 42 "$family" | cksum)"
		lfgen -n 5000 -S 42 -m 5000 "$family" | same_as <(lfgen -n 5000 -S 42 "$family" | sed -n 1,5000p)
	done >sums
	cmp sums "$DATA/lfgen.cksum"
	differ "$(lfgen -m 100 -S 2 uniform)" "$(lfgen -m 100 uniform)"
}

@test "sequential and bitreversal" {
	equal "$(lfgen -n 3 -m 7 sequential | flat)" '1|2|3|1|2|3|1'
	equal "$(lfgen -n 8 -m 9 bitreversal | flat)" '1|5|3|7|2|6|4|8|1'
	equal "$(lfgen -n 6 -m 7 bitreversal | flat)" '1|5|3|2|6|4|1'
	lfgen -n 123456789 -m 1200000 sequential | same_as <(seq 1 1200000)
}

@test "a round searches lg n distinct keys once, then n times among them" {
	lfgen -n 64 -m 7000 rounds | awk '
		(NR - 1) % 70 == 0 { split("", chosen) }
		(NR - 1) % 70 < 6 { if ($1 in chosen) exit 1; chosen[$1]; next }
		!($1 in chosen) { exit 1 }
		END { if (NR != 7000) exit 1 }'
}

@test "zipf follows its law, in the head and in the tail" {
	local exponent
	for exponent in 0.5 1 2; do
		lfgen -n 100000 -m 400000 --exponent "$exponent" zipf | awk -v s="$exponent" '
			function bin(key) { return int(log(key + 0.5) / log(2)) }
			{ seen[bin($1)]++ }
			END {
				for (key = 1; key <= 100000; key++) { weight[bin(key)] += key ^ -s; total += key ^ -s }
				for (b in weight) { e = NR * weight[b] / total; misfit += (seen[b] - e) ^ 2 / e }
				exit NR != 400000 || misfit > 60
			}'
	done
}

@test "walk takes short steps, and markov few successors" {
	equal "$(lfgen --step 3 walk | awk 'NR > 1 && $1 - last > most { most = $1 - last } { last = $1 } END { print most }')" 3
	equal "$(lfgen -D 3 --jump 0 markov | lfreq | grep -v '^#' | cut -f 1 | uniq -c | sort -n | awk 'END { print $1 }')" 3
}

@test "bad families and sizes say what would work" {
	refuses 2 'sequential, rounds' lfgen
	refuses 2 'sequential, rounds.*"spiral"' lfgen spiral
	refuses 2 'from 1 to 2147483646' lfgen -n 0 uniform
	refuses 2 'from 1 to 2147483646' lfgen -n 2147483647 uniform
	refuses 2 'from 0 to 1,' lfgen --jump 2 markov
	refuses 2 'for the family zipf' lfgen --exponent 2 walk
}

@test "separation: on scans the lazy finger stays flat while the root finger grows" {
	lfgen -n 64 -m 40000 sequential >trace
	lazy=$(mean lazy) root=$(mean root -m root)
	lfgen -n 4096 -m 40000 sequential >trace
	holds "$lazy <= 2 && $(mean lazy) <= 2 && $(mean root -m root) > $root + 5"
}

@test "separation: on rounds splaying pulls away from the lazy finger" {
	lfgen -n 16 -m 20000 rounds >trace
	small="$(mean lazy) / $(mean splay -a balanced)"
	lfgen -n 512 -m 500000 rounds >trace
	holds "$(mean lazy) / $(mean splay -a balanced) > 1.5 * $small && $small > 1"
}

@test "separation: on bit reversal every tree grows, and the forest stays at one node" {
	lfgen -n 32 -m 40000 bitreversal >trace
	lazy=$(mean lazy) root=$(mean root -m root) splay=$(mean splay -a balanced)
	lfgen -n 2048 -m 40000 bitreversal >trace
	holds "$(mean lazy) > $lazy + 5 && $(mean root -m root) > $root + 5 && $(mean splay -a balanced) > $splay + 5"
	holds "$(mean multi -m multi) < 1.001"
	lfstat -T tsv trace | grep -x 'trace.conditional.0\.0000'
}

@test "on a terminal, rounds that are too few for their keys get a note, whose length is enough" {
	needs script
	script -qec 'lfgen -n 256 -m 10000 -o short rounds' /dev/null </dev/null >notes
	grep 'is short for 256 keys' notes
	is_silent script -qec "lfgen -n 256 -m $(sed 's/.*take -m \([0-9]*\).*/\1/' notes) -o enough rounds" /dev/null </dev/null
	is_silent lfgen -n 256 -m 1e6 -o long rounds
	is_silent lfgen -n 256 -m 10000 -o short rounds
	lfstat -T tsv short enough long | awk '$2 == "optimal_lazy" { print $3 }' >costs
	holds "$(sed -n 1p costs) < 0.9 * $(sed -n 3p costs) && $(sed -n 2p costs) > 0.9 * $(sed -n 3p costs)"
}

@test "too few rounds get a note, whose length lets splaying win" {
	lfgen -n 65536 rounds 2>notes | sort -u | wc -l >keys
	grep "only 2 rounds, over at most $(tr -d ' ' <keys) keys" notes
	lfgen -n 65536 -m "$(sed 's/.*take -m \([0-9]*\).*/\1/' notes)" rounds 2>further | lfstat -T tsv | grep 'verdict.splay'
	lfgen rounds 2>>further >/dev/null
	[ ! -s further ]
}
