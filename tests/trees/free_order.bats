#!/usr/bin/env bats
# Trees in any order: lfopt --free-order, and what the other tools make of them.
load ../helpers

# Prints the cost of ./pairs on the edges of ./tree.
walked_cost() {
	awk -f "$ROOT/tests/oracle/edges.awk" <(lftree -T edges tree) pairs
}

@test "on up to seven keys it finds the best of all trees" {
	property free_order brute-force
}

@test "every pass changes the cost by what its moves were priced at" {
	property free_order passes
}

@test "keys move between patches too" {
	property free_order far-swaps
}

@test "the starts find a tree in a demand, and keep a huge star's keys together" {
	property free_order starts
}

@test "a network's root is the key nearest its middle" {
	awk 'BEGIN { for (i = 1; i < 31; i++) print i * 7 % 31, (i - 1) * 7 % 31, 1 }' >pairs
	equal "$(lfopt -q --free-order pairs | awk '$2 == "0" { print $1 }')" $((15 * 7 % 31))
}

@test "a long run shows its best cost on a terminal" {
	needs script timeout
	needs_plain_build
	hidden_tree 400 4000 70 >pairs
	script -qec 'timeout --foreground 2 lfopt --free-order --effort 9 pairs; echo "status $?"' /dev/null </dev/null >screen
	grep -q 'status 124' screen
	grep -q 'lfopt: searching, best cost [0-9]*: [0-9]*%' screen
}

@test "a demand that is a tree gives that tree" {
	local size
	for size in 2 30 3000; do
		hidden_tree "$size" 0 0 >pairs
		lfopt -q --free-order pairs >tree
		equal "$(stated_cost <tree)" "$(cat hidden.cost)"
		equal "$(lftree -T edges tree | awk '{ print $1 < $2 ? $1 " " $2 : $2 " " $1 }' | sort)" \
			"$(awk '{ print $1 < $2 ? $1 " " $2 : $2 " " $1 }' pairs | sort)"
	done
}

@test "it does as well as the tree that a demand was drawn from, in one patch and in many" {
	local size
	needs_plain_build
	for size in 150 3000; do
		hidden_tree "$size" $((10 * size)) 80 >pairs
		lfopt -q --free-order --effort 1 pairs >tree
		equal "$(walked_cost)" "$(stated_cost <tree)"
		holds "$(stated_cost <tree) <= $(cat hidden.cost)"
	done
}

@test "the real lists cost less than any other tool has reached" {
	needs_traces
	needs_plain_build
	tail -n +2 "$TRACES/hpc.csv" | tr , '\t' >pairs
	lfopt -q --free-order --effort 1 pairs >tree
	equal "$(walked_cost)" "$(stated_cost <tree)"
	holds "$(stated_cost <tree) <= 1970000"
	holds "$(lfopt -q --free-order --effort 1 "$TRACES/facebook.csv" | stated_cost) <= 9270000"
}

@test "more effort is never worse, nor is any worse than key order, and the seed decides the rest" {
	local effort last cost
	lfgen -n 25 -m 300 uniform | lfreq >table
	last=$(lfopt table | stated_cost)
	for effort in 1 2 3 4 5; do
		cost=$(lfopt -q --free-order --effort "$effort" table | tee "tree$effort" | stated_cost)
		holds "$cost <= $last"
		last=$cost
	done
	holds "$last < $(stated_cost <tree1)"
	LF_ISA=portable lfopt -q --free-order -S 1 -j 3 table | same_as tree5
	differ "$(lfopt -q --free-order -S 2 table | rows)" "$(rows <tree5)"
	# A scan is served best in key order.
	equal "$(seq 50 | lfreq | lfopt -q --free-order --effort 1 | rows)" "$(seq 50 | awk '{ print $1, NR - 1, NR - 1 }' | flat)"
}

@test "the file is of version 2, and neither it nor the note claims the optimum" {
	printf 'c a 5\na d 5\nd b 5\n' | lfopt --free-order >tree 2>notes
	equal "$(grep '^#' tree | flat)" '#lazyfinger tree 2|#keys text|#holds places|#model lazy|#method free-order|#cost 15|#end'
	equal "$(cat notes)" 'lfopt: the best tree found costs 15, against 25 in key order'
	equal "$(lfreq </dev/null | lfopt -q --free-order | lfrun -N -m lazy /dev/null | flat)" 'lazy 0 0 0.0000 0 0'
}

@test "lfrun prices a trace of words as a walk on the places does, whatever the order of the rows" {
	lfgen -n 40 -m 500 markov | sed 's/^/w/' >trace
	lfreq trace | tee table | lfopt -q --free-order --effort 1 -p 1 >tree
	equal "$(cost -m lazy -t tree trace)" "$(stated_cost <tree)"
	equal "$(lfrun -t tree table)" "$(lfrun -t tree trace)"
	awk -v OFS='\t' '!/^#/ { print $3, $2 }' tree | sort -n >by_place
	awk 'NR == FNR { place[$1] = $3; next } { print place[$1] }' tree trace >places
	equal "$(lfrun -e -t tree trace | cut -f 2,3)" "$(lfrun -e -t by_place places | cut -f 2,3)"
	{ head -n 6 tree && grep -v '^#' tree | sort -r && echo '#end'; } >shuffled
	equal "$(lftree -T edges shuffled)" "$(lftree -T edges tree)"
	equal "$(lftree -T edges -c table tree | awk '{ sum += $4 } END { print sum }')" "$(stated_cost <tree)"
}

@test "a picture names no range of keys for a fold" {
	equal "$(lftree -L 0 "$DATA/v2/free.tree" | flat)" ',-- [4 keys, 3 levels: from cache]|web2|`-- log'
	equal "$(lftree --subtree db "$DATA/v2/free.tree" | flat)" ',-- backup|db'
}

@test "a miss is an error, with its line" {
	local tree=$DATA/v2/free.tree
	rejects 'db\nlog\nnone\ndb\n' 'stdin:3: the key "none" is not in the tree' lfrun -t "$tree"
	rejects 'db log\nlog x\n' 'stdin:2: the key "x" is not' lfrun -w -t "$tree"
	printf 'db log 1\nx db 2\n' | lfreq -p >table
	refuses 1 'table:4: the key "x" is not' lfrun -t "$tree" table
	refuses 1 'table:4: the key "x" is not' lftree -c table "$tree"
	echo x | lfreq >table
	refuses 1 'table:3: the key "x" is not' lfrun -t "$tree" table
	seq 5 | lfreq | lfopt -q --free-order >tree
	{ yes 3 | head -n 5000 || true; echo 6; } >trace
	refuses 1 'trace:5001: the key "6" is not' lfrun -t tree trace
}

@test "whatever would search it by key refuses" {
	local tree=$DATA/v2/free.tree
	echo db >trace
	refuses 1 'free.tree:1: .*no code can search it' lftree -T c "$tree"
	refuses 1 'splay searches by key' lfrun -m lazy,splay -t "$tree" trace
	refuses 1 'online searches by key' lfrun -m online -t "$tree" trace
	refuses 1 'the finger bound needs key order' lfweights "$tree"
	grep -v '^#' "$tree" >bare
	refuses 1 'not a tree' lftree bare
}

@test "damaged places are refused, with their line" {
	local head='#lazyfinger\ttree\t2\n#keys\tdec\n#holds\tplaces\n'
	rejects "${head}1\t0\t0\n2\t1\t0\n#end\n" 'stdin:5: the key "2" has a place that is taken' lftree
	rejects "${head}1\t0\t0\n2\t1\t2\n#end\n" 'stdin:5: the key "2" has a place' lftree
	rejects "${head}1\t0\t1\n2\t2\t0\n#end\n" 'stdin:5: the key "2" has a depth' lftree
	rejects "${head}1\t0\n#end\n" 'stdin:4: .*KEY DEPTH PLACE' lftree
	rejects "${head}#holds\tranges\n1\t0\t0\n#end\n" 'stdin:4: .*cannot hold ranges' lftree
	rejects "${head/tree/counts}1\t0\t0\n#end\n" 'stdin:3: .*"places"' lfopt
}

@test "options and tables that need key order are refused" {
	echo 1 2 | lfreq >table
	refuses 2 '-m root needs key order' lfopt --free-order -m root table
	refuses 2 '-m multi needs key order' lfopt --free-order -m multi table
	refuses 2 'a method of its own' lfopt --free-order -a exact table
	refuses 2 'no gaps' lfopt --free-order --only <(seq 3) table
	refuses 2 'add --free-order' lfopt -S 2 table
	refuses 1 'of ranges' lfopt --free-order "$DATA/v2/ranges.counts"
	refuses 1 'only frequencies' lfopt --free-order "$DATA/v2/frequencies.counts"
}
