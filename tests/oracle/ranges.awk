# usage: awk -f ranges.awk STARTS TRACE
# Replaces the key in each line's first column with the last start that is not above it, or else with
# the first. Keys are numbers, and the starts are in order.
NR == FNR { start[++size] = $1; next }
{
	for (i = size; i > 1 && start[i] + 0 > $1 + 0; i--)
		continue
	$1 = start[i]
	print
}
