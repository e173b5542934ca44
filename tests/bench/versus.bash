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
# The code and arrays of an object that calls the header once. RESULT is the type that it returns.
size_of() {
	echo "${RESULT:-int} get($1_finger *finger, ${2:-$1_key key}) { return $1_get_from(finger, ${3:-key}); }" |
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
		$compiler -O2 -falign-loops=64 -I. "$VERSUS/$program.c" "${@:at+1}" "${RUST[@]}" -o versus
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

# usage: best_times SEARCHES
# Each entrant's two best times in three runs of ./versus, since one process may be slow throughout.
# The fast trie has, in each loop, the better of its times with and without the macro for ASCII.
best_times() {
	for _ in 1 2 3; do ./versus <"$1"; done | awk '
		$1 == "ascii" { $1 = "fast" }
		!seen[$1]++ { names[++count] = $1 }
		{ for (loop = 2; loop <= 3; loop++) if (seen[$1] == 1 || $loop < best[$1, loop]) best[$1, loop] = $loop }
		END { for (i = 1; i <= count; i++) printf " %s %s", best[names[i], 2], best[names[i], 3] }'
}

# usage: against_icu PROPERTY TEXT
# A line for each compiler: the bytes of ICU's two tries and of three plans, then their times and Rust's.
against_icu() {
	local compiler tries
	lfcode -P usual -k hex "$1" "$2.first" >usual.h
	lfcode -P none "$1" >none.h
	lfcode -P min -b min "$1" >min.h
	enter usual none min
	with_rust none -k hex "$1" "$2.first"
	for compiler in $(compilers); do
		$compiler -O2 -falign-loops=64 -DROUNDS=7 -I. "$VERSUS/icu.c" "${RUST[@]}" -licuuc -o versus
		tries=$(./versus bytes)
		echo "$2 $compiler $1 $tries $(size_of usual) $(size_of none) $(size_of min)$(best_times "$2.second")"
	done
}

# Makes the two halves of the texts udhr and mix.
make_texts() {
	xzcat "$RANGES/udhr.txt.xz" >udhr
	halves udhr
	mix <udhr.first >mix.first
	mix <udhr.second >mix.second
}

bench_unicode() {
	local property text
	is_there "$UCD/LineBreak.txt" /usr/include/unicode/ucptrie.h || return 0
	make_texts
	for property in "${PROPERTIES[@]}"; do
		list_property "$property"
		for text in udhr mix; do against_icu "${property%:*}" $text; done
	done >rows
	printf '%-16s %15s %15s %7s\n' "udhr, $CC" 'fast trie' default '-b min'
	awk -v cc="$CC" '$1 == "udhr" && $2 == cc {
		printf "%-16s %7d %3.1f %3.1f %7d %3.1f %3.1f %7d\n", $3, $4, $9, $10, $6, $13, $14, $8
	}' rows
	printf '\n%-28s %6s %6s %6s %6s %6s\n' 'against the fast trie' bytes indep. dep. both least
	awk '
		BEGIN { split("small trie,default,default with no trace,-b min,default in Rust", names, ",") }
		{
			codes = (NF - 10) / 2
			for (i = 1; i <= codes; i++) {
				if (!count[row = $1 " " $2, i]++ && i == 1) order[++rows] = row
				bytes[row, i] += log($(names[i] ~ /Rust/ ? 6 : 4 + i) / $4)
				for (loop = 0; loop < 2; loop++) {
					speeds[row, i, loop] += log(speed = $(9 + loop) / $(9 + 2 * i + loop))
					if (!least[row, i] || speed < least[row, i]) least[row, i] = speed
				}
			}
		}
		END {
			for (r = 1; r <= rows; r++) {
				print row = order[r]
				for (i = 1; i <= codes; i++) {
					n = count[row, i]
					printf "  %-26s %6.2f %6.2f %6.2f %6.2f %6.2f\n", names[i], exp(bytes[row, i] / n), exp(speeds[row, i, 0] / n),
						exp(speeds[row, i, 1] / n), exp((speeds[row, i, 0] + speeds[row, i, 1]) / 2 / n), least[row, i]
				}
			}
		}' rows
}

# usage: size_by_hand COLUMN
# A case map of UnicodeData.txt, whose keys a script has taken from the values.
size_by_hand() {
	awk -F ';' -v column="$1" '$column != "" { print $1, $column }' "$UCD/UnicodeData.txt" | while read -r key value; do
		echo "0x$key,$((0x$value - 0x$key))"
	done | lfcode -P hand -b min --lone key --default 0 >hand.h
	size_of hand
}

bench_records() {
	local text fast small
	is_there "$UCD/LineBreak.txt" /usr/include/unicode/ucptrie.h || return 0
	make_texts
	lftable --property Extended_Pictographic "$UCD/emoji/emoji-data.txt" >pictures
	lftable width="$UCD/EastAsianWidth.txt" cluster="$UCD/auxiliary/GraphemeBreakProperty.txt" picture=pictures \
		category="$UCD/extracted/DerivedGeneralCategory.txt" bidi="$UCD/extracted/DerivedBidiClass.txt" >five
	for text in udhr mix; do
		lfcode -P usual -k hex five $text.first >usual.h
		lfcode -P min -b min five >min.h
		enter usual min
		$CC -DRECORDS -I. "$VERSUS/icu.c" -licuuc -o versus
		read -r fast small < <(./versus bytes)
		heading "five, $text"
		RUST=()
		versus icu $text.second {fast,ascii}":$fast" "small:$small" "usual:$(RESULT=usual_record size_of usual)" \
			"min:$(RESULT=min_record size_of min)" -- -DRECORDS -licuuc
	done
	awk -F '\t' '/^0x/ { key = $1; $1 = ""; print key "," $0 }' five | lfcode -P hand -b min --lone start >hand.h
	printf '\n%-14s %9s %9s\n' '-b min' lfcode 'by hand'
	printf '%-14s %9d %9d\n' five "$(RESULT=min_record size_of min)" \
		$(($(size_of hand) + 5 * $(sed -n 's/^#define hand_NAME_COUNT //p' hand.h)))
	lfcode -q -P min -b min --default-key --range-fields 1,,upper=13,lower=14 "$UCD/UnicodeData.txt" >min.h
	printf '%-14s %9d %9d\n' 'two cases' "$(RESULT=min_record size_of min)" $(($(size_by_hand 13) + $(size_by_hand 14)))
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

# usage: against_gperf NAME WORDS [OPTION]
# ./keywords has the table. gperf runs under each of the options that may make it faster.
against_gperf() {
	local -A options=([plain]='' [lengths]=--compare-lengths [cases]=--switch=1 [sparse]='-s 4' [tight]='-m 50')
	local name rows=()
	{
		echo 'struct keyword { const char *name; int value; };'
		awk 'BEGIN { printf "enum token { NO_WORD" } { printf ", WORD_" NR } END { print " };" }' keywords
	} >types.h
	awk 'BEGIN { print "struct keyword;\n%%" } { print $1 ", WORD_" NR }' keywords >keywords.gperf
	lfcode -P usual --as 'enum token' --default NO_WORD "${@:3}" keywords.gperf | cat types.h - >usual.h
	enter usual
	for name in plain lengths cases sparse tight; do
		# shellcheck disable=SC2086 # It may be several words.
		gperf -tCEIT -N "$name" -H "${name}_hash" ${options[$name]} "${@:3}" keywords.gperf | sed '/^#line/d' >"$name.h"
		$CC -O2 -include types.h -x c -c -o gperf.o "$name.h"
		sed "s/gperf_\(downcase\|case_\)/${name}_&/g; s/GPERF_\(DOWNCASE\|CASE_\)/${name}_&/g" "$name.h" >>ours.h
		rows+=("$name:$(size gperf.o | awk 'NR == 2 { print $4 }')")
	done
	echo '#define GPERFS(EACH) EACH(plain) EACH(lengths) EACH(cases) EACH(sparse) EACH(tight)' >>ours.h
	with_rust text --default 0 "${@:3}" <(awk '{ print $1 "," NR }' keywords)
	heading "$1"
	versus words "$2" "${rows[@]}" "usual:$(size_of usual 'const char *key, size_t length' 'key, length')"
}

bench_keywords() {
	is_there gperf || return 0
	printf '%s\n' auto break case char const continue default 'do' double else enum extern float for goto if inline int long \
		register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while \
		_Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary _Noreturn _Static_assert _Thread_local >keywords
	cat "$VERSUS"/../../../{src,tests}/*/*.[ch] | grep -oE '[A-Za-z_][A-Za-z0-9_]*' >trace
	against_gperf 'C' trace
	printf '%s\n' a abbr address area article aside audio b base bdi bdo blockquote body br button canvas caption cite code col \
		colgroup data datalist dd del details dfn dialog div dl dt em embed fieldset figcaption figure footer form h{1..6} head \
		header hgroup hr html i iframe img input ins kbd label legend li link main map mark menu meta meter nav noscript object \
		ol optgroup option output p picture pre progress q rp rt ruby s samp script search section 'select' slot small source \
		span strong style sub summary sup table tbody td template textarea tfoot th thead 'time' title tr track u ul var video wbr >keywords
	find "${HTML:-/usr/share/doc}" -type f -name '*.html' | sort | xargs -r cat | grep -aoE '</?[A-Za-z][A-Za-z0-9-]*' | tr -d '</' >trace
	[ -s trace ] || { echo 'HTML names no folder of pages, so their tags are left out.' && return; }
	against_gperf 'HTML' trace --ignore-case
}

bench_scattered() {
	local family bytes
	awk 'BEGIN { for (i = state = 1; i <= 10000; i++) {
		state = state * 16807 % 2147483647; printf i % 2 ? "0x%05x" : "%05x," i % 398 / 2 "\n", state % 1048576 } }' | sort >table
	cut -d , -f 1 table >keys
	for family in uniform zipf markov rounds; do
		lfgen -n 5000 -m 2000000 $family | awk 'NR == FNR { keys[NR] = $1; next } { print keys[$1] }' keys - >trace
		halves trace
		lfreq trace.first | lfopt -q -m multi --only keys | lftree -qT c --form forest -V table -P tree >tree.h
		echo 'int get(tree_finger *finger, tree_key key) { return tree_values[tree_seek(finger, key)]; }' |
			$CC -O2 -include tree.h -x c -c -o get.o -
		bytes=$(size get.o | awk 'NR == 2 { print $4 }')
		lfcode -q -P usual --lone key table trace.first >usual.h
		enter usual
		with_rust hex --lone key table trace.first
		heading "$family"
		versus form trace.second "tree:$bytes" "usual:$(size_of usual)" -- -include tree.h
	done
}

bench_planning() {
	local table rustc='rustc --edition 2021 -O -A warnings --crate-type lib get.rs'
	command -v rustc >/dev/null || rustc=true
	awk 'BEGIN { print "from,to,value"; for (i = state = 1; i <= 1000000; i++) {
		state = state * 16807 % 2147483647; from = to + 1 + state % 3000; to = from + state % 997; printf "%.0f,%.0f,%d\n", from, to, state % 199 } }' >million
	awk 'BEGIN { for (i = state = 1; i <= 1000000; i++) {
		state = state * 16807 % 2147483647; printf "%s%x_%d,%d\n", substr("lazyfinger", 1 + state % 9), state % 4096, i, state % 100003 } }' >words
	printf '%-26s %8s %6s %8s %6s %8s %6s\n' table lfcode MB "$CC" MB rustc MB
	for table in "$UCD/extracted/DerivedGeneralCategory.txt" "$GEOIP/geoip6" million words; do
		[ -r "$table" ] || continue
		if [ "$table" = words ]; then
			echo 'int get(const char *key, size_t length) { return lf_get(key, length); }'
		else
			echo 'int get(lf_key key) { return lf_get(key); }'
		fi >get.c
		lfcode -qT rust -o ours.rs "$table"
		echo 'mod ours; pub fn get(key: ours::Key) -> u64 { ours::get(key) as u64 }' >get.rs
		timed 1 "lfcode -q -o lf.h $table" "$CC -O2 -include lf.h -c get.c" "$rustc"
		show "$(printf %-26s "${table##*/}") %8.1f %6.0f %8.1f %6.0f %8.1f %6.0f" "${T[0]}" "${M[0]} / 1e6" \
			"${T[1]}" "${M[1]} / 1e6" "${T[2]}" "${M[2]} / 1e6"
	done
}
