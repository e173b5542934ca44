#!/usr/bin/env bats
# The stated limits, and large input below them.
load ../helpers

letters() {
	head -c "$1" /dev/zero | tr '\0' "${2:-a}"
}

@test "a line of 1 MiB is the limit, and an endless one is refused at once" {
	{ printf '7,' && letters $((1048576 - 2)) && echo; } | lfreq -f 1 | grep '^#finger.7.7'
	{ printf '7,' && letters $((1048576 - 1)) && echo; } >trace
	refuses 1 'trace:1: .*1 MiB.*-w' lfreq -f 1 trace
	refuses 1 '1 MiB' capped lfreq <(tr '\0' a </dev/zero || true)
	refuses 1 '1 MiB' capped lfopt <(tr '\0' 1 </dev/zero || true)
	refuses 1 '4096 bytes' capped lfreq -w <(tr '\0' a </dev/zero || true)
	refuses 1 ':1: .*quote' capped lfreq <(echo '"open' && yes || true)
}

@test "a key of 4,096 bytes is the limit, as read or as printed" {
	letters 4096 | lfreq | lfopt | lftree | same_as <(letters 4096 && echo)
	letters 4097 | refuses 1 'stdin:1: .*4096 bytes' lfreq -x
	letters 2049 "\\\\" | refuses 1 '4096 bytes' lfreq
	equal "$(echo 1e4095 | lfreq | lfopt | lftree | wc -c)" 4097
	rejects '1\n1e4096\n' 'stdin:2: .*4096 bytes' capped lfreq
	rejects '1e-99999999999999999999\n' '4096 bytes' capped lfreq
}

@test "there may be 2^31 - 2 keys and no more" {
	refuses 1 'limit of 2147483646 keys' property trees key-limit
	equal "$(cat refused.out)" allowed
}

@test "counts may sum to 10^15 and no more" {
	equal "$(printf '1 2 999999999999999\n2 1 1\n' | lfopt | stated_cost)" 1000000000000000
	rejects '1 2 999999999999999\n2 1 2\n' 'stdin:2: .*10\^15' lfopt
	rejects '1 2 99999999999999999999999\n' 'stdin:1: .*10\^15' lfreq -p
}

@test "a cost may reach 2^63 - 1 and no more" {
	path_tree 10000 >tree
	equal "$(echo 1 9224 1e15 | lfreq -p | cost -m lazy -t tree)" 9223000000000000000
	echo 1 9225 1e15 | lfreq -p | refuses 1 '2\^63' lfrun -t tree
}

@test "streams of any length pass in flat memory" {
	needs_plain_build
	lfgen -m 4e7 sequential | (ulimit -v 40000 && lfreq) >table
	equal "$(grep -c '	40000$' table)" 999
	printf 'k\n' >tree
	equal "$(lfgen -n 1e7 -m 5e6 sequential | (ulimit -v 40000 && lfrun -N -m lazy -t tree) | cut -f 6)" 5000000
}
