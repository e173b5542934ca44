#!/usr/bin/env bats
# lfreq --part, and the manual's recipes that use it.
load ../helpers

# Makes ./trace.csv, with a title, a header, streams and some cells of several lines.
make_csv() {
	lfgen -n 300 -m 6000 markov | awk -v OFS=, '
		BEGIN { print "An export\nuser,remark,block" }
		{ print "u" NR % 3, NR % 4 ? "a; b" : "\"two\nor\nmore, \"\"lines\"\"\"", $1 }' >trace.csv
}

# usage: in_parts N lfreq-arguments...
in_parts() {
	local part
	for ((part = 1; part <= $1; part++)); do lfreq -q --part "$part/$1" "${@:2}" || return; done
}

# usage: recipe WORD
# Prints the manual's example that has the word.
recipe() {
	mkdir -p examples
	awk -v folder=examples -f "$ROOT/tests/oracle/examples.awk" "$ROOT/man/lfreq.1"
	cat "$(grep -l -e "$1" examples/*.sh | head -n 1)"
}

@test "the parts of any file merge into the table of the whole" {
	local case count
	make_csv
	lfgen -m 5000 walk >plain
	{ printf '\357\273\277' && sed 's/$/\r/' plain; } >windows
	tr '\n' '\r' <plain >mac
	{ sed 's/^/w/' plain | head -n 3000 && printf '# remark\n\nw1'; } >words
	paste -d ' ' - - - <plain >rows
	{ seq 1100 | sed 's/.*/k&,1/' && seq 3000 | sed 's/.*/# k&,1/'; } >marked
	echo 3 1 4 >tiny
	seq 1 50 999 >starts
	for case in '-f block -s user trace.csv' plain windows mac words '-w rows' '-f 1 marked' tiny '-R starts plain'; do
		for count in 1 2 7 31; do
			# shellcheck disable=SC2086
			in_parts $count $case | lfreq -q | same_as <(lfreq -q $case)
		done
	done
}

@test "the parts share the work" {
	lfgen -m 40000 uniform >trace
	in_parts 4 trace | awk '/^#part/ { part = $2 } !/^#/ { sum[part] += $3 } END { for (part in sum) print sum[part] }' >sizes
	holds "$(wc -l <sizes) == 4 && $(sort -n sizes | head -n 1) > 9900"
}

@test "a later part keeps the first one's delimiter and kind of key, and takes no line for a title" {
	{ seq 2000 | sed 's/^/a,/' && seq 6000 | sed 's/.*/x;y;z,&/'; } >trace
	in_parts 4 -f 2 trace | lfreq | same_as <(lfreq -f 2 trace)
	{ seq 1000 2999 && yes oops | head -n 2000; } >trace || true
	refuses 1 'trace:[0-9]+: "oops" is not a decimal' lfreq --part 4/4 trace
}

@test "an error in a part names its line in the whole file" {
	seq 9000 | sed '7777s/$/x/; s/$/\r/' >trace
	refuses 1 'trace:7777: ' lfreq --part 5/5 trace
	lfreq -x --part 5/5 trace 2>&1 >/dev/null | grep 'trace:7777: skipped 1 line'
}

@test "a part that is missing, repeated, out of order or from another run fails every reader" {
	local part
	lfgen -m 9000 walk >trace
	for part in 1 2 3; do lfreq --part $part/3 -o $part trace; done
	refuses 1 '2:2: this is part 2 of 3, and no more follow' lfreq 1 2
	refuses 1 '2:2: this is part 2 of 3, where part 1 is due' lfreq 2 3
	refuses 1 '3:2: .*where part 2 is due' lfreq 1 3 2
	refuses 1 'where part 3 is due' lfreq 1 2 2 3
	refuses 1 'no more follow' lfopt 1
	refuses 1 'no more follow' lfstat 1
	refuses 1 'no more follow' lfreq -R <(echo 1) 1
	lfreq trace | lfopt >tree
	refuses 1 'no more follow' lfrun -t tree 1
	refuses 1 'no more follow' lftree -c 1 tree
	cat 1 2 3 | lfopt | same_as tree
	lfreq --part 2/4 -o other trace
	refuses 1 'other:2: .*different runs' lfreq 1 other 3
	lfreq -f 1 --part 2/3 -o other trace
	refuses 1 'different runs' lfreq 1 other 3
	sed '4500y/0123456789/1234567891/' trace >edited
	lfreq --part 2/3 -o other edited
	refuses 1 'different runs' lfreq 1 other 3
	sed 's/^#part.*/#part of a day/' 1 | lfopt >/dev/null
}

@test "only a plain file of searches can be cut" {
	seq 9 >trace
	refuses 2 'K from 1 to N' lfreq --part 3/2 trace
	refuses 2 'K from 1 to N' lfreq --part 0/2 trace
	refuses 2 'K from 1 to N' lfreq --part /2 trace
	refuses 2 'must be named' lfreq --part 1/2 <trace
	refuses 2 'one file' lfreq --part 1/2 trace trace
	refuses 2 'cannot go with -p' lfreq -p --part 1/2 trace
	refuses 1 'only a plain file' lfreq --part 1/2 <(seq 9)
	refuses 1 'this is a table' lfreq --part 1/2 "$DATA/v1/dec.counts"
	printf '\377\3761\0\n\0' >wide
	refuses 1 'UTF-16 cannot be read in parts' lfreq --part 1/2 wide
}

@test "the recipe for parallel fails if a part fails, or all do" {
	needs parallel
	export HOME=$PWD
	recipe parallel >run
	refuses 4 'cannot open' sh run # parallel counts the jobs that failed
	make_csv
	sh run
	lfreq -q -f block trace.csv | same_as counts
	rm counts
	echo u1,late,x >>trace.csv
	refuses 1 'trace.csv:9003:' sh run
	[ ! -e counts ]
}

@test "the recipe for a scheduler fails if a task fails, whatever earlier runs left" {
	local task
	recipe SLURM_ARRAY_TASK_ID | sh
	recipe 'merge.sh <<' | sh
	run_job() {
		for task in "${@:2}"; do
			SLURM_ARRAY_JOB_ID=$1 SLURM_ARRAY_TASK_ID=$task succeeds_unless 'trace.csv: cannot open' sh count.sh || return 9
		done
		sh merge.sh "$1"
	}
	refuses 1 'part.7.1: cannot open' run_job 7 1 2 3 4
	make_csv
	run_job 8 1 2 3 4
	lfreq -q -f block trace.csv | same_as counts
	refuses 1 'part.9.3: cannot open' run_job 9 1 2 4
	echo u1,late,5 >>trace.csv
	refuses 1 'different runs' run_job 8 1 2 4
}
