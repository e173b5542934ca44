#!/usr/bin/env bats
# Tables as Debian's packages and the system's own tools give them, against independent answers.
# shellcheck disable=SC2094 # The table that a pipeline names twice is only read.
load ../helpers

UCD=${UCD:-/usr/share/unicode}
GEOIP=${GEOIP:-/usr/share/tor}
SUFFIXES=${SUFFIXES:-/usr/share/publicsuffix/public_suffix_list.dat}
OUI=${OUI:-/usr/share/ieee-data/oui.csv}

# usage: agrees_with_scan LEAST-ROWS TABLE [option...]
# Standard input has the table's rows, as tests/oracle/scan.c takes them.
agrees_with_scan() {
	local tried
	cat >plain
	[ -x scan ] || cc -O2 -D_DEFAULT_SOURCE -o scan "$ROOT/tests/oracle/scan.c"
	lfcode -qT table "${@:2}" >listing
	tried=$(./scan plain listing) || fail "$tried"
	holds "$tried >= 4 * $1"
}

# The file and options that give a property. Nothing if ICU derives it, and Unicode lists it nowhere.
source_of() {
	local file
	case $1 in
	Bidi_Class | Decomposition_Type | East_Asian_Width | General_Category | Joining_* | Line_Break | Numeric_Type)
		echo "extracted/Derived${1//_/}.txt"
		;;
	Canonical_Combining_Class) echo extracted/DerivedCombiningClass.txt ;;
	Block | Script) echo "${1}s.txt" ;;
	Hangul_Syllable_Type | Indic_*_Category | Vertical_Orientation) echo "${1//_/}.txt" ;;
	Grapheme_Cluster_Break | Sentence_Break | Word_Break) echo "auxiliary/${1%%_*}BreakProperty.txt" ;;
	Bidi_Paired_Bracket_Type) echo BidiBrackets.txt --range-fields 1,,3 --default n ;;
	*)
		for file in PropList.txt Derived{CoreProperties,NormalizationProps}.txt emoji/emoji-data.txt extracted/DerivedBinaryProperties.txt; do
			grep -Eo -m 1 "^[0-9A-F. ]+; ($1|$2) *[;#]" "$UCD/$file" | sed -E "s|.*; ([A-Za-z_]+).*|$file --property \\1|"
		done
		;;
	esac
}

agrees_with_icu() {
	lfcode -qT table "$UCD/$2" "${@:3}" | ./icu "$1" || fail "$*"
}

@test "every property that ICU knows has ICU's value for all code points" {
	local name alias source
	needs cc
	needs_files "$UCD/UnicodeData.txt" /usr/include/unicode/uchar.h
	cc -O2 -o icu "$ROOT/tests/oracle/icu.c" -licuuc
	./icu >properties
	grep -q "^# Scripts-$(head -n 1 properties)\\." "$UCD/Scripts.txt" || skip 'ICU is of another version of Unicode'
	while read -r name alias; do
		read -r -a source <<<"$(set +o pipefail && source_of "$name" "$alias")"
		if [ ${#source[@]} = 0 ]; then echo "$name" >>unlisted; else agrees_with_icu "$name" "${source[@]}"; fi
	done < <(sed 1d properties)
	lacks '^(Alphabetic|White_Space|Emoji|NFC_Quick_Check|XID_Continue)$' unlisted
	equal "$(matches -Ev '^(Case_Sensitive|NFK?[CD]_Inert|Segment_Starter|alnum|blank|graph|print|xdigit|.*_Canonical_Combining_Class|Basic_Emoji|RGI_.*|Emoji_Keycap_Sequence)$' unlisted)" 0
	agrees_with_icu General_Category UnicodeData.txt --range-fields 1,,3 --default Cn
	agrees_with_icu Simple_Uppercase_Mapping UnicodeData.txt --range-fields 1,,13
	agrees_with_icu Bidi_Mirroring_Glyph BidiMirroring.txt
	agrees_with_icu Line_Break LineBreak.txt
	agrees_with_icu East_Asian_Width EastAsianWidth.txt
}

@test "the code for a property has the listing's value for all code points, at any budget" {
	local table budget
	needs cc
	needs_files "$UCD/LineBreak.txt"
	for table in LineBreak.txt 'DerivedCoreProperties.txt --property XID_Continue'; do
		# shellcheck disable=SC2086 # It may have options.
		lfcode -T table "$UCD"/$table >listing
		for budget in -bmin -b9K -q -b2M; do
			lfcode "$budget" -u listing "$EXAMPLES/text.txt" >lf.h
			[ -z "${SANITIZED:-}" ] || continue
			cc -O1 -I. -o relist "$ROOT/tests/header/relist.c"
			./relist | same_as <(grep -v '^#' listing)
		done
	done
}

# Whether the listing gives the first code point of each row a value, and hex keys.
has_each_row() {
	awk -F '\t' '
		function number(hex, i, n) {
			for (i = 1; i <= length(hex); i++) n = 16 * n + index("0123456789abcdef", tolower(substr(hex, i, 1))) - 1
			return n
		}
		NR == FNR && /^#holds/ { has_ranges = 1 }
		NR == FNR && !/^#/ { start[++runs] = number(substr($1, 3)); value[runs] = $2 }
		NR > FNR && match($0, /^[0-9A-F]+/) && split($0, cells, /[;#]/) && cells[2] ~ /[^ ]/ {
			key = number(substr($0, 1, RLENGTH))
			while (at > 0 && start[at] > key) at--
			while (at < runs && start[at + 1] <= key) at++
			if (value[at] == "" || (!has_ranges && start[at] != key)) exit 1
			rows++
		}
		END { if (!rows) exit 1 }' listing "$1"
}

@test "every file of the Unicode database is read, or refused by its cause" {
	local file cause
	needs bzcat
	needs_files "$UCD/UnicodeData.txt"
	while read -r file; do
		case ${file##*/} in
		BidiCharacterTest* | EmojiSources* | NormalizationTest* | Standardized* | emoji-[!d]*) cause='a sequence of several code points' ;;
		CaseFolding* | Derived[CN]o*Prop* | *Sources.txt* | PropList* | Unihan* | emoji-data*) cause='pick one with --property: [A-Za-z]' ;;
		Index* | NameAliases* | PropertyValueAliases* | SpecialCasing* | decomps*) cause='gives this key another value' ;;
		NamedSequencesProv*) cause='no rows' ;;
		CompositionExclusions* | NamesList*) cause='-k hex' ;;
		CJKRadicals* | allkeys*) cause='is not a (decimal|hex) number' ;;
		ReadMe* | *Test*) cause='a key may have blanks|another value' ;;
		*) cause= ;;
		esac
		head -n 40000 <(bzcat -f "$file" || true) >table
		if [ -n "$cause" ]; then
			refuses 1 "table:[0-9]+: .*($cause)" lfcode -qT table table || fail "$file"
			continue
		fi
		lfcode -qT table table >listing
		[ -n "${SANITIZED:-}" ] || explains_itself lftable table
		grep -q '^#keys.hex' listing || [[ $file == */@(NamedSequences*|PropertyAliases*|USourceData*) ]]
		[[ $(sed -n 2p listing) != *hex ]] || has_each_row table || fail "$file"
	done < <(find "$UCD/" -type f \( -name '*.txt*' -o -name '*.html' \) -not -path '*/cldr/*')
	[ -s listing ]
}

@test "Tor's tables of IPv4 and IPv6 agree with a scan" {
	needs cc
	needs_files "$GEOIP/geoip" "$GEOIP/geoip6"
	awk -F , -v OFS='\t' 'function dotted(n) { return int(n / 2 ^ 24) "." int(n / 65536) % 256 "." int(n / 256) % 256 "." n % 256 }
		!/^#/ { print dotted($1), dotted($2), $3 }' "$GEOIP/geoip" | agrees_with_scan 100000 -k ip "$GEOIP/geoip"
	tr , '\t' <"$GEOIP/geoip6" | agrees_with_scan 10000 "$GEOIP/geoip6"
}

@test "the IEEE's vendors agree with a scan" {
	needs cc
	needs_files "$OUI"
	sed -nE 's/^MA-L,([0-9A-F]{6}),("(([^"]|"")*)"|[ \t]*([^,"]*[^," \t])[ \t]*),.*/\1\t\1\t\3\5/p' "$OUI" |
		sed -E 's/""/"/g; s/\\/\\\\/g; :tab; s/^([^\t]*\t[^\t]*\t[^\t]*)\t/\1\\t/; t tab' | sort -su -k 1,1 |
		agrees_with_scan 20000 -k hex --lone key --range-fields 'Assignment,,Organization Name' "$OUI"
}

@test "the output of nm -n and nm -S, and /proc/self/maps, agree with a scan" {
	local first second name rest
	needs_plain_build
	needs cc nm
	[ -r /proc/self/maps ] || skip 'there is no /proc'
	nm -n "$BUILD/bin/lfcode" | tee starts | awk 'NF == 3 && !seen[$1 "x"]++' >symbols
	paste symbols <(sed 1d symbols) | while read -r first _ name second _; do
		if [ -n "$second" ]; then second=$(printf %x $((0x$second - 1))); else second=ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff; fi
		printf '%s\t%s\t%s\n' "$first" "$second" "$name"
	done | agrees_with_scan 100 -k hex --range-fields 1,,3 starts
	nm -S "$BUILD/bin/lfcode" >sizes
	{ awk 'NF == 4' sizes && awk 'NF == 3 { print $1, 1, $2, $3 }' sizes; } | while read -r first second rest; do
		printf '%s\t%x\t%s\n' "$first" $((0x$first + 0x$second - 1)) "$rest"
	done | agrees_with_scan 100 -k hex sizes
	cat /proc/self/maps >maps
	while IFS=' -' read -r first second _; do
		printf '%s\t%x\n' "$first" $((0x$second - 1))
	done <maps | paste - <(cut -d ' ' -f 2 maps) | agrees_with_scan 5 -k hex --range-fields 1,,2 maps
}

@test "the system's services, protocols and media types agree with awk" {
	needs_files /etc/services /etc/protocols /etc/mime.types
	equal "$(lftable -q --range-fields 1,,2 --overlaps first /etc/services | rows)" \
		"$(sed 's/#.*//' /etc/services | awk 'NF && !seen[$1]++ { print $1, $2 }' | sort | flat)"
	equal "$(lftable -q --range-fields 2,,1 --lone key /etc/protocols | rows)" \
		"$(sed 's/#.*//' /etc/protocols | awk 'NF && !seen[$2]++ { print $2, $1 }' | sort -n | flat)"
	lftable -q --range-fields 1,,2- /etc/mime.types >listing
	equal "$(rows <listing)" "$(awk '!/^#/ && NF > 1 { $1 = $1; print }' /etc/mime.types | sort | flat)"
	lacks '^\\#' listing
}

@test "the public suffix list agrees with grep" {
	needs_files "$SUFFIXES"
	lftable -q "$SUFFIXES" | grep -v '^#' | cut -f 1 | same_as <(grep -v '^//' "$SUFFIXES" | grep . | sort -u)
	explains_itself lftable "$SUFFIXES"
}
