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
	awk -F '\t' -v trace="$1" -v name="$2" '
		NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i }
		$1 == trace { print $column }' "$TRACES/expected.tsv"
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
