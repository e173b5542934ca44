#!/usr/bin/env bats
# How any file's delimiter, quotes, comments, title and header are settled.
load ../helpers

@test "every reader gets a known table back, from a random dialect" {
	property dialects one-column
	property dialects two-columns
	property dialects three-columns
}

@test "a bar is a delimiter where a column is asked for, and text elsewhere" {
	is_clean 'op|block\nread all|3\nw|10\nr|4\nr|10\nw|5\n' -f block
	is_clean 'a, b|3\nc|10\nd|4\ne|10\nf|5\n' -f 2
	is_clean 'Trace of the day\n a| 3\n b| 10\n c| 4\n d| 10\n e| 5\n' -f 2 -d '|'
	equal "$(keys_of 'a|b\nc|d\ne|f\n' 2>notes)" 'a|b|c|d|e|f'
	grep -q "stdin:1: | is taken as text.*-d '|'" notes
	equal "$(keys_of 'x|y,7\nz|w,8\n' -f 1)" 'x|y|z|w'
}

@test "under a header of one column there is one column" {
	equal "$(keys_of 'place\nnew york\nsan juan\n' -H -f 1)" 'new york|san juan'
	equal "$(keys_of 'name\nDoe, J\nRoe, R\n' -f name)" 'Doe, J|Roe, R'
}

@test "a quote counts only at the start of a cell" {
	is_clean '5" disk,3\n3.5" disk,10\n8" disk,4\n5" disk,10\n2" x 4" tape,5\n' -f 2
	is_clean 'note\tblock\n"opens\t3\nplain\t10\ncloses"\t4\na\t10\nb\t5\n' -f block
	is_clean 'note\tblock\n"two\nlines"\t3\nplain\t10\nc\t4\na\t10\nb\t5\n' -f block
}

@test "under a header, a full row that starts with # is data" {
	is_clean 'ticket,block\n7,3\n#41,10\n# a remark, 99\n#x\n9,4\n#2,10\n1,5\n' -f block
	is_clean '7,3\n8,10\n#41,99\n9,4\n2,10\n1,5\n' -f 2
	grep -q 'stdin:3: skipped 1 comment as wide as a row' notes
}

@test "a row of another width gets a note with its line" {
	is_clean 'a,3,x\nb,10,x\nc,4,x,y\nd,10,x\ne,5\n' -f 2
	grep -q 'stdin:3: 2 rows.* without the 3 columns' notes
	is_clean 'a,3,x\nb,10,x\nc,4,x\nd,10,x\ne,5,\n' -f 2
	[ ! -s notes ]
}

@test "R's row names have no name above them, and any other short header gets a note" {
	is_clean '"time" "block"\n"1" 70 3\n"2" 71 10\n"3" 72 4\n"4" 73 10\n"5" 74 5\n' -f block
	is_clean '"time" "block"\n"1" 70 3\n"2" 71 10\n"3" 72 4\n"4" 73 10\n"5" 74 5\n' -H -f 3
	is_clean 'time,block\n70,3,a\n71,10,a\n72,4,a\n73,10,a\n74,5,a\n' -f block
	grep -q 'stdin:1: the header has 2 columns and the rows have 3' notes
}

@test "hex of one width that may be decimal with an exponent is refused, however late" {
	rejects '00401000\n00401e02\n00401008\n' 'stdin:2: .*exponent.*-k hex' lfreq
	{ seq 401000 402500 && echo 401e02; } >trace
	refuses 1 'trace:1502: .*exponent' lfreq trace
	equal "$(keys_of '1e2\n2e2\n' )" '100|200'
	equal "$(keys_of '10\n1e2\n7\n')" '7|10|100'
}

@test "a point that may mark thousands gets a note" {
	equal "$(keys_of '30\n1.250\n7\n' 2>notes)" '1.25|7|30'
	grep -q 'stdin:2: the point.*thousands' notes
	equal "$(keys_of '30\n1.250\n7.5\n' 2>&1)" '1.25|7.5|30'
}

@test "JSON lines are refused, with two ways out" {
	rejects '{"block": 3}\n{"block": 10}\n' 'stdin:1: .*JSON.*jq.*-f 0' lfreq
	rejects '{"t":1,"block":3}\n{"t":2,"block":10}\n' 'JSON' lfreq -f 2
	equal "$(keys_of '{"a":1}\n' -f 0)" '{"a":1}'
}

@test "on a terminal, one line says how a file with columns was read" {
	needs script
	printf 'time;Block\n1;0x3\n2;0x4\n' >trace.csv
	equal "$(script -qec 'lfreq -f block trace.csv -o table' /dev/null </dev/null | tr -d '\r')" \
		'lfreq: trace.csv: columns between ";", header on line 1, key in column 2 (Block), hex keys'
	is_silent script -qec "lfreq $PAGES -o table" /dev/null </dev/null
	is_silent lfreq -f block trace.csv -o table
}

@test "the fast path and the careful one split a row alike" {
	local delimiter
	for delimiter in ',' ';' $'\t' ' '; do
		awk -v d="$delimiter" 'BEGIN {
			srand(5)
			n = split("k|k k|\"k\"|\"k" d "k\"|\"k\"\"k\"| k |k\"|\" k\"|k#|\303\251|k\001", forms, "|")
			print "a" d "b" d "c"
			for (i = 0; i < 3000; i++) {
				form = forms[1 + int(rand() * n)]
				if (d == " " && form == "k k") form = "k"
				sub(/k/, "k" i, form)
				print "x" d form d "y" (rand() < 0.3 ? "\r" : "")
			}
		}' >plain
		# A line that starts with ! never takes the fast path.
		sed 's/^x/!/' plain | lfreq -f b | same_as <(lfreq -f b plain)
	done
}

@test "the lint of calls fails when two files call each other" {
	needs cc nm tsort
	printf 'void a(void), b(void);\nvoid a(void) { b(); }\n' >a.c
	printf 'void a(void), b(void);\nvoid b(void) { }\n' >b.c
	cc -c a.c b.c
	"$ROOT/tests/calls" a.o b.o
	sed 's/{ }/{ a(); }/' b.c >c.c
	cc -c c.c
	refuses 1 'c\.o' "$ROOT/tests/calls" a.o c.o
}

@test "the lint of layers fails when a folder includes one above it" {
	mkdir -p src/high src/low
	printf 'Each folder of src:\n\n  high      one\n  low       two\n' >README
	echo '#include "low/a.h"' >src/high/a.c
	echo '#include "low/a.h"' >src/low/a.c
	"$ROOT/tests/layers" README src
	echo '#include "high/a.h"' >>src/low/a.c
	refuses 1 'src/low/a.c' sh -c "'$ROOT/tests/layers' README src >&2"
}
