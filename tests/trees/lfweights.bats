#!/usr/bin/env bats
load ../helpers

@test "trees follow the Seidel-Aragon distribution, and a near miss does not" {
	property weights distribution
}

@test "weights from a tree give r <= lg(S/min) <= 2r + 1" {
	property weights distance-bounds
}

@test "the bound and its pull on each key are the literal sums" {
	property weights pulls
}

@test "the fitted bound is never above the others" {
	property weights fit
}

@test "the bound and its slopes hold for weights beyond the range of a double" {
	property weights slopes
}

@test "where cursors meet or part, the fit reaches two bits a step, also within a longer trace" {
	local way alone
	for way in inward outward; do
		cursors "$way" 6000 | lfreq >table
		holds "$(lfweights -T bound table 2>notes) <= 2 * 6000"
		[ ! -s notes ]
		equal "$(lfweights -T weights table | lfweights -T bound -c table)" "$(lfweights -T bound table)"
	done
	cursors partition 3000 | lfreq >table
	holds "$(lfweights -T bound table) < 0.9 * $(lfopt table | lfweights -T bound -c table)"
	# Here the cursors are so small a part that the first stage seems to settle.
	lfgen -n 4000 -m 250000 uniform >trace
	alone=$(lfreq trace | lfweights -T bound)
	holds "$({ cat trace && cursors inward 2000 5000; } | lfreq | lfweights -T bound) < 1.001 * $alone + 2 * 2000"
}

@test "a fit that stops short says so, in lfweights and in lfstat" {
	# Cursors whose counts jump about by nine powers of ten.
	cursors partition 600 | awk 'NR > 1 { printf "%d %d %d\n", last, $1, 10 ^ (NR * NR % 1009 % 10) } { last = $1 }' | lfreq -p >table
	lfweights -T bound table 2>notes >fitted
	grep 'stopped while the bound was still falling' notes
	holds "$(cat fitted) < $(lfopt table | lfweights -T bound -c table)"
	lfstat table 2>notes | tr '\n' ' ' | grep 'more than the least dynamic finger bound'
	grep 'table: the fit of the weights stopped short' notes
}

@test "no weights on a fine grid beat the fitted ones" {
	property weights grid
}

@test "the portable logarithm and power agree with libm" {
	property weights real
}

@test "weights from a tree, from counts, and from a bare column" {
	echo 3 1 4 1 5 | lfreq -K <(echo 9) >table
	equal "$(echo 3 1 4 1 5 | lfreq | lfopt | lfweights -T weights | flat)" \
		'#lazyfinger weights 1|#keys dec|1 0.25|3 0.0625|4 1|5 0.25|#end'
	equal "$(lfweights -a freq -T weights table | rows)" '1 2|3 1|4 1|5 1|9 1'
	equal "$(lfweights -a uniform -T weights table | rows)" '1 1|3 1|4 1|5 1|9 1'
	equal "$(printf '0.50\n1e3\n' | lfweights -T weights | rows)" '1 0.5|2 1000'
}

@test "the bound on a small case, in closed form" {
	# lg 2 + lg 3 + lg 3 + lg 4
	equal "$(echo 3 1 4 1 5 | lfreq | lfweights -a uniform -T bound)" 6.1699
}

@test "any exponent survives a round trip" {
	equal "$(printf 'a 1e-60206\nb 12.5E+900\nc 0.30000000000000004\n' | lfweights -T weights | lfweights -T weights | rows)" \
		'a 1e-60206|b 1.25e901|c 0.30000000000000004'
	lfreq "$PAGES" >table
	lfweights -T weights table >fitted
	lfweights -T weights fitted | same_as fitted
	equal "$(lfweights -T bound -c table fitted)" "$(lfweights -T bound table)"
}

@test "a path of 100,000 nodes goes through a pipe to the right bound" {
	path_tree 100000 | lfweights -T weights >tiny
	grep -q '^100000.4\.00799522[0-9]*e-60206$' tiny
	# Each step of a scan costs lg 5, and the jump back 2 * 99999 + lg(4/3).
	bound=$(lfweights -T bound -c <({ seq 100000 && echo 1; } | lfreq) <tiny)
	equal "$bound" "$(awk 'BEGIN { printf "%.4f", (99999 * log(5) + log(4 / 3)) / log(2) + 2 * 99999 }')"
}

@test "a vastly heavier key is always the root" {
	local seed
	for seed in 1 2 3 4 5; do
		equal "$(printf '1e-900\n1e-300\n1e-600\n' | lfweights -S "$seed" | rows)" '1 1|2 0|3 1'
	done
}

@test "a seed fixes the tree, and more tries are never worse" {
	lfreq "$PAGES" >table
	lfweights -S 5 table | tee five | same_as <(lfweights -S 5 table)
	differ "$(lfweights -S 6 table | rows)" "$(rows <five)"
	lfweights -S 5 -n 20 table >best
	holds "$(stated_cost <best) < $(stated_cost <five)"
	equal "$(stated_cost <best)" "$(cost -m lazy -t best "$PAGES")"
	lfweights -T weights table | lfweights -S 5 -n 20 -c table | same_as best
}

@test "a bad weight gets its file and line" {
	local weight
	for weight in 0 -1 nan inf 0e5 1,5 x; do
		rejects "1\t$weight\n2\t1\n" 'stdin:1: the weight' lfweights
		rejects "a\t1\nb\t$weight\n" 'stdin:2: the weight' lfweights
	done
	rejects 'nan\n1\n2\n' 'stdin:1: the weight' lfweights
	rejects '1 1\n2\n' 'stdin:2: a column is missing' lfweights
	rejects '1\n\n2\n' 'stdin:2: a weight is missing' lfweights
	rejects 'a 1\nb 2\na 3\n' 'stdin:3: .*repeated' lfweights
	rejects '1 1e9999999999999999999\n' 'stdin:1: .*limit' lfweights
	printf '1 2 1\n2 3 1\n' >table
	rejects '1\n1\n' 'table:2: the key "3" is not in the weights' lfweights -T bound -c table
}

@test "options that do not fit the input say what would work" {
	refuses 2 '-c' lfweights -T bound "$DATA/v1/dec.weights"
	refuses 2 '-c' lfweights -n 5 "$DATA/v1/dec.tree"
	refuses 2 'count table' lfweights -a fit "$DATA/v1/dec.tree"
	refuses 2 '-T tree' lfweights -n 5 -T weights "$DATA/v1/dec.counts"
}

@test "an empty table has no weights and a bound of 0" {
	equal "$(lfreq /dev/null | lfweights -T weights | lfweights | lfweights -T bound -c <(lfreq /dev/null))" 0.0000
}

@test "of equally cheap trees, -n keeps the first" {
	local seed
	echo 1 2 5 | lfreq -p >table
	for seed in 1 2 3 4 5 6; do
		lfweights -a uniform -S $seed -n 9 table | same_as <(lfweights -a uniform -S $seed table)
	done
}
