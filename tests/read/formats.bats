#!/usr/bin/env bats
# Tables, trees, forests and weights: old versions, other hands, and damage.
load ../helpers

# Reads a file of the format that its name ends in, and writes what was in it.
read_back() {
	case $1 in
	*counts) lfreq "$1" ;;
	*tree) lftree -T edges "$1" ;;
	*forest) lfrun -t "$1" "${COUNTS:-/dev/null}" ;;
	*weights) lfweights -T weights "$1" ;;
	*table) lfcode -qT table "$1" ;;
	esac
}

@test "every sample of version 1 opens whole" {
	local kind sample
	for sample in "$DATA"/v1/*.{counts,weights,table}; do
		read_back "$sample" | same_as "$sample"
	done
	for kind in dec hex text ip; do
		sample=$DATA/v1/$kind
		equal "$(cost -m lazy -t "$sample.tree" "$sample.counts")" "$(stated_cost <"$sample.tree")"
		equal "$(cost -t "$sample.forest" "$sample.counts")" "$(stated_cost <"$sample.forest")"
		lfweights -T weights "$sample.tree" | same_as "$sample.weights"
	done
}

@test "every sample of version 2 opens whole" {
	local sample
	for sample in "$DATA"/v2/*.{counts,weights,table}; do
		read_back "$sample" | same_as "$sample"
	done
	sample=$DATA/v2/ranges
	equal "$(cost -m lazy -t "$sample.tree" "$sample.counts")" "$(stated_cost <"$sample.tree")"
	equal "$(cost -t "$sample.forest" "$sample.counts")" "$(stated_cost <"$sample.forest")"
	lfweights -T weights "$sample.tree" | same_as "$sample.weights"
	as_spreadsheet , <"$DATA/v2/free.tree" >saved
	equal "$(lfreq -qp "$EXAMPLES/demand.csv" | cost -m lazy -t saved)" 250
	as_spreadsheet , <"$sample.counts" >saved
	lfreq saved | same_as "$sample.counts"
}

@test "every sample of version 3 opens whole, and only a listing has that version" {
	local sample
	for sample in "$DATA"/v3/*; do
		read_back "$sample" | same_as "$sample"
		sed '1s/3$/4/' "$sample" | refuses 1 'stdin:1: .*version 4' lftable
		grep -v '^#holds.fractions\|^#holds.caseless\|^#column' "$sample" | refuses 1 'stdin:1: .*version 3, but no #holds|stdin:3: too many' lftable
	done
	sed '1s/3$/2/' "$DATA/v3/fractions.table" | refuses 1 'stdin:4: .*"fractions"' lftable
	sed 's/name$/colour/' "$DATA/v3/names.table" | refuses 1 'stdin:3: .*"colour"' lftable
	equal "$(lfreq -R "$DATA/v3/fractions.table" /dev/null | head -n 1 | flat)" '#lazyfinger counts 2'
}

@test "a table of version 2 does not open without the lines that say what it holds" {
	local sample
	for sample in "$DATA"/v2/{ranges.*,frequencies.counts,free.tree}; do
		grep -v '^#holds' "$sample" >"bad.${sample##*.}"
		refuses 1 'bad\.[a-z]*:1: .*version 2, but no #holds' read_back "bad.${sample##*.}"
		sed 1d "$sample" >"bad.${sample##*.}"
		refuses 1 'bad\.[a-z]*:2: .*lost its first line' read_back "bad.${sample##*.}"
	done
	awk '1; NR == 2 { print "#holds\tranges\n#misses\t3" }' "$DATA/v1/dec.counts" | lfreq | same_as "$DATA/v1/dec.counts"
}

@test "a table of ranges needs a range, and a stray #finger line is none" {
	local case rest='\t2\n#keys\tdec\n#holds\tranges\n'
	for case in counts:lfopt weights:lfweights tree:lftree forest:lftree; do
		rejects "#lazyfinger\t${case%:*}$rest#end\n" ':1: .*has no rows' "${case#*:}"
		[ "$case" = counts:lfopt ] ||
			rejects "#lazyfinger\t${case%:*}$rest#finger\t1\t1\n#end\n" ':1: .*has no rows' "${case#*:}"
	done
}

@test "a stream keeps its blanks and quotes, whatever the kind of key" {
	printf '1,"a "\n2,a\n3,"""a"""\n' | lfreq -f 1 -s 2 >table
	equal "$(grep '^#finger' table | cut -f 4 | flat)" '"a"|a|a '
	lfreq table | same_as table
}

# usage: each_cut FILE FUNCTION
# Calls the function with the name of each start of the file that lacks at least two bytes.
each_cut() {
	local size cut=cut.${1##*.}
	for ((size = $(wc -c <"$1") - 2; size > 0; size--)); do
		head -c "$size" "$1" >"$cut"
		"$2" "$cut"
	done
}

@test "a file cut at any byte before its #end is refused" {
	local sample
	is_refused() {
		refuses 1 'cut\.[a-z]*:[0-9]+: .*cut off' read_back "$1"
	}
	for sample in "$DATA"/v1/{dec.counts,text.tree,hex.forest,wide.weights} "$DATA"/v2/{ranges.counts,routes.table}; do
		untraced each_cut "$sample" is_refused
	done
}

@test "a table cut at any byte fails a merge, first or last" {
	local sample=$DATA/v1/text.counts
	fails_merge() {
		cat "$sample" "$1" "$sample" | refuses 1 'stdin:[0-9]+: ' lfreq
		cat "$1" "$sample" | refuses 1 'stdin:[0-9]+: ' lfreq
		cat "$sample" "$1" | refuses 1 'cut off' lfreq
	}
	untraced each_cut "$sample" fails_merge
}

@test "a newer version or an unknown format is refused by name, and unknown # lines are ignored" {
	rejects '#lazyfinger\tcounts\t3\n#end\n' 'stdin:1: .*version 3' lfopt
	rejects '#lazyfinger\ttree\t2\n#keys\tdec\n#holds\tcolours\n#end\n' 'stdin:3: .*"colours"' lftree
	rejects '#lazyfinger\ttree\t7\n#end\n' 'version 7' lftree
	rejects '#lazyfinger\theap\t1\n#end\n' '"heap"' lfreq
	awk '1; NR == 2 { print "#colour\tblue\n#end of the header" }' "$DATA/v1/dec.counts" | lfreq | same_as "$DATA/v1/dec.counts"
}

# usage: as_spreadsheet DELIMITER
as_spreadsheet() {
	awk -F '\t' -v delimiter="$1" '{
		for (i = 1; i <= 4; i++) {
			cell = $i
			if (gsub(/"/, "\"\"", cell) || index(cell, delimiter) || /^#l/ && cell != "") cell = "\"" cell "\""
			printf "%s%s", cell, i < 4 ? delimiter : "\r\n"
		}
	}'
}

@test "files that went through a spreadsheet, Windows or awk read the same" {
	local sample format delimiter
	printf 'a,b\n"q"\nx;y\n#z\na,b\n' | lfreq -f 0 >odd.counts
	lfopt odd.counts >odd.tree
	lfopt -m multi odd.counts >odd.forest
	lfweights -T weights odd.tree >odd.weights
	for sample in odd.* "$DATA"/v1/{dec,hex,ip}.* "$DATA"/v2/routes.table; do
		format=${sample##*.}
		COUNTS=${sample%.*}.counts
		read_back "$sample" >expected
		for delimiter in $'\t' ',' ';'; do
			as_spreadsheet "$delimiter" <"$sample" >"saved.$format"
			read_back "saved.$format" | same_as expected
		done
		{ printf '\357\273\277' && sed $'s/$/\r/' "$sample" && echo; } >"saved.$format"
		read_back "saved.$format" | same_as expected
		[[ $sample == odd.* ]] && continue
		awk '{ $1 = $1; print }' "$sample" >"saved.$format"
		read_back "saved.$format" | same_as expected
	done
}

@test "a key that a spreadsheet rounded is refused" {
	rejects '#lazyfinger\ttree\t1\n#keys\tdec\n1.23457E+17\t0\n#end\n' 'stdin:3: .*rounded' lftree
}

@test "a sorted or titled file gets a message that names the cause" {
	local order
	for order in -d -n -r; do
		sort "$order" "$DATA/v1/dec.counts" | refuses 1 'sort' lfopt
		sort "$order" "$DATA/v1/dec.tree" | refuses 1 'sort' lftree
	done
	{ echo Report && cat "$DATA/v1/dec.tree"; } | refuses 1 'stdin:1: other lines stand above' lftree
}

@test "a line that is out of place or damaged is refused where it stands" {
	local top='#lazyfinger\tcounts\t1\n#keys\tdec\n' row='1\t2\t1\n'
	rejects "$top$row#end\n$row" 'stdin:5: the table goes on after its #end' lfopt
	rejects "${top/1/2}#holds\tranges\n$row#holds\tfrequencies\n#end\n" 'stdin:5: this line belongs above' lfopt
	rejects "${top/dec/odd}$row#end\n" 'stdin:2: the kind of key "odd" is unknown' lfopt
	rejects "$top\t2\t1\n#end\n" 'stdin:3: a key is missing' lfopt
	rejects "${top}1\t2\t1,5\n#end\n" 'stdin:3: the count "1,5" .*for the comma' lfopt
}

@test "bare rows, in any order and at any delimiter" {
	lfgen -n 40 -m 500 zipf | lfreq | grep -v '^#' >bare
	lfopt bare >tree
	sort -r bare | tr '\t' ' ' | lfopt | same_as tree
	{ echo from,to,count && tr '\t' , <bare; } | lfopt -q | same_as tree
	grep -v '^#' tree | sort | lftree | same_as <(lftree tree)
	equal "$(lfopt -m multi bare | grep -v '^#' | cost <(lfreq -p bare))" "$(lfopt -m multi bare | stated_cost)"
	equal "$(printf '1 2 3\n1 2 4\n2 3 0\n' | lfopt | stated_cost)" 7
	rejects 'n/a 2 3\n2 3 4\n3 4 5\n' 'stdin:1:' lfopt
	rejects '1 2 3\n2 3\n' 'stdin:2: a column is missing' lfopt
	rejects '1 2 3\n2 3 1.5\n' 'stdin:2: the count' lfopt
}

@test "a bare list of keys is an order of insertion" {
	equal "$(printf '4\n2\n6\n3\n5\n' | lftree -T edges | flat)" '4 2 left|2 3 right|6 5 left|4 6 right'
	equal "$(echo 4 2 6 3 5 | lftree -T edges | flat)" '4 2 left|2 3 right|6 5 left|4 6 right'
	equal "$(printf 'oslo\nnew york\n' | lftree -T edges)" $'oslo\tnew york\tleft'
	printf '2\n1\n2\n' | lftree 2>&1 >/dev/null | grep 'leaving out 1 repeated key.*lfreq'
}

@test "depths that form no tree are refused at their line" {
	rejects '1 0\n2 0\n' 'stdin:2: .*depth' lftree
	rejects '1 2\n2 0\n' 'stdin:1: .*depth' lftree
	rejects '1 1\n2 1\n3 0\n' 'stdin:2: .*depth' lftree
	rejects '1 1\n' 'stdin:1: .*depth' lftree
	rejects '1 0\n2 99999999999999999999999\n' 'stdin:2: .*depth' lftree
	rejects '1 0\n2 1\n1.0 1\n' 'stdin:3: .*repeated from line 1' lftree
}

@test "a malformed forest is refused at its line" {
	rejects '1 0\n2 1\n3 0 1\n' 'stdin:3: .*"3" is not in.*lfopt -m multi' lfrun /dev/null
	rejects '1 0\n2 1\n2 0 9\n' 'stdin:3: .*"9" is not in' lfrun /dev/null
	rejects '1 0\n2 1\n1 0 2\n2 0 2\n' 'stdin:4: .*depth' lfrun /dev/null
	rejects '1 0\n2 1\n1 0 2\n1 1 2\n' 'stdin:4: .*repeated' lfrun /dev/null
}

@test "the wrong kind of input names the tool that is missing" {
	refuses 1 'trace.*lfreq' lfopt "$PAGES"
	rejects '1,2\n3,4\n' 'lfreq.*-p' lfopt
	refuses 1 'count table.*lfopt' lfrun -t "$DATA/v1/dec.counts" /dev/null
	refuses 1 'like weights.*lfweights' lftree "$DATA/v1/dec.weights"
	refuses 1 'a table of values.*lfcode' lfopt "$DATA/v2/routes.table"
	refuses 1 'lfcode takes rows with values, and a tree file' lfcode -T table "$DATA/v1/dec.tree"
	refuses 1 'a tree.*lfrun' lfopt "$DATA/v1/dec.tree"
	refuses 1 'a forest.*lfopt' lftree "$DATA/v1/dec.forest"
	refuses 1 'a forest.*lfopt' lfweights "$DATA/v1/dec.forest"
	cat "$DATA/v1/dec.tree"{,} | refuses 1 'second table' lftree
}

@test "input with no rows and no #end is an error where a table belongs" {
	local tool
	for tool in lfopt lfweights lftree; do
		rejects '' 'stdin:1: .*empty' "$tool"
		rejects '# only a remark\n' 'empty' "$tool"
	done
	rejects '' 'empty' lfrun /dev/null
}
