#!/usr/bin/env bats
# The jobs of a generator script, on published tables: every key against a separate parse.
load ../helpers

UCD=${UCD:-/usr/share/unicode}

HEX='function hex(text,    i, value) {
	gsub(/ /, "", text)
	for (i = 1; i <= length(text); i++) value = 16 * value + index("0123456789ABCDEF", substr(text, i, 1)) - 1
	return value + 0
}'

# usage: each_point C-STATEMENTS RUST-STATEMENTS LFCODE-ARGUMENT...
# The statements print what `found` has for `key`. For all code points, that must be ./expected.
each_point() {
	needs cc
	lfcode -q "${@:3}" >lf.h
	printf '#include <stdio.h>\n#include "lf.h"\nint main(void) { for (unsigned key = 0; key <= 0x10ffff; key++) { %s } }\n' \
		"__typeof__(lf_get(0)) found = lf_get(key); $1" >main.c
	cc -O1 -Wall -Wextra -Werror -o main main.c
	./main | same_as expected
	holds "$(wc -l <expected) > 1000"
	command -v rustc >/dev/null || return 0
	lfcode -qT rust "${@:3}" >lf.rs
	# shellcheck disable=SC2016 # The dollars are Rust's.
	printf 'mod lf; use std::io::Write; fn main() { let mut out = std::io::BufWriter::new(std::io::stdout());
		macro_rules! put { ($($all:tt)*) => { write!(out, $($all)*).unwrap() } }
		for key in 0..=0x10ffff { let found = lf::get(key); %s } }\n' "$2" >main.rs
	rustc --edition 2021 -D warnings -C debuginfo=0 main.rs
	./main | same_as expected
}

# usage: with_properties AWK-STATEMENTS FILE...
# Runs them for each code point, with of[1] and so on as its value in each file.
with_properties() {
	awk -F '[;#]' "$HEX"'
		FNR == 1 { files++ }
		/^# @missing: 0000..10FFFF/ { others[files] = $3; gsub(/ /, "", others[files]) }
		/^[0-9A-F]/ {
			gsub(/ /, "", $2)
			last = hex(ends[split($1, ends, /\.\./)])
			if ($2 != "Cn") for (key = hex(ends[1]); key <= last; key++) values[files * 2097152 + key] = $2
		}
		END {
			for (key = 0; key <= 1114111; key++) {
				for (i = 1; i <= files; i++) of[i] = i * 2097152 + key in values ? values[i * 2097152 + key] : i in others ? others[i] : "Cn"
				'"$1"'
			}
		}' "${@:2}"
}

needs_unicode() {
	needs_plain_build
	needs_files "$UCD/UnicodeData.txt"
}

@test "a record of several Unicode properties" {
	local files=("$UCD/EastAsianWidth.txt" "$UCD/auxiliary/GraphemeBreakProperty.txt" "$UCD/Scripts.txt")
	needs_unicode
	with_properties 'print of[1], of[2], of[3]' "${files[@]}" >expected
	lftable width="${files[0]}" break="${files[1]}" script="${files[2]}" >table
	each_point 'printf("%s %s %s\n", lf_width_name_of(found.width), lf_break_names[found.break_], lf_script_name_of(found.script));
		if (key == 0x4e00 && (found.width != lf_width_W || found.script != lf_script_Han)) return 1;' \
		'put!("{} {} {}\n", lf::width_name_of(found.width).unwrap(), lf::break_NAMES[found.break_ as usize], lf::script_NAMES[found.script as usize]);
		assert!(key != 0x4e00 || found.width == lf::width_W);' table
}

@test "a width for terminals, laid from several files" {
	local files=("$UCD/EastAsianWidth.txt" "$UCD/extracted/DerivedGeneralCategory.txt")
	needs_unicode
	with_properties 'print of[2] ~ /^(Mn|Me|Cf)$/ ? 0 : of[1] ~ /^[WF]$/ ? 2 : 1' "${files[@]}" >expected
	lftable --map W=2,F=2,Mn=0,Me=0,Cf=0 --default 1 "${files[@]}" >table
	each_point 'printf("%d\n", found);' 'put!("{}\n", found);' table
}

@test "simple case mapping" {
	needs_unicode
	awk -F ';' "$HEX"'{ key = hex($1); if ($13 $14 != "") print key, $13 != "" ? hex($13) : key, $14 != "" ? hex($14) : key }' \
		"$UCD/UnicodeData.txt" >expected
	each_point 'if (found.upper != key || found.lower != key) printf("%u %u %u\n", key, found.upper, found.lower);' \
		'if [found.upper, found.lower] != [key as u32; 2] { put!("{} {} {}\n", key, found.upper, found.lower); }' \
		-b min --default-key --range-fields 1,,upper=13,lower=14 "$UCD/UnicodeData.txt"
	lfcode -qT plan -b 4K --default-key --range-fields 1,,13 "$UCD/UnicodeData.txt" | grep 'as offsets from the keys'
}

PUT_SEQUENCE=('if (found.length < 0) continue; printf("%04X;", key);
	for (int i = 0; i < found.length; i++) printf(" %04X", found.items[i]);
	puts("");'
	'if let Some(items) = found { put!("{:04X};", key); for item in items { put!(" {:04X}", item); } put!("\n"); }')

@test "full case folding" {
	needs_unicode
	awk -F ';' '$2 ~ /^ [CF]$/ { print $1 ";" $3 }' "$UCD/CaseFolding.txt" >expected
	each_point "${PUT_SEQUENCE[@]}" --property C,F --value-types sequence "$UCD/CaseFolding.txt"
}

@test "a mapping in which deleting a character is not the same as leaving it" {
	needs_unicode
	awk -F '[;#]' "$HEX"'$2 == " NFKC_CF" && /^[0-9A-F]/ {
		sub(/ *$/, "", $3)
		last = hex(ends[split($1, ends, /\.\./)])
		for (key = hex(ends[1]); key <= last; key++) printf "%04X;%s\n", key, $3 }' "$UCD/DerivedNormalizationProps.txt" >expected
	grep -qx '00AD;' expected
	each_point "${PUT_SEQUENCE[@]}" --property NFKC_CF --value-types sequence "$UCD/DerivedNormalizationProps.txt"
}

@test "a table of networks with a number and an owner, which needs no relocations" {
	needs_plain_build
	needs cc readelf
	# Each network of 16 bits has a narrower one inside it.
	awk 'BEGIN {
		print "network,asn,owner"
		for (i = 0; i < 256; i++) for (j = 0; j < 256; j += 5 + i % 9) if (i % 7)
			printf "10.%d.%s,%d,\"Owner %d, \"\"Inc.\"\"\"\n", i, j ? j ".0/24" : "0.0/16", 64000 + (i * j + i) % 3001, (i * j + i) % 3001 % 2000
	}' >owners.csv
	awk -F '[./,]' 'NR > 1 { rest = $0; sub(/^[^,]*,/, "", rest); of[$2, $5 == 16 ? "all" : $3] = rest }
		END { for (i = 0; i < 256; i++) for (j = 0; j < 256; j++) print (i, j) in of ? of[i, j] : (i, "all") in of ? of[i, "all"] : "none" }' owners.csv |
		sed 's/,"/ /; s/"$//; s/""/"/g' >expected
	lfcode -q --range-fields network,,asn,owner owners.csv >lf.h
	cat >main.c <<-'EOF'
		#include <stdio.h>
		#include "lf.h"
		int main(void)
		{
			for (lf_key key = 10 << 24; key < 11 << 24; key++) {
				lf_record found = lf_get(key), first = lf_get(key & ~255u);

				if (found.asn != first.asn || found.owner != first.owner)
					return 1;
				if (key % 256 == 0 && found.asn == lf_asn_NONE && lf_owner_name_of(found.owner) == NULL)
					puts("none");
				else if (key % 256 == 0)
					printf("%d %s\n", (int)found.asn, lf_owner_name_of(found.owner));
			}
		}
	EOF
	cc -std=c99 -pedantic -Wall -Werror -O2 -fPIC -c main.c
	cc -o main main.o
	./main >found
	cmp found expected
	holds "$(readelf -r main.o | wc -l) < 100"
}

@test "a gperf file with %ignore-case and an enum's values gives what gperf's own code gives" {
	needs_plain_build
	needs cc gperf
	grep -ohE '[A-Za-z][A-Za-z0-9_-]*' "$ROOT"/man/*.1 | tee words | awk '!seen[tolower($0)]++' | awk 'NR % 11 == 0' >keywords
	awk 'BEGIN { print "%ignore-case\n%struct-type\n%readonly-tables\nstruct keyword { const char *name; enum token token; };\n%%" }
		{ print $1 ", WORD_" NR % 90 }' keywords >words.gperf
	{ echo 'enum token { OTHER = -7' && seq -f ', WORD_%g' 0 89 && echo '};'; } >tokens.h
	{ cat words && tr '[:lower:]' '[:upper:]' <words && tr -- '-_0-9' '\r\177\020-\031' <words; } >searches
	gperf words.gperf >theirs.h
	lfcode --as 'enum token' --default OTHER words.gperf >lf.h
	cat >main.c <<-'EOF'
		#include <stdio.h>
		#include "tokens.h"
		#include "lf.h"
		#include "theirs.h"
		int main(void)
		{
			int hits = 0;

			for (char word[99]; fgets(word, sizeof word, stdin) != NULL;) {
				size_t length = strlen(word) - 1;
				enum token ours = lf_get(word, length);
				const struct keyword *theirs = (word[length] = 0, in_word_set(word, length));

				if (ours != (theirs != NULL ? theirs->token : OTHER))
					return puts(word);
				hits += ours != OTHER;
			}
			printf("%d\n", hits);
		}
	EOF
	cc -o main main.c
	./main <searches >hits
	holds "$(cat hits) > 2 * $(wc -l <keywords)"
}

@test "long arrays, which are written as strings, have the same items" {
	needs_plain_build
	needs gcc rustc
	awk 'BEGIN { for (i = 0; i < 60000; i++) print "k " i * 7919 % 100003 "," i * 31 % 70001 "," i % 3 }' >table
	lfcode --range-fields 1,,a=2,b=3 table >lf.h
	lfcode -T rust --range-fields 1,,a=2,b=3 table >lf.rs
	grep -q 'lf_packed(lf_key_starts' lf.h
	cat >main.c <<-'EOF'
		#include <stdio.h>
		#include <string.h>
		#include <stdint.h>
		#ifdef PORTABLY
		#undef __GNUC__
		#endif
		#include "lf.h"
		int main(void)
		{
			for (char line[99]; fgets(line, sizeof line, stdin) != NULL;) {
				int length = (int)strcspn(line, ",");

				printf("%.*s,%d,%d\n", length, line, (int)lf_get(line, (size_t)length).a, lf_get(line, (size_t)length).b);
			}
		}
	EOF
	gcc -std=c99 -pedantic -Wall -Werror -o main main.c
	./main <table >found
	cmp found table
	gcc -DPORTABLY -o main main.c
	./main <table >found
	cmp found table
	cat >main.rs <<-'EOF'
		mod lf;
		fn main() {
		    for line in include_str!("table").lines() {
		        let key = line.split(',').next().unwrap();
		        let found = lf::get(key.as_bytes());
		        assert_eq!(format!("{},{},{}", key, found.a, found.b), line);
		    }
		}
	EOF
	rustc --edition 2021 -D warnings -C debuginfo=0 main.rs
	./main
}

# usage: has_bytes MOST LFCODE-ARGUMENT...
# The plan has no more bytes, and not so many fewer that the figure here is stale.
has_bytes() {
	local bytes
	bytes=$(lfcode -q "${@:2}" | sed -n 's/.*It takes about \([0-9]*\) bytes.*/\1/p')
	holds "$bytes <= $1 && $bytes >= 0.95 * $1" || fail "${*:2}"
}

@test "the plans for some real tables have not grown" {
	needs_unicode
	grep -q 'Scripts-15\.0' "$UCD/Scripts.txt" || skip 'the bytes are those of Unicode 15.0'
	has_bytes 3942 -b min "$UCD/Scripts.txt"
	has_bytes 11975 "$UCD/Scripts.txt"
	has_bytes 6148 -b min "$UCD/LineBreak.txt"
	has_bytes 2193 -b min --property XID_Continue "$UCD/DerivedCoreProperties.txt"
	has_bytes 2515 -b min --default-key --range-fields 1,,13,14 "$UCD/UnicodeData.txt"
	has_bytes 12189 -b min --property C,F --value-types sequence "$UCD/CaseFolding.txt"
	has_bytes 10180 -b min <(lftable a="$UCD/EastAsianWidth.txt" b="$UCD/LineBreak.txt" c="$UCD/Scripts.txt")
}
