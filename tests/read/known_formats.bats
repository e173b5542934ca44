#!/usr/bin/env bats
# The formats that --format names. unicode.bats and range_tables.bats have more on two of them.
load ../helpers

RIR='2|test|20260101|3|19830705|20260101|+0100\ntest|*|ipv4|*|1|summary\ntest|NL|asn|7|1|20100101|allocated\n'
RIR+='test|NL|ipv4|10.0.0.0|768|20100101|allocated\ntest||ipv4|10.0.4.0|256||available\ntest|BE|ipv6|2001:db8::|33|20120101|assigned\n'

@test "a registry's file has counts for IPv4 and prefixes for IPv6, and names for its columns" {
	equal "$(listed "$RIR")" '10.0.0.0 NL|10.0.3.0|2001:db8:: BE|2001:db8:8000::'
	equal "$(listed "$RIR" --format rir --range-fields start,+count,status)" \
		'10.0.0.0 allocated|10.0.3.0|10.0.4.0 available|10.0.5.0|2001:db8:: assigned|2001:db8:8000::'
	equal "$(listed "$(seq 1500 | sed 's/.*/test|NL|asn|&|1|20100101|allocated/')\n$RIR")" '10.0.0.0 NL|10.0.3.0|2001:db8:: BE|2001:db8:8000::'
	equal "$(starts "$RIR" --format rir)" '10.0.0.0|10.0.3.0|10.0.4.0|10.0.5.0|2001:db8::|2001:db8:8000::'
	refuses 2 'no column "land"; its columns are: registry country' lftable --format rir --range-fields start,,land table
}

@test "gperf's keywords lie between its declarations and its code, and the rest of a row is the value" {
	equal "$(listed '%%{\n#include "a.h"\n%%}\nstruct k;\n%%%%\n# remark\nm,\t"metre",  1\n"a,\\x41\\n\\101", 2\n;,3\n%%%%\nint f(void);\n')" \
		'; 3|a,A\nA 2|m "metre",  1'
	equal "$(listed 'if\nstruct\n%%%%\n#include <stdio.h>\n')" 'if 1|struct 1'
	equal "$(listed '%%delimiters=;:\n%%%%\na,b;1\nc:2\n')" 'a,b 1|c 2'
	equal "$(listed 'new york, 1\n' --format gperf)" 'new york 1'
	equal "$(listed "%%{\n$(seq 1500)\n%%}\n%%%%\nif\n")" 'if 1'
	equal "$(listed '%%ignore-case\n%%%%\nIf\n')" 'if 1'
	refuses_listing '%%%%\n"a\\0b"\n' 'stdin:2: .*NUL'
	refuses_listing '%%%%\n"a\\qb"\n' 'stdin:2: .*escape'
	refuses_listing '%%%%\n"ab\n' 'stdin:2: a quote opens'
}

@test "a list of operators with %% in it is not taken for gperf's" {
	equal "$(listed '+\n%%%%\n-\n')" '%% 1|+ 1|- 1'
	equal "$(tabled 'a;\n%%%%\nb\n' --format plain -d none)" '%% 1|a; 1|b 1'
}

# usage: agrees_with_gperf FILE [gperf's option]
# gperf's own lookup must find each of our keys, and have as many.
agrees_with_gperf() {
	lftable -q "$1" | grep -av '^#' | cut -f 1 | sed 's/^\\#/#/; s/\\\\/\\/g' >ours
	gperf -D -k '*' -m 1 "${@:2}" "$1" 2>/dev/null | sed -n '/wordlist\[\] =/,/^ *};/p' |
		sed -nE 's/^ *\{("([^"\\]|\\.)+").*/\1,/p; t; /^ *"/p' >literals
	{ echo '#include <stdio.h>' && echo 'const char *keys[] = {' && cat literals && echo '};' &&
		echo 'int main(void) { for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) if (*keys[i]) puts(keys[i]); }'; } >keys.c
	cc -o keys keys.c
	{ [ -s ours ] && ./keys | sort -u | same_as <(sort ours); } || fail "$1"
}

@test "the keys are those that gperf finds" {
	local file
	needs cc gperf
	printf '%%{\n/* a; b */\n%%}\nstruct k { const char *name; int id; };\n%%%%\n#x,0\nif,\t1\n"a\\x2c\\"b",2\ntwo words, 3\n@end,4\n%%%%\nint f();\n' >with-struct
	agrees_with_gperf with-struct -t
	printf 'begin\nend\n"\\303\\251"\n%%%%\n#include <string.h>\n' >without
	agrees_with_gperf without
	# GPERF_TESTS may name the folder "tests" of gperf's source. One file there has NUL in its keys.
	for file in ${GPERF_TESTS:+"$GPERF_TESTS"/*.gperf}; do
		[[ $file != */@(lang-ucs2|5000).gperf ]] || continue
		if grep -aqE '^(struct [a-z_A-Z]+ *[{;]|COMMAND;)' "$file"; then agrees_with_gperf "$file" -t; else agrees_with_gperf "$file"; fi
	done
}

@test "a map of a code page has hex values and holes, and must be named" {
	local map='#\n0x41\t0x0041\t#LETTER A\n0x80\t0x20AC\t#EURO SIGN\n0x81\t      \t#UNDEFINED\n\032'
	equal "$(listed "$map" --format mapping)" '0x41 65|0x80 8364'
	refuses_listing "$map" 'stdin:1: .*--format mapping'
	equal "$(listed '0x8140\t0x2121\t0x3000\t# SPACE\n' --format mapping --range-fields 2,,3)" '0x2121 12288'
	refuses_listing '0x8140\t0x2121\t0x3000\t# SPACE\n' 'stdin:1: this value is no hex integer' --format mapping
	equal "$(listed '0x00\t0x00\t#ff0000\n0x01\t0x0f\t#00ff00\n')" '0x0 #ff0000|0x1 #00ff00|0x10'
}

@test "a map for perf has sizes in hex and names of any text, and later rows win" {
	local map='1000 a0 JS:*get #y "t.js\n0x1080 60 later code\n'
	equal "$(listed "$map" --format perf)" '0x1000 JS:*get #y "t.js|0x1080 later code|0x10e0'
	equal "$(listed "$map" --format perf --overlaps first)" '0x1000 JS:*get #y "t.js|0x10a0 later code|0x10e0'
	refuses_listing '1000 a0 f\n1080 60 g\n' 'stdin:1: .*--format perf'
	echo 0x1010 | lfreq -R table --format perf | grep -x $'#finger\t0x1000\t0x1000'
}

@test "--format nm needs no -k, and an absolute symbol is no size" {
	equal "$(listed '00001000 00000020 T f\n00005000 a LIMIT\n' --format nm)" '0x1000 T f|0x1020|0x5000 a LIMIT|0x5001'
	equal "$(listed '00001000 T f(a, b)\n' --format nm --range-fields address,,name)" '0x1000 f(a, b)'
}

@test "where Unicode's keys have U+, a value without it is no code point" {
	equal "$(listed 'U+4E00\tkYear\t2007\n' --property kYear)" '0x4e00 2007'
	equal "$(listed 'U+4E00\tkTwin\tU+58F9\n' --property kTwin)" '0x4e00 22777'
	equal "$(listed '0041;a\n0042;b\n' --format unicode)" '0x41 a|0x42 b'
}

@test "--format plain turns off every format that would be found" {
	equal "$(listed '0010;a\n001E;b\n' --format plain -k text)" '0010 a|001E b'
	equal "$(printf '      3 17\n      1 20\n' | lfreq -qF --format plain | rows)" '1 20|3 17'
	equal "$(printf '3 17\n1 20\n' | lfreq -qF --format uniq | rows)" '17 3|20 1'
	equal "$(traced '3, 1\n4;1 5\n' --format list)" '3|1|4|1|5'
	rejects '3 1 4\n' 'looks like columns' lftrace --format plain
}
