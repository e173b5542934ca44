#!/usr/bin/env bats
# How a table is read, as lfcode -T table shows it.
load ../helpers

@test "the listing, byte for byte, of ranges and of plain keys" {
	printf '#lazyfinger\ttable\t2\n#keys\tdec\n#holds\tranges\n1\ta\n10\n20\tb c\n21\n#end\n' >expected
	printf '20 b c\n1..4 a\n5..9 a\n' | lfcode -T table | same_as expected
	printf '#lazyfinger\ttable\t1\n#keys\ttext\n#default\tname\nelse\tELSE\nif\tIF\n#end\n' >expected
	printf 'if,IF\nelse,ELSE\n' | lfcode -T table --default name | same_as expected
	equal "$(echo '#end' | lfcode -T table | flat)" '#lazyfinger table 1|#keys dec|#end'
}

@test "random ranges, nested and overlapping, give what a painted array does, under every option" {
	property painting array
}

@test "decimals add exactly, and keep their order beside -inf and what is just past them" {
	property kinds decimals
}

@test "a name counts whole, beside a word for the key, or with its partner" {
	local header
	for header in from,to ip_from,ip_to 'Range Start,Range End' min_age,max_age firstCodePoint,lastCodePoint lo,hi; do
		equal "$header $(listed "name,$header\na,1,4\nb,8,9\n")" "$header 1 a|5|8 b|10"
	done
	equal "$(listed 'min_price,min_age,max_age\n7,1,4\n')" '1 7|5'
	equal "$(listed 'weight,min_price\n0,300\n500,950\n' --lone start)" '0 300|500 950'
	refuses_listing 'weight,min_price\n0,300\n500,950\n' 'stdin:2: .*--lone key or --lone start'
}

@test "beside a named start, no column is an END for its numbers alone" {
	equal "$(listed 'from,price\n0,9\n10,19\n20,500\n')" '0 9|10 19|20 500'
	grep -q 'table:2: column 2 is taken as a value.*--range-fields 1,2' notes
	equal "$(listed 'from,max_price\n1,500\n10,450\n')" '1 500|10 450'
	refuses_listing 'weight,price\n0,300\n500,950\n' 'stdin:2: column 2 may hold ENDs or values.*--range-fields 1,2 or with --lone'
	equal "$(listed 'weight,price\n0,300\n500,950\n' --lone key)" '0 300|500 950'
	equal "$(listed '1 4\n8 9\n')" '-inf 0|1 1|5 0|8 1|10 0'
	grep -q 'table:1: .*the table is a set.*--lone' notes
}

@test "a size counts the keys, in hex where the starts are bare hex" {
	equal "$(listed 'start,name,length\n0,a,5\n10,b,0\n20,c,1e1\n')" '0 a|5|20 c|30'
	grep -q 'table:3: skipped 1 row of size 0' notes
	equal "$(listed 'start,count,name\n0x10,16,a\n0x40,0x10,b\n')" '0x10 a|0x20|0x40 b|0x50'
	equal "$(listed '10 10 f(a, b)\n40 a g\n' -k hex --range-fields 1,+2,3-)" '0x10 f(a, b)|0x20|0x40 g|0x4a'
	equal "$(listed 'at,n\nfffffffffffffff0,10\n' -k hex --range-fields at,+n)" '0x0 0|0xfffffffffffffff0 1'
	refuses_listing 'fffffffffffffff0 11\n' 'stdin:1: the size .* 64 bits' -k hex --range-fields 1,+2
	refuses_listing '1 5 a\n9 -2 b\n' 'stdin:2: the size "-2"' --range-fields 1,+2
	refuses_listing '1000 a0 f\n1100 40 g\n' 'stdin:1: .*--lone start, or, if column 2 has sizes, give --range-fields 1,\+2' -k hex
}

@test "nm -S has sizes, and a symbol without one yields to those around it" {
	local symbols='         U puts\n00001000 00000020 T f(a, b)\n00001000 t alias\n00001008 t inner\n00001030 T _end\n'
	equal "$(listed "$symbols" -k hex)" '0x1000 T f(a, b)|0x1020|0x1030 T _end|0x1031'
	equal "$(listed "$symbols" -k hex --range-fields 1,+2,4 --overlaps inner)" \
		'0x1000 alias|0x1001 f(a, b)|0x1008 inner|0x1009 f(a, b)|0x1020|0x1030 _end|0x1031'
	equal "$(listed '00001000 T f(a, b)\n00001020 T g(a, b)\n' -k hex --range-fields 1,,3)" '0x1000 f(a, b)|0x1020 g(a, b)'
	refuses_listing "$symbols" 'stdin:2: .*nm.*-k hex'
}

@test "a row with no END goes by the option, the header, or the other rows" {
	equal "$(listed '1 a\n5 b\n' --lone key) / $(listed '1 a\n5 b\n' --lone start)" '1 a|5 b / 1 a|5 b'
	grep -q '^#holds.ranges' listing
	equal "$(listed 'code,name\n1,a\n5,b\n' --default x)" '-inf x|1 a|2 x|5 b|6 x'
	equal "$(listed 'from,name\n1,a\n5,b\n' --default x)" '-inf x|1 a|5 b'
	equal "$(listed '1 a\n5..6 b\n') / $(listed '1 a\n5..6 b\n' --lone start)" '1 a|2|5 b|7 / 1 a|5 b|7'
	equal "$(listed 'name,id\nb,5\na,1\n')" '1 a|5 b'
	refuses_listing '1 a\n5 b\n' 'stdin:1: .*--lone key or --lone start'
}

@test "inf, or the only empty cell, leaves the last range open or the first, and any other is one key" {
	equal "$(listed 'from,to,v\n65,,c\n,17,a\n18,64,b\n')" '-inf a|18 b|65 c'
	equal "$(listed 'from,to,v\n-inf,17,a\n65,Infinity,c\n')" '-inf a|18|65 c'
	equal "$(listed '..17 a\n18..64 b\n65.. c\n')" '-inf a|18 b|65 c'
	equal "$(listed '0,17,a\n18,64,b\n65,,c\n')" '0 a|18 b|65 c'
	equal "$(listed 'from,to,v\n1,,a\n5,6,b\n')" '1 a|2|5 b|7'
	equal "$(listed 'from,to,v\n1,,a\n5,,b\n')" '1 a|2|5 b|6'
	refuses_listing 'from,to,v\n,4,a\n,9,b\n' 'stdin:3: START is empty, as on line 2'
}

@test "over leaves its start out, and ENDs alone chain up from no bottom" {
	equal "$(listed 'over,up_to,rate\n0,100,10\n100,inf,20\n')" '1 10|101 20'
	equal "$(listed 'Over,But not over,rate\n0,100,10\n100,200,20\n')" '1 10|101 20|201'
	equal "$(listed '0,100,a\n100,200,b\n' --starts excluded)" '1 a|101 b|201'
	equal "$(listed 'rate,up_to\n8,500\n5,100\n9,\n')" '-inf 5|101 8|501 9'
	equal "$(listed 'a,100\nb,500\n' --range-fields ,2 --ends excluded)" '-inf a|100 b|500'
	equal "$(listed 'up_to,rate\n0.5,a\n2,b\n')" '-inf a|0.5+ b|2+'
	equal "$(listed 'above,rate\n-1.5,a\n0,b\n')" '-1.5+ a|0+ b'
}

@test "an included decimal END counts in units of the last place that is written" {
	equal "$(listed 'min,max,grade\n0,59.9,F\n60,100,A\n')" '0 F|60 A|100.1'
	equal "$(listed 'min,max,v\n0,9.90,a\n9.91,20,b\n')" '0 a|9.91 b|20.01'
	equal "$(listed 'min,max,v\n0.0,9.0,a\n10.0,19.0,b\n')" '0 a|10 b|20'
	equal "$(listed 'min,max,v\n0,0.5,a\n0.5,1.25,b\n')" '0 a|0.5 b|1.25'
	grep -q 'table:2: .*all ENDs are taken as excluded' notes
	refuses_listing '0,59.9,F\n60,99.9,A\n' 'stdin:1: column 2 may hold ENDs or values.*--range-fields 1,2'
	equal "$(listed '0,59.9,F\n60,99.9,A\n' --range-fields 1,2)" '0 F|60 A|100'
}

@test "excluded ENDs work for dates and words, and a date's END holds its whole day" {
	equal "$(listed 'from,to,term\n2024-01-01,2024-04-01,a\n2024-04-01,2024-07-01,b\n')" '2024-01-01 a|2024-04-01 b|2024-07-01'
	equal "$(listed 'from,to,v\n2023-12-01,2023-12-31,a\n2024-01-01,2024-02-28,b\n2100-02-01,2100-02-28,c\n')" \
		'2023-12-01 a|2024-01-01 b|2024-02-29|2100-02-01 c|2100-03-01'
	equal "$(listed 'a..m one\nm..t two\n' --ends excluded)" 'a one|m two|t'
	equal "$(listed 'a,m,one\np,t,two\n' --ends excluded --default none) $(grep '^#default' listing | flat)" \
		'a one|m none|p two|t none #default none'
	refuses_listing 'first,last,v\napple,melon,1\n' 'stdin:2: .*"melon".*--ends excluded'
}

@test "hex ranges of whole pages exclude their ENDs, unless a header or --ends speaks" {
	equal "$(listed '1000-3000 a\n8000-9000 b\n' -k hex)" '0x1000 a|0x3000|0x8000 b|0x9000'
	grep -q 'table:1: .*page.*--ends' notes
	equal "$(listed '1000-3000 a\n' -k hex --ends included)" '0x1000 a|0x3001'
	equal "$(listed 'first,last,v\n1000,3000,a\n' -k hex)" '0x1000 a|0x3001'
	equal "$(listed '1000-3000 a\n8000-8fff b\n' -k hex)" '0x1000 a|0x3001|0x8000 b|0x9000'
}

@test "an overlap is refused, unless --overlaps says who wins" {
	local table='10..19 mid\n0..99 wide\n15..16 thin\n'
	refuses_listing "$table" 'stdin:1: the range from 10 overlaps that of line 2.*--overlaps inner, first or last'
	equal "$(listed "$table" --overlaps inner)" '0 wide|10 mid|15 thin|17 mid|20 wide|100'
	equal "$(listed "$table" --overlaps first)" '0 wide|10 mid|20 wide|100'
	equal "$(listed "$table" --overlaps last)" '0 wide|15 thin|17 wide|100'
	equal "$(listed '1..4 a\n1..4 b\n')" '1 a|5'
	grep -q 'table:2: skipped 1 row.*--overlaps last' notes
	refuses_listing 'if,1\nelse,2\nif,3\n' 'stdin:3: line 1 gives this key another value.*--overlaps'
}

@test "in a cell, # starts a comment only between two blanks" {
	equal "$(listed '1,9,Store #1\n10,19,#f00\n20,29,C# x # remark, here\n30,39,"a # b"\n40,49 #remark\n')" \
		'1 Store #1|10 #f00|20 C# x|30 a # b|40'
	equal "$(listed 'hash\t#\nsharp\t#\t\nx\ty\t# remark\n')" 'hash #|sharp #|x y'
	equal "$(listed '1 9 Store #1\n')" '1 Store|10'
}

@test "the value is its own column, or the rest of the row, or N- and all after it" {
	equal "$(listed 'id,start,end,value,note\n1,0,9,40,old\n2,10,19,40.0,new\n')" '0 40|20'
	equal "$(listed '0,9,a,b,c\n' --range-fields 1,2,4-)" '0 b,c|10'
	equal "$(listed '0 9 void f(a, b)\n10 19 int g(a, b)\n20 29 h\n' --range-fields 1,2,3)" '0 void|10 int|20 h|30'
	grep -q 'table:1: the value is column 3 alone.*3-' notes
	equal "$(listed '0 9 a x\n10 19 b y\n' --range-fields 1,2,3)" '0 a|10 b|20'
	[ ! -s notes ]
	equal "$(listed 'from,to,v\n0,9,\n10,19,7\n20,29,\n')" '10 7|20'
}

@test "keys and values stay text in the listing" {
	hostile_keys | awk '{ gsub(/"/, "\"\""); print "\"" $0 "\",\" " $0 "\ttab\"" }' >table
	printf '"two\nlines","%05000d\\"\n' 0 >>table
	lfcode -qT table table >listing
	lfcode -T table listing | same_as listing
	equal "$(grep -avc '^#' listing) $(awk -F '\t' '!/^#/ && NF != 2' listing | wc -l | tr -d ' ')" '15 0'
	grep -aqxF $'\\#x\t #x\\ttab' listing
	grep -aq '^two\\nlines.0*\\\\$' listing
}

@test "text keys may be any punctuation, and their header shows by its lack of numbers or by its names" {
	equal "$(listed 'if\tIF\n;\tSEMI\n,\tCOMMA\n...\tDOTS\n"\tQUOTE\na..b\tODD\n')" '" QUOTE|, COMMA|... DOTS|; SEMI|a..b ODD|if IF'
	equal "$(listed 'Keywords\nspelling,number\nif,1\nelse,2\n')" 'else 2|if 1'
	equal "$(listed 'word,token\nif,IF\nelse,ELSE\n')" 'else ELSE|if IF'
	equal "$(listed 'if,n/a\nelse,2\ndo,3\n')" 'do 3|else 2|if n/a'
	equal "$(listed 'if\n;\nelse\n') $(grep '^#default' listing | flat)" '; 1|else 1|if 1 #default 0'
	refuses_listing 'New York\nRome\nSan Juan\n' 'stdin:2: .*quotes.*--range-fields 1,,2-'
}

@test "a row with no START takes its kind of key from its END, and can have no size" {
	equal "$(listed 'from,to,name\n,2,a\n' --default b) $(matches '^#default' listing)" '-inf a|3 b 0'
	equal "$(listed 'from,to,name\n-inf,inf,a\n' --default b) $(matches '^#default' listing)" '-inf a 0'
	equal "$(listed 'from,to,name\n,10.0.0.2,a\n')" '0.0.0.0 a|10.0.0.3'
	refuses_listing 'start,size,name\n,4,a\n8,2,b\n12,2,c\n' 'stdin:2: .*a size and no START'
}

@test "a listing of plain keys with a default reads back as it is" {
	printf 'key,value\n0.5,7\n9,4\n' | lfcode -qT table --default 7 >listing
	equal "$(rows <listing)" '9 4'
	lfcode -T table listing | same_as listing
}

@test "a listing keeps keys and values of mere blanks or quotes" {
	printf '#lazyfinger\ttable\t2\n#keys\ttext\n#holds\tranges\n \t"\n  \n""\t""\n#end\n' >listing
	lfcode -T table listing | same_as listing
}

@test "a plain key is itself under any header, and is never -inf" {
	equal "$(listed 'over,rate\n5,1\n9,2\n' --lone key)" '5 1|9 2'
	refuses_listing '-inf a\n9 b\n' 'stdin:1: .*neither a START nor an END' --lone key
}

@test "a row of units below a header of bounds is skipped" {
	equal "$(listed 'up_to,rate\nEUR,percent\n100,5\n500,8\n900,9\n')" '-inf 5|101 8|501 9|901'
}

@test "dates with the year last are not sorted as text unawares" {
	local date
	for date in 31/03/2024 3-31-2024 31.03.24 '31 Mar 2024'; do
		refuses_listing "from,to,term\n$date,${date/24/25},a\n" 'stdin:2: .*write them as 2024-03-31' --ends excluded
	done
	printf '01/04/2024\n02/01/2024\n' >starts
	echo 01/05/2024 | lfreq -R starts 2>notes >/dev/null
	grep -q 'starts:1: these dates would sort as text' notes
}

@test "integers must fit 64 bits, and the refusal names -k ip" {
	equal "$(listed '5..18446744073709551615 a\n')" '5 a|18446744073709551616'
	equal "$(listed '-9223372036854775808..9223372036854775807 a\n')" '-9223372036854775808 a|9223372036854775808'
	refuses_listing '1..4 a\n5..18446744073709551616 b\n' 'stdin:2: .*64 bits.*-k ip'
	refuses_listing '-1..4 a\n5..9223372036854775808 b\n' 'stdin:2: .*negative'
	refuses_listing '18446744073709551616 a\n' 'stdin:1: .*64 bits' --lone key
}

@test "on a terminal, one line says how the table was read" {
	needs script
	printf 'from;rate\n1;5\n9;7\n' >table
	equal "$(script -qec 'lfcode -T table table -o listing' /dev/null </dev/null | tr -d '\r' | grep -v 'skipped 1 line')" \
		'lfcode: table: columns between ";", header on line 1, start in column 1 (from), dec keys, a row with no END reaches to the next, 2 rows'
}

@test "options that do not fit are refused" {
	refuses 2 'inner, first or last' lfcode -T table --overlaps outer /dev/null
	refuses 2 'key or start' lfcode -T table --lone end /dev/null
	refuses 2 '\+SIZE for END beside a START' lfcode -T table --range-fields ,+2 /dev/null
	refuses 2 '--property describes a table of ranges; add -R' lfstat --property x /dev/null
	refuses 2 '--lone describes a table of values; add -V' lftree -T c --lone key /dev/null
	refuses 1 'routes.table:1: this table says itself' lfcode -T table --lone key "$DATA/v2/routes.table"
}
