# shellcheck shell=bash
# The parts on weights, on the theorem, and on the tree that learns.

bench_weights() {
	local size
	for size in 1000000 10000000; do
		lfgen -n 1e6 -m $size uniform | awk '{ print NR "\t" $1 "e-" $1 % 50 }' >"weights.$size"
	done
	timed 2 'lfweights weights.1000000' 'lfweights weights.10000000'
	show 'a tree from ten million weights: %.1f s, %.1f times a million; %.0f bytes a key' "${T[1]}" "${T[1]} / ${T[0]}" "${M[1]} / 1e7"
	take sprite oltp
	timed 1 'lfweights -T bound sprite.counts' 'lfweights -T bound oltp.counts'
	show 'the fit: sprite %.2f s, oltp %.1f s' "${T[0]}" "${T[1]}"
}

bench_theorem() {
	local name searches optimum bound random seed
	echo 'trace          optimum   bound  random  optimum/bound  random/bound'
	for name in loop cpp cs gli multi2 sprite paradise-lost web07 gcc; do
		take "$name"
		searches=$(expected "$name" searches)
		optimum=$(lfopt -a exact "$name.counts" | stated_cost)
		lfweights -T weights "$name.counts" >fitted
		bound=$(lfweights -T bound -c "$name.counts" fitted)
		random=$(for seed in $(seq 20); do lfweights -S "$seed" -c "$name.counts" fitted; done |
			stated_cost | awk '{ sum += $1 } END { printf "%.1f", sum / NR }')
		show '%-14s %7.2f %7.2f %7.2f %14.2f %13.2f' "\"$name\"" "$optimum / $searches" "$bound / $searches" \
			"$random / $searches" "$optimum / $bound" "$random / $bound"
	done
}

bench_online() {
	lfgen -n 1000 -m 1e7 markov >trace
	lfreq trace >table
	show 'online costs %+.2f%% against the offline optimum' \
		"100 * ($(lfopt -a balanced table | lfrun -N -m online trace | cut -f 3) / $(lfopt table | stated_cost) - 1)"
}
