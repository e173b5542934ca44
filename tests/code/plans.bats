#!/usr/bin/env bats
# Random plans of every structure and type of key: interpreted, then compiled as C, C++ and Rust.
load ../helpers

# The plans that had something new are in PLANS: p1.h, p1.rs and so on, their list, and their probes.
setup_file() {
	export PLANS=$BATS_FILE_TMPDIR
	cd "$PLANS" || return
	property plans rows >list 2>complaints || echo "status $?" >>complaints
	awk '{ print "#include \"" $1 ".h\""; all = all " EACH(" $1 ", " $2 ", " $3 ")" } END { print "#define PLANS(EACH)" all }' list >plans.h
}

# usage: answers COMMAND...
answers() {
	"$@" <"$PLANS/probes" >found
	same_as "$PLANS/probes" <found
}

needs_rust() {
	needs_plain_build
	needs "$@"
	cp "$PLANS"/*.rs .
}

@test "every plan gives the table's values and keeps its budget, and every structure occurs" {
	is_silent cat "$PLANS/complaints"
	holds "$(wc -l <"$PLANS/list") >= 40 && $(wc -l <"$PLANS/probes") >= 50000"
}

@test "so does its header, under the sanitizers, optimised, and as C++" {
	local probe=(-I"$PLANS" -o probe "$ROOT/tests/header/probe.c")
	needs_plain_build
	needs gcc clang g++
	gcc -std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all "${STRICT[@]}" "${probe[@]}"
	answers ./probe
	clang -std=c99 -O2 "${STRICT[@]}" "${probe[@]}"
	answers ./probe
	g++ -x c++ -Wold-style-cast "${STRICT[@]}" -fsyntax-only "$PLANS/plans.h"
}

@test "gcc's code for a plan takes no more than its bytes, and 5%" {
	local name type bytes
	needs_plain_build
	needs gcc size
	[ "$(uname -m)" = x86_64 ] || skip 'the prices of code are for x86-64'
	while read -r name type _ bytes; do
		if [ "$type" = TEXT ]; then
			echo "${name}_value get(const char *key, size_t length) { return ${name}_get(key, length); }"
		else
			echo "${name}_value get(${name}_key key) { return ${name}_get(key); }"
		fi | gcc -O2 "${STRICT[@]}" -include "$PLANS/$name.h" -x c -c -o get.o -
		holds "$(size get.o | awk 'NR == 2 { print $4 }') <= 1.05 * $bytes" || fail "$name"
	done <"$PLANS/list"
	[ -s get.o ]
}

@test "so does its module, in which no sum overflows" {
	needs_rust rustc
	{ echo 'plans! {' && cut -d ' ' -f 1-3 "$PLANS/list" && echo '}'; } >plans.rs
	cp "$ROOT/tests/header/probe.rs" .
	rustc --edition 2021 -D warnings -C debuginfo=0 probe.rs
	answers ./probe
}

@test "the modules are safe, need no std, and are clean under clippy" {
	needs_rust clippy-driver
	{
		printf '%s\n' '//! Plans.' '#![no_std]' '#![forbid(unsafe_code)]'
		awk '{ print "/// A plan.\n" (NR % 2 ? "pub " : "") "mod " $1 ";" }' "$PLANS/list"
	} >lib.rs
	clippy-driver --edition 2021 --crate-type lib --emit metadata -D warnings -D missing-docs lib.rs
}
