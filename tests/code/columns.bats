#!/usr/bin/env bats
# Random tables with every kind of column, laid and joined: compiled as C, C++ and Rust.
load ../helpers

# CASES has p1.h, p1.rs and so on, the programs cases.c and cases.rs, and what those must print.
setup_file() {
	export CASES=$BATS_FILE_TMPDIR
	cd "$CASES" || return
	property columns layers >expected 2>complaints || echo "status $?" >>complaints
	cp "$ROOT"/tests/header/columns.{h,rs} .
}

@test "every way of coding the values occurs" {
	is_silent cat "$CASES/complaints"
	holds "$(wc -l <"$CASES/expected") >= 10000"
}

@test "the headers give the layers' values, under the sanitizers, optimised, and as C++" {
	needs_plain_build
	needs gcc clang g++
	gcc -std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all "${STRICT[@]}" -o cases "$CASES/cases.c"
	./cases | same_as "$CASES/expected"
	clang -std=c99 -O2 "${STRICT[@]}" -o cases "$CASES/cases.c"
	./cases | same_as "$CASES/expected"
	g++ -x c++ "${STRICT[@]}" -fsyntax-only "$CASES/cases.c"
}

@test "so do the modules, in which no sum overflows, and they are clean under clippy and rustfmt" {
	needs_plain_build
	needs rustc clippy-driver rustfmt
	rustc --edition 2021 -D warnings -C debuginfo=0 -o cases "$CASES/cases.rs"
	./cases | same_as "$CASES/expected"
	cp "$CASES"/p*.rs .
	rustfmt --check --edition 2021 p*.rs
	{
		printf '%s\n' '//! Cases.' '#![no_std]' '#![forbid(unsafe_code)]' 'const BASE: i32 = 1;' \
			'/// A type.' 'pub type Whole = i32;' '/// Another.' '#[derive(Clone, Copy)]' 'pub struct Pair(pub i32, pub i32);'
		printf '%s\n' p*.rs | awk -F . '{ print "/// A case.\n" (NR % 2 ? "pub " : "") "mod " $1 ";" }'
	} >lib.rs
	# The expressions are the table's own.
	clippy-driver --edition 2021 --crate-type lib --emit metadata -D warnings -D missing-docs -A clippy::identity_op -A clippy::eq_op lib.rs
}
