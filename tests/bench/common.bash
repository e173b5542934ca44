# shellcheck shell=bash
# shellcheck disable=SC2034 # The parts use T and M.

# usage: timed RUNS COMMAND...
# Sets the arrays T and M to each command's seconds and peak bytes.
timed() {
	local seconds bytes results
	results=$(measure "$@")
	T=() M=()
	while read -r seconds bytes; do
		T+=("$seconds") M+=("$bytes")
	done <<<"$results"
}

# usage: show FORMAT EXPRESSION...
# Prints a line of awk expressions.
show() {
	local format=$1 IFS=,
	shift
	awk "BEGIN { printf \"$format\\n\", $* }"
}

# Makes NAME, a real trace, and NAME.counts.
take() {
	local name
	for name; do
		[ -f "$name" ] || real_trace "$name" | tee "$name" | lfreq >"$name.counts"
	done
}

count_rows() {
	grep -vc '^#' "$1"
}

# usage: agree WHAT ACTUAL EXPECTED
agree() {
	[ "$2" = "$3" ] || {
		echo "$1: $2, not $3" >&2
		exit 1
	}
}
