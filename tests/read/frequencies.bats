#!/usr/bin/env bats
# Tables of frequencies: lfreq -F, and what the other tools make of its output.
load ../helpers

# usage: counted INPUT [option...]
# The rows for an input, given as a printf format. What lfreq says goes to the file notes.
counted() {
	# shellcheck disable=SC2059
	printf -- "$1" | lfreq -F "${@:2}" 2>notes | rows
}

@test "keys and counts, in either order and under any header" {
	local input
	for input in 'if 12\nelse 5\n' 'if\t7\nelse\t5\nif\t5\n' 'word,count\nif,12\nelse,5\n' 'n;word\r\n12;if\r\n5;else\r\n' \
		'12,if\n5,else\n' '12 if\n5 else\n' '     12 if\n      5 else\n' '  12 if\n   5 else\n' 'if|12\nelse|5\n' \
		',word,count\n0,if,12\n1,else,5\n' '"Var1" "Freq"\n"1" "if" 12\n"2" "else" 5\n' \
		'rank,word,freq,percent\n1,if,12,70.6\n2,else,5,29.4\n' 'word,count,remark\nif,12,x\nelse,5,y\n' '# words\nWords\nw,x\nif,12\nelse,5\n'; do
		equal "$(counted "$input")" 'else 5|if 12'
	done
	equal "$(counted 'count,key\n5,1\n3,2\n')" '1 5|2 3'
	equal "$(counted 'count,12\nword,3\n')" 'count 12|word 3'
	equal "$(counted 'a,1,2\nb,3,4\n' -f 1,3)" 'a 2|b 4'
	equal "$(counted 'k,x,y\na,1,2\n' -f k,y)" 'a 2'
	equal "$(counted 'a 1000000000000000\nb 0\n')" 'a 1000000000000000|b 0'
}

@test "uniq -c gives the frequencies of the trace, whatever its keys hold" {
	local source
	printf '%s\n' 'New York' a,b '"quoted"' 'say "hi' '#red' 'New York' '' 'route 66' 'back\slash' a,b >text
	lfgen -m 3000 zipf >numbers
	for source in text "$PAGES" numbers; do
		cp "$source" trace
		sort trace | uniq -c | lfreq -qF >table
		lfreq -f 0 <(sed 's/^"\(.*\)"$/\1/' trace) | lfopt -m root | same_as <(lfopt -m root table)
		uniq -c trace | lfreq -qF -f 2,1 | same_as table
		grep -v '^#' table | lfreq -F | same_as table
	done
}

@test "two columns of numbers that may stand either way round get a note, and so does a total" {
	equal "$(counted '      3 17\n      1 20\n')" '17 3|20 1'
	grep -q 'stdin:1: .*-f 1,2' notes
	equal "$(counted '      3 17\n      1 20\n' -f 1,2)" '1 20|3 17'
	equal "$(counted '3 17\n1 20\n3 25\n')" '1 20|3 42'
	grep -q 'stdin:1: .*-f 2,1' notes
	equal "$(counted 'a 3\nb 4\nTotal 7\n')" 'Total 7|a 3|b 4'
	grep -q 'stdin:3: .*total' notes
}

@test "what is no table of frequencies is refused" {
	rejects 'a\nb\n' 'stdin:1: .*one column' lfreq -F
	rejects 'a,1,2\nb,3,4\n' 'stdin:1: .*-f KEY,COUNT' lfreq -F
	rejects 'src,dst,count\n1,2,3\n' 'stdin:1: .*-f KEY,COUNT' lfreq -F
	rejects 'New York 5\nRome 3\nOslo 1\n' 'stdin:1: .*quotes' lfreq -F
	rejects 'Rome 3\nNew York 5\nOslo 1\n' 'stdin:2: .*quote the key' lfreq -F
	rejects 'a,5\nb,\nc,-1\n' 'stdin:2: .*-x' lfreq -F
	rejects 'word,count\na,x\nb,1\nc,2\n' 'stdin:2: the count "x"' lfreq -F
	rejects 'a,n/a\nb,1\nc,2\n' 'stdin:1: the count "n/a"' lfreq -F
	rejects 'a 1.200\n' 'stdin:1: .*thousands' lfreq -F
	rejects 'a 0.25\nb 0.75\n' 'stdin:1: .*lfreq -F --scale 100$' lfreq -F
	equal "$(counted 'a 0.25\nb 0.75\n' --scale 100)" 'a 25|b 75'
	rejects 'a 1000000000000000\nb 1\n' 'stdin:2: .*limit' lfreq -F
	refuses 2 'KEY,COUNT' lfreq -F -f 1 /dev/null
	refuses 2 'apart' lfreq -F -p /dev/null
	refuses 2 '-s or -w' lfreq -F -w /dev/null
}

@test "without -F, the refusal names it" {
	local input
	for input in 'word,count\nif,12\nelse,5\n' '     12 if\n      5 else\n' '1\t12\n2\t5\n'; do
		rejects "$input" 'stdin:[12]: .* -F' lfreq
		rejects "$input" 'stdin:[12]: .* -F' lfopt
		rejects "$input" 'stdin:[12]: .* -F' lfstat
	done
	rejects 'word,count\nif,12\nelse,5\n' 'stdin:1: .*lfreq -F' lfreq -p
	rejects '      5 New York\n      2 Los Angeles\n' 'lfreq -F' lfopt
}

@test "the searches start at the root under either model, and add to a trace's" {
	printf '1 8\n2 1\n3 1\n4 6\n' | lfreq -F >table
	# By hand: 1 on top, then 4, then 2 and 3, for 6 + 2 + 3.
	equal "$(lfopt table | stated_cost)" 11
	equal "$(lfopt table | rows)" "$(lfopt -m root table | rows)"
	lfopt table >tree
	equal "$(lfrun -N -t tree table | flat)" 'lazy 16 11 0.6875 3 0|root 16 11 0.6875 3 0'
	equal "$(lftree -T edges -c table tree | awk '{ sum += $4 } END { print sum }')" 11
	echo 2 3 2 >trace
	lfreq trace table table >both
	equal "$(head -n 1 both | flat)|$(rows <both)" '#lazyfinger counts 2|1 16|2 2|2 3 1|3 2|3 2 1|4 12'
	equal "$(cost -m lazy -t tree both)" "$((22 + $(cost -m lazy -t tree trace)))"
	lfopt -m multi both >forest
	equal "$(cost -t forest both)" "$(stated_cost <forest)"
}

@test "what needs transitions says why it cannot use frequencies" {
	printf 'a 3\nb 1\n' | lfreq -F >table
	refuses 1 'table:1: a forest needs to know which key follows which' lfopt -m multi table
	refuses 1 'table:1: the finger bound .*-a freq' lfweights table
	refuses 1 'table:1: the finger bound' lfweights -a freq -T bound table
	lfopt table | refuses 1 'table:1: the finger bound' lfweights -T bound -c table
	lfopt table | refuses 1 'needs the searches in order' lfrun -m splay table
	equal "$(lfweights -a freq -T weights table | rows)" 'a 3|b 1'
}
