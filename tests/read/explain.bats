#!/usr/bin/env bats
# lftrace and lftable, and their --explain. helpers.bash tries that on the inputs of all tests.
load ../helpers

account() {
	"$@" -q --explain | sed 1d | flat
}

@test "lftrace prints each search with its stream, and text as it is" {
	equal "$(traced 'user,page\nann,7\nbo,1e1\n' -f page -s user)" '7 ann|10 bo'
	equal "$(traced 'aé\n' -u)" '0x61|0xe9|0xa'
	hostile_keys >keys
	lftrace -f 0 keys | same_as keys
	equal "$(traced '"a\tb"\n"c\nd"\n')" 'a\tb|c\nd'
	grep -q 'printed with escapes' notes
	lftrace "$PAGES" | lfreq | same_as <(lfreq "$PAGES")
	refuses 1 'dec.counts:1: this is a count table' lftrace "$DATA/v1/dec.counts"
}

@test "lftrace needs no more memory for more keys" {
	needs_plain_build
	equal "$(seq 6000000 | sed 's/^/a-long-and-different-key-/' | capped lftrace | tail -n 1)" a-long-and-different-key-6000000
}

@test "lftable prints what lfcode -T table does" {
	lftable -q --default none "$EXAMPLES/routes.csv" | same_as <(lfcode -qT table --default none "$EXAMPLES/routes.csv")
}

@test "the account has each sort of line, with the first of them" {
	printf 'A title\n\nnote,page\n# remark\nx,y\n"two\nlines",1\n\nb,2\n' >trace
	equal "$(account lftrace -x -f page trace)" \
		'2 row trace:6|1 continued trace:7|1 title trace:1|1 header trace:3|1 comment trace:4|2 blank trace:2|1 skipped trace:5'
	printf '00A0..00AF;P;\n00B0..00BF;P;a\n00B0..00BF;P;b\n00B1..00B2;P;c\n00C0;Q;d\n00D0;P;e\n00E0;P;e\n' >table
	equal "$(account lftable --property P --overlaps first table)" \
		'3 row table:2|1 empty table:1|1 repeat table:3|1 covered table:4|1 dropped table:5'
}

@test "the command states all of the reading, and a file's name stays text in it" {
	local name=$'-a b\';touch oops\n$(x)'
	printf 'time;page\n1;0x3\n' >"./$name"
	lftrace -f page --explain -- "$name" >explained
	equal "$(head -n 1 explained | sed 's/ -- .*//')" \
		"lftrace --format plain -d ';' --quotes csv --comment '#' --end-comments none --skip 0 -H -f page -k hex"
	equal "$(bash -c "$(head -n 1 explained)") $(wc -l <explained | tr -d ' ')" '0x3 3'
	[ ! -e oops ]
	rm "./$name"
}

@test "several traces have a command each, on one line" {
	printf 'page,n\n1,a\n' >one
	printf 'A title\nn\tpage\nb\t2\n' >two
	lftrace -q --explain -f page one two >explained
	equal "$(PATH=$BUILD/obedient:$PATH bash -c "$(head -n 1 explained)" | flat)" '1|2'
	equal "$(sed 1d explained | cut -f 3 | flat)" 'one:2|one:1|two:3|two:1|two:2'
}

@test "the filters without the guesser do abort if a reading leaves anything open" {
	local whole=(--format plain -d ',' --quotes csv --comment none --end-comments none --skip 0 -k dec) left_out
	needs_plain_build
	echo 1,2 >input
	equal "$("$BUILD/obedient/lftrace" "${whole[@]}" -f 2 input)" 2
	for left_out in 0 2 4 6 10 12; do
		refuses 134 '^|' sh -c 'echo >&2; "$@"; exit $?' - "$BUILD/obedient/lftrace" "${whole[@]:0:left_out}" "${whole[@]:left_out+2}" -f 2 input
	done
}

@test "a format for another sort of input is refused, and so is a second one" {
	refuses 2 '--format nm is for another sort of input, which lftable reads' lftrace --format nm /dev/null
	refuses 2 'lftable reads' lfrun --format nm -t /dev/null /dev/null
	refuses 2 '--format uniq is for another sort' lftable --format uniq /dev/null
	refuses 2 '--format uniq is for frequencies' lfreq --format uniq /dev/null
	refuses 2 '--format msr cannot go with --format spc' lfstat --format msr /dev/null --format spc /dev/null
	refuses 2 '--format nm cannot go with --format plain' lftable --format nm --format plain /dev/null
	refuses 2 '--format describes a table of ranges; add -R' lfreq --format rir /dev/null
	refuses 2 'cannot go with -f' lftrace --format list -f 1 /dev/null
	rejects '1..4 a\n' 'stdin:1: the input is no listing' lftable --format listing
	refuses 1 'says itself how it is laid out' lftable -d , "$DATA/v2/routes.table"
}
