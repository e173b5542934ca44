# shellcheck shell=bash
# The parts on lfopt.

# From a separate implementation.
BEST_KNOWN_FOR_P12=32221090

# PEER is a command that takes a file of rows FROM TO COUNT, and prints their optimal cost.
bench_peer() {
	[ -n "${PEER:-}" ] || {
		echo 'skipped: set PEER to an outside solver'
		return
	}
	take sprite
	grep -v '^#' sprite.counts >pairs
	timed 1 "$PEER pairs >peer.cost"
	local peer=${T[0]}
	timed 9 'lfopt pairs >tree'
	agree 'the cost' "$(stated_cost <tree)" "$(cat peer.cost)"
	show 'sprite: outside solver %.1f s, lfopt %.3f s: %.0f times as fast' "$peer" "${T[0]}" "$peer / ${T[0]}"
}

bench_textbook() {
	take gli
	timed 3 'textbook <gli.counts >cost' 'lfopt gli.counts >tree'
	agree 'the cost' "$(stated_cost <tree)" "$(cat cost)"
	show 'gli: triple loop %.2f s, lfopt %.4f s: %.0f times as fast' "${T[0]}" "${T[1]}" "${T[0]} / ${T[1]}"
}

bench_exact() {
	local name n kernel
	echo 'trace       keys  seconds     MB  bytes/n^2  root: time  memory'
	for name in sprite web07 gcc orm-busy oltp; do
		take "$name"
		timed "$([ $name = oltp ] && echo 2 || echo 7)" "lfopt -a exact $name.counts >tree" "lfopt -a exact -m root $name.counts"
		agree "$name" "$(stated_cost <tree)" "$(expected "$name" lazy_optimum)"
		n=$(count_rows tree)
		show "%-8s %7d %8.3f %6.0f %10.3f %11.2f %7.2f" "\"$name\"" "$n" "${T[0]}" "${M[0]} / 1e6" \
			"${M[0]} / $n ^ 2" "${T[1]} / ${T[0]}" "${M[1]} / ${M[0]}"
	done
	for kernel in $(kernels | grep -x 'avx2\|portable' | sort); do
		timed 5 'lfopt web07.counts' "LF_ISA=$kernel lfopt web07.counts"
		show "web07, $kernel kernel: %.1f times as long" "${T[1]} / ${T[0]}"
	done
}

take_million_keys() {
	take p12
	awk '!($1 in seen) { if (++keys > 1000000) exit; seen[$1] } 1' p12 | lfreq >million.counts
}

# A table of ranges, a trace of three million searches in it, and their counts.
take_million_ranges() {
	seq 1000000 | awk '{ print $1 "00," $1 "99" }' >ranges
	lfgen -n 1e6 -m 3e6 markov | sed 's/$/07/' | tee ranges.trace | lfreq -R ranges >ranges.counts
}

# usage: geometric_scan KEYS RATIO
# A scan whose counts grow by so much from each key to the next.
geometric_scan() {
	seq "$1" | awk -v ratio="$2" '{ printf "%d %d %.0f\n", $1, $1 + 1, ratio ^ $1 }'
}

bench_million() {
	take_million_keys
	timed 1 'lfopt -a exact -M 8G million.counts >tree' 'lfopt -a approx million.counts >approx.tree'
	show 'the first million keys of p12: %.0f s, %.1f GB; approx is %+.3f%% in %.0f s' "${T[0]}" "${M[0]} / 1e9" \
		"100 * ($(stated_cost <approx.tree) / $(stated_cost <tree) - 1)" "${T[1]}"
	timed 1 'lfopt -a exact -M 8G -m root million.counts >tree' 'lfopt -a approx -m root million.counts >approx.tree'
	show 'the same for a root finger: %.0f s, %.1f GB; approx is %+.3f%% in %.0f s' "${T[0]}" "${M[0]} / 1e9" \
		"100 * ($(stated_cost <approx.tree) / $(stated_cost <tree) - 1)" "${T[1]}"
}

bench_auto() {
	local name
	take gcc orm-busy oltp p12
	grid stencil 200 | lfreq >stencil.counts
	lfgen -n 150000 -m 900000 markov | lfreq >markov.counts
	lfgen -n 40000 -m 2e7 walk --step 20 | lfreq >walk.counts
	near_ties 40000 | lfreq >ties.counts
	echo 'table        keys  method  seconds  against approx'
	for name in gcc orm-busy oltp p12 stencil walk markov ties; do
		timed "$([ $name = p12 ] && echo 1 || echo 3)" "lfopt -q $name.counts >tree" "lfopt -a approx $name.counts"
		show '%-9s %7d  %-6s %8.1f %15.2f' "\"$name\"" "$(count_rows tree)" \
			"\"$(awk '$1 == "#method" { print $2 }' tree)\"" "${T[0]}" "${T[0]} / ${T[1]}"
	done
}

# Two separate runs at once show the most that the machine's second CPU can give.
bench_threads() {
	local name alone
	take gcc orm-busy
	lfgen -n 40000 -m 500000 uniform | lfreq >uniform.counts
	grid stencil 80 | lfreq >stencil.counts
	echo 'table     2 threads  2 processes'
	for name in gcc orm-busy uniform stencil; do
		alone="lfopt -a exact -j 1 $name.counts"
		timed 15 "$alone" "lfopt -a exact -j 2 $name.counts" "$alone & $alone; wait"
		show '%-9s %9.2f %12.2f' "\"$name\"" "${T[0]} / ${T[1]}" "2 * ${T[0]} / ${T[2]}"
	done
}

bench_worst() {
	local case keys
	echo 'table       keys  seconds  against random'
	for case in 'grid columns 141' 'grid stencil 141' 'grid stencil 282' 'geometric_scan 60000 1.00035' 'near_ties 10000' 'near_ties 20000'; do
		$case | if [[ $case == geometric* ]]; then cat; else lfreq; fi >regular
		keys=$(lfopt -a balanced regular | count_rows -)
		lfgen -n "$keys" -m $((4 * keys)) uniform | lfreq >ordinary
		timed 3 'lfopt -a exact regular' 'lfopt -a exact ordinary'
		case=${case#grid } case=${case/_scan/}
		show '%-9s %6d %8.2f %15.1f' "\"${case%% *}\"" "$keys" "${T[0]}" "${T[0]} / ${T[1]}"
	done
	awk 'BEGIN { srand(1); for (i = 0; i < 200000; i++) print int(rand() * 16000), int(rand() * 16000), 1 + int(rand() * 50) }' >heavy
	timed 1 'lfopt heavy'
	show '16000 keys, heavy random counts: %.2f bytes/n^2' "${M[0]} / 16000 ^ 2"
}

bench_approx() {
	local name best size
	echo 'trace           excess  seconds  bytes per key and pair'
	for name in loop cpp cs gli multi2 sprite paradise-lost web07 gcc orm-busy oltp p12; do
		take "$name"
		best=$(expected "$name" lazy_optimum)
		[ "$name" != p12 ] || best=$BEST_KNOWN_FOR_P12
		timed 1 "lfopt -a approx $name.counts >tree"
		size="($(count_rows tree) + $(count_rows "$name.counts"))"
		show '%-13s %+7.3f%% %8.1f %6.0f' "\"$name\"" "100 * ($(stated_cost <tree) / $best - 1)" "${T[0]}" "${M[0]} / $size"
	done
	agree p12 "$(lfopt -a balanced p12.counts | lfrun -N -m lazy,root,splay p12 | cut -f 3 | paste -s -d ' ' -)" \
		"$(expected p12 balanced_lazy) $(expected p12 balanced_root) $(expected p12 balanced_splay)"
	for size in 1 3 5 7; do
		timed 1 "lfopt -a approx --effort $size oltp.counts >tree"
		show "oltp, effort $size: %+.3f%% in %.1f s" "100 * ($(stated_cost <tree) / $(expected oltp lazy_optimum) - 1)" "${T[0]}"
	done
}

bench_shapes() {
	local name n=300000 unit
	lfgen -n $n -m $((3 * n)) uniform | lfreq -K <(seq $n) >random
	seq $n | lfreq >scan
	seq $n | awk -v n=$n '{ print n / 2, $1, 1 }' >hub
	seq $n | awk -v n=$n '{ print $1, $1 * 7919 % n + 1, 1 }' >equal
	geometric_scan $n 1.00007 >geometric
	lfgen -n $n -m 3000 uniform | lfreq -K <(seq $n) >unsearched
	for name in random scan hub equal geometric unsearched; do
		timed 1 "lfopt -a approx $name"
		unit=${unit:-${T[0]}}
		show '%-10s %5.1f s %5.2f' "\"$name\"" "${T[0]}" "${T[0]} / $unit"
	done
}

# From the root, each search but the first must cost 1. From the middle, the best known costs 2.
bench_winding() {
	local case n=300000
	for case in inward:$((n - 1)) partition:$((n - 1)) outward:$((2 * n - 2)); do
		cursors "${case%:*}" $n | lfreq >table
		timed 1 'lfopt -a approx table >tree'
		show '%-10s %+7.3f%% %5.1f s' "\"${case%:*}\"" "100 * ($(stated_cost <tree) / ${case#*:} - 1)" "${T[0]}"
	done
}

bench_scaling() {
	local size
	for size in 100000 1000000; do
		lfgen -n $size -m $((5 * size)) markov | lfreq >"markov.$size"
	done
	timed 1 'lfopt -a approx markov.100000' 'lfopt -a approx markov.1000000'
	show 'lfopt, ten times the keys and pairs: %.1f times as long' "${T[1]} / ${T[0]}"

	# Keys that differ only in their high bits, and keys that share a long prefix and fall.
	for size in 200000 2000000; do
		lfgen -n $size -m $size uniform >"random.$size"
		seq $size | awk '{ printf "0x%x00000000\n", $1 }' >"aligned.$size"
		seq $size -1 1 | awk '{ printf "/a/long/path/that/every/key/shares/%09d\n", $1 }' >"prefixed.$size"
	done
	for size in random aligned prefixed; do
		timed 3 "lfreq $size.200000" "lfreq $size.2000000"
		show "lfreq, ten times the $size keys: %.1f times as long" "${T[1]} / ${T[0]}"
	done
}

# The rival table has a key in place of each gap.
bench_only() {
	take web07
	sort -nu web07 | awk 'NR % 2 == 0' >keys
	timed 5 'lfopt --only keys web07.counts' 'lfopt web07.counts'
	show 'web07, every other key: %.3f s, %.2f of the time for all keys' "${T[0]}" "${T[0]} / ${T[1]}"
}

# The generated lists are drawn from a hidden tree, whose cost stands in place of the peer's.
bench_free() {
	local name rival
	cp "$TRACES/hpc.csv" hpc
	cp "$TRACES/facebook.csv" facebook
	echo 'list        keys   key order  free order  seconds    MB  hidden tree'
	for name in hpc facebook 2000 100000; do
		rival=-
		if [ ! -f $name ]; then
			hidden_tree $name $((5 * name)) 70 >hidden
			name=hidden rival=$(cat hidden.cost)
		fi
		timed 1 "lfopt -q --free-order $name >tree"
		show '%-9s %6d %11d %11d %8.1f %5.0f %12s' "\"$name\"" "$(count_rows tree)" "$(lfopt -q $name | stated_cost)" \
			"$(stated_cost <tree)" "${T[0]}" "${M[0]} / 1e6" "\"$rival\""
	done
	for name in 1 3 7; do
		timed 1 "lfopt -q --free-order --effort $name hpc >tree"
		show "hpc, effort $name: %d in %.1f s" "$(stated_cost <tree)" "${T[0]}"
	done
	for name in hpc facebook; do
		timed 1 "lfopt -q --free-order --effort 3 -j 1 $name" "lfopt -q --free-order --effort 3 -j 2 $name"
		show "$name, effort 3: two threads are %.2f times as fast as one" "${T[0]} / ${T[1]}"
	done
}

# usage: against_baseline RUNS COMMAND
# Prints the time, memory and cost as ratios. The cost is a tree's, a bound, or lfstat's lazy optimum.
against_baseline() {
	local side cost=()
	timed "$1" "$2 >ours" "$BASELINE/$2 >theirs"
	for side in ours theirs; do
		cost+=("$(awk '$1 == "#cost" { print $2 } $2 == "optimal_lazy" { print $3 } NR == 1 && NF == 1' $side)")
	done
	[[ $2 != *exact* ]] || cmp ours theirs
	show '%-42s %7.1f %8.1f %6.1f %6.2f %+8.4f%%' "\"$2\"" "${T[0]}" "${T[1]}" "${T[1]} / ${T[0]}" \
		"${M[0]} / ${M[1]}" "100 * (${cost[0]} / ${cost[1]} - 1)"
}

bench_baseline() {
	[ -n "${BASELINE:-}" ] || {
		echo 'skipped: set BASELINE to the bin folder of another build'
		return
	}
	take oltp
	take_million_keys
	take_million_ranges
	geometric_scan 60000 1.00035 >geometric
	grid stencil 141 | lfreq >stencil.counts
	printf '%-42s %7s %8s %6s %6s %9s\n' command seconds baseline speed memory cost
	against_baseline 2 'lfweights -T bound oltp.counts'
	against_baseline 2 'lfstat -T tsv oltp'
	against_baseline 1 'lfstat -T tsv -R ranges ranges.trace'
	against_baseline 1 'lfopt -a approx p12.counts'
	against_baseline 2 'lfopt -a approx million.counts'
	against_baseline 1 'lfopt -a exact -M 8G million.counts'
	against_baseline 2 'lfopt -a exact geometric'
	against_baseline 2 'lfopt -a exact stencil.counts'
	against_baseline 2 'lfopt -q -m root -p 1 ranges.counts'
}

bench_height() {
	local name free least spare optima optimum worst=0
	echo 'trace, its free height and the least; then the cost over the free optimum at the least, +1, +2, +4'
	for name in loop cpp multi2 sprite paradise-lost web07 gcc orm-busy oltp; do
		take "$name"
		lfopt "$name.counts" >tree
		free=$(stated_cost <tree)
		least=$(lfopt -a balanced "$name.counts" | tree_height)
		printf '%-14s %5d %3d' "$name" "$(tree_height <tree)" "$least"
		for spare in 0 1 2 4; do
			lfopt -q --height $((least + spare)) "$name.counts" >tree
			printf ' %7s' "$(grep -q '^#method.exact' tree || echo '~')$(show '%.1f%%' "100 * ($(stated_cost <tree) / $free - 1)")"
		done
		echo
	done
	while read -r name optima; do
		take "$name"
		for optimum in $optima; do
			worst=$(lfopt -a approx --height "${optimum%:*}" "$name.counts" | stated_cost |
				awk -v best="${optimum#*:}" -v worst="$worst" '{ over = $1 / best - 1; print (over > worst ? over : worst) }')
		done
	done < <(capped_optima)
	show 'approx is at most %.3f%% above the known optima' "100 * $worst"
	timed 3 'lfopt -a exact --height '{12,16}' sprite.counts' 'lfopt -a exact --height 16 web07.counts'
	show 'exact: sprite at 12, %.2f s; at 16, %.2f s and %.0f MB; web07 at 16, %.1f s and %.0f MB' \
		"${T[0]}" "${T[1]}" "${M[1]} / 1e6" "${T[2]}" "${M[2]} / 1e6"
	timed 5 'lfopt -a approx oltp.counts' 'lfopt -q --height 24 oltp.counts'
	show 'oltp at 24: %.1f s and %.0f MB, %.1f times the time of -a approx' "${T[1]}" "${M[1]} / 1e6" "${T[1]} / ${T[0]}"
}
