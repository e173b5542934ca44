#!/usr/bin/env bats
# The checks that the other tests rest on can fail. Under refuses, as on the left of ||, the shell
# does not stop a function at its first failure.
load ../helpers

@test "no comparison passes on nothing" {
	: >empty
	refuses 1 'nothing is expected' equal '' ''
	refuses 1 'nothing is expected' equal ' |' ' |'
	refuses 1 'nothing to compare' same_as empty </dev/null
	refuses 1 'nothing to compare' same_as <(true) </dev/null
	echo 1 | refuses 1 . same_as <(printf '1\n2\n')
	refuses 1 'one side is empty' differ 1 ''
	refuses 1 'both are' differ 1 1
	refuses 1 'missing or empty' lacks word empty
}

@test "a condition needs all its numbers" {
	local condition
	holds '(-1.5 - 2e+01) ^ 2 > 1 &&   3 == 3'
	refuses 1 'false' holds '1 > 2'
	for condition in '3 >  + 2' 'NA < 1' '( - 1) ^ 2 < 2' '1 2 > 1' 1; do
		refuses 1 'a number is missing' holds "$condition"
	done
}

@test "a refusal needs its status and its message, and silence needs success" {
	refuses_too_far() {
		(cd inner && refuses 1 'too far' "$@")
	}
	mkdir inner
	refuses 1 'status 0, not 1' refuses_too_far sh -c 'echo too far >&2'
	refuses 1 'the message lacks' refuses_too_far false
	refuses 1 'status 1' is_silent false
}

@test "a failure in a substitution leaves a report, which would fail the test" {
	: "$(false | cat)"
	cat <(sh -c 'exit 3')
	mv "$BATS_TEST_TMPDIR.report.shell" report
	equal "$(cut -d ' ' -f 2 report | flat)" '1|3'
}
