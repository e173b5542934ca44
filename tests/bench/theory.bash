# shellcheck shell=bash
# The parts on weights, on the theorem, on rotations and several fingers, and on the tree that learns.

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
	lftrace "${BASH_SOURCE[0]%/*}/../../man/examples/pages.txt" | tee pages | lfreq >pages.counts
	for name in pages loop cpp cs gli multi2 sprite paradise-lost web07 gcc; do
		take "$name"
		searches=$(lftrace "$name" | wc -l)
		optimum=$(lfopt -a exact "$name.counts" | stated_cost)
		lfweights -T weights "$name.counts" >fitted
		bound=$(lfweights -T bound -c "$name.counts" fitted)
		random=$(for seed in $(seq 20); do lfweights -S "$seed" -c "$name.counts" fitted; done |
			stated_cost | awk '{ sum += $1 } END { printf "%.1f", sum / NR }')
		show '%-14s %7.2f %7.2f %7.2f %14.2f %13.2f' "\"$name\"" "$optimum / $searches" "$bound / $searches" \
			"$random / $searches" "$optimum / $bound" "$random / $bound"
	done
}

bench_cursors() {
	local way
	for way in inward outward partition; do
		cursors $way 6000 | lfreq >table
		show '%-10s fitted %.3f bits a step; under the weights of the optimal tree %.3f' "\"$way\"" \
			"$(lfweights -T bound table) / 5999" "$(lfopt table | lfweights -T bound -c table) / 5999"
	done
}

bench_rotations() {
	local name rows=rotations_bound,greedy,splay,optimal_lazy,several_fingers,holdout_splay,holdout_several_fingers
	set -- loop cpp cs gli multi2 sprite paradise-lost web07 gcc orm-busy oltp
	take "$@"
	lfstat -T wide --rows $rows "$@" |
		awk 'NR == 1 { print; next } { printf "%-14s", $1; for (i = 2; i <= NF; i++) printf " %7.2f", $i; print "" }'
	for name in orm-busy oltp; do
		lfopt -a balanced $name.counts >tree
		timed 7 "lfrun -m greedy -t tree $name" "lfrun -m splay -t tree $name" "lfrun -m lazy --fingers 4 -t tree $name"
		show "$name, times that of splaying: greedy %.2f, four fingers %.2f" "${T[0]} / ${T[1]}" "${T[2]} / ${T[1]}"
	done
}

bench_online() {
	lfgen -n 1000 -m 1e7 markov >trace
	lfreq trace >table
	show 'online costs %+.2f%% against the offline optimum' \
		"100 * ($(lfopt -a balanced table | lfrun -N -m online trace | cut -f 3) / $(lfopt table | stated_cost) - 1)"
}
