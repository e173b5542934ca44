#!/usr/bin/env bats
# Tables of several columns, and several tables as one. ../code/columns.bats has random ones.
load ../helpers

# The listing on standard input must read back to the same bytes. Gives its columns and rows.
shown() {
	cat >joined && lftable -q joined | same_as joined >&2 && grep -v '^#[lkhe]' joined | tr '\t' , | flat
}

@test "several values are named by NAME=, the header, the format, or their numbers" {
	tabled 'from,to,asn,owner\n1,2,7,"a, b"\n3,4,,c\n6,7,,\n' --range-fields from,to,asn,who=owner >/dev/null
	equal "$(shown <listing)" '#column,asn,dec|#column,who,name|1,7,a, b|3,,c|5,,'
	tabled '1 2 x some words\n' --range-fields 1,2,4-,3 >/dev/null
	equal "$(shown <listing)" '#column,column4,name|#column,column3,name|1,some words,x|3,,'
	lftable -q --range-fields start,+count,country,status --format rir <(echo 'arin|US|ipv4|10.0.0.0|256|20200101|assigned') >listing
	equal "$(shown <listing)" '#column,country,name|#column,status,name|10.0.0.0,US,assigned|10.0.1.0,,'
	rejects 'k,a,b\n1,2,3\n' 'stdin:1: two columns are named "a"' lftable --range-fields k,,a,a=b
	rejects '' 'stdin:1: there are no rows' lftable --range-fields k,,a,b
	refuses 2 'only the rightmost' lftable --range-fields 1,,2-,3 /dev/null
	refuses 2 'empty VALUE' lftable --range-fields 1,2,3, /dev/null
	refuses 2 'at most 64' lftable --range-fields "$(seq -s , 67)" /dev/null
}

@test "a lone column keeps a name that it was given, and a header's name may have an = in it" {
	equal "$(printf 'from,to,n\n1,2,7\n' | lftable --range-fields from,to,n | head -n 1 | flat)" '#lazyfinger table 2'
	equal "$(printf 'from,to,n\n1,2,7\n' | lftable --range-fields from,to,size=n | shown)" '#column,size,dec|1,7|3'
	equal "$(printf 'from,to,n,p=n\n1,2,7,8\n' | lfcode -T table --range-fields from,to,p=n | shown)" '1,8|3'
}

@test "each column has its own type and default" {
	printf '1,2,007,ff,41 42\n' >table
	equal "$(lftable --range-fields 1,2,a=3,b=4,c=5 --value-types name,hex,sequence --default 0 --default c=- table | shown)" \
		'#column,a,name|#column,b,dec|#column,c,sequence|-inf,0,0,-|1,007,255,0041 0042|3,0,0,-'
	refuses 1 'table: --value-types lists 2 types, and the table has 3' lftable --range-fields 1,2,3,4,5 --value-types dec,hex table
	refuses 2 '"d=1" names no column' lftable --range-fields 1,2,a=3,b=4 --default d=1 table
	equal "$(echo a,b | lftable --default value=1 | shown)" '#default,value=1|a,b'
}

@test "an empty sequence is no hole, in Unicode's files or in others" {
	equal "$(tabled '00A0;0020\n00AD;\n00B2;<super> 0032\n' --value-types sequence)" '0xa0 0020|0xad -|0xb2 0032'
	grep 'table:3: left out the tag of 1 sequence' notes
	equal "$(tabled 'key,value\n1,U+61 0x301\n2,\n3,-\n' --value-types sequence)" '1 0061 0301|3 -'
	rejects '1,2,41\n3,4,41 110000\n' 'stdin:2: the value "41 110000" is no sequence' lftable --value-types sequence
	equal "$(tabled '00DF;0073 0073\n00E0;0061\n')" '0xdf 0073 0073|0xe0 0061'
	lacks '^#column' listing
}

@test "tables of one name are laid, and those of others stand side by side" {
	printf '0..9,a\n' >low
	printf '3..4,b\n5..6,\n8..12,c\n' >high
	printf 'key,value\n4,70\n20,80\n' >points
	equal "$(lftable -q low high | shown)" '0,a|3,b|5,a|8,c|13'
	equal "$(lftable -q high low | shown)" '0,a|10,c|13'
	equal "$(lftable -q x=low y=points x=- <high | shown)" '#column,x,name|#column,y,dec|0,a,|3,b,|4,b,70|5,a,|8,c,|13,,|20,,80|21,,'
	equal "$(lftable -q points <(printf 'key,value\n4,5\n6,7\n') --default 1 | shown)" '#default,1|4,5|6,7|20,80'
	equal "$(lftable -q <(printf 'key,value\n0.5,x\n') low | shown)" '0,a|10'
	equal "$(lftable -q low <(printf 'key,value\n0.5,x\n') | shown)" '0,a|0.5,x|0.5+,a|10'
	cp low x=low
	equal "$(lftable x=low | shown)" '0,a|10'
}

@test "the keys that a set lacks are holes until the end, and those under a listing's default are not" {
	echo 1..2 >one
	echo 5..6 >two
	equal "$(lftable one two | shown)" '-inf,0|1,1|3,0|5,1|7,0'
	equal "$(lftable <(echo 0..9,4) two --default 7 | shown)" '-inf,7|0,4|5,1|7,4|10,7'
	equal "$(lftable one <(printf 'key,value\n2,8\n' | lftable | sed '3i#default\t9') --default 7 | shown)" '-inf,9|2,8|3,9'
}

@test "tables that do not go together are refused" {
	echo 1..2,a >numbers
	echo word,b >words
	refuses 1 'words: this table is read with text keys, and numbers with dec' lftable numbers words
	refuses 1 'words:1: another table has ranges, and the key "word"' lftable <(echo a,c,x | lftable -k text --ends excluded) words
	refuses 1 'only one has keys that match in either case' lftable words <(lftable --ignore-case words)
	refuses 1 'numbers: the column "value" has sequences in one' lftable <(echo 1..2,41 | lftable --value-types sequence) numbers
	refuses 1 'the table has 2 columns.*leave "c=" out' lftable c=<(lftable a=numbers b=numbers)
	refuses 2 'only one of the tables' lftable - a=-
	refuses 2 'one table at a time' lftable --explain numbers numbers
}

@test "--map renames, makes holes of the rest, and knows an integer in any spelling" {
	equal "$(tabled '1..1,a\n2..2,b\n3..3,c=d\n4..4,e\n' --map a=7,b=7 --map c=d=x)" '1 7|3 x|4'
	equal "$(tabled '1..1,a\n2..2,b\n3..3,c\n' --map '*=1,b=,z=3' --default 0)" '-inf 0|1 1|2 0|3 1|4 0'
	grep -- '--map renames "z", which is the value of no key' notes
	equal "$(tabled '1..1,16\n2..2,-1.0\n' --map 0x10=a,-1=b)" '1 a|2 b|3'
	equal "$(tabled '1..2\n' --map '*=in')" '1 in|3'
	equal "$(tabled '1..2\n' --map 1=in,0=out)" '-inf out|1 in|3 out'
	refuses 2 'pairs OLD=NEW' lftable --map a /dev/null
	refuses 2 'renames "a" twice' lftable --map a=1,a=2 /dev/null
}

@test "caseless keys are listed in lower case, and must not contradict each other" {
	equal "$(tabled 'If,1\nIF,1\n\303\211[,2\n' --ignore-case)" 'if 1|É[ 2'
	grep -x '#holds.caseless' listing
	rejects 'If,1\nIF,2\n' 'stdin:2: line 1 gives this key another value' lftable --ignore-case
	rejects '1..2,3\n' 'stdin: the keys are read as dec' lftable --ignore-case
	rejects 'a,1\n' 'stdin: only single keys' lftable --ignore-case --lone start
	printf 'if\nÉ[\n' | lftree -T c -V listing 2>&1 >tree.h | grep 'listing:1: only lfcode can ignore case'
}

@test "a tree takes the ranges of records, but not their values" {
	printf '1,2,3,4\n' | lftable --range-fields 1,2,3,4 >records
	lfreq -R records /dev/null | lfopt >tree
	equal "$(grep -v '^#' tree | cut -f 1 | flat)" '1|3'
	refuses 1 'records: a tree takes one column' lftree -T c -V records tree
	refuses 1 'a tree takes one column' lfreq -R <(echo 1,2,3,4) --range-fields 1,2,3,4 /dev/null
}

@test "a damaged listing of records is refused at its line" {
	local sample=$DATA/v3/records.table
	sed 's/dec$/& /' "$DATA/v3/caseless.table" | lftable | same_as "$DATA/v3/caseless.table"
	sed '8s/$/\tmore/' "$sample" | refuses 1 'stdin:8: too many columns' lftable
	sed '5s/owner/asn/' "$sample" | refuses 1 'stdin:5: two columns' lftable
	sed '8s/0073/x/' "$sample" | refuses 1 'stdin:8: .*no sequence' lftable
	sed '5{h;d};9G' "$sample" | refuses 1 'stdin:[0-9]: ' lftable
}
