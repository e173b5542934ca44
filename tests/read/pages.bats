#!/usr/bin/env bats
# Rows as requests: --size, --unit, --page, --device and --where.
load ../helpers

# Makes ./requests.csv.
make_requests() {
	awk -v OFS=, 'function below(bound) { return (seed = seed * 48271 % 2147483647) % bound }
		BEGIN {
			seed = 5
			print "disk,op,start,bytes,user"
			for (row = 0; row < 3000; row++)
				print below(3), below(3) ? "Read" : "WRITE", below(5000), row == 70 ? 99999 : below(4) ? below(700) : 0, "u" below(4)
		}' >requests.csv
}

@test "a row is a search for each page that a walk over its bytes meets" {
	local unit page
	make_requests
	for unit in 1 7 512; do
		for page in 64 100 4096; do
			awk -F , -v unit=$unit -v page=$page 'NR > 1 && $2 == "Read" && $5 != "u0" {
				last = -1
				for (byte = $3 * unit; byte < $3 * unit + $4; byte++)
					if (int(byte / page) != last) printf $1 ? $1 "%015d\t%s\n" : "%d\t%s\n", last = int(byte / page), $5
			}' requests.csv >expected
			[ -s expected ]
			set -- -f start --size bytes --unit $unit --page $page --device disk --where op=read --where user=u1,U2,u3 -s user
			lftrace "$@" requests.csv | same_as expected
		done
	done
	explains_itself lftrace "$@" requests.csv
}

@test "--page needs no size or column, and the page is the unit unless it is given" {
	equal "$(traced '0\n4095\n4096\n' --page 4K) $(traced '0x1fff\n0x2000\n' --page 4K)" '0|0|1 0x1|0x2'
	equal "$(traced '3 9\n17\n' -w --page 8) $(traced '3, 9, 17\n' --page 8)" '0|1|2 0|1|2'
	equal "$(traced '7,1025\n' -f 1 --size 2 --unit 512) $(traced '7,3\n' -f 1 --size 2)" '7|8|9 7|8|9'
	equal "$(traced '3\n' --unit 8K --page 4K) $(traced '7,2\n' -f 1 --device 2)" '6 2000000000000007'
	equal "$(traced '18446744073709551614,2\n' -f 1 --size 2)" '18446744073709551614|18446744073709551615'
}

@test "a bad size, device or key is refused with its line, or skipped under -x" {
	local case
	for case in '5,-1,0:size "-1" is not a whole' '5,1.5,0:size "1.5"' '5,,0:size ""' '5,1e30,0:size "1e30"' \
		'5,8589934593,0:limit of 2\^24 pages' '-5,1,0:key "-5"' '5,1,9001:limit of 9000' '5,1,sda:device "sda"' \
		'36028797018963968,1,0:past 64 bits' '36028797018963967,513,0:past 64 bits' '5,1:too few columns'; do
		rejects "1,1,0\n${case%%:*}\n2,1,0\n" "stdin:2: .*${case#*:}.* give -x" lfreq -f 1 --size 2 --device 3 --unit 512
		equal "$(traced "1,1,0\n${case%%:*}\n2,1,0\n" -x -f 1 --size 2 --device 3 --unit 512)" '1|2'
		grep 'trace:2: skipped 1 line' notes
	done
	rejects '9446744073709551616,9000\n' 'stdin:1: .*past 64 bits' lfreq -f 1 --device 2
	equal "$(traced '9446744073709551615,9000\n' -f 1 --device 2)" 18446744073709551615
	grep 'another device may share' notes
	rejects '7ffd1234\nabcd0000\n' 'stdin:1: pages need integers.*give -k hex' lfreq --page 4K
	echo 0 | lfreq | lfopt >tree
	equal "$(echo 0,16777216 | lfrun -N -m root -t tree -f 1 --size 2 | cut -f 2)" 16777216
}

@test "--where drops rows before they are judged, for pairs too, and the account has them" {
	equal "$(traced 'get,7\nnote,a,b,c\nnote,c\nnote,d\nGET,10\n' -f 2 --where 1=get --skip 0)" '7|10'
	equal "$(lfreq -f 2 --where 1=get --skip 0 trace 2>&1 | sed -n 2p | flat)" '#keys dec'
	equal "$(printf 'op,k,n\nr,1,0\nw,2,1\nr,3,1\n' | lftrace --explain -f k --size n --where op=r | sed 1d | flat)" \
		'1 row stdin:4|1 header stdin:1|1 empty stdin:2|1 dropped stdin:3'
	equal "$(printf 'day,src,dst\n1,a,b\n2,b,c\n' | lfreq -p --where day=2 | rows)" 'b c 1'
	equal "$(printf 'a,1,x\nb,2,y\n' | lfreq -F -f 1,2 --where 3=y | rows)" 'b 2'
	traced 'r,1\nw,2\n' -f 2 --where 1=Read
	grep 'trace:1: --where drops every row' notes
	rejects 'op,k\nr,1\n' 'no header names the column "kind"' lfreq -f k --where kind=r
}

@test "they work with --part, -R and -s, and in every tool that reads a trace" {
	local part
	make_requests
	set -- -f start --size bytes --unit 512 --page 4K --device disk --where op=Read -s user
	lftrace "$@" requests.csv >plain
	lfreq -f 1 -s 2 plain | tee counts | lfopt >tree
	for part in 1 2 3; do lfreq --part $part/3 "$@" requests.csv; done | tee parts | lfreq | same_as counts
	{ sed '/^#end/q' parts && lfreq --part 2/3 "$@" --page 8K requests.csv; } | refuses 1 'different runs' lfreq
	printf '%s\n' 0 100 1000000000000000 >starts
	lfreq -R starts "$@" requests.csv | same_as <(lfreq -R starts -f 1 -s 2 plain)
	lfrun -t tree "$@" requests.csv | same_as <(lfrun -t tree -f 1 -s 2 plain)
	lfstat -T tsv "$@" <requests.csv | same_as <(lfstat -T tsv -f 1 -s 2 <plain)
	lfcode -T plan --lone start starts "$@" <requests.csv - | same_as <(lfcode -T plan --lone start starts -f 1 -s 2 - <plain)
	lfstat "$@" requests.csv | tail -n 1 | sed 's/|.*//' | sh | same_as counts
}

@test "options for requests that cannot apply are refused" {
	refuses 2 '--unit would have no effect' lfreq --unit 512
	refuses 2 '--unit would have no effect' lfreq --format lis --unit 4K
	refuses 2 '--size none would have no effect' lfreq -f 1 --size none
	refuses 2 "--size needs the key's column" lfreq --size 2
	refuses 2 "--where needs the key's column" lfreq -w --where 1=a
	refuses 2 'FIELD=VALUE' lfreq -f 1 --where read
	refuses 2 'at most 8 times' lfreq -f 1 --where={1..9}=a
	refuses 2 'whole number of bytes' lfreq --page 1.5
	refuses 2 'a size such as' lfreq --page 0
	refuses 2 'cannot go with -p, -F or -u' lfreq -p --page 4K
	refuses 2 'need integers' lfreq -k text --page 4K
}
