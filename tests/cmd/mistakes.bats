#!/usr/bin/env bats
# Slips that still give an answer get a note, and those that do not get the right advice.
load ../helpers

# usage: notes PATTERN COMMAND...
# The command must succeed, with a matching note. Its output is left in the file "out".
notes() {
	"${@:2}" >out 2>notes
	grep -Eq -e "$1" notes || fail "${*:2}: no note has $1" "$(cat notes)"
}

# usage: lacks_note PATTERN COMMAND...
lacks_note() {
	"${@:2}" >out 2>notes
	[ ! -s notes ] || lacks "$1" notes
}

@test "a trace that goes straight to lfweights is pointed to lfreq" {
	lfgen -m 50 zipf | notes 'stdin: read as the weights of the keys 1 to 50; .*trace.*lfreq' lfweights
	equal "$(grep -vc '^#' out)" 50
	refuses 1 'pages.txt:3: the weight .*if this is a trace.*lfreq' lfweights "$PAGES"
	printf '1 5\n2 7\n' | lacks_note . lfweights
}

@test "a list of keys that has columns or a header gets a note, and so does one that no search hits" {
	printf '%s\n' if x else >trace
	lfreq trace >counts
	printf 'if,1\nelse,2\n' >columns
	printf 'keyword\nif\nelse\n' >headed
	for command in 'lfopt counts --only' 'lfreq trace -K' 'lfstat -k text trace --only'; do
		# shellcheck disable=SC2086
		notes 'columns:1: each line is taken as one key.*2: "1"' $command columns
		# shellcheck disable=SC2086
		notes 'headed:1: .*if it is a header' $command headed
		# shellcheck disable=SC2086
		lacks_note . $command <(printf 'if\nelse\n')
	done
	notes 'every search misses' lfopt --only columns counts
	equal "$(rows <out)" 'else,2 0|if,1 1'
	notes 'every search misses' lfstat --only <(echo while) trace
	notes 'every search misses' lfstat --only <(echo while) counts
}

@test "a closing total gets a note in a trace, a pair list and a table" {
	printf 'page,ms\n/a,5\n/b,5\n/a,5\nTotal,15\n\n' | notes 'stdin:5: .*if it is a total' lfreq -f page
	equal "$(rows <out)" '/a /b 1|/a Total 1|/b /a 1'
	printf 'day,page\nmon,1\ntue,2\nSum:,3\n' | notes 'stdin:4: .*if it is a total' lfreq -f page
	printf 'a b 1\nb c 2\nTOTAL all 3\n' | notes 'stdin:3: .*if it is a total' lfreq -p
	printf 'word,code\nif,5\nelse,7\nTotal,12\n' | notes 'stdin:4: .*if it is a total' lfcode -T table
	rejects 'page,ms\n1,5\n2,5\n3,5\nTotal,15\n' 'stdin:5: .*if this row is a total' lfreq -f page
	lacks_note 'is a total' lfreq -x -f page input
	printf 'word,n\ntotal,1\nb,2\ntotal,3\n' | lacks_note . lfreq -f word
	printf 'word,n\na,1\ntotal,2\nb,3\n' | lacks_note . lfreq -f word
	printf 'a,1\nb,2\ntotal,7\n' | lacks_note 'is a total' lfreq -F
}

@test "a column of pairs whose name suggests another part gets a note" {
	printf 'dst,weight\n1,5\n2,7\n' | notes 'stdin:1: the column "weight" is taken as one end.*lfreq -F' lfreq -p
	equal "$(rows <out)" '5 1 1|7 2 1'
	printf 'host,bytes\n1,5\n2,7\n' | notes '"bytes" is taken as one end' lfreq -p
	printf 'a,b,port\n1,2,3\n4,5,9\n' | notes '"port" is taken as the count.*-f 1,2' lfreq -p
	lacks_note 'taken as' lfreq -p "$EXAMPLES/demand.csv"
}

@test "an output whose name suggests another type gets a note" {
	seq 5 | lfreq | lfopt >tree
	notes 'x.svg: the type is text.*give -T svg' lftree -o x.svg tree
	lftree tree | same_as x.svg
	notes 'x.h: the type is dot.*give -T c' lftree -T dot -o x.h tree
	notes 'give -T race' lfstat -o race.c "$PAGES"
	notes 'give -T rust' lfcode -o script.rs "$EXAMPLES/Scripts.txt"
	is_silent lftree -T svg -o x.svg tree
	is_silent lftree -T edges -o x.tsv tree
	is_silent lftree -o x.rs tree
}

@test "a tree in the place of a trace is pointed to -t" {
	seq 5 >trace
	lfreq trace | lfopt >tree
	refuses 1 'tree:1: .*this is a tree; name it with -t' lfrun tree trace </dev/null
	refuses 1 'tree:1: .*this is a tree; name it with -t' lfrun tree <trace
	refuses 1 'stdin:1: .*should hold the tree.*with -t' lfrun trace </dev/null
	for command in 'lfrun -t tree' lfreq lfstat 'lfstat -T race'; do
		# shellcheck disable=SC2086
		refuses 1 'tree:1: .*a tree, not a trace; .*lfrun -t TREE TRACE' $command tree
	done
	lfweights -T weights tree | refuses 1 'weights, not a trace; that is for lfweights' lfreq
	rejects '2 1 3\n' 'if it lists keys, give each a line' lftree
}

@test "code points with no letter among them are said to be read as decimal" {
	printf '0030..0039;digit\n0041..0046;letter\n' >table
	notes 'table:1: .*taken as decimal.*-k hex' lfcode -T table table
	lacks_note . lfcode -k hex -T table table
}

@test "the budget that a plan lists for itself gives that plan" {
	local files=("$EXAMPLES/Scripts.txt" "$EXAMPLES/text.txt")
	lfcode -T plan -u "${files[@]}" >usual
	lfcode -T plan -b "$(awk '/this plan/ { print $1 }' usual)" -u "${files[@]}" | same_as usual
}
