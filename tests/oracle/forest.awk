# usage: awk -f forest.awk FOREST TRACE
# Prints each search's key and the nodes that it visits, by searching the trees. Keys are numbers.

# The complete tree's owner is "". Adds to `visits`, sets `last`, and returns whether it was found.
function search(owner, wanted,    low, high, i, top) {
	low = 1
	high = size[owner]
	while (low <= high) {
		top = low
		for (i = low; i <= high; i++)
			if (depth[owner, i] < depth[owner, top])
				top = i
		visits++
		last = key[owner, top]
		if (last == wanted)
			return 1
		if (last < wanted)
			low = top + 1
		else
			high = top - 1
	}
	return 0
}

/^#/ { next }
NR == FNR { size[$3]++; key[$3, size[$3]] = $1 + 0; depth[$3, size[$3]] = $2 + 0; next }
{
	visits = 0
	if (FNR == 1 || !search(last, $1 + 0))
		search("", $1 + 0)
	print $1 "\t" visits
}
