# usage: awk -f walk.awk TREE TRACE
# Prints each search's key and its lazy, root and splay costs, by following links one at a time.
# Keys are numbers. A second column in the trace names the stream.

# Tree 1 stays as it is, and tree 2 is splayed.
function link(tree, low, high, above,    i, top) {
	if (low > high)
		return 0
	top = low
	for (i = low; i <= high; i++)
		if (depth[i] < depth[top])
			top = i
	parent[tree, top] = above
	child[tree, top, 0] = link(tree, low, top - 1, top)
	child[tree, top, 1] = link(tree, top + 1, high, top)
	return top
}

# Adds the edges to `edges`, and returns the last node.
function descend(tree, node, wanted) {
	for (; key[node] != wanted && child[tree, node, (wanted > key[node])]; edges++)
		node = child[tree, node, (wanted > key[node])]
	return node
}

function is_above(node, other) {
	while (other && other != node)
		other = parent[1, other]
	return other
}

function rotate(node,    above, top, side, inner) {
	above = parent[2, node]
	top = parent[2, above]
	side = child[2, above, 1] == node
	inner = child[2, node, 1 - side]
	child[2, above, side] = inner
	parent[2, inner] = above
	child[2, node, 1 - side] = above
	parent[2, above] = node
	parent[2, node] = top
	if (top)
		child[2, top, child[2, top, 1] == above] = node
}

function splay(node,    above, top) {
	while ((above = parent[2, node])) {
		if ((top = parent[2, above]))
			rotate((child[2, top, 1] == above) == (child[2, above, 1] == node) ? above : node)
		rotate(node)
	}
	root[2] = node
}

/^#/ { next }
NR == FNR { key[++size] = $1 + 0; depth[size] = $2 + 0; next }
!root[1] { root[1] = link(1, 1, size, 0); root[2] = link(2, 1, size, 0) }
{
	edges = 0
	target = descend(1, root[1], $1 + 0)
	from_root = edges

	edges = 0
	for (node = ($2 in finger) ? finger[$2] : root[1]; !is_above(node, target); edges++)
		node = parent[1, node]
	finger[$2] = descend(1, node, $1 + 0)
	lazy = edges

	edges = 0
	splay(descend(2, root[2], $1 + 0))
	print $1 "\t" lazy "\t" from_root "\t" edges
}
