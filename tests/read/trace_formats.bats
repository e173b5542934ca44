#!/usr/bin/env bats
# The known formats of traces.
load ../helpers

# usage: record TIME ID SIZE NEXT
record() {
	packed 4 le "$1" && packed 8 le "$2" && packed 4 le "$3" && packed 8 le "$4"
}

# usage: read_as FORMAT FILE [option...]
read_as() {
	untraced explains_itself lftrace --format "$1" "${@:3}" "$2" && lftrace --format "$1" "${@:3}" "$2" 2>notes | flat
}

@test "bare integers of each width and order, whatever their first bytes look like" {
	local order
	for order in le be; do
		packed 4 $order 0xfeff 0 0x0a0d0a23 0xffffffff 7 >trace
		equal "$(read_as u32$order trace)" '65279|0|168626723|4294967295|7'
		packed 8 $order 0xbfbbef 999999999999999999 1000000000000000000 -1 >trace
		equal "$(read_as u64$order trace)" '12565487|999999999999999999|1000000000000000000|18446744073709551615'
		equal "$(read_as u64$order trace -k hex --page 16)" '0xbfbbe|0xde0b6b3a763fff|0xde0b6b3a764000|0xfffffffffffffff'
	done
	packed 4 be 1 -1 0x7fffffff 0x80000000 >trace
	equal "$(read_as i32be trace)" '1|-1|2147483647|-2147483648'
}

@test "oracle's columns serve as any others" {
	{ record 1 70 9000 3 && record 1 -2 0 -1 && record 2 70 1 -1; } >trace
	equal "$(read_as oracle trace) $(read_as oracle trace -f next)" '70|18446744073709551614|70 3|-1|-1'
	equal "$(read_as oracle trace --size size --unit 4K -s time --where id=70)" '70 1|71 1|72 1|70 2'
	equal "$(read_as oracle trace -k hex) $(read_as oracle trace -k text --where time=2)" '0x46|0xfffffffffffffffe|0x46 70'
	lfreq --format oracle trace | lfreq --format oracle - trace | same_as <(lfreq --format oracle trace trace)
	refuses 2 'oracle has no column 5' lfreq --format oracle -f 5 trace
	refuses 2 'binary, so it cannot go with' lfreq --format oracle --skip 1 trace
}

@test "a file that ends within a record is refused, even under -x or in parts" {
	local part
	untraced packed 4 le {1..100} {150..1} {50..99} >trace
	for part in 1 2 3 4 5 6 7; do lfreq --format u32le --part $part/7 trace; done | lfreq | same_as <(lftrace --format u32le trace | lfreq)
	printf ab >>trace
	refuses 1 'trace:301: the file ends within this record, after 2 of its 4 bytes' lfreq -x --format u32le trace
	refuses 1 'trace:301: the file ends within' lfreq --format u32le --part 7/7 trace
}

@test "a trace's format is never assumed, but a refusal names it, and a wrong binary one gets a note" {
	local case row
	for row in 1 2 3 4 5 6 7 8; do record $row $((row * 977)) 512 -1; done >oracle
	for case in 4:le 4:be 8:le 8:be; do
		untraced packed "${case%:*}" "${case#*:}" $(seq 1000 37 5000) >"u$((8 * ${case%:*}))${case#*:}"
	done
	printf '0,20941264,8192,W,0.551706\n1,3,512,r,0.6\n' >spc
	printf '5 8 0 0\n90 1 0 1\n' >lis
	for case in oracle u32le u32be u64le u64be spc lis "$EXAMPLES"/{msr.csv,blkparse.txt,lackey.txt}; do
		refuses 1 "give --format $(basename "${case%.[ct]??}")(;|$)" lfreq "$case"
	done
	refuses 1 'give --format clf;' lfreq "$EXAMPLES/access.log"
	refuses 1 'no header names.*give --format msr;' lfreq -f offset "$EXAMPLES/msr.csv"
	rejects '1 2 3 4\n5 6 7 8\n' 'columns .*\); choose' lfreq
	read_as u64le oracle
	grep 'give --format oracle instead' notes
	head -c 16 lis >text
	lftrace --format u32le text >/dev/null 2>notes
	grep 'looks like text' notes
	is_silent lfreq -o counts --format u32le u32le
}

@test "msr: pages of 4K, a range of keys for each disk, and one host" {
	local rows='1,web,0,Read,8191,2,9\n2,web,1,Write,0,512,9\n'
	equal "$(traced "$rows" --format msr) $(traced "$rows" --format msr --where op=READ --page 1K)" '1|2|1000000000000000 7|8'
	equal "$(traced "$rows" --format msr --size none --device none -s disk)" '1 0|0 1'
	equal "$(traced "$rows" --format msr -f size) $(traced "$rows" --format msr -f op)" '2|512 Read|Write'
	equal "$(traced '"1";"web";"0";"Read";"8191";"2";"9"\n#N/A;web;0;Read;0;1;9\n' --format msr)" '1|2|0'
	equal "$(traced "Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime\n$rows" --format msr --where op=read)" '1|2'
	equal "$(lftrace --format msr -H --where type=write trace)" 1000000000000000
	rejects "${rows}3,usr,0,Read,0,1,9\n" 'stdin:3: the host is usr here, and web before.*--where host=web' lfreq --format msr
	equal "$(lftrace --format msr --where host=usr input)" 0
	sed 1,2d input >other
	sed 3d input >first
	refuses 1 'other:1: the host is usr' lfreq --format msr first other
	{ yes 1,web,0,Read,0,1,9 || true; } | head -n 2000 >long
	sed s/web/usr/ long | cat long - long >mixed
	refuses 1 'mixed:[0-9]+: the host is usr' lfreq --format msr --part 3/5 mixed
	rejects "${rows}3,web,0,Read,40960,40" 'stdin:3: the line is cut short' lfreq --format msr
}

@test "spc and lis count in sectors" {
	equal "$(traced '0, 15, 1024, R, 0.1\n2,8,0,w,0.2\n1,8,1,W,0.3,more,fields\n' --format spc)" '1|2|1000000000000001'
	[ ! -s notes ]
	equal "$(traced '0,15,1024,R,0.1\n' --format spc --unit 4K)" 15
	equal "$(traced '6 3 0 0\r\n1 1 0 1\r\n' --format lis) $(lftrace --format lis --page 4K trace | flat)" '6|7|8|1 0|1|0'
	refuses 2 'lis has no column "op"; its columns are: start count' lfreq --format lis --where op=r trace
}

# usage: event SEQUENCE SECTOR BYTES CATEGORIES ACTION [MINOR]
# As the kernel hands it to blktrace, on a machine of either order.
event() {
	packed 4 le 0x65617407 "$1" && packed 8 le "$1" "$2" && packed 4 le "$3" $(($4 << 16 | $5)) 7 $((259 << 20 | ${6:-3})) 0 0
}

@test "blkparse: the queued requests in what the real program prints" {
	local read=1 write=2 flush=4 sync=8 scsi=512 ahead=2048 discard=8192 queue=1 issue=7 complete=8
	needs blkparse
	{
		event 1 807 1024 $read $queue && event 2 807 1024 $read $issue && event 3 807 1024 $read $complete
		event 4 16 4096 $((flush | write | sync)) $queue && event 5 0 0 $((flush | write)) $queue
		event 6 0 36 $((scsi | read)) $queue && event 7 $((1 << 40)) 4096 $((discard | write)) $queue
		event 8 64 512 $((read | ahead)) $queue
	} >disk.blktrace.0
	blkparse -i disk >trace
	equal "$(read_as blkparse trace -s op)" '100 R|101 R|2 W|137438953472 D|8 R'
	[ ! -s notes ]
	event 9 80 512 $read $queue 4 >>disk.blktrace.0
	blkparse -t -i disk >trace
	refuses 1 'trace:9: the device is 259:4 here.*--where device=259:3' lfreq --format blkparse trace
	equal "$(read_as blkparse trace --where device=259:4)" 10
	rejects '8,0 0 1 0.1 7 Q R 8 + 8 [a]\n8,0 0 2 0.2 7 Q R 41' 'stdin:2: the line is cut short' lfreq --format blkparse
	read_as blkparse "$PAGES"
	grep 'no line is a search' notes
}

@test "lackey: every access that the real program logs" {
	needs valgrind
	valgrind -v --tool=lackey --trace-mem=yes --trace-superblocks=yes --log-file=log true
	sed -nE 's/^(I | ([LSM])) 0*([0-9a-f]+),[0-9]+$/0x\3/p' log >expected
	holds "$(wc -l <expected) > 10000"
	lftrace --format lackey log | same_as expected
	equal "$(traced 'I  00000fff,2\n S 00001000,8\n' --format lackey --where op=I --size size --page 4K)" '0x0|0x1'
	equal "$(read_as lackey trace -k dec) $(read_as lackey trace -f size)" '4095|4096 2|8'
	rejects 'I  0fff,2\nHello, world\n' "stdin:2: .*does not belong in the output of valgrind's lackey.* -x" lfreq --format lackey
}

@test "clf: the common and combined formats, and requests that are none" {
	cat >log <<-'EOF'
		10.0.0.1 - ann lee [01/Jul/1995:00:00:01 -0400] "GET /a b" 200 -
		10.0.0.2 - - [01/Jul/1995:00:00:02 -0400] "GET /q="x" HTTP/1.0" 404 7
		::1 - - [02/Jan/2026:10:00:00 +0000] "POST /c\"d\\ HTTP/2.0" 200 9 "http://e/" "Pad (8\" wide)" 0.003
		10.0.0.3 - - [02/Jan/2026:10:00:01 +0000] "-" 408 0 "-" "-"
		10.0.0.3 - - [02/Jan/2026:10:00:02 +0000] "\x16\x03 \x01" 400 0 "-" "-"
		10.0.0.4 - - [02/Jan/2026:10:00:03 +0000] "OPTIONS * HTTP/1.1" 200 0 "" "-"
	EOF
	echo '  ' >>log
	equal "$(read_as clf log -s user)" '/a b ann lee|/q="x" -|/c"d\ -|* -'
	grep 'log:4: skipped 2 lines without' notes
	equal "$(read_as clf log -f host -k ip --where status=408,404)" '10.0.0.2|10.0.0.3'
	equal "$(read_as clf log -f agent -s time --where method=post)" 'Pad (8" wide) 02/Jan/2026:10:00:00 +0000'
	equal "$(lfreq --format clf -f status log | sed -n 2p | flat)" '#keys dec'
	echo '10.0.0.5 - - [02/Jan/2026:10:00:04 +0000] "GET /e HTTP/1.1" 200 0 "-" "Too' >>log
	refuses 1 'log:8: the line is cut short.* -x' lfreq --format clf log
	refuses 2 'in its own way' lfreq --format clf -d , log
}
