# shellcheck shell=bash
# Measures the prices in src/code/plan/prices.h again, and prints each beside the one that stands there.

# usage: keys_that_cross EVERY
# Random keys below 8,192, whose top bit is drawn anew after so many.
keys_that_cross() {
	lfgen -n 8192 -m 400000 uniform | awk -v every="$1" '
		NR % every == 0 { top = int(($1 - 1) / 4096) } { print top * 4096 + ($1 - 1) % 4096 }'
}

# The greatest bytes of code, less arrays, that the plans of some tiny tables of text take beyond
# what lfcode allows them. It must not be above 0.
excess_of_texts() {
	local size options compiler
	for size in 1 2 3 5 8 13 40 300; do
		awk -v size=$size 'BEGIN { for (i = 1; i <= size; i++) print substr("abcdefghijklmnop", 1, 1 + i * size % 15) i * i % 97 "_" i "," i % 5 }' >table
		for options in -q --ignore-case '-b min' '-b min --ignore-case'; do
			# shellcheck disable=SC2086 # They may be several words.
			lfcode -P text $options table >text.h
			for compiler in $(compilers); do
				echo $(($(CC=$compiler size_of text 'const char *key, size_t length' 'key, length') - \
					$(sed -n 's/.*It takes about \([0-9]*\) bytes.*/\1/p' text.h)))
			done
		done
	done | sort -n | tail -n 1
}

bench_prices() {
	local compiler name names
	mapfile -t names < <(steps)
	enter "${names[@]}"
	keys_that_cross 2000 >staying
	keys_that_cross 1 >wandering
	for compiler in $(compilers); do
		$compiler -O2 -falign-loops=64 -I. "$VERSUS/prices.c" -o versus
		./versus <staying | sed "s/^/$compiler time /"
		./versus <wandering | sed -n "s/^crossed/$compiler time surprised/p"
		for name in "${names[@]}"; do
			echo "uint64_t get(uint64_t key) { return ${name}_get(key); }" | $compiler -O2 -include "$name.h" -x c -c -o get.o -
			size -A get.o | awk -v start="$compiler bytes $name" '$1 ~ /^\.text/ { sum += $2 } END { print start, sum }'
		done
	done >measured
	awk -v compilers="$(compilers)" '
		function row(price, what, more, less, count,    i, c) {
			printf "%-22s %7s", price, stated[price]
			for (i = 1; i <= split(compilers, all, "\n"); i++) {
				c = all[i]
				printf " %7.1f", (cost[c, what, more] - cost[c, what, less]) / count / (what == "time" ? cycle[c] : 1)
			}
			print ""
		}
		NR == FNR { gsub(/[=,]|#define/, ""); stated[$1] = $2; next }
		{ cost[$1, $2, $3] = $4 + $5 / 4; waiting[$1, $2, $3] = $5 }
		$2 == "time" && $3 == "bare" { cycle[$1] = (waiting[$1, "time", "clock"] - $5) / 200 }
		END {
			printf "%-22s %7s", "price", "stated"
			for (i = 1; i <= split(compilers, all, "\n"); i++) printf " %7s", all[i]
			print ""
			row("TIME_OF_CALLER", "time", "bare", "", 1)
			row("TIME_OF_OPERATION", "time", "sliced", "loads", 4)
			row("TIME_OF_LOAD", "time", "loads", "load", 1)
			row("TIME_OF_UNPACKING", "time", "unpacked", "loads", 1)
			row("TIME_OF_CLAMP", "time", "clamped", "load", 1)
			row("TIME_OF_BRANCH", "time", "uncrossed", "load", 1)
			row("TIME_OF_DETOUR", "time", "crossed", "uncrossed", 0.5)
			row("TIME_OF_SURPRISE", "time", "surprised", "crossed", 0.5)
			row("TIME_OF_HALVING", "time", "halved8", "halved4", 4)
			row("TIME_OF_SCANNING", "time", "scanned24", "scanned8", 16)
			row("TIME_OF_HASHING", "time", "hashed", "loads", 1)
			row("TIME_OF_CALL", "time", "called", "load", 1)
			row("BYTES_OF_LOOK", "bytes", "loads", "load", 1)
			row("BYTES_OF_SLICE", "bytes", "sliced", "loads", 2)
			row("BYTES_OF_UNPACKING", "bytes", "unpacked", "loads", 1)
			row("BYTES_OF_CLAMP", "bytes", "clamped", "load", 1)
			row("BYTES_OF_HALVING", "bytes", "halved8", "halved4", 4)
			row("BYTES_OF_HASHING", "bytes", "hashed", "loads", 1)
		}' "$VERSUS/../../../src/code/plan/prices.h" measured
	echo "The code of small tables of text exceeds its prices by at most $(excess_of_texts) bytes."
}
