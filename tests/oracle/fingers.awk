# usage: awk -v k=FINGERS -f fingers.awk TREE TRACE
# Each stream has k fingers, which walk the tree edge by edge. The trace's rows are KEY STREAM, with
# keys of the tree, which are numbers. Prints a row FROM TO COST for each search; FROM is - at first.
function way_down(key, way, low, high, node, steps) {
	low = 1
	high = n
	for (steps = 0; low <= high; steps++) {
		for (node = low; depth[node] != steps;) node++
		way[steps] = node
		if (key >= keys[node]) low = node + 1
		if (key <= keys[node]) high = node - 1
	}
	return steps
}

function distance(from, to, up, down, ups, downs, shared) {
	ups = from == "" ? 1 : way_down(from, up)
	downs = way_down(to, down)
	for (shared = 1; shared < ups && shared < downs && up[shared] == down[shared];) shared++
	return ups + downs - 2 * shared
}

FNR == NR {
	if (!/^#/) { keys[++n] = $1; depth[n] = $2 }
	next
}

{
	best = 0
	for (finger = 1; finger <= k; finger++) {
		cost = distance(at[$2, finger], $1)
		if (!best || cost < least || (cost == least && served[$2, finger] > served[$2, best])) {
			best = finger
			least = cost
		}
	}
	print at[$2, best] == "" ? "-" : at[$2, best], $1, least
	at[$2, best] = $1
	served[$2, best] = FNR
}
