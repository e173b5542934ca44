#!/usr/bin/env bats
# Unicode's files as tables, and text as a trace.
load ../helpers

@test "the form shows the keys to be hex, and a lone one to be one code point" {
	equal "$(listed '0041..005A ; Latin # L\n00AA;Latin# x\n')" '0x41 Latin|0x5b|0xaa Latin|0xab'
	equal "$(listed '# @missing: 0000..0FFF; <none>\n0100;a\n0200;b\n')" '0x100 a|0x101|0x200 b|0x201'
	equal "$(listed '1010;Wien\n8010;Graz\n' --lone key)" '1010 Wien|8010 Graz'
	equal "$(listed 'first,last,block\nU+0370,U+03FF,greek\n')" '0x370 greek|0x400'
	equal "$(keys_of 'U+0041\nU+1F600\n')" '0x41|0x1f600'
	equal "$(starts '0041;a\n00AA;b\n')" '0x41|0x42|0xaa|0xab'
}

@test "a second code point is an END only if all run forward and apart, and else a value in hex" {
	equal "$(listed '0041;005A;upper\n0061;007A;lower\n')" '0x41 upper|0x5b|0x61 lower|0x7b'
	equal "$(listed '005B; 005D\n005D; 005B\n2264; 2265\n')" '0x5b 93|0x5d 91|0x2264 8805'
	equal "$(listed '2E81 ; 5382\n2E8A ; 535C\n')" '0x2e81 21378|0x2e8a 21340'
	equal "$(listed '004A;B2\n0100;CB\n')" '0x4a B2|0x100 CB'
	refuses_listing '231A..231B ; a\n00A9 FE0F ; b\n' 'stdin:2: the key "00A9 FE0F" is a sequence'
}

@test "rows named First and Last are one range" {
	local table='0041;LETTER A;Lu\n4E00;<Han, First>;Lo\n9FFF;<Han, Last>;Lo\n'
	equal "$(listed "$table" --range-fields 1,,3)" '0x41 Lu|0x42|0x4e00 Lo|0xa000'
	equal "$(listed "$table" --range-fields 1,,2)" '0x41 LETTER A|0x42|0x4e00 <Han>|0xa000'
	refuses_listing '4E00;<Han, First>;Lo\nA000;YI;Lo\n' 'stdin:1: .*alone'
	refuses_listing '004A;J;Lu\n9FFF;<Han, Last>;Lo\n' 'stdin:2: .*alone'
}

@test "a file of several properties needs --property, and the refusal lists them" {
	local table='# @missing: 0000..10FFFF; Quick; Yes\n0030..0039 ; Digit\n0030..0039 ; Hex\n0041..0046 ; Hex\n00A0 ; Quick; No\n'
	refuses_listing "$table" 'stdin:3: .*--property: Digit, Hex, Quick'
	rejects "$table" 'stdin:3: .*--property' lfreq -R - /dev/null
	equal "$(listed "$table" --property Hex)" '0x0 0|0x30 1|0x3a 0|0x41 1|0x47 0'
	equal "$(listed "$table" --property Quick)" '0x0 Yes|0xa0 No|0xa1 Yes|0x110000'
	refuses_listing "$table" 'no row has "Hax".*Digit, Hex, Quick' --property Hax
	refuses_listing 'U+3405\tkOther\t5\nU+4E00\tkPrimary\t1\n' 'stdin:2: .*--property: kOther, kPrimary'
	equal "$(listed '0041; C; 0061; # a\n00DF; F; 0073 0073;\n1E9E; S; 00DF;\n' --property C)" '0x41 97'
}

@test "@missing fills the holes, a later line over an earlier, by the rows' own short names" {
	local table='# @missing: 0000..10FFFF; Left\n# @missing: 0590..05FF; Right\n# @missing: 05F0..05FF; <none>\n'
	table+='# Way=Left\n0041 ; L\n\n# Way=Right\n\n05D0..05EA ; R\n0591 ; M\n'
	equal "$(listed "$table")" '0x0 L|0x590 R|0x591 M|0x592 R|0x5f0|0x600 L|0x110000'
	equal "$(listed "$table" --default X)" '0x0 L|0x590 R|0x591 M|0x592 R|0x5f0 X|0x600 L|0x110000 X'
	equal "$(starts "$table")" '0x41|0x42|0x591|0x592|0x5d0|0x5eb'
}

# The code points of a file, a line each, as iconv reads them.
code_points() {
	iconv -f UTF-8 -t UTF-32BE "$1" | od -An -v -tx1 | tr -d ' \n' | fold -w 8
}

@test "-u counts the code points that iconv finds, on lines of any length, in parts and from a slow pipe" {
	local part
	needs iconv
	{
		printf '#end,"\0\r\n\n\360\237\214\263 \t\n'
		lfgen -n 5 -m 500000 markov | awk '{ printf "%s", $1 == 1 ? "a" : $1 == 2 ? "\303\251" : $1 == 3 ? "\346\260\264" : "\364\217\277\277" }'
		seq 2000
	} >text
	code_points text | lfreq -k hex >expected
	lfreq -u text | same_as expected
	for part in 1 2 3 4 5; do lfreq -u --part $part/5 text; done | lfreq | same_as expected
	lfreq -u expected /dev/null | same_as expected
	equal "$(printf '\357\273\277\303\251\346\260\264' | dd bs=1 2>/dev/null | lfreq -u | rows)" '0xe9 0x6c34 1'
	equal "$(printf 'AB' | lfreq -u -k dec | rows)" '65 66 1'
}

@test "bad UTF-8 is an error with its line, or is skipped under -x" {
	local bad
	for bad in '\377' '\200' '\300\257' '\355\240\200' '\364\220\200\200' '\346\260'; do
		rejects "a\r\nb\rc\n$bad" 'stdin:4: the byte 0x.. .*-x' lfreq -u
		equal "$(printf 'a%bb' "$bad" | lfreq -ux 2>notes | rows)" '0x61 0x62 1'
		grep -q 'stdin:1: skipped [1-4] byte' notes
	done
	refuses 2 '-u takes every character' lfreq -u -f 1 /dev/null
	refuses 2 'hex or dec' lfrun -u -k text -t /dev/null /dev/null
}

@test "lfstat takes a text and a table of scripts, and its pipeline builds the tree, down to its code" {
	needs cc
	cp "$EXAMPLES/Scripts.txt" .
	for _ in {1..10}; do cat "$EXAMPLES/text.txt"; done >text.txt
	lfstat -u -R Scripts.txt text.txt | tee report | grep '300 searches, [0-9]* hex ranges'
	bash -eo pipefail -c "$(tail -n 1 report)" >tree
	equal "$(lfrun -uN -m lazy -t tree text.txt | cut -f 2,3 | flat)" "300 $(stated_cost <tree)"
	lftree -qT c -V Scripts.txt tree >script.h
	printf '#include <stdio.h>\n#include "script.h"\nint main(void) { return puts(lf_names[lf_values[lf_find(0x3b1)]]) < 0; }\n' >main.c
	cc -o main main.c
	equal "$(./main)" Greek
	printf A | lfreq -u -R <(echo 65..90) 2>&1 | grep ':1: under -u these starts are read as hex.*-k dec'
}
