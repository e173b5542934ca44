# shellcheck shell=bash
# Traces for the tests and the benchmark: the real ones in $TRACES, and some made to order.

# Prints a trace, one key a line.
real_trace() {
	case $1 in
	cs) grep -v '^\*' "$TRACES/cs.txt" ;;
	gcc) xzcat "$TRACES/gcc.txt.xz" | awk '{ print $2 }' ;;
	oltp) xzcat "$TRACES/oltp.lis.xz" | awk '{ print $1 }' ;;
	orm-busy) xzcat "$TRACES/orm-busy.txt.xz" ;;
	p12) xzcat "$TRACES/p12.lis.xz" | awk '{ for (i = 0; i < $2; i++) print $1 + i }' ;;
	*) cat "$TRACES/$1.txt" ;;
	esac
}

# usage: expected TRACE COLUMN
expected() {
	if [ -f "$TRACES/expected.tsv" ]; then cat "$TRACES/expected.tsv"; else listed_optima; fi | awk -v trace="$1" -v name="$2" '
		NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i }
		$1 == trace { print column ? $column : "-" }'
}

# The table in the manual.
listed_optima() {
	sed -n '/^trace.*lazy_optimum/,/^\.Ed/ { /^\.Ed/!p; }' "${BASH_SOURCE[0]%/*}/../man/lazyfinger-bench.7" | tr -d "\\\\"
}

# The #cost of the tree on standard input.
stated_cost() {
	awk '$1 == "#cost" { print $2 }'
}

# usage: cursors inward|outward|partition KEYS [FIRST]
# Two cursors that meet, in turns or in runs of random length, or that part. KEYS must be even.
cursors() {
	awk -v way="$1" -v keys="$2" -v first="${3:-0}" 'BEGIN {
		for (seed = 7; taken[0] + taken[1] < keys; side = way == "partition" ? seed % 7 < 3 : !side) {
			steps = taken[side + 0]++
			if (way == "outward")
				print first + keys / 2 + (side ? steps : -1 - steps)
			else
				print first + (side ? keys - 1 - steps : steps)
			seed = seed * 16807 % 2147483647
		}
	}'
}

# usage: grid columns|stencil WIDTH
# A square stored by rows: read down its columns, or each inner cell and then its four neighbours.
grid() {
	awk -v way="$1" -v width="$2" 'BEGIN {
		OFS = "\n"
		for (cell = 0; cell < width * width; cell++) {
			x = cell % width
			y = (cell - x) / width
			if (way == "columns")
				print x * width + y
			else if (x % (width - 1) && y % (width - 1))
				print cell, cell - width, cell - 1, cell + 1, cell + width
		}
	}'
}

# usage: hidden_tree KEYS PAIRS ONWARD
# Rows FROM TO COUNT, under shuffled names, on a random tree with at most three neighbours a key.
# Every edge is a row, and so are PAIRS random walks, which go on at each step with a chance of
# ONWARD in 100. What they cost on that tree goes to the file hidden.cost.
hidden_tree() {
	awk -v n="$1" -v pairs="$2" -v onward="$3" -v OFS='\t' '
		function below(bound) { return (seed = seed * 48271 % 2147483647) % bound }
		BEGIN {
			for (seed = n; i < n; i++) { j = below(i + 1); name[i + 0] = name[j]; name[j] = i + 0 }
			for (i = 1; i < n; i++) {
				do j = below(i); while (degree[j] == 3)
				next_to[i, degree[i]++] = j; next_to[j, degree[j]++] = i
				print name[i], name[j], count = 1 + (onward ? 0 : below(50))
				cost += count
			}
			while (pairs-- > 0) {
				at = start = below(n); from = -1
				do {
					do to = next_to[at, below(degree[at])]; while (to == from)
					from = at; at = to; cost++
				} while (degree[at] > 1 && below(100) < onward)
				print name[start], name[at], 1
			}
			print cost >"hidden.cost"
		}'
}
