#!/usr/bin/env bats
# The trace reader: files as people have them.
load ../helpers

@test "any line end, a byte-order mark, empty rows, and no final newline" {
	is_clean '3\r\n10\r\n4\r\n10\r\n5\r\n\r\n'
	is_clean '3\r10\r4\r10\r5\r'
	is_clean '3\n10\r\n4\r10\n5'
	is_clean '\357\273\2773\n10\n\357\273\2774\n10\n5\n'
	is_clean '\n\n3\n,,,\n10\n \t\n4\n"",""\n10\n;;\n5\n'
}

@test "UTF-16 of either byte order, also past one buffer and with surrogates" {
	needs iconv
	{ seq 60000 | sed 's/^/k/' && printf '\360\237\214\263\n'; } >text
	{ printf '\377\376' && iconv -f UTF-8 -t UTF-16LE text; } | lfreq | same_as <(lfreq text)
	{ printf '\376\377' && iconv -f UTF-8 -t UTF-16BE text; } | lfreq | same_as <(lfreq text)
	rejects '\377\3761\0\n\0\0\330x\0' 'stdin:2: .*UTF-16' lfreq
	rejects '1\0\n\0002\0' 'iconv' lfreq
}

@test "input that arrives a byte at a time reads the same" {
	printf '\357\273\277block\r\n3\r\n"10"\r\n4\r\n10\r\n5' | dd bs=1 2>/dev/null | lfreq -q >slow
	echo 3 10 4 10 5 | lfreq | same_as slow
}

@test "every spelling of a decimal is one key" {
	is_clean ' 003 \n+10\n4.0\n1e1\n5.000e+00\n'
	equal "$(keys_of '-0\n0.0\n.50\n5e-1\n-1.50\n120e-1\n1E3\n')" '-1.5|0|0.5|12|1000'
}

@test "decimals of any size are exact, and in the order of sort -n" {
	awk 'BEGIN {
		srand(1)
		for (i = 0; i < 3000; i++) {
			key = (rand() < 0.5 ? "-" : "") 1 + int(rand() * 9)
			for (n = int(rand() * 24); n > 0; n--) key = key int(rand() * 2) * 9
			print key (rand() < 0.3 ? "." int(rand() * 100) "5" : "")
		}
	}' >trace
	lfreq trace | lfopt -a balanced | grep -v '^#' | cut -f 1 | same_as <(sort -u trace | sort -n)
}

@test "plain integers of every length read as they do in a column" {
	awk 'BEGIN { for (n = 0; n < 400; n++) { key = key (n * 7 % 10); if (n % 21 == 0) key = n % 9 + 1; print key; print "-" key } }' >trace
	lfreq trace | same_as <(sed 's/^/x,/' trace | lfreq -f 2)
	equal "$(lfreq trace | lfopt | grep -v '^#' | cut -f 1 | sort)" "$(sort -u trace)"
}

@test "text keys are any bytes, in the order of LC_ALL=C sort" {
	awk 'BEGIN {
		srand(2)
		for (i = 0; i < 3000; i++) {
			key = "k"
			for (n = int(rand() * 30); n > 0; n--) key = key (rand() < 0.9 ? "a" : rand() < 0.5 ? "\377" : "\001")
			print key
		}
	}' >trace
	lfreq trace | lfopt -a balanced | grep -av '^#' | cut -f 1 | same_as <(sort -u trace)
}

@test "hex keys" {
	equal "$(keys_of '0xFF\n0X0a\n0x00ff\n0xffffffffffffffff\n0\n')" '0x0|0xa|0xff|0xffffffffffffffff'
	equal "$(keys_of 'ff\n10\n1e3\n' -k hex)" '0x10|0xff|0x1e3'
	rejects '0x1\n0x2\n0x10000000000000000\n' 'stdin:3: .*64 bits' lfreq
	rejects '1\n2\n3\n0x4\n' 'stdin:4: .*-k hex' lfreq
}

@test "bare hex is text at one width, and refused at several" {
	equal "$(keys_of '0a1f\n00ff\nb000\n')" '00ff|0a1f|b000'
	rejects 'a1f\nff\n1b000\n' 'stdin:2: .*-k hex or -k text' lfreq
	rejects '10\n1a\n2\n33\n1b\n' 'widths' lfreq -x
	{ yes 0a1f | head -n 1500 || true; } >trace
	echo 1b000 >>trace
	refuses 1 'trace:1501: .*widths' lfreq trace
	equal "$(keys_of 'a\nface\nbad\n')" 'a|bad|face'
}

@test "special bytes in text keys are escaped, and survive the pipeline" {
	printf '#red\n"a\tb"\n"two\nlines"\n"c\rr"\nback\\n\n" pad "\n"""q"""\n","\nx#\n' >trace
	equal "$(keys_of "$(sed 's/\\/\\\\/' trace)")" ' pad |"q"|\#red|,|a\tb|back\\n|c\rr|two\nlines|x#'
	equal "$(lfreq trace | lfopt | lfrun -N -m lazy trace | cut -f 2,6 | flat)" '9 0'
	lfreq trace | lfreq | same_as <(lfreq trace)
}

@test "the kind is settled by the first 1,000 lines, and then holds" {
	{ seq 1200 && echo word; } >trace
	refuses 1 'trace:1201: "word" is not a decimal number.*-k text.*-x' lfreq trace
	{ seq 1000 | sed 's/^/w/' && seq 5000; } | lfreq | grep '^#keys.text'
	equal "$(keys_of '10\n9\nx\ny\n')" '10|9|x|y'
	equal "$(keys_of '10\n9\n' -k text)" '10|9'
}

@test "titles, headers and comments in a trace of numbers" {
	is_clean "Block trace, disk 0\n\nblock\n$CLEAN"
	grep -q 'stdin:1: skipped 2 lines' notes
	is_clean '# one\n# two\n# three\n# "four\n# five\n# six\n3\n10\n#x\n4\n10\n5\n'
	is_clean "99\n$CLEAN" -H
	is_clean "block\n$CLEAN" -q
	[ ! -s notes ]
}

@test "a damaged number never passes for a title or a comment" {
	rejects '1,024\n2\n3\n' 'stdin:1: .*comma' lfreq
	rejects '1 2\n3\n4\n5\n' 'stdin:1: .*-w' lfreq
	rejects '12%%\n3\n4\n' 'stdin:1: .*marks' lfreq
	rejects '\357\274\221\n3\n4\n' 'stdin:1: .*marks' lfreq
	rejects 'block\nn/a\n3\n4\n5\n' 'stdin:2:' lfreq -f block
	rejects '3\n4\n#N/A\n5\n' 'stdin:3:' lfreq
	rejects 'a\nb\n' 'stdin:1:' lfreq -k dec
	is_clean 'time,block\n#DIV/0!,3\n1,10\n2,4\n3,10\n4,5\n' -f block
	is_clean '#7,3\n#8,10\n#9,4\n#9,10\n#9,5\n' -f 2
}

@test "-x skips bad lines and says how many" {
	rejects '3\n10\n*\n4\n' 'stdin:3: .*-x' lfreq
	is_clean '3\n10\n*\n4\n10\n?\n5\n' -x
	grep -q 'stdin:3: skipped 2 lines' notes
	is_clean 'a,3\nb,10\nc\nd,4\ne,\nf,10\ng,5\n' -x -f 2
}

@test "a comma in a number is refused, even with -x" {
	rejects '1\n2\n1,5\n' 'stdin:3: .*comma' lfreq -x
	rejects 'block\n"1,024"\n"12,288"\n512\n' 'stdin:2: .*comma' lfreq -f block
	rejects '1,234\n' 'comma' lfreq
	rejects 'a;1,5;x\nb;2,5;y\n' 'comma' lfreq -f 2
	rejects 'block,note\n1,024,x\n5,y\n' 'stdin:2: too many columns' lfreq -f block
}

@test "one line of numbers is a list" {
	is_clean '3 10 4 10 5\n'
	is_clean '3, 10, 4, 10, 5'
	is_clean '3,10,4,10,5\n'
	is_clean '3;10;4\t10 5\n\n'
}

@test "columns without -f are refused, and shown" {
	rejects '0 R 3\n1 W 10\n' 'stdin:1: .*1: "0", 2: "R", 3: "3".* -f' lfreq
	rejects 'a,b\nc,d\n' 'columns' lfreq
	rejects 'a\tb\nc\td\n' 'columns' lfreq -k text
	rejects 'to be or not\n' '-w' lfreq
	equal "$(keys_of 'new york\noslo\nsan luis obispo\n')" 'new york|oslo|san luis obispo'
	equal "$(keys_of 'a,b\n "c \n' -f 0)" '"c|a,b'
}

@test "the whole line, less blanks, quotes and empty columns" {
	is_clean '"3",,\n 10 ;\n"4"\n10\t\t\n5,\n'
	equal "$(keys_of 'a,,\n"b, c",,\n')" 'a|b, c'
	equal "$(keys_of 'x;\ny\nz\n')" 'x;|y|z'
}

@test "the delimiter is found, or given" {
	local delimiter
	for delimiter in '\t' ',' ';' '  ' ' , '; do
		is_clean "$(printf 'a:%s:z\\n' 3 10 4 10 5 | sed "s/:/${delimiter/\\/\\\\}/g")" -f 2
	done
	is_clean 'a|3\nb c|10\n|4\nd,e|10\nf|5\n' -d '|' -f 2
	is_clean 'a b\t3\nb c\t10\n\t4\nd,e\t10\nf\t5\n' -d '\t' -f 2
	is_clean '0,5;3\n1,5;10\n2,5;4\n3,5;10\n4,5;5\n' -f 2
	rejects 'x,y\n1,2\n' 'too few columns \(1: "x", 2: "y"\)' lfreq -f 3
}

@test "columns by name, under a title, in any letter case" {
	is_clean 'Block report;;\r\n;;\r\nNote;BLOCK;\r\n"a;""b""";3;\r\n"two\r\nlines";10;\r\n;4;\r\n;10;\r\n;5;\r\n' -f block
	is_clean "Block trace of disk 0\nblock\n$CLEAN" -f block
	is_clean '# time block\n0 3\n1 10\n2 4\n3 10\n4 5\n' -f block
	is_clean "block id\n$CLEAN" -f 'Block ID'
	equal "$(keys_of 'city\nnew york\nlos angeles\n' -f city)" 'los angeles|new york'
	rejects 'time,lba\n1,2\n' 'no header names the column "block".*2: "lba"' lfreq -f block
	rejects 'k,k\n1,2\n' 'both named' lfreq -f k
	rejects 'u,k\na,x\nu,k\nb,y\n' 'stdin:3: the header stands here again' lfreq -f k
}

@test "an unclosed quote is an error at the line that opened it" {
	rejects 'note,block\nok,3\n"5 inch,10\nok,4\n' 'stdin:3: .*quote.*-x' lfreq -f block
	rejects 'note,block\n"5 inch,10\nok,4\n"7 inch,3\n' 'stdin:2: .*quote' lfreq -f block
	is_clean '5" disk,3\na,10\nb,4\nc,10\nd,5\n' -f 2
}

@test "-w takes every word, on lines of any length" {
	is_clean 'Some title\n3 10\n# 7\n\t4 10  5' -w
	seq 400000 >trace
	lfreq trace >expected
	tr '\n' ' ' <trace | lfreq -w | same_as expected
	equal "$(keys_of 'to be, "or #not\n' -w)" '"or|\#not|be,|to'
}

@test "input that is no text is refused with the way to read it" {
	rejects '1\n2\n\001\0\0\0' 'stdin:3: .*binary.*--format u32le.*iconv' lfreq -x
	rejects 'PK\003\004rest' 'workbook' lfreq
	rejects '\004\042\115\030rest' 'lz4cat' lfreq
	seq 9 >trace
	tar -cf traces.tar trace
	refuses 1 'traces.tar:1: .*tar archive' lfreq traces.tar
}

@test "keys that awk has rounded get a note, and exact ones none" {
	equal "$(traced '7\n3.15413e+09\n1E+10\n')" '7|3154130000|10000000000'
	grep 'trace:2: read 2 keys with an exponent' notes
	traced '0,3.15413e+09\n' -f 2 --page 4K
	grep 'read 1 key with an exponent' notes
	printf '1 3.15413e+09\n' | lfreq -p 2>&1 | grep 'stdin:1: read 1 key with an exponent'
	traced '1e+05\n1.234567000e+06\n2.5e-07\n1e9\n+7\n'
	[ ! -s notes ]
	printf '0,1e+10,a\n' >table
	is_silent lftable -o listing table
}

# A comment at the end of a row is what the paths that read in bulk do not know.
@test "rows that are read in bulk give the keys and notes of those read one by one" {
	local kind delimiter ending
	for kind in '%d' '0x%x' 'k%d' 'a/long/key/%d'; do
		for delimiter in ',' ' ' $'\t'; do
			for ending in '\n' '\r\n'; do
				awk -v kind="$kind" -v OFS="$delimiter" -v ORS="$ending" 'BEGIN {
					print "op", "key", "rest"
					for (row = 1; row < 4000; row++) {
						key = sprintf(kind, row * row % 977)
						odd = row > 1100 ? row % 701 / 43 : -1
						if (odd == 1) key = "\"" key "\""
						if (odd == 10) key = "\"" key OFS "\""
						if (odd == 11) key = "\"" key "\"\"\""
						if (odd == 12) key = key "\""
						if (odd == 13) print "\"r" ORS "r\"", key, "\"" OFS "\""
						if (odd == 14) print "r", "\"" key OFS "x\""
						if (odd == 2) key = " " key
						if (odd == 3) print "# a remark"
						if (odd == 4) print ""
						if (odd == 5) print "op", "key", "rest"
						if (odd == 6) print "r", key, "x", "more"
						if (odd == 7) print "r"
						if (odd == 8) printf "r%s%s%sx\r", OFS, key, OFS
						print row == 3999 ? "Total" : odd == 9 ? "" : "r", key, substr("xxxxxxxxxxxxxxxx", row % 16 + 1)
					}
				}' >trace
				lftrace -xH -f 2 trace >bulk 2>&1
				lftrace -xH -f 2 --end-comments between-blanks trace 2>&1 | same_as bulk
				holds "$(grep -c '^lftrace: ' bulk) >= 3 && $(wc -l <bulk) > 3900"
			done
		done
	done
}

@test "each file has its own header and delimiter, and all make one trace" {
	printf 'time,block\n0,3\n1,10\n' >a
	printf 'block;time\n4;0\n10;1\n5;2\n' >b
	: >empty
	is_clean '' -f block empty a - b
	refuses 1 'missing: cannot open' lfreq missing
	refuses 1 '\.: cannot read' lfreq .
}

@test "a message shows no control byte of the input" {
	rejects '1\n2\n3\n\033[31m\377\n' '\\x1b\[31m\\xff' lfreq
}

@test "numbers are hex if half of them start with 0x" {
	equal "$(keys_of '0x10\n20\n')" '0x10|0x20'
}

@test "any character but the delimiter is a key, in a trace and in a list of keys" {
	equal "$(keys_of 'if\n;\n,\n"\n|\n#\nx\n')" '"|\#|,|;|if|x||'
	printf 'if\n;\n,\n' >keys
	equal "$(echo x | lfreq -K keys | lfopt -a balanced | grep -v '^#' | cut -f 1 | flat)" ',|;|if|x'
	equal "$(lfreq keys | lfopt --only keys | lfrun -N -m lazy keys | cut -f 2,6 | flat)" '3 0'
	equal "$(keys_of 'a,1\n;,2\n,\nb,3\n' -f 1)" ';|a|b'
	equal "$(keys_of 'a\n,,\nb\n' 2>notes)" 'a|b'
	grep -q 'stdin:2: skipped 1 line of only commas and semicolons.*quotes' notes
}
