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
# A known value from the tables below, each of which starts with a header; "-" if there is none.
expected() {
	{ listed_optima && further_values; } | awk -v trace="$1" -v name="$2" '
		$1 == "trace" { for (column = NF; column > 0 && $column != name;) column-- }
		$1 == trace && column { value = $column }
		END { print value == "" ? "-" : value }'
}

# The table in the manual. A separate implementation found these, but for the optima of orm-busy
# and oltp. Those are lfopt's own, and show only that its answer has not changed.
listed_optima() {
	sed -n '/^trace.*lazy_optimum/,/^\.Ed/ { /^\.Ed/!p; }' "${BASH_SOURCE[0]%/*}/../man/lazyfinger-bench.7" | tr -d "\\\\"
}

# All from the separate implementation: the entropies in bits, each model's cost on the tree of
# lfopt -a balanced, the finger bound under three kinds of weights, of which bound_fit is the lowest
# seen, and the totals of the sweeps.
further_values() {
	cat <<-EOF
		trace          entropy  conditional  balanced_lazy  balanced_root  balanced_splay
		loop            9.9816       0.0000        1009991        4043000         2207985
		cpp             7.8250       0.7939          36930          75167           45059
		cs             10.4397       0.0511          13921          58022           26819
		gli            10.9584       0.0275          12471          56375           25801
		multi2         11.0118       2.8781         370474         279364          182449
		sprite         10.5398       2.8657        1205788        1450088          992302
		paradise-lost   9.9733       5.2475        1659995         911118          865599
		web07          12.1062       3.7026        1328132         944562          647907
		gcc             8.9559       2.3513        5545616        6676826         2114172
		orm-busy       13.5878       1.8346       82645294       71526214        31129141
		oltp           15.1069       3.5791       20624299       14265397        10583561
		p12            20.1293       0.0957       36335452      259820481        69136511
		trace          bound_uniform  bound_freq  bound_fit
		loop                  509981      509981     509981
		cpp                    20154       21505      19091
		cs                      7042        7062       7026
		gli                     6373        6362       6294
		multi2                201804      218529     198234
		sprite                640849      609103     566816
		paradise-lost         894251      822605     776336
		trace            greedy  signed_left  signed_right   funnel  working_set  balanced_2_fingers  balanced_4_fingers
		loop            1007992       505000        503990   503491      5044230             1008983             1006973
		cpp               25021        11092         16436    10520        60503               32412               28633
		cs                15487         6688          8812     5261        67198               13591               13559
		gli               15184         5977          9253     3438        60638               12334               12191
		multi2            98397        42482         62685    42880       253745              254921              162868
		sprite           544830       233475        292693   270736      1025041             1049922              875719
		paradise-lost    496392       281950        281216   367379       634889             1495133             1307648
		web07            393582       199061        202523   236185       658064             1044875              890570
		gcc             1211855       656455        758000   615116      2390312             4032118             3301840
		orm-busy       18184891      8549809      10744302  9919744     34541603            72494520            59938456
		oltp            6142969      2786001       3205926  3591913     10826637            17241767            14935143
	EOF
}

# Likewise, each trace's lazy optimum under some caps on height, as HEIGHT:COST.
capped_optima() {
	cat <<-EOF
		cpp     10:28984 11:28263 12:28048 13:27822 14:27639
		loop    9:1009991 12:1009988
		gli     11:12023 12:11986 14:11972
		multi2  12:321381 13:316711 14:314160 16:311826
		sprite  12:1054896 13:967488 14:946842 16:931885
		web07   14:1008313 15:988276 16:978216 17:971723
	EOF
}

# Each trace of ranges, its table, the ranges with the holes, and the optima for a lazy and a root
# finger. These too are from the separate implementation.
real_ranges() {
	echo udhr.txt.xz LineBreak.txt 4206 5033939 6293663
	echo python.txt.xz python.nm 5363 6027225 16569622
}

# The kernels that this CPU can run, by its own account, so that one that crashes is not passed over.
kernels() {
	local flags
	flags=" $(grep -m 1 '^flags' /proc/cpuinfo 2>/dev/null ||
		sysctl -n machdep.cpu.leaf7_features 2>/dev/null | tr '[:upper:]' '[:lower:]') "
	echo portable
	case $(uname -m) in
	aarch64 | arm64) echo neon ;;
	x86_64 | amd64)
		[[ $flags != *' avx2 '* ]] || echo avx2
		[[ $flags != *' avx512f '* || $flags != *' avx512bw '* ]] || echo avx512
		;;
	esac
}

# The #cost of the tree on standard input.
stated_cost() {
	awk '$1 == "#cost" { print $2 }'
}

# The greatest depth in a tree, and nothing if there is no input.
tree_height() {
	awk '!/^#/ && $2 > most { most = $2 } END { if (NR) print most + 0 }'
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

# usage: near_ties KEYS
# A scan that goes back and forth between two keys from 0 to 6 times, in turn. Nearly all splits
# nearly tie, and no rotation rules them out.
near_ties() {
	awk -v keys="$1" 'BEGIN {
		for (key = 1; key < keys; key++)
			for (turn = 0; turn <= key % 7; turn++)
				print key "\n" key + 1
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
