# shellcheck shell=bash
# The real traces in $TRACES, for the tests and the benchmark.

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
