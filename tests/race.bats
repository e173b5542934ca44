#!/usr/bin/env bats
# lfstat -T race. No test here depends on a time that was measured.
load helpers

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
	rig 9,9,6,8,20,20,5,7,15,15,19,30,19,19 0.6
	equal "$(grep -c 'code, our best, ties with the rival last-hit' verdict)" 2
}

@test "each form's pipeline, pasted, writes that form, whatever the files are called" {
	local name=$'a b\'*/"%s??=\\$(x)\033.csv' times form
	needs cc
	mkdir "${name%/*}"
	lfgen -n 50 -m 500 zipf | sed 's/^/0,/' >"$name"
	seq 1 3 60 >'my keys'
	for option in -R --only; do
		lfstat -T race -f 2 $option 'my keys' "$name" >race.c
		times=1,1,9,9,9,9,9,9,9,9
		for form in walk code forest binary table; do
			rig "9,9,9,9,$times"
			times=9,9,${times%,9,9}
			tail -n 1 verdict | bash -eo pipefail
			equal "$(sed -n 2p "lf_$form.h")" "$(sed -n "/written by lftree/h; /^#define ${form}_COUNT/{x;p;}" race.c)"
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
