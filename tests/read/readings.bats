#!/usr/bin/env bats
# A reading can be stated in full, an option always wins, and a guess must explain the file.
load ../helpers

@test "random layouts are read rightly when stated, and rightly or with a message when not" {
	property readings traces
	property readings keys
	property readings ranges
}

@test "--skip makes just so many lines a title, and leaves a header to -H or a name" {
	equal "$(traced '7\n8\n9\n' --skip 2)" 9
	equal "$(traced 'a "title\n\n5,6\n7,8\n' --skip 1 -H -f 2)" 8
	equal "$(traced 'x\n# a remark\nop,page\nr,8\n' --skip 1 -f page)" 8
	equal "$(traced "$(seq 3000)\n" --skip 2999)" 3000
	equal "$(tabled 'key,value\nif,IF\n' --skip 0)" 'if IF|key value'
	equal "$(tabled 'key,value\nif,IF\nkey,value\n' --skip 0 -H)" 'if IF|key value'
	grep -q 'table:3: read 1 row like the header' notes
	rejects 'block\n3\n4\n' 'stdin:1: "block" is not a decimal' lftrace --skip 0
	rejects 'x\ny\nblock\n3\n' 'stdin:2: no header names the column "block"' lftrace --skip 1 -f block
}

@test "--comment holds for every line with its mark, and --soft-comment for those that are no rows" {
	local input='#red\n-- a\nb\n#N/A\n'
	equal "$(traced "$input" --comment '#')" '-- a|b'
	equal "$(traced "$input" --comment '#' --comment --)" b
	equal "$(traced '# a\nb\n' --comment none)" '# a|b'
	[ ! -s notes ]
	equal "$(traced "$(seq 5)\n91\n19\n9\n" --comment 9)" '1|2|3|4|5|19'
	equal "$(traced 'n,page\n!1,5\n! a remark\n2,6\n' --soft-comment '!' -f page)" '5|6'
	equal "$(printf 'REM x\n1 2\n' | lfreq -p --comment REM | rows) $(printf 'REM 1\na 2\n' | lfreq -F --comment REM | rows)" '1 2 1 a 2'
	rejects '1\n2\n#3\n' 'stdin:3: "#3" is not a decimal' lftrace --comment none
	refuses 2 'none cannot go with' lftrace --comment none --comment '#' /dev/null
}

@test "comments after a semicolon, two slashes or a percent sign are found where they are unlike the rows" {
	equal "$(listed '; A list\n; Expires: Sat, 3 Jan\n10.0.0.0/8 ; one\n11.0.0.0/8 ; two\n; EOF\n')" '10.0.0.0 one|11.0.0.0 two|12.0.0.0'
	equal "$(listed '// Endings, one a line\n//\nac\n\n// zone b\n*.b\n!www.b\n//\n')" '!www.b 1|*.b 1|ac 1'
	grep -q 'table:1: lines that start with // are taken as comments' notes
	equal "$(traced '1\n%% half way\n2\n')" '1|2'
	equal "$(printf 'A title\n// by hand, today\n// see above\nif, 3\ndo, 2\n' | lfreq -qF | rows)" 'do 2|if 3'
	equal "$(listed '+ plus\n%% the rest\n- minus\n' --range-fields 1,,2-)" '% the rest|+ plus|- minus'
	equal "$(traced '// our paths\n//a/b\n/c\n/d\n')" '//a/b|/c|/d'
	equal "$(listed 'from;to;v\n; 17; a\n18; 64; b\n')" '-inf a|18 b|65'
}

@test "beside true comments, a line of words after a # is no row of a table" {
	equal "$(listed '# Services\nftp\t\t21\n# Local\n#> ask first, always\n#\t99\nssh\t\t22\n')" 'ftp 21|ssh 22'
	equal "$(listed '# Signs\n+ PLUS\n# HASH\n- MINUS\n')" '\# HASH|+ PLUS|- MINUS'
	grep -q 'table:3: read 1 line with a leading #' notes
}

@test "--end-comments says where a # within a row starts a comment" {
	local table='a,x #1\nb,y # 2\nc,C# 3\nd,"z # 4"\n'
	equal "$(tabled "$table" --end-comments none)" 'a x #1|b y # 2|c C# 3|d z # 4'
	equal "$(tabled "$table" --end-comments after-blank)" 'a x|b y|c C# 3|d z # 4'
	equal "$(tabled "$table" --end-comments between-blanks)" 'a x #1|b y|c C# 3|d z # 4'
	equal "$(tabled "$table" --end-comments beside-blank)" 'a x|b y|c C|d z # 4'
	equal "$(traced '1\n2\n3 #x\n4\n' --end-comments after-blank)" '1|2|3|4'
}

@test "--quotes, and a web server's backslashes, which never change the delimiter" {
	local log='1.1.1.1 "GET /a" "X (p; q)"\n2.2.2.2 "GET /b" "X (p; 8\\" q)"\n3.3.3.3 "GET /c\\\\" "X (p; q)"\n'
	equal "$(traced "$log" -f 1)" '1.1.1.1|2.2.2.2|3.3.3.3'
	equal "$(traced "$log" -f 3)" 'X (p; q)|X (p; 8" q)|X (p; q)'
	equal "$(traced "$log" -f 2 --quotes backslash)" "GET /a|GET /b|GET /c\\"
	equal "$(traced '"C:\\a\\",1\n"C:\\b\\",2\n' -f 1)" "C:\\a\\|C:\\b\\"
	equal "$(traced '"a,1\n"b",2\n' -f 1 --quotes none)" '"a|"b"'
	refuses 2 '--quotes would have no effect' lftrace -w --quotes csv /dev/null
}

@test "-x skips a line with an open quote, and only that line" {
	equal "$(traced 'a,1\n"b,2\nc,3\n"d",4\n"e,5\nf,6\n' -x -f 2)" '1|3|4|6'
	grep -q 'trace:2: skipped 2 lines' notes
	{ seq 3 | sed 's/^/a,/' && echo '"open,0' && seq 400000 | sed 's/^/a,/'; } >long
	equal "$(lftrace -qx -f 2 long | wc -l | tr -d ' ')" 400003
}

@test "-x skips the rows of a table that have no key, and is for the trace in the other tools" {
	equal "$(tabled 'name,port\na,1\nb,\nc,n/a\nd,4-5\n' -x -k dec --range-fields 2,,1)" '1 a|2|4 d|6'
	equal "$(tabled 'from,to,v\n,4,a\n,,b\n,9,c\n12,x,d\n20,29,e\n' -x)" '20 e|30'
	grep -q 'skipped 4 lines' notes
	equal "$(tabled ',4,a\n5,9,b\n,x,d\n10,19,c\n' -x)" '-inf a|5 b|10 c|20'
	equal "$(tabled '10.0.0.0/8 a\n11.0.0.0/40 b\n' -x)" '10.0.0.0 a|11.0.0.0'
	equal "$(tabled '00A9 ; a\n00A9 FE0F ; b\n' -x)" '0xa9 a'
	rejects '1..4 a\nx b\n7..9 c\n' 'stdin:2: .*pass the table through lftable -x' lfcode -x
	grep -q 'for the table, pass that through lftable' refused.err
	refuses 2 '--skip is for a trace.*lftable' lfcode --skip 1 /dev/null
}

@test "-d none leaves lines whole, and beside -d a value is just its column" {
	equal "$(tabled 'New York\nRome\n"a, b"\n' -d none)" 'New York 1|Rome 1|a, b 1'
	equal "$(traced '1 2\n3 4\n' -d none -k text)" '1 2|3 4'
	equal "$(listed '1 9 New York\n10 19 Rome\n20 29 Oslo\n' --range-fields 1,2,3)" '1 New York|10 Rome|20 Oslo|30'
	equal "$(tabled '1 9 New York\n10 19 Rome\n20 29 Oslo\n' --range-fields 1,2,3 -d ' ')" '1 New|10 Rome|20 Oslo|30'
}

@test "--range-fields can say that rows may lack their END, and that the value is all the rest" {
	equal "$(tabled '1,4\n6\n8..9\n' -d , --range-fields '1,2?')" '-inf 0|1 1|5 0|6 1|7 0|8 1|10 0'
	refuses_listing '1,4\n6\n8,9\n' 'stdin:2: too few columns' --range-fields 1,2
	equal "$(listed 'from,to,value,note\n1,4,a,b\n' --range-fields '1,2,*')" '1 a,b|5'
}

@test "a line that reads like the rows is no title, and one usual word makes no header" {
	equal "$(listed 'alias,A,X\nbegin,B,EXPR_END\nif,C,X\n')" 'alias A,X|begin B,EXPR_END|if C,X'
	equal "$(listed 'begin,B,EXPR_END\nif,C,X\nor,D,X\n')" 'begin B,EXPR_END|if C,X|or D,X'
	equal "$(listed 'and,A,X\nbegin,end,name\nif,C,X\nor,D,X\n')" 'and A,X|begin end,name|if C,X|or D,X'
	equal "$(listed 'key,value\nif,C\n')" 'if C'
	equal "$(listed 'or,1\nkey value,2\n')" 'key value 2|or 1'
	equal "$(listed 'A padded title,\nword,token\nif,C\nor,D\n')" 'if C|or D'
	equal "$(listed 'a,b\n0x7,x\n0x9,y\n' --lone key)" '0x7 x|0x9 y'
}

@test "the split that gives numbers or addresses is the better, and a close call is told" {
	equal "$(traced '17 a,b\n18 c,d\n' -f 1)" '17|18'
	grep -q "trace:1: .*-d ' ' or -d ','" notes
	equal "$(traced '10.0.0.1 in, as ann\n10.0.0.2 out, bo\n' -f 1)" '10.0.0.1|10.0.0.2'
	equal "$(traced '404 Not Found,/a\n200 OK,/b\n' -f 1)" '404 Not Found|200 OK'
	equal "$(traced '3 Jan 2024,a\n4 Jan 2024,b\n' -f 1)" '3 Jan 2024|4 Jan 2024'
	equal "$(traced 'a;3;0,5\nb;4;1,5\n' -f 2)" '3|4'
	[ ! -s notes ]
	rejects 'a,1,b;2;c\nd,3,e;4;f\n' "stdin:1: .*-d ';' or -d ','" lftrace -f 2
}

@test "bars split a file where they plainly do, and tabs that only align are blanks" {
	equal "$(listed 'if|IF\nelse|ELSE\n')" 'else ELSE|if IF'
	equal "$(traced '0x7| 450\n0x9| 140\n' -f 1)" '0x7|0x9'
	equal "$(listed 'ftp\t\t21/tcp\nsubmission\t587/tcp\t\tmail\nssh\t\t22/tcp\n' --range-fields 1,,2)" 'ftp 21/tcp|ssh 22/tcp|submission 587/tcp'
	equal "$(listed 'a\t\t1\nb\t\t2\n')" 'a 1|b 2'
	equal "$(traced 'a\t\t1\nb\tx y\t2\nc\t\t3\n' -f 3)" '1|2|3'
	equal "$(traced 'a\t\t1\nb\t\t2\n' -f 3)" '1|2'
}

@test "--lone key wins over --overlaps, and gets a note where no row is lone" {
	equal "$(listed '65,97\n66,98\n200,300\n' --lone key --overlaps last)" '65 97|66 98|200 300'
	equal "$(listed '1,4,a\n8,9,b\n' --lone key)" '1 a|5|8 b|10'
	grep -q 'table:1: column 2 is taken as the END, so --lone' notes
}

@test "--property adds up, from a list or from several options" {
	local table='004A; C; 006A;\n00DF; F; 0073 0073;\n1E9E; S; 00DF;\n'
	equal "$(listed "$table" --property C,S)" '0x4a 106|0x1e9e 223'
	equal "$(listed "$table" --property S --property C)" '0x4a 106|0x1e9e 223'
	equal "$(listed "$table" --property C,Z)" '0x4a 106'
	grep -q 'no row has "Z"' notes
}

@test "--value-types says what the values are, and a listing keeps names that look like numbers" {
	equal "$(listed 'a,10\nb,ff\n' --value-types hex --default -1)" 'a 16|b 255'
	equal "$(listed '004A;2007\n004B;2015\n' --value-types dec)" '0x4a 2007|0x4b 2015'
	equal "$(listed 'Boston,02108\nRome,00184\n' --value-types name)" 'Boston 02108|Rome 00184'
	cmp listing "$DATA/v3/names.table"
	lfcode listing | grep -F '"02108"'
	equal "$(listed 'a,x\n' --value-types name) $(head -n 1 listing | flat)" 'a x #lazyfinger table 1'
	refuses_listing 'a,1\nb,x\nc,3\n' 'stdin:2: this value is no decimal integer' --value-types dec
	refuses 2 'would have no effect' lfreq -R table --value-types dec /dev/null
}

@test "a table with no rows and no #end is refused, and leaves a good header as it is" {
	echo 1..4,a | lfcode -o good.h
	cp good.h before
	refuses 1 'stdin:1: there are no rows' lfcode -o good.h </dev/null
	rejects '# only a remark\n' 'no rows' lftable
	rejects 'from,to,name\n' 'no rows' lftable
	same_as before <good.h
	printf '# none today\n#end\n' | lftable -k dec | tail -n 2 | flat | grep -x '#keys dec|#end'
	equal "$(tabled '#if\n#end\n')" '\#end 1|\#if 1'
}

@test "if most rows leave no key there is a note, or a refusal if the columns were guessed" {
	refuses_listing 'tcp,a\ntcp,b\ntcp,c\ntcp,d\nudp,e\n' 'stdin:2: 3 of the 5 rows leave no key.*--range-fields' --overlaps first
	refuses_listing 'a,\nb,\nc,x\n' 'stdin:1: 2 of the 3 rows leave no key: 2 are empty'
	equal "$(listed 'a,\nb,\nc,x\n' --range-fields 1,,2)" 'c x'
	grep -q 'table:1: 2 of the 3 rows leave no key' notes
	equal "$(listed 'if\nif\nif\nif\ndo\n')" 'do 1|if 1'
	equal "$(listed '1..2 a\n3..4 b\n0..9 c\n' --overlaps last)" '0 c|10'
	grep -q '2 are repeated or covered' notes
}

@test "an IPv6 range that swallows IPv4 gets a note, in a table that has both" {
	equal "$(listed '::/8,a\n10.0.0.0/8,b\n')" ':: a|10.0.0.0 b|11.0.0.0 a|100::'
	grep -q 'table:1: this IPv6 range holds ::ffff:0:0/96' notes
	listed '::/8,a\n2001:db8::/32,b\n'
	[ ! -s notes ]
	listed '::/0,a\n0.0.0.0/0,b\n'
	[ ! -s notes ]
}

@test "rows of pairs that are numbered get a note, and a path does not" {
	seq 12 | awk '{ print $1 "," $1 % 3 + 1 "," $1 % 2 + 1 }' | lfreq -p 2>&1 >/dev/null | grep 'stdin:1: .*-f 2,3'
	seq 12 | awk '{ print $1 "," $1 + 1 ",50" }' | is_silent lfreq -p -o counts
}

@test "the new options hold in parts, and parts with different ones do not merge" {
	local part
	{ seq 700 && seq 9000 | awk '{ print NR % 7 ? $1 : "REM " $1 }'; } >trace
	for part in 1 2 3; do lfreq --skip 700 --comment REM --part $part/3 -o $part trace; done
	lfreq 1 2 3 | same_as <(sed 1,700d trace | grep -v REM | lfreq)
	lfreq --skip 700 --comment R --part 2/3 -o 2 trace
	refuses 1 'different runs' lfreq 1 2 3
}
