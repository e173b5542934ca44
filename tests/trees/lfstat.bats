#!/usr/bin/env bats
load ../helpers

# A value from ./stats.
stat() {
	awk -F '\t' -v name="$1" '$2 == name { print $3 }' stats
}

# usage: check_costs PREFIX PRIOR TABLE TRACE [trace options]
check_costs() {
	local pair name model options
	for pair in 'balanced_root root -a balanced' 'balanced_lazy lazy -a balanced' 'optimal_root root -m root' \
		'optimal_lazy lazy -m lazy' 'splay splay -a balanced' 'multi multi -m multi'; do
		read -r name model options <<<"$pair"
		# shellcheck disable=SC2086
		equal "$(stat "$1$name")" "$(lfopt $options -p "$2" "$3" | lfrun -N -m "$model" "${@:4}" | cut -f 4)"
	done
}

# The text report's words, on one line.
words() {
	lfstat "$@" | tr '\n' ' '
}

@test "its numbers are those of the pipelines, with streams too" {
	lfgen -n 400 -m 3001 zipf | awk '{ print $1, NR * NR % 7 + (NR > 2000) }' >trace
	cut -d ' ' -f 1 trace >keys
	tail -n +1501 trace >second
	for streams in '' '-s2'; do
		lfstat -T tsv -f 1 $streams trace >stats
		lfreq -f 1 $streams trace >table
		check_costs '' 0 table trace -f 1 $streams
		head -n 1500 trace | lfreq -f 1 $streams -K keys >first
		check_costs holdout_ 1 first second -f 1 $streams
		equal "$(stat searches) $(stat keys) $(stat pairs)" "3001 $(sort -u keys | wc -l | tr -d ' ') $(grep -vc '^#' table)"
		equal "$(stat bound)" "$(lfweights -T bound table | awk '{ printf "%.4f", $1 / 3001 }')"
	done
}

@test "entropies and Wilber's bound in closed form" {
	lfgen -n 8 -m 800 sequential | lfstat -T tsv >stats
	equal "$(stat entropy) $(stat conditional)" '3.0000 0.0000'
	# The four nodes with a right side each see 199 alternations: (4 * 199 / 2 - 8) / 800.
	equal "$(stat wilber)" 0.4875
	equal "$(head -n 2 stats | flat)" 'trace name value|- searches 800'
}

@test "Wilber's bound leaves out the leaf at which a miss would end" {
	# Seven keys and their gaps. Searches take turns between the outer gaps, which alternates at the
	# root alone: 399 / 2 - 15, less 400 misses, is nothing.
	yes $'0\n8' | head -n 400 >trace || true
	lfstat -T tsv --only <(seq 7) trace >stats
	equal "$(stat wilber)" 0.0000
	# With hits in place of those, nothing is left out.
	tr 08 17 <trace | lfstat -T tsv --only <(seq 7) >stats
	equal "$(stat wilber)" 0.4612
}

@test "it warns when the second half has other keys than the first" {
	{ lfgen -n 50 -m 500 walk && lfgen -n 50 -m 500 walk | sed 's/^/99/'; } | words | grep 'Most later searches are for new keys'
	lfgen -n 50 -m 1000 uniform | words >report
	lacks 'new keys' report
}

@test "the verdict names the winner and the command that builds it" {
	lfgen -n 500 walk >"it's a walk"
	words -k dec "it's a walk" | grep 'The lazy finger wins.*Build'
	lfstat -k dec "it's a walk" | tail -n 1 >build
	sh build | grep -x '#model.lazy'
	lfgen --exponent 1.3 zipf | awk '{ print $1 * 7919 % 1009 }' | words | grep 'The root finger wins: .*lfopt -m root -p 1'
	lfgen rounds | words | grep 'Splaying wins overall'
	lfgen bitreversal | words | grep 'A forest'
}

@test "the verdict's rules hold on both sides of each threshold" {
	property verdict thresholds
}

@test "the old rows keep their order, and the new ones name the forest and price a rotation" {
	local costs='balanced_root|balanced_lazy|optimal_root|optimal_lazy|splay|multi'
	lfgen bitreversal | lfstat -T tsv -R <(seq 1000) >stats
	equal "$(cut -f 2 stats | flat)" \
		"name|searches|keys|pairs|fingers|kind|entropy|conditional|$costs|holdout_${costs//|/|holdout_}|bound|wilber|method|finger|verdict|misses|best|rotation_price|random_lazy|holdout_random_lazy|optimum_over_bound|greedy|rotations_bound|funnel|working_set|several_fingers|holdout_several_fingers"
	equal "$(stat verdict) $(stat best) $(stat rotation_price)" 'root forest 0.0000'
	lfstat -T tsv "$PAGES" >stats
	holds "($(stat holdout_splay) * (1 + $(stat rotation_price)) - $(stat holdout_optimal_lazy)) ^ 2 < 1e-6"
	words "$PAGES" | grep "if a rotation costs under $(printf %.2f "$(stat rotation_price)") moves"
}

@test "a count table gives the rows of its trace that need no order, and NA for the others" {
	local options
	lfgen -n 300 -m 3000 walk >trace
	seq 50 7 250 >keys
	for options in '' '-R keys' '--only keys'; do
		# shellcheck disable=SC2086
		lfreq trace | lfstat -T tsv $options >stats
		# shellcheck disable=SC2086
		lfstat -T tsv $options <trace >expected
		grep -Ev 'NA|needs_trace|finger\b' stats >known
		grep -xFf expected known | same_as known
		equal "$(awk '$3 == "NA" && $2 !~ /^holdout/ { print $2 }' stats | flat) $(grep -c 'holdout.*NA' stats)" 'splay|wilber|rotation_price|greedy|rotations_bound|funnel|working_set|several_fingers 8'
		equal "$(stat finger) $(stat verdict) $(stat best)" 'lazy needs_trace needs_trace'
	done
	lfreq -q -R keys trace | lfstat -T tsv | grep -x -e "$(lfstat -T tsv -R keys <trace | grep misses)"
	lfreq trace | words | grep 'rotations, several fingers and the race need a trace.*lfopt -p 1'
	lfreq trace | refuses 1 'stdin:1: the race times searches in their order' lfstat -T race
}

@test "a pair list is known by its header or by -p, and its pipeline builds the tree" {
	cp "$EXAMPLES/demand.csv" .
	lfstat -T tsv demand.csv >stats
	equal "$(stat searches) $(stat optimal_lazy)" '240 1.4375'
	equal "$(lfstat demand.csv | tail -n 2 | flat)" 'Build the network with:|  lfreq -p demand.csv | lfopt'
	words demand.csv | tee report | grep 'pays the lazy cost: 1.44 '
	words --only <(printf 'db\ncache\n') demand.csv | tee -a report | grep 'pays the lazy cost.*order. Build the network'
	lacks 'root|forest' report
	{ echo A title && cat demand.csv; } | words | grep -e --free-order
	printf 'x 1 2 0.5\nx 2 3 0.25\n' >shares
	lfstat -p -f 2,3,4 --scale 4 shares | tail -n 1 >build
	equal "$(sh build | stated_cost)" 3
	rejects '1 2 5\n2 3 1\n' 'pairs with lfreq -p' lfstat
	lfreq -p input | words | grep '6 searches, 3 decimal keys'
}

@test "the random trees and the ratio are those of lfweights" {
	local seed
	lfstat -T tsv "$PAGES" >stats
	lfreq "$PAGES" >counts
	for seed in {1..20}; do lfweights -S "$seed" counts | cost -m lazy "$PAGES"; done >costs
	holds "($(stat random_lazy) - $(awk '{ sum += $1 } END { print sum / NR / 46715 }' costs)) ^ 2 < 1e-7"
	holds "($(stat optimum_over_bound) - 154061 / $(lfweights -T bound counts)) ^ 2 < 1e-7"
	holds "$(stat holdout_random_lazy) > $(stat holdout_optimal_lazy)"
	words "$PAGES" | grep 'holdout, as bars.*random trees, lazy finger.*usual successors.*optimum is 1.05 times'
	lfstat -T svg "$PAGES" | grep -A 1 '>Build the static tree with:<' | grep 'class="command"'
}

@test "frequencies give the root finger alone" {
	printf 'a 5\nb 9\nc 1\n' | lfreq -F >table
	lfstat -T tsv table >stats
	equal "$(stat optimal_root) $(stat optimal_lazy) $(stat bound) $(stat finger)" '0.4000 NA NA needs_trace'
	words table | grep 'need a trace.*0.40 moves.*lfopt -m root $'
}

@test "-i is accepted, and is said to change nothing" {
	lfstat -T tsv -i "$PAGES" | same_as <(lfstat -T tsv "$PAGES")
	equal "$(lfstat --help | grep -c -e '-i, .*changes nothing') $(lfstat --help | grep -c -e '-i, ')" '1 1'
}

@test "the heat map's scale runs from 1 to its busiest cell, in the cells' shades" {
	lfgen -n 2 -m 2469 sequential | lfstat -T svg >picture.svg
	equal "$(grep -A 1 'height="12".*opacity' picture.svg | sed -n 's/.*opacity="\(.*\)".*/\1/p; s/.*>\(.*\)<.text>/\1/p' | flat)" \
		'0.10|1|0.34|10|0.65|100|0.97|1,000|1.00|1,234'
}

@test "it is honest about short traces, approximations and what costs count" {
	echo 3 1 4 1 5 | words | grep 'too short to tell'
	words /dev/null | grep 'too short to tell'
	lfstat "$PAGES" >screen
	holds "$(wc -l <screen) <= 24 && $(awk '!/pages.txt/ && length > 80' screen | wc -l) == 0"
	tr '\n' ' ' <screen | grep 'Mean moves.*holdout.*Rotations are not counted'
	lacks '~' screen
	needs_plain_build
	near_ties 25600 | words | grep 'lazy finger *~[0-9.]* *~.*approximate'
}

@test "a bad file is reported, the others still run, and the status is 1" {
	seq 300 >good
	printf '1\n2\n3\nx\n' >bad
	refuses 1 'bad:4:' lfstat -T tsv good bad missing "$DATA/v1/dec.tree" "$PAGES"
	grep -q 'missing: cannot open' refused.err
	grep -q 'looks like a tree' refused.err
	equal "$(awk '$2 == "searches" { print $3 }' refused.out | flat)" '300|46715'
	echo old >report
	refuses 1 'bad:4:' lfstat -o report bad
	equal "$(cat report)" old
	no_temporary_files
}

@test "the picture is well-formed, and names and keys stay text" {
	needs xmllint
	printf '<a>&\n"]]>\033\377\n' >$'x<y>&\033.txt'
	lfstat -T svg -f 0 $'x<y>&\033.txt' /dev/null "$PAGES" >picture.svg
	xmllint --noout picture.svg
	xmllint --xpath 'string(/*)' picture.svg >text
	grep -qF 'x<y>&\x1b.txt' text
	grep -qF '"]]>\x1b\xff' text
	holds "$(grep -c opacity picture.svg) > 100"
	cp "$PAGES" $'tab\there'
	equal "$(lfstat -T tsv $'tab\there' | awk -F '\t' '{ print NF }' | uniq)" 3
}
