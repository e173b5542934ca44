# shellcheck shell=bash
# The parts on lfcode: its plans against the rivals of their fields. versus/ has the programs.

UCD=${UCD:-/usr/share/unicode}
GEOIP=${GEOIP:-/usr/share/tor}
VERSUS=$(cd "$(dirname "${BASH_SOURCE[0]}")/versus" && pwd)

PROPERTIES=(Line_Break:LineBreak.txt Script:Scripts.txt General_Category:extracted/DerivedGeneralCategory.txt
	Age:DerivedAge.txt Word_Break:auxiliary/WordBreakProperty.txt Bidi_Class:extracted/DerivedBidiClass.txt
	East_Asian_Width:EastAsianWidth.txt Combining_Class:extracted/DerivedCombiningClass.txt
	XID_Continue:DerivedCoreProperties.txt Uppercase:DerivedCoreProperties.txt Emoji:emoji/emoji-data.txt
	White_Space:PropList.txt)

# usage: is_there PATH...
is_there() {
	local path
	for path; do
		[ -r "$path" ] || command -v "$path" >/dev/null || { echo "$path is absent, so this is left out." && return 1; }
	done
}

compilers() {
	echo "$CC"
	[ "$CC" = clang ] || ! command -v clang >/dev/null || echo clang
}

# usage: enter PREFIX...
# Makes ./ours.h from their headers.
enter() {
	printf '#include "%s.h"\n' "$@" >ours.h
	printf '#define OURS(EACH)%s\n#define FIRST(name) %s_##name\n' "$(printf ' EACH(%s)' "$@")" "$1" >>ours.h
}

# usage: size_of PREFIX [PARAMETERS ARGUMENTS]
# The code and arrays of an object that calls the header once.
size_of() {
	echo "int get($1_finger *finger, ${2:-$1_key key}) { return $1_get_from(finger, ${3:-key}); }" |
		$CC -O2 -include "$1.h" -x c -c -o get.o -
	size get.o | awk 'NR == 2 { print $4 }'
}

# usage: with_rust CFG LFCODE-ARGUMENT...
# Sets RUST to the compiler's arguments that enter the same plan in Rust, if there is a rustc.
with_rust() {
	RUST=()
	command -v rustc >/dev/null || return 0
	lfcode -qT rust "${@:2}" >ours.rs
	cp "$VERSUS/loops.rs" .
	rustc --edition 2021 -O -C panic=abort -C llvm-args=-align-all-functions=6 -A warnings --cfg "$1" --crate-type staticlib loops.rs
	RUST=(-DWITH_RUST libloops.a '-Wl,--gc-sections')
}

# usage: versus PROGRAM SEARCHES NAME:BYTES... [-- COMPILER-ARGUMENT...]
# Prints a row for each name, with its two times under each compiler.
versus() {
	local program=$1 searches=$2 names=() compiler at
	for ((at = 3; at <= $#; at++)); do
		[ "${!at}" != -- ] || break
		names+=("${!at}")
	done
	for compiler in $(compilers); do
		$compiler -O2 -I. "$VERSUS/$program.c" "${@:at+1}" "${RUST[@]}" -o versus
		./versus <"$searches"
	done | awk -v names="${names[*]} rust:" '
		{ times[$1] = times[$1] sprintf(" %7.2f %6.2f", $2, $3) }
		END {
			for (i = 1; i <= split(names, rows, " "); i++)
				if (split(rows[i], row, ":") && row[1] in times) printf "  %-12s %9s%s\n", row[1], row[2], times[row[1]]
		}'
}

heading() {
	printf '%-14s %9s' "$1" bytes
	compilers | awk '{ printf " %14s", $1 }'
	echo
}

list_property() {
	local list=(lfcode -qT table -o "${1%:*}" "$UCD/${1#*:}")
	"${list[@]}" 2>/dev/null || "${list[@]}" --property "${1%:*}"
}

# usage: halves FILE
halves() {
	local half=$(($(wc -l <"$1") / 2))
	head -n $half "$1" >"$1.first"
	sed "1,${half}d" "$1" >"$1.second"
}

# Paragraphs of the code points on standard input, drawn so that a fifth are Chinese or Japanese.
mix() {
	awk '
		{ text = text $1 "\n"; size++; wide += length($1) == 4 && tolower($1) >= "3000" && tolower($1) < "a000" }
		tolower($1) == "a" {
			side = 2 * wide > size
			texts[side, count[side] + 0] = text
			sizes[side, count[side]++] = size
			text = ""
			size = wide = 0
		}
		END {
			for (state = 1; total[0] + total[1] < 2000000; total[side] += sizes[side, state % count[side]]) {
				side = 4 * total[1] < total[0]
				state = state * 16807 % 2147483647
				printf "%s", texts[side, state % count[side]]
			}
		}'
}

# usage: against_icu PROPERTY TEXT
# A line for each compiler: the bytes of ICU's tries and of three plans, and then their times.
against_icu() {
	local compiler fast small
	lfcode -P none "$1" >none.h
	enter none
	$CC -I. "$VERSUS/icu.c" -licuuc -o versus
	read -r fast small < <(./versus bytes)
	lfcode -P same -k hex -b "$fast" "$1" "$2.first" >same.h
	lfcode -P usual -k hex "$1" "$2.first" >usual.h
	enter same usual none
	for compiler in $(compilers); do
		$compiler -O2 -I. "$VERSUS/icu.c" -licuuc -o versus
		echo "$2 $compiler $1 $fast $small $(size_of same) $(size_of usual) $(size_of none) $(./versus <"$2.second" | cut -d ' ' -f 2- | paste -s -d ' ' -)"
	done
}

bench_unicode() {
	local property text
	is_there "$UCD/LineBreak.txt" /usr/include/unicode/ucptrie.h || return 0
	xzcat "$RANGES/udhr.txt.xz" >udhr
	halves udhr
	mix <udhr.first >mix.first
	mix <udhr.second >mix.second
	for property in "${PROPERTIES[@]}"; do
		list_property "$property"
		for text in udhr mix; do against_icu "${property%:*}" $text; done
	done >rows
	printf '%-16s %17s %17s %17s\n' "udhr, $CC" 'fast trie' '-b at its bytes' default
	awk -v cc="$CC" '$1 == "udhr" && $2 == cc {
		printf "%-16s %7d %4.2f %4.1f %7d %4.2f %4.1f %7d %4.2f %4.1f\n", $3, $4, $9, $10, $6, $13, $14, $7, $15, $16
	}' rows
	printf '\n%-28s %6s %6s %6s %6s %6s\n' 'against the fast trie' bytes indep. dep. both least
	awk '
		BEGIN { split("small trie,-b at its bytes,default,default with no trace", names, ",") }
		{
			for (i = 1; i <= 4; i++) {
				if (!count[row = $1 " " $2, i]++ && i == 1) order[++rows] = row
				bytes[row, i] += log($(4 + i) / $4)
				for (loop = 0; loop < 2; loop++) {
					speeds[row, i, loop] += log(speed = $(9 + loop) / $(9 + 2 * i + loop))
					if (!least[row, i] || speed < least[row, i]) least[row, i] = speed
				}
			}
		}
		END {
			for (r = 1; r <= rows; r++) {
				print row = order[r]
				for (i = 1; i <= 4; i++) {
					n = count[row, i]
					printf "  %-26s %6.2f %6.2f %6.2f %6.2f %6.2f\n", names[i], exp(bytes[row, i] / n), exp(speeds[row, i, 0] / n),
						exp(speeds[row, i, 1] / n), exp((speeds[row, i, 0] + speeds[row, i, 1]) / 2 / n), least[row, i]
				}
			}
		}' rows
	echo
	heading Line_Break
	lfcode -P usual -k hex Line_Break udhr.first >usual.h
	lfcode -P min -b min Line_Break >min.h
	enter usual min
	with_rust none -k hex Line_Break udhr.first
	versus icu udhr.second "fast:$(awk '{ print $4; exit }' rows)" "small:$(awk '{ print $5; exit }' rows)" \
		"min:$(size_of min)" "usual:$(size_of usual)" -- -licuuc
}

bench_smallest() {
	local property
	is_there "$UCD/LineBreak.txt" || return 0
	for property in "${PROPERTIES[@]}"; do
		list_property "$property"
		lfcode -P min -b min "${property%:*}" >min.h
		printf '%-16s %6d\n' "${property%:*}" "$(size_of min)"
	done
}

bench_addresses() {
	local case family rival budget flags
	is_there "$GEOIP/geoip6" || return 0
	for case in 4:ranges 4:addresses 4:bursts 6:ranges 6:bursts; do
		family=${case%:*} budget=(-b 1600000) flags=()
		[ "$family" = 4 ] || budget=(-q) flags=(-DIPV6)
		lfcode -qT table -k ip "$GEOIP/geoip${family#4}" >runs
		draw "$family" "${case#*:}" 2000000 <runs >trace
		halves trace
		lfcode -P plan "${budget[@]}" runs trace.first >plan.h
		enter plan
		$CC -I. "${flags[@]}" "$VERSUS/addresses.c" -o versus
		rival=$(./versus bytes)
		with_rust "ipv$family" "${budget[@]}" runs trace.first
		heading "IPv$family ${case#*:}"
		versus addresses trace.second {dxr,whole,halves}":$rival" "plan:$(size_of plan)" -- -DROUNDS=5 "${flags[@]}"
	done
}

bench_symbols() {
	local table=$RANGES/python.nm bytes
	xzcat "$RANGES/python.txt.xz" >trace
	halves trace
	lfreq -q -k hex -R "$table" trace.first >counts
	lfopt -m root -p 1 counts | lftree -qT c --form code -c counts -V "$table" -P tree >tree.h
	echo 'int get(tree_finger *finger, tree_key key) { return tree_values[tree_seek(finger, key)]; }' |
		$CC -O2 -include tree.h -x c -c -o get.o -
	bytes=$(size get.o | awk 'NR == 2 { print $4 }')
	lfcode -q -P half -k hex -b $((bytes / 2)) "$table" trace.first >half.h
	lfcode -q -P usual -k hex "$table" trace.first >usual.h
	enter half usual
	with_rust hex -k hex "$table" trace.first
	heading python.nm
	versus form trace.second "tree:$bytes" "half:$(size_of half)" "usual:$(size_of usual)" -- -include tree.h
}

bench_keywords() {
	is_there gperf || return 0
	printf '%s\n' auto break case char const continue default 'do' double else enum extern float for goto if inline int long \
		register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while \
		_Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary _Noreturn _Static_assert _Thread_local >keywords
	cat "$VERSUS"/../../../{src,tests}/*/*.[ch] | grep -oE '[A-Za-z_][A-Za-z0-9_]*' >trace
	gperf --compare-lengths --readonly-tables --enum --includes keywords >gperf.h
	$CC -O2 -x c -c -o gperf.o gperf.h
	lfcode -P usual keywords >usual.h
	enter usual
	with_rust text keywords
	heading keywords
	versus words trace "gperf:$(size gperf.o | awk 'NR == 2 { print $4 }')" \
		"usual:$(size_of usual 'const char *key, size_t length' 'key, length')" -- -include gperf.h
}

bench_planning() {
	local table
	awk 'BEGIN { print "from,to,value"; for (i = state = 1; i <= 1000000; i++) {
		state = state * 16807 % 2147483647; from = to + 1 + state % 3000; to = from + state % 997; printf "%.0f,%.0f,%d\n", from, to, state % 199 } }' >million
	echo 'int get(lf_key key) { return lf_get(key); }' >get.c
	printf '%-26s %8s %6s %8s\n' table lfcode MB compiler
	for table in "$UCD/extracted/DerivedGeneralCategory.txt" "$GEOIP/geoip6" million; do
		[ -r "$table" ] || continue
		timed 1 "lfcode -q -o lf.h $table" "$CC -O2 -include lf.h -c get.c"
		show "$(printf %-26s "${table##*/}") %8.1f %6.0f %8.1f" "${T[0]}" "${M[0]} / 1e6" "${T[1]}"
	done
}
