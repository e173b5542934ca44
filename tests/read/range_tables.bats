#!/usr/bin/env bats
# Tables of ranges, as they are published.
load ../helpers

# usage: refuses_table TABLE PATTERN [option...]
refuses_table() {
	rejects "$1" "$2" lfreq -R - "${@:3}" /dev/null
}

@test "every way to write a range gives the same starts, holes included" {
	local table
	for table in '1..4\n5\n8..9\n' '8-9 c\n1-4 a b\n5 x\n' '1 4\n5 5\n8 9\n' '1 - 4 a\n5 b\n8 .. 9 c\n' \
		'"1","4","a, b"\r\n"5","5","C# x"\r\n"8","9","two\nlines"\r\n' '1;4;a # one, two\n5;5;b\n8;9;c # x;y\n' \
		'1|4|a\n5|5|b\n8|9|c\n' '1\t4\t"a\n5\t5\tb\n8\t9\tc\n' '# x\n1..4 ; a # [4] x..y\n\n5 ; b\n8..9 ; c\n# EOF\n'; do
		equal "$(starts "$table")" '1|5|6|8|10'
		[ ! -s notes ] || fail "$table" "$(cat notes)"
	done
	equal "$(starts '-9--5\n-4..-1\n1e1-20\n')" '-9|-4|0|10|21'
	equal "$(starts '1e-3 a\n0.5 b\n')" '0.001|0.5'
	equal "$(starts '1e-30\nAA..AF\n' -k hex)" '0x1e|0x31|0xaa|0xb0'
}

@test "a header names the columns, or is skipped" {
	local table
	for table in 'first,last,name\n1,4,a\n8,9,b\n' 'Name,Start,End\na,1,4\nb,8,9\n' 'x,y,z\n1,4,a\n8,9,b\n' \
		'Blocks\n\nip_from;ip_to\n1;4\n8;9\n' ',a,b\n0,1,4\n1,8,9\n' '"lo" "hi"\n"r1" 1 4\n"r2" 8 9\n'; do
		equal "$(starts "$table")" '1|5|8|10'
		grep -q 'ranges:1: skipped .* of title or header' notes
	done
	equal "$(starts '# sorted from low up high\n1 4 20 30 40\n8 9 50 60 70\n')" '1|5|8|10'
	equal "$(starts 'a,b\n1,4\n')" '1|5'
	equal "$(starts 'start,size\n0,5\n10,200\n')" '0|10'
	grep -q 'ranges:1: column 2 is taken as a value.*--range-fields 1,+2' notes
	equal "$(starts 'from,name\napple,x\npear,y\n')" 'apple|pear'
	equal "$(starts 'v,b,a\nx,4,1\ny,9,8\n' --range-fields a,b,v)" '1|5|8|10'
	equal "$(starts 'x,4,1\ny,9,8\n' --range-fields 3,2)" '1|5|8|10'
	refuses 2 'START,END,VALUE' lfreq -R ranges --range-fields ,,2 /dev/null
}

@test "a second cell is an END only if it is one in most rows" {
	equal "$(starts '1 -7\n5 3\n9 2\n12 0\n')" '1|5|9|12'
	equal "$(starts '1 7\n5 3\n9 12\n12 0\n')" '1|5|9|12'
	grep -q 'ranges:2: .*2 of its 4 cells.*--range-fields' notes
	equal "$(starts '0,0.5,a\n0.5,1.5,b\n')" '0|0.5'
	grep -q 'ranges:1: .*only integers.*--range-fields 1,2' notes
	refuses_table '0 5\n10 200\n20 300\n' 'stdin:3: .*overlaps.*--range-fields 1$'
	equal "$(starts '0 5\n10 200\n20 300\n' --range-fields 1)" '0|10|20'
	equal "$(starts "$(seq 0 2999 | sed 's/$/ 1200/')" | tr '|' '\n' | wc -l)" 3000
}

@test "ENDs are excluded where they touch the next START and none stops short of it" {
	equal "$(starts '1-5\n5-7\n9-12\n')" '1|5|7|9|12'
	grep -q 'ranges:1: .*excluded; --ends' notes
	equal "$(starts '1-4\n9-12\n' --ends excluded)" '1|4|9|12'
	refuses_table '1-5\n5-7\n' 'stdin:2: .*line 1; .*--ends excluded' --ends included
	refuses_table '1-4\n5-7\n7-9\n' 'stdin:3: .*line 2'
	refuses_table '1-5\n5-7\n8-8\n9-9\n' 'stdin:3: .*empty' --ends excluded
}

@test "the last hole follows an END of any size" {
	equal "$(starts '0..fffffffffffffffe\n' -k hex)" '0x0|0xffffffffffffffff'
	equal "$(starts '0..ffffffffffffffff\n' -k hex)" '0x0'
	equal "$(starts '5..999999999999999999\n')" '5|1000000000000000000'
	equal "$(starts '5..1999999999999999999999\n2000000000000000000000\n')" '5|2000000000000000000000|2000000000000000000001'
	equal "$(starts '-10000000000000000000\n-1000000000000000000\n-999999999999999999..0\n')" \
		'-10000000000000000000|-9999999999999999999|-1000000000000000000|-999999999999999999|1'
}

@test "nm's output, with its undefined and data symbols" {
	{
		seq 1500 | sed 's/^/                 U f/'
		printf '%016x %s\n' 0 'b counter' 4 'd table' 8 'B other' 16 'T f(int, char)' 16 'W g(a, b)' 32 't operator""_x(a, "b)'
		echo '                 w late'
	} >symbols
	equal "$(lfreq -k hex -R symbols /dev/null 2>notes | grep -v '^#' | cut -f 1 | flat)" '0x0|0x4|0x8|0x10|0x20'
	grep -q 'symbols:1: skipped 1501 symbols without an address' notes
	grep -q 'symbols:1505: skipped 1 row with the range of an earlier one' notes
	equal "$(starts '00001000 T f(a, b)\n00001010 T g(a, b)\n' -k hex)" '0x1000|0x1010'
	equal "$(starts '00000000 b x\n00000004 d y\n' -k hex)" '0x0|0x4'
	refuses_table '00001a00 T f\n00001b10 T g\n' 'stdin:1: .*-k hex'
}

@test "the output of nm itself, and /proc/self/maps" {
	needs nm
	nm -n "$BUILD/bin/lfreq" >symbols
	equal "$(lfreq -qk hex -R symbols /dev/null | grep -vc '^#')" "$(awk 'NF > 2 { print $1 }' symbols | uniq | wc -l)"
	[ -r /proc/self/maps ] || skip 'there is no /proc'
	cat /proc/self/maps >maps
	equal "$(lfreq -qk hex -R maps /dev/null | grep -vc '^#')" "$(cut -d ' ' -f 1 maps | tr - '\n' | uniq | wc -l)"
}

@test "an overlap, a backward range or a bad cell is refused with its line" {
	refuses_table '20..30\n1..4\n25\n' 'stdin:3: the range from 25 overlaps that of line 1'
	refuses_table '1..4 a\n1..5 a\n' 'stdin:2: .*line 1'
	refuses_table '1..4\n9..7\n' 'stdin:2: .*backward'
	refuses_table '1,4\n9,7\n10,12\n' 'stdin:2: .*backward'
	refuses_table 'first,last\n9,7\n' 'stdin:2: .*backward'
	refuses_table '1,4\n6,x\n10,12\n' 'stdin:2: .*"x"'
	refuses_table 'x1,4\n6,7\n10,12\n' 'stdin:1: "x1"'
	refuses_table '00G0;a\n0100;b\n0200;c\n' 'stdin:1: "00G0"' -k hex
	refuses_table '1..4\n6..x\n' 'stdin:2: the END "x" is not a decimal number'
	refuses_table '0..1ffffffffffffffff\n' 'stdin:1: the END .* 64 bits.*-k ip' -k hex
	refuses_table '0 1ffffffffffffffff\n' 'stdin:1: the END .* 64 bits' -k hex
	refuses_table 'a..f\ng..z\n' 'stdin:1: .*only numbers and dates.*--ends excluded'
	refuses_table '1,4\nx,y\n6,7\n8,9\n' 'stdin:2: ' -x
	refuses_table '# nothing\n' 'stdin:1: there are no ranges'
	echo 1 | lfreq | refuses 1 'stdin:1: -R takes rows' lfreq -R - /dev/null
}

@test "a trace of another kind than its ranges is not misread in silence" {
	rejects '3\n8\n' 'stdin:1: .*--range-fields' lfreq -R <(printf 'a,1,4\nb,8,9\n')
	echo 65 | lfreq -R <(echo 0x41..0x7a) 2>notes >table
	grep -q 'stdin:1: these keys are read as hex' notes
	equal "$(echo 3 | lfreq -k text -R <(printf '10\n4\n') | grep '^#finger' | flat)" '#finger 10 10'
}

@test "where a table can be read in two ways, -R keeps to starts, and names the other way" {
	equal "$(starts 'start,count,name\n0,5,a\n10,2,b\n')" '0|10'
	grep -q 'ranges:1: column 2 is taken as a value.*--range-fields 1,+2' notes
	equal "$(starts 'start,count,name\n0,5,a\n10,2,b\n' --range-fields 1,+2)" '0|5|10|12'
	equal "$(starts '1000 a0 f\n1100 40 g\n1200 10 h\n' -k hex)" '0x1000|0x1100|0x1200'
	grep -q 'ranges:1: .*--lone start, or, if column 2 has sizes, give --range-fields 1,+2' notes
	equal "$(starts 'start,limit,name\n0,9,a\n10,19,b\n')" '0|10|20'
	grep -q 'column 2 is taken as the END.*--range-fields 1$' notes
	equal "$(starts 'band,min_age\nchild,0\nadult,18\n')" '0|18'
	grep -q 'column 2 is taken as the start.*--range-fields 1$' notes
	equal "$(starts '009.000.000.000 a\n010.000.000.000 b\n')" '009.000.000.000|010.000.000.000'
	grep -q 'ranges:1: .*taken as text.*-k ip' notes
	equal "$(starts '009.000.000.000 a\n010.000.000.000 b\n' -k ip)" '9.0.0.0|10.0.0.0'
}

@test "-R reads sizes, bounds and single keys as lfcode does, and keeps neighbours of one value apart" {
	equal "$(starts 'start,size,name\n0,5,a\n5,2,a\n')" '0|5|7'
	equal "$(starts 'from,price\n0,5\n10,45\n100,400\n')" '0|10|100'
	equal "$(starts 'up_to,rate\n100,5\n500,8\n')" '-inf|101|501'
	equal "$(starts 'id,name\n3,a\n7,b\n')" '3|4|7|8'
	equal "$(starts '0..99 a\n10..19 b\n' --overlaps inner)" '0|10|20|100'
	printf '#lazyfinger\ttable\t2\n#keys\tdec\n#holds\tranges\n1\ta\n5\n#end\n' >listing
	equal "$(lfreq -R listing /dev/null | rows)" '1 1 0|5 5 0'
}

@test "a search just past an exact bound falls into the next range, or is refused" {
	printf 'up_to,rate\n0.5,a\n2,b\n' >ranges
	printf '%s\n' -7 0.5 0.5000000000000000000001 0.55 2 2.01 >trace
	lfreq -qR ranges trace | tee counts | lfopt >tree
	equal "$(rows <counts)" '-inf -inf 1|-inf 0.5+ 1|0.5+ 0.5+ 2|0.5+ 2+ 1'
	equal "$(cost -m lazy -t tree trace) $(lftree --subtree 2+.. tree)" "$(stated_cost <tree) 2+.."
	rejects '100\n100.5\n' 'stdin:2: 100.5 is no integer.*100\.0' lfreq -R <(printf 'up_to,rate\n100,a\n200,b\n')
	equal "$(echo 100 100.5 | lfreq -qR <(printf 'up_to,rate\n100.0,a\n200,b\n') | rows)" '-inf 100+ 1|200+ 200+ 0'
	rejects '1\n-inf\n2\n' 'stdin:2: "-inf" is not a decimal' lfreq
}

@test "code holds a range with no bottom, and tells a bound from what is just past it" {
	needs cc
	lfreq -qR <(printf 'up_to,rate\n0.1,a\n2,b\n') /dev/null | lfopt >fractions
	lfreq -qR <(printf 'up_to,rate\n-5,a\n2,b\n') /dev/null | lfopt >integers
	for form in walk code binary; do
		lftree -T c --form $form -P real fractions >both.h
		lftree -T c --form $form -P whole integers >>both.h
		printf '#include "both.h"\nint main(void) { return !(%s && %s); }\n' \
			'real_find(-1e300) == 0 && real_find(0.1) == 0 && real_find(0.10000000000000002) == 1 && real_find(2) == 1' \
			'whole_find(INT64_MIN) == 0 && whole_find(-5) == 0 && whole_find(-4) == 1 && whole_find(3) == 2' >main.c
		cc -Wall -Wextra -Werror -o main main.c
		./main
	done
}

@test "integers beyond 64 bits never become doubles in code" {
	lfreq -R <(echo 1267650600228229401496703205376..2535301200456458802993406410751) /dev/null | lfopt >tree
	refuses 1 'no C type.*lfreq -k ip' lftree -T c tree
	lfreq -R <(printf '0.5\n9007199254740993\n') /dev/null | lfopt >tree
	refuses 1 '9007199254740993 is an integer that no double holds' lftree -T c tree
}
