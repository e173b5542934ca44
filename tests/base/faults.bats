#!/usr/bin/env bats
# When the machine lets a tool down.
load ../helpers

# One command for each tool, and for each of their main paths. The traces are short, since each line
# of one only repeats the same allocations.
commands() {
	local v1=$DATA/v1
	seq 20 | awk '{ print "\"k" $1 % 17 "\"," $1 % 3 }' >trace.csv
	grep -v '^#' "$v1/dec.tree" >values
	seq 20 | gzip >trace.gz
	cat <<-EOF
		lfreq -f 1 -s 2 trace.csv $v1/text.counts
		lfopt $v1/dec.counts
		lfopt -a approx $v1/dec.counts
		lfopt -m multi $v1/text.counts
		lfreq --part 2/2 -f 1 trace.csv
		lfstat $v1/dec.counts
		lftree --subtree db -T dot $DATA/v2/free.tree
		lfrun -m lazy,splay,online,multi -f 1 -t $v1/text.forest trace.csv
		lfweights -n 2 $v1/hex.counts
		lfweights -T bound -c $v1/dec.counts $v1/dec.weights
		lfgen -m 10 zipf
		lfstat $EXAMPLES/msr.csv -f 5
		lftree -T svg -c $v1/dec.counts $v1/dec.tree
		lftree -T c $v1/text.tree
		lftree -T c --form code -c $v1/dec.counts -V values $v1/dec.tree
		lfstat -T race -f 1 -s 2 trace.csv
		lfcode -T table --default none $EXAMPLES/routes.csv
		lfcode -T rust -k text -f 1 values trace.csv
		lfreq -u -R $EXAMPLES/Scripts.txt $EXAMPLES/text.txt
		lfstat -T wide --rows keys,splay trace.gz
		lfrun --by stream -t $v1/dec.tree --format msr -s op $EXAMPLES/msr.csv
	EOF
}

is_untouched() {
	equal "$(cat out/file) $(find out -type f | wc -l | tr -d ' ')" 'old 1'
}

old_file() {
	mkdir -p out
	echo old >out/file
}

@test "a full disk is status 1" {
	local command
	[ -w /dev/full ] || skip 'there is no /dev/full'
	commands | while read -r -a command; do
		refuses 1 'cannot write: No space' sh -c '"$@" >/dev/full' sh "${command[@]}"
		refuses 1 '/dev/full: cannot write' "${command[@]}" -o /dev/full
	done
	[ -c /dev/full ]
}

@test "a write that fails halfway leaves the old file whole" {
	old_file
	refuses 1 'out/file: cannot write' sh -c 'ulimit -f 8; lfgen -o out/file uniform'
	is_untouched
	refuses 1 'nowhere/file: cannot write' lfgen -o nowhere/file uniform
	refuses 1 'cannot write' sh -c 'lfgen uniform >&-'
}

@test "bad input leaves the old file whole" {
	old_file
	rejects '1\n2\n3\nx\n' 'stdin:4' lfreq -o out/file
	is_untouched
}

@test "a closed pipe ends a tool by SIGPIPE and silently, even if that was ignored" {
	set +o pipefail
	lfgen -m 1e12 uniform 2>errors | head -n 1
	equal "$(kill -l "${PIPESTATUS[0]}")" PIPE
	(
		trap '' PIPE
		seq 300000 | lfreq 2>>errors | head -n 1
		equal "$(kill -l "${PIPESTATUS[1]}")" PIPE
		# Unlike the shell, xargs tells a signal from a status of 141.
		echo uniform | xargs lfgen -m 1e12 2>said | head -n 1
		grep -i 'signal 13$' said
	)
	[ ! -s errors ]
}

fail_each_allocation() {
	local nth code message
	old_file
	for ((nth = 1; ; nth++)); do
		code=0
		FAIL_ALLOCATION=$nth "$BUILD/faulty/$1" "${@:2}" -o out/file 2>errors || code=$?
		[ "$code" != 0 ] || break
		read -r -d '' message <errors || true
		[[ $code == 1 && $message == *'out of memory'* && $(<out/file) == old ]] ||
			fail "$*, allocation $nth: status $code" "$message"
	done
	holds "$nth > 1 && $(find out -type f | wc -l) == 1"
	"$@" | same_as out/file
}

@test "each allocation may fail: status 1, a message, and the old file whole" {
	local command
	commands >list
	while read -r -a command; do
		untraced fail_each_allocation "${command[@]}"
	done <list
}

@test "when the system refuses the exact solver memory, auto goes on and the others say so" {
	local nth
	lfgen -n 3000 uniform | lfreq >table
	for nth in 1 2 3; do
		FAIL_MAPPING=$nth refuses 1 'out of memory.*-a approx' "$BUILD/faulty/lfopt" -a exact table
		FAIL_MAPPING=$nth refuses 1 'out of memory' "$BUILD/faulty/lfopt" -a approx table
		FAIL_MAPPING=$nth "$BUILD/faulty/lfopt" -q table | same_as <(lfopt -a approx table)
	done
}

@test "an interrupt during -o leaves the old file whole" {
	local signal code sent=0
	mkfifo never
	for signal in TERM INT HUP USR1; do
		# A signal that was ignored when the tests started, as under nohup, cannot be sent.
		if sh -c "kill -s $signal \$\$"; then continue; fi
		old_file
		set -m # or the shell would have the job ignore SIGINT
		lfreq -o out/file never &
		set +m
		until [ "$(find out -type f -size +0 | wc -l)" -eq 2 ]; do sleep 0.05; done
		kill -s "$signal" $!
		code=0
		wait $! || code=$?
		equal "$(kill -l "$code")" "$signal"
		is_untouched
		sent=$((sent + 1))
	done
	holds "$sent >= 2"
}

@test "lfstat says when its worker is killed, even if SIGCHLD was ignored" {
	local code=0 worker
	needs pgrep
	mkfifo never
	bash -c "trap '' CHLD; exec lfstat never" 2>errors &
	until worker=$(pgrep -x -P $! lfstat); do sleep 0.05; done
	kill -s KILL "$worker"
	wait $! || code=$?
	equal "$code $(cat errors)" '1 lfstat: never: the work was ended by a signal: Killed'
}
