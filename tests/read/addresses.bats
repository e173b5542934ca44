#!/usr/bin/env bats
# IPv4 and IPv6: the kind ip, in traces, in tables and in code.
load ../helpers

@test "addresses have the text, order and neighbours that the C library gives them" {
	property kinds addresses
	property kinds address-syntax
}

@test "every spelling of an address is one key, in the standard short form" {
	equal "$(keys_of '10.0.0.1\n010.000.000.001\n167772161\n0xa000001\n::ffff:10.0.0.1\n::FFFF:a00:1\n9.255.0.0\n' -k ip)" '9.255.0.0|10.0.0.1'
	equal "$(keys_of '2001:DB8:0:0:0:0:0:1\n[2001:db8::1]\n42540766411282592856903984951653826561\nfe80::1%%eth0\n::\n1.2.3.4\n' -k ip)" \
		'::|1.2.3.4|2001:db8::1|fe80::1'
	rejects '10.0.0.300\n10.0.0.1\n' 'stdin:1: "10.0.0.300" is not an IPv4 or IPv6 address' lfreq -k ip
	rejects '::1\n340282366920938463463374607431768211456\n' 'stdin:2: .* is not an IPv4' lfreq -k ip
	rejects '::1\n4.25408E+37\n' 'stdin:2: ' lfreq -k ip
}

@test "a trace by itself is text, with a note on a terminal, and a table settles its kind" {
	needs script
	printf '10.0.0.1\n9.0.0.1\n' >trace
	equal "$(lfreq trace 2>&1 | lfopt | rows)" '10.0.0.1 0|9.0.0.1 1'
	script -qec 'lfreq trace -o counts' /dev/null </dev/null | grep 'trace:1: .*taken as text.*-k ip'
	equal "$(lfreq -R <(echo 9.0.0.0/8) trace | rows)" '10.0.0.0 9.0.0.0 1'
	refuses 1 'trace:1: .*-k ip' lfreq -R <(echo 0..999999999) trace
	equal "$(lfreq -k ip -R <(echo 0..167772159) trace | rows)" '10.0.0.0 0.0.0.0 1'
}

@test "networks nest, with the longest prefix winning, and lose their host bits" {
	equal "$(listed 'hop,cidr\nup,0.0.0.0/0\nlab,10.1/16\nall,10.9.9.9/255.0.0.0\none,10.1.0.7\n')" \
		'0.0.0.0 up|10.0.0.0 all|10.1.0.0 lab|10.1.0.7 one|10.1.0.8 lab|10.2.0.0 all|11.0.0.0 up|::1:0:0:0'
	grep -q 'table:4: dropped the host bits of 1 network' notes
	equal "$(listed '10.0.0.0/8 a\n10.0.0.0/9 b\n' --overlaps first)" '10.0.0.0 a|11.0.0.0'
	equal "$(listed '::/0 a\nff00::/8 b\n2001:db8::1/128 c\n')" ':: a|2001:db8::1 c|2001:db8::2 a|ff00:: b'
	refuses_listing '10.0.0.0/8 a\n10.0.0.0/33 b\n' 'stdin:2: "10.0.0.0/33" is not a network'
	refuses_listing '10.0.0.0/255.0.255.0 a\n' 'stdin:1: .* is not a network'
	refuses_listing 'default a\n10.0.0.0/8 b\n' 'stdin:1: "default" is not'
}

@test "ranges of addresses are found in any form, and a list of them is a set" {
	local table
	for table in '10.0.0.0,10.0.0.99,a\n' '10.0.0.0-10.0.0.99 a\n' '10.0.0.0 - 10.0.0.99 a\n' \
		'ip_from,ip_to,site\n010.000.000.000,010.000.000.099,a\n' 'start|count|site\n10.0.0.0|100|a\n'; do
		equal "$(listed "$table")" '10.0.0.0 a|10.0.0.100'
	done
	equal "$(listed '2001:0db8:0:0:0:0:0:0,2001:db8:0:0:0:0:0:FF,a\n')" '2001:db8:: a|2001:db8::100'
	equal "$(listed '192.0.2.1\n192.0.2.2\n')" '0.0.0.0 0|192.0.2.1 1|192.0.2.3 0'
	equal "$(listed '192.0.2.0/24\n2001:db8::1\n')" ':: 0|192.0.2.0 1|192.0.3.0 0|2001:db8::1 1|2001:db8::2 0'
	refuses_listing '10.0.0.0,10.0.0.99,a\n10.0.0.50,10.0.0.60,b\n' 'stdin:2: .*--overlaps'
}

@test "a table's numbers are IPv4 only if they all fit 32 bits" {
	equal "$(listed '0,255,a\n256,4294967295,b\n' -k ip)" '0.0.0.0 a|0.0.1.0 b|::1:0:0:0'
	equal "$(listed '0,255,a\n281470681743360,281470681743615,b\n' -k ip)" ':: a|::100|0.0.0.0 b|0.0.1.0'
}

@test "lfstat takes a log and a table of routes, and its pipelines build the trees and their pictures" {
	local options
	needs xmllint
	cp "$EXAMPLES/routes.csv" .
	for _ in {1..60}; do cat "$EXAMPLES/access.log" >>access.log && cat "$EXAMPLES/hosts.txt" >>hosts.txt; done
	for options in '-k ip -f 1 access.log' '-R routes.csv hosts.txt'; do
		# shellcheck disable=SC2086
		lfstat $options | tee report | grep ' IP \(key\|range\)s'
		bash -eo pipefail -c "$(tail -n 1 report)" >tree
		lftree -T svg tree | xmllint - | grep -Eq '>192\.(0\.2\.7|168\.0\.0\.\.)<'
		# shellcheck disable=SC2086
		lfstat -T svg $options | xmllint --noout -
	done
}

# usage: addresses FORMAT COUNT
# Addresses near one another, from a printf format for two small numbers.
addresses() {
	lfgen -n 600 -m "$2" walk --step 40 | awk -v format="$1" '{ printf format "\n", int($1 / 16), $1 % 16 * 16 }'
}

@test "every form of code searches IPv4 as uint32_t, up to the last address" {
	addresses 10.0.%d.%d 900 >trace
	{ awk 'NR % 9 == 1' trace && echo 255.255.255.0; } | lfreq -k ip | lfopt -a balanced | tee tree | grep -v '^#' | cut -f 1 >keys
	replays IPV4 tree keys trace
	{ sed 's|$|/28|' keys && echo 255.0.0.0/8; } | lfreq -qR - trace | lfopt -m root -p 1 >tree
	grep -v '^#\|^::1:0:0:0' tree | cut -f 1 >starts
	replays IPV4 tree starts trace
	grep -qx 'typedef uint32_t lf_key;' tree.h
}

@test "every form of code searches IPv6 by its two halves, with IPv4 among it" {
	{ addresses 2001:db8:%x::%x 400 && addresses 10.0.%d.%d 100 && addresses fe80::%x:%x 100; } >trace
	awk 'NR % 5 == 1' trace | lfreq -k ip | lfopt -a balanced | tee tree | grep -v '^#' | cut -f 1 >keys
	replays IPV6 tree keys trace
	lfreq -qR keys trace | lfopt -m root -p 1 >tree
	replays IPV6 tree keys trace
	grep -qx 'typedef struct { uint64_t high, low; } lf_key;' tree.h
}

@test "the race runs on both families, and leaves IPv6 searches out of a table of IPv4" {
	{ addresses 10.0.%d.%d 300 && addresses 2001:db8:%x::%x 100; } >trace
	printf '10.0.0.0/20\n10.0.32.0/24\n' >routes
	lfstat -T race -R routes trace 2>notes >race.c
	grep -q 'IPv4 addresses, and 100 of the later searches are not' notes
	run_race
	equal "$(entrants)" 'plain|last-hit|walk|code|forest|binary|table'
	echo 2001:db8:10::/44 >>routes
	lfstat -T race -R routes trace >race.c
	run_race
	equal "$(entrants)" 'plain|last-hit|walk|code|forest|binary'
	lfstat -T race -k ip trace >race.c
	run_race
	equal "$(entrants)" 'plain|last-hit|walk|code|forest|binary'
}
