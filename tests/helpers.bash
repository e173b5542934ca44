# shellcheck shell=bash
# shellcheck disable=SC2034 # The test files use these variables.
# Each test runs in an empty folder of its own, with the built tools first on PATH.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=${BUILD:-$ROOT/build}
DATA=$ROOT/tests/data
EXAMPLES=$ROOT/man/examples
PAGES=$EXAMPLES/pages.txt
TOOLS=(lfreq lfopt lfrun lfweights lfgen lfstat lftree lfcode lftrace lftable)
STRICT=(-Wall -Wextra -Wconversion -Wsign-conversion -Wshadow -Wcast-qual -pedantic -Werror)
PATH=$BUILD/bin:$PATH
export LC_ALL=C

# shellcheck source=tests/traces.bash
source "$ROOT/tests/traces.bash"

setup() {
	set -o pipefail
	cd "$BATS_TEST_TMPDIR" || return
	# A sanitizer's own status would be 1, like that of a refusal. Its reports go to files, so that
	# they fail the test even where nothing looks at the status.
	export ASAN_OPTIONS=exitcode=99:handle_abort=1:log_path=$BATS_TEST_TMPDIR.report
	export TSAN_OPTIONS=$ASAN_OPTIONS UBSAN_OPTIONS=abort_on_error=1:log_path=$BATS_TEST_TMPDIR.report
	watch_subshells
}

# The shell drops the status of a <(...), and of a $(...) in an argument. So a command that fails in
# a subshell leaves a report too. In the test's own shell, the trap that bats has set still runs.
watch_subshells() {
	local words
	eval "words=($(trap -p ERR))" # trap -- ACTION ERR
	# shellcheck disable=SC2064 # The old trap is to be expanded now.
	trap "case \$BASH_SUBSHELL in 0) ${words[2]} ;; *) report_failure \$? ;; esac" ERR
}

# usage: report_failure STATUS
report_failure() {
	local broken_pipe=141
	[ "$1" = $broken_pipe ] ||
		echo "status $1 in a subshell, on line ${BASH_LINENO[0]} in ${FUNCNAME[1]}" >>"$BATS_TEST_TMPDIR.report.shell"
}

teardown() {
	local reports=("$BATS_TEST_TMPDIR".report.*)
	[ ! -e "${reports[0]}" ] || fail "$(cat "${reports[@]}")" || return
	# The sanitizers see enough of this in the helpers below.
	[ -n "${SANITIZED:-}" ] || untraced explains_leftovers
}

# usage: explains_itself lftrace|lftable ARGUMENT...
# If the filter reads its file, the command from --explain must print the same without the guesser,
# and the account must have every line.
explains_itself() {
	local out=$BATS_TEST_TMPDIR.read command count lines=0 status=0
	"$@" -q >"$out" 2>/dev/null </dev/null || status=$?
	((status > 0)) || "$@" -q --explain >"$out.explained" </dev/null || return
	((status == 0)) || { ((status <= 2)) || fail "$*: status $status"; return; }
	{
		IFS= read -r command
		while read -r count _; do lines=$((lines + count)); done
	} <"$out.explained"
	PATH=$BUILD/obedient:$PATH eval "$command" 2>/dev/null </dev/null | cmp -s - "$out" ||
		fail "$*: another output from $command" || return
	# awk knows nothing of lone returns, UTF-16, records or compression.
	grep -aq $'\r.\|\377\|^BZh' "${@: -1}" || ! grep -Iq '' "${@: -1}" ||
		[ "$lines" = "$(awk 'END { print NR }' "${@: -1}")" ] || fail "$*: the account has $lines lines"
}

# Whatever small files a test has left are tried as traces and as tables.
explains_leftovers() {
	local file
	cd "$BATS_TEST_TMPDIR" || return
	while IFS= read -r -d '' file; do
		explains_itself lftrace "$file" && explains_itself lftable "$file" || return
	done < <(find . -maxdepth 1 -type f -size -40 ! -empty ! -name 'refused.*' ! -name notes -print0)
}

# Runs a function without the record that bats keeps of each command, which slows a long loop.
untraced() {
	(
		trap - DEBUG
		"$@"
	)
}

# A helper must return after this: on the left of || or &&, or within $(...), the shell would go on.
fail() {
	printf '%s\n' "$@" >&2
	return 1
}

# Skips a test whose programs are missing, except in CI, which must have them.
needs() {
	local program
	for program; do
		command -v "$program" >/dev/null && continue
		[ -z "${CI:-}" ] || fail "$program is missing"
		skip "$program is not installed"
	done
}

# The same for files that a package installs.
needs_files() {
	local file
	for file; do
		[ -r "$file" ] && continue
		[ -z "${CI:-}" ] || fail "$file is missing"
		skip "$file is not installed"
	done
}

needs_traces() {
	[ -n "${TRACES:-}" ] || skip 'TRACES names no folder of real traces'
}

SMALL_TRACES=(loop cpp cs gli multi2 sprite paradise-lost)

# Makes ./trace and ./table from a real trace.
take_real() {
	needs_traces
	real_trace "$1" >trace
	lfreq trace >table
}

# For tests that limit memory, inspect the binaries, or are too slow under a sanitizer.
needs_plain_build() {
	[ -z "${SANITIZED:-}" ] || skip 'not under a sanitizer'
}

needs_namespaces() {
	unshare -rm true 2>/dev/null || skip 'there are no namespaces to mount in'
}

# usage: equal ACTUAL EXPECTED
equal() {
	# Blanks and bars are what is left where empty outputs were joined.
	[[ $2 == *[![:space:]\|]* ]] || fail 'nothing is expected' || return
	[ "$1" = "$2" ] || fail "expected: $2" "     got: $1"
}

# usage: differ ONE OTHER
differ() {
	[[ -n $1 && -n $2 ]] || fail 'one side is empty' || return
	[ "$1" != "$2" ] || fail "both are: $1"
}

# usage: same_as FILE
# Standard input must have the bytes of the file, which may be a pipe, and must not be empty.
same_as() {
	cat >"$BATS_TEST_TMPDIR.actual" || return
	[ -s "$BATS_TEST_TMPDIR.actual" ] || fail 'there is nothing to compare' || return
	cmp "$BATS_TEST_TMPDIR.actual" "$1"
}

# The command must succeed, and print nothing on either output.
is_silent() {
	"$@" >said 2>&1 || fail "$*: status $?" "$(cat said)" || return
	[ ! -s said ] || fail "$*: printed something" "$(cat said)"
}

# usage: lacks PATTERN FILE...
# Unlike "! grep", this fails on a file that is missing or empty.
lacks() {
	local file status=0
	for file in "${@:2}"; do
		[ -s "$file" ] || fail "$file is missing or empty" || return
	done
	grep -E -e "$@" || status=$?
	equal "grep $status" 'grep 1'
}

# As grep -c, but a count of 0 is no failure.
matches() {
	grep -c "$@" || [ $? = 1 ]
}

no_temporary_files() {
	equal "$(find . -name '.lazy*' | wc -l | tr -d ' ')" 0
}

# Checks an awk condition on numbers, such as "$a < 2 * $b". Numbers and operators must take turns,
# since awk would read "3 > + 2" as true, and a word such as NA as 0.
holds() {
	local number='[( ]*-?[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?\)*' operator='([-+*/^<>]|<=|>=|==|&&)'
	[[ $1 =~ ^$number(\ $operator\ $number)+$ ]] || fail "a number is missing: $1" || return
	awk "BEGIN { exit !($1) }" || fail "false: $1"
}

# Standard input on one line: a space for each tab, and a | between lines.
flat() {
	tr '\t' ' ' | paste -s -d '|' -
}

# Standard input with runs of blanks as one space, and no empty lines.
squeezed() {
	awk '{ $1 = $1 } NF'
}

# As flat, without # lines.
rows() {
	grep -av '^#' | flat
}

# The cost column of lfrun's report, with these arguments.
cost() {
	lfrun -N "$@" | cut -f 3 | flat
}

# usage: refuses STATUS PATTERN COMMAND...
# The command must fail so, with a matching message, and write no table that could pass for whole.
refuses() {
	local expected=$1 pattern=$2 status=0
	shift 2
	"$@" >refused.out 2>refused.err || status=$?
	[ "$status" = "$expected" ] || fail "$*: status $status, not $expected" "$(cat refused.err)" || return
	grep -Eq -e "$pattern" refused.err || fail "$*: the message lacks $pattern" "$(cat refused.err)" || return
	if grep -aq '^#end' refused.out; then fail "$*: wrote a whole table"; fi
}

# usage: succeeds_unless PATTERN COMMAND...
# For a command that may be refused, but only so. Sets REFUSED to 1 if it was, and else to 0.
succeeds_unless() {
	REFUSED=0
	"${@:2}" 2>refused.err || REFUSED=$?
	[ "$REFUSED" = 0 ] || { [ "$REFUSED" = 1 ] && grep -Eq -e "$1" refused.err; } ||
		fail "${*:2}: status $REFUSED" "$(cat refused.err)"
}

# usage: rejects INPUT PATTERN COMMAND...
# The same for bad data, given as a printf format.
rejects() {
	# shellcheck disable=SC2059
	printf -- "$1" >input
	refuses 1 "${@:2}" <input
}

CLEAN='3\n10\n4\n10\n5\n'
CLEAN_COUNTS='#lazyfinger\tcounts\t1\n#keys\tdec\n#finger\t3\t5\n3\t10\t1\n4\t10\t1\n10\t4\t1\n10\t5\t1\n#end\n'

# usage: is_clean INPUT [option...]
# The input, a printf format, must count as CLEAN does. What lfreq says goes to the file notes.
# shellcheck disable=SC2059
is_clean() {
	printf -- "$1" | tee "$BATS_TEST_TMPDIR.input" | lfreq "${@:2}" 2>notes | cmp - <(printf "$CLEAN_COUNTS") || return
	[ -z "$1" ] || untraced explains_itself lftrace "${@:2}" "$BATS_TEST_TMPDIR.input"
}

# usage: listed TABLE [option...]
# The rows of lfcode's listing of a table, given as a printf format. The listing must read back to
# the same bytes. What lfcode says goes to the file notes.
listed() {
	# shellcheck disable=SC2059
	printf -- "$1" >table
	lfcode -T table "${@:2}" table 2>notes >listing || fail "$(cat notes)" || return
	lfcode -qT table listing | cmp - listing >&2 && untraced explains_itself lftable "${@:2}" table && rows <listing
}

# The same through lftable, which has more options.
tabled() {
	# shellcheck disable=SC2059
	printf -- "$1" >table
	lftable "${@:2}" table 2>notes >listing || fail "$(cat notes)" || return
	lftable -q listing | cmp - listing >&2 && untraced explains_itself lftable "${@:2}" table && rows <listing
}

# usage: traced TRACE [option...]
# The searches of a trace, given as a printf format. What lftrace says goes to the file notes.
traced() {
	# shellcheck disable=SC2059
	printf -- "$1" >trace
	untraced explains_itself lftrace "${@:2}" trace && lftrace "${@:2}" trace 2>notes | flat
}

# usage: refuses_listing TABLE PATTERN [option...]
refuses_listing() {
	rejects "$1" "$2" lfcode -T table "${@:3}"
}

# usage: starts TABLE [option...]
# The starts of a table, given as a printf format. What lfreq says goes to the file notes.
starts() {
	# shellcheck disable=SC2059
	printf -- "$1" >ranges
	untraced explains_itself lftable "${@:2}" ranges || return
	lfreq -R ranges "${@:2}" /dev/null 2>notes | grep -av '^#' | cut -f 1 | flat
}

# usage: packed WIDTH le|be NUMBER...
# Prints the numbers as binary integers of so many bytes.
packed() {
	local number byte shift bytes=''
	for number in "${@:3}"; do
		for ((byte = 0; byte < $1; byte++)); do
			shift=$byte
			[ "$2" = le ] || shift=$(($1 - 1 - byte))
			printf -v bytes '%s\\%03o' "$bytes" $((number >> 8 * shift & 255))
		done
	done
	printf '%b' "${bytes//\\/\\0}"
}

# The keys of this input, in order.
# shellcheck disable=SC2059
keys_of() {
	printf -- "$1" >"$BATS_TEST_TMPDIR.input"
	untraced explains_itself lftrace "${@:2}" "$BATS_TEST_TMPDIR.input" || return
	lfreq "${@:2}" <"$BATS_TEST_TMPDIR.input" | lfopt -a balanced | grep -av '^#' | cut -f 1 | flat
}

# Runs a command in 300 MB and 20 seconds of CPU time.
capped() {
	(
		[ -n "${SANITIZED:-}" ] || ulimit -v 300000
		ulimit -t 20
		"$@"
	)
}

# usage: property PROGRAM CASE
property() {
	"$BUILD/property/test_$1" "$2"
}

# A tree that is one path of so many nodes.
path_tree() {
	awk -v n="$1" 'BEGIN {
		print "#lazyfinger\ttree\t1\n#keys\tdec"
		for (i = 1; i <= n; i++) print i "\t" i - 1
		print "#end"
	}'
}

# The tree on standard input as a forest, in which each key has two successors.
with_successors() {
	awk -F '\t' -v OFS='\t' '
		NR == 1 { $2 = "forest" }
		/^#(cost|end)/ { next }
		{ print }
		!/^#/ { key[n++] = $1 }
		END {
			for (i = 0; i < n; i++) {
				print key[(7 * i + 3) % n], 0, key[i]
				if (n > 1) print key[(7 * i + 4) % n], 1, key[i]
			}
			print "#end"
		}'
}

# usage: all_forms TREE COUNTS
# Prints a header for each form but walk, with the counts and without, and the list of their prefixes.
all_forms() {
	local prefixes='EACH(code) EACH(busy) EACH(forest) EACH(likely) EACH(binary)'
	with_successors <"$1" >all.forest
	lftree -T c --form code -P code "$1"
	lftree -T c --form code -P busy -c "$2" "$1"
	lftree -T c --form forest -P forest all.forest
	lftree -T c --form forest -P likely -c "$2" all.forest
	lftree -T c --form binary -P binary "$1"
	succeeds_unless '(64-bit integers|would be huge); take --form code' lftree -T c --form table -P table "$1"
	((REFUSED)) || prefixes+=' EACH(table)'
	echo "#define OTHER_FORMS(EACH) $prefixes"
}

# usage: replays KEY-TYPE TREE KEYS TRACE [lftree options]
# Compiles every form as C99, under the sanitizers, and as optimised C++. Every answer must be right,
# and the moves of walk must be lfrun's cost.
replays() {
	local flags=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -I. "-DKEYS=KEYS_$1" -D_DEFAULT_SOURCE -o replay)
	local expected kind=()
	needs cc c++
	if grep -aq '^#holds.ranges' "$2"; then flags+=(-DRANGES); fi
	read -r -a kind < <(awk '$1 == "#keys" { print "-k", $2 } END { print "" }' "$2")
	# An empty tree has nowhere to put a miss.
	if [ -s "$3" ]; then lfreq -q -f 0 "${kind[@]}" "$4"; else lfreq /dev/null; fi >all.counts
	lftree -T c "${@:5}" "$2" >tree.h
	all_forms "$2" all.counts >>tree.h
	expected=$(cost -m lazy -f 0 -t "$2" "$4")
	# A sanitizer has now seen the tools write the header, which is the same as without one.
	[ -z "${SANITIZED:-}" ] || return 0
	cc -std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all "${flags[@]}" "$ROOT/tests/header/replay.c" -lm
	equal "$(./replay "$3" "$4")" "$expected"
	c++ -x c++ -O2 "${flags[@]}" "$ROOT/tests/header/replay.c" -lm
	equal "$(./replay "$3" "$4")" "$expected"
}

hostile_keys() {
	printf '%s\n' '"quoted"' 'back\slash' '<&>' '*/' '??/' '%s%n' $'\033[31m' $'\377\300' '&amp;' '\N' "it's" ']]>' '#x' $'\0011'
}

# Makes ./tree from the keys in ./keys, which must be in order.
tree_of_keys() {
	lfreq -f 0 "$@" keys | lfweights -a uniform >tree
}

# Compiles ./race.c, and runs it for the fewest rounds, into ./result.
run_race() {
	needs cc
	cc -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror -DSECONDS=0 "$@" -o race race.c
	./race >result
}

entrants() {
	awk '$2 ~ /^[0-9]+$/ && $3 > 0 && $4 > 0 && NF <= 5 { print $1 }' result | flat
}
