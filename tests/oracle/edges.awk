# usage: awk -f edges.awk EDGES PAIRS
# The cost of rows FROM TO COUNT on the output of lftree -T edges, by walking up from both ends.
# It fails unless the edges are one tree over all the keys, with at most three neighbours each.
function refuse(why) {
	print why >"/dev/stderr"
	failed = 1
	exit 1
}

function depth(key, steps) {
	if (!(key in neighbours)) refuse(key " has no edge")
	for (steps = 0; key in parent; key = parent[key])
		if (++steps > edges) refuse("a cycle")
	if (root != "" && root != key) refuse("two roots")
	root = key
	return steps
}

BEGIN { FS = "\t" }

NR == FNR {
	if ($2 in parent) refuse($2 " has two parents")
	if (++neighbours[$1] > 3 || ++neighbours[$2] > 3) refuse("four neighbours")
	parent[$2] = $1
	edges++
	next
}

{
	a = $1 ""; b = $2 ""
	for (lead = depth(a) - depth(b); a != b; cost += $3)
		if (lead > 0) { a = parent[a]; lead-- } else { b = parent[b]; lead++ }
}

END { if (!failed) printf "%.0f\n", cost }
