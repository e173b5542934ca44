#!/usr/bin/env bats
# The races of lfstat and lfcode. No test here depends on a time that was measured.
load ../helpers

# usage: rig TIMES [NOISE]
# Runs ./race.c with these times, two for each entrant, in place of measured ones.
rig() {
	sed "s/^\ttime_all(length);/\
		{ double rigged[] = {$1}; rounds = 3; for (size_t i = 0; i < 2 * ENTRANTS; i++) { \
		double *times = entrants[i \/ 2].times[i % 2]; times[0] = rigged[i]; times[1] = times[0] + ${2:-0}; } }/" \
		race.c >rigged.c
	cc -o rigged rigged.c
	./rigged | sed -n '/^Independent/,$p' | grep . >verdict
}

@test "every form races the rivals, on keys and ranges of each type" {
	lfgen -n 60 -m 2000 markov >trace
	lfstat -T race trace >race.c
	run_race -O2
	equal "$(entrants)" 'plain|last-hit|walk|code|forest|binary|table'
	grep -qx "$(sort -u trace | wc -l) keys, and counts from the first 1000 of 2000 searches." result
	grep -q '^All agree on the next 1000\.' result
	grep -q '^Warning: .*predictor' result
	awk '{ print $1 / 4 - 3 }' trace >fractions
	sed 's/^/a_long_name_/' trace >words
	for case in trace:'5 7 20 1000000000000000' fractions:'-1.5 0 0.25 7' words:'a a_long_name_2 a_long_name_33'; do
		tr ' ' '\n' <<<"${case#*:}" >keys
		for option in -R --only; do
			lfstat -T race $option keys "${case%:*}" >race.c
			run_race -fsanitize=address,undefined -fno-sanitize-recover=all
			equal "$(entrants)" 'plain|last-hit|walk|code|forest|binary'
		done
	done
}

@test "the program holds the searches of the second half, and a finger for each stream" {
	needs cc
	printf '%s\n' a,1 b,2 a,3 b,9223372036854775807 c,-9223372036854775808 b,0 >trace
	lfstat -T race -f 2 -s 1 trace >race.c
	run_race
	sed 's/^\tlength = check();/for (int i = 0; i < LENGTH; i++) printf("%d %lld\\n", trace_streams[i], (long long)trace[i]); return 0;/' race.c >show.c
	cc -o show show.c
	equal "$(./show | flat)" '0 9223372036854775807|1 -9223372036854775808|0 0'
}

@test "it fails if two forms disagree" {
	needs cc
	echo 1 5 9 5 9 1 9 5 >trace
	lfstat -T race trace | sed '/ binary_words\[\]/{n;s/9/8/;}' >race.c
	cc -o race race.c
	refuses 1 'plain and binary disagree on search 1: rank 2, and -1' ./race
	[ ! -s refused.out ]
}

@test "the verdict names the winner of each loop, a tie, and a rival that is faster" {
	needs cc
	echo 1 5 9 5 >trace
	lfstat -T race trace >race.c
	rig 9,9,6,8,20,20,3,2,5,5,9,30,1,7
	equal "$(grep -v '^  lfreq' verdict | flat)" "$(
		flat <<-EOF
			Independent: table wins, 6.0 times as fast as the better rival, last-hit.
			Dependent: code wins, 4.0 times as fast as the better rival, last-hit.
			For independent searches, write table with:
			For dependent searches, write code with:
		EOF
	)"
	rig 2,9,6,5.1,20,20,4.1,5,5,6,9,30,4,7
	equal "$(grep -v '^  lfreq' verdict | flat)" "$(
		flat <<-EOF
			Independent: the rival plain beats our best, table, and is 2.0 times as fast.
			  code ties with table.
			Dependent: code, our best, ties with the rival last-hit.
			For both, write code with:
		EOF
	)"
}

@test "noise that hides the winner is never called a tie" {
	needs cc
	echo 1 5 9 5 >trace
	lfstat -T race trace >race.c
	rig 9,9,3.71,3.71,20,20,0.83,0.83,15,15,19,30,19,19 3
	equal "$(grep -c 'noise hides whether code, our best, beats the rival last-hit' verdict)" 2
	grep -q 'quiet machine' verdict
	lacks ' ties ' verdict
	rig 9,9,3.71,3.71,20,20,0.83,0.83,15,15,19,30,19,19 2
	equal "$(grep -c 'code wins, 4.5 times' verdict)" 2
	rig 9,9,5.1,5.1,20,20,5,5,15,15,19,30,19,19 0.6
	equal "$(grep -c 'noise hides whether code' verdict)" 2
}

@test "a table's values are timed, and the pipeline writes them" {
	needs cc
	printf '%s\n' a,b,c 7,1,9 8,10,19 9,30,39 >'my table'
	lfgen -n 45 -m 500 zipf >trace
	lfstat -qT race -R 'my table' --range-fields b,c,a trace >race.c
	sed '/ plain_values\[\]/{n;s/8/6/;}' race.c | cmp -s - race.c && fail 'the race has no values'
	rig 9,9,9,9,9,9,1,1,9,9,9,9,9,9
	tail -n 1 verdict | bash -eo pipefail
	printf '#include "lf_code.h"\nint main(void) { return lf_values[lf_find(12)] != 8; }\n' >main.c
	cc -o main main.c
	./main
}

# The fingerprints of the headers on standard input.
fingerprints() {
	sed -n 's/^#define .*_CODE_\([0-9A-F]*\)_H$/\1/p'
}

@test "each budget's command, pasted, writes the very plan that was timed" {
	local command
	awk 'BEGIN { for (i = 0; i < 400; i++) print 30 * i "," 30 * i + i % 23 "," (i % 9 ? "v" i % 7 : "race") }' >'a*b table'
	lfgen -n 12000 -m 3000 walk >trace
	lfcode -T race --default none 'a*b table' trace >race.c
	run_race -O1
	entrants | grep -Eq '^plain\|last-hit\|two-level\|min(\|[0-9]+)+$'
	tail -n 1 result | grep -Eq '^  lfcode -b (min|[0-9]+) -o lf.h --default none '
	sed -n 's|^/\* \(lfcode .*\) \*/$|\1|p' race.c | while read -r command; do
		eval "$command" && fingerprints <lf.h
	done >pasted
	fingerprints <race.c | sed 1d | same_as pasted
	holds "$(sort -u pasted | wc -l) >= 3"
}

@test "lfcode races every type of key, on a trace, on counts, or on a guess" {
	local case
	for case in '-1.5,0.25,7|0|3.5' '::1,2001::,2001::9|2001::5|::' 'a,a_long_name_2,b|a_long_name_3|c'; do
		tr ',' '\n' <<<"${case%%|*}" | awk '{ print $1, NR }' >table
		tr '|' '\n' <<<"${case#*|}" >trace
		lfcode -T race --lone start table trace >race.c
		run_race -fsanitize=address,undefined -fno-sanitize-recover=all
		entrants | grep -q '^plain|last-hit|min'
	done
	lfcode -T race --lone key table <(lfreq trace) >race.c
	run_race
	grep -q 'draws its own from their counts' result
	echo 10.0.0.0/8 | lfcode -T race >race.c
	run_race
	tail -n 1 result | grep -q ' TABLE$'
	refuses 2 'leave -b out' lfcode -T race -b 1K table
	rejects '#end\n' 'nothing to race' lfcode -T race
}

# usage: search_code PREFIX
# The arrays and functions with which a header on standard input searches, under the prefix lf.
search_code() {
	sed -n "/^#define $1_COUNT /,/ long $1_find(/ { s/$1_/lf_/g; p; }"
}

@test "each form's pipeline, pasted, writes the very code that was timed, whatever the files are called" {
	local name=$'a b\'*/"%s??=\\$(x)\033.csv' times form
	needs cc
	mkdir "${name%/*}"
	lfgen -n 50 -m 500 zipf | sed 's/^/0,/' >trace
	seq 1 3 60 >'my keys'
	for option in -R --only; do
		cp trace "$name"
		lfstat -T race -f 2 $option 'my keys' "$name" >race.c
		# The race builds its trees from the first half, and a pipeline from all of its file.
		head -n 250 trace >"$name"
		times=1,1,9,9,9,9,9,9,9,9
		for form in walk code forest binary table; do
			rig "9,9,9,9,$times"
			times=9,9,${times%,9,9}
			tail -n 1 verdict | bash -eo pipefail
			equal "$(search_code lf <"lf_$form.h")" "$(search_code $form <race.c)"
			printf '#include "lf_%s.h"\nint main(void) { return lf_COUNT != 20 || lf_find(58) != 19; }\n' $form >main.c
			cc -o main main.c
			./main
		done
	done
}

@test "searches that the table's type cannot hold get a note" {
	seq 3 >keys
	echo 1 2 2.5 0.5 3 1 1.5 2 >trace
	lfstat -T race -R keys trace 2>&1 >race.c | grep '1 of the later searches .* starts of their ranges'
	grep -qx '#define LENGTH 4' race.c
	lfstat -T race --only keys trace 2>&1 >race.c | grep 'leaves those out'
	grep -qx '#define LENGTH 3' race.c
	rejects '1\n0.5\n' 'none of the later searches' lfstat -T race --only keys
}

@test "a race needs one trace, of some searches" {
	refuses 2 'one trace' lfstat -T race "$PAGES" "$PAGES"
	rejects '7\n' 'longer trace' lfstat -T race
	rejects '0.1\n0.2\n' 'no C type' lfstat -T race
	lfstat "$PAGES" | tr '\n' ' ' | grep -q 'This counts moves; for time, see lfstat -T race'
}
