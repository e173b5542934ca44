#!/usr/bin/env bats
# The build, and the runner of the tests.
load ../helpers

# usage: compile OBJECT [argument of make...]
# Makes one object afresh, under ./build.
compile() {
	rm -f "build/$1"
	env -u MAKEFLAGS -u MFLAGS make --no-print-directory -C "$ROOT" BUILD="$PWD/build" "${@:2}" "$PWD/build/$1"
}

needs_x86_build() {
	needs_plain_build
	needs objdump "$@"
	[ "$(uname -m)" = x86_64 ] || skip 'not x86-64'
}

@test "make prints a short line for a file, its command under V=1, and nothing under -s" {
	needs_plain_build
	equal "$(compile src/base/real.o)" '  CC  src/base/real.c'
	compile src/base/real.o V=1 | grep -e '-std=c11.*src/base/real.c'
	is_silent compile src/base/real.o -s
}

@test "CFLAGS cannot bring fused multiply-adds or fast math" {
	local compiler flag
	needs_x86_build gcc clang
	printf '#ifdef __FAST_MATH__\n#error fast math\n#endif\n' >exact.h
	for compiler in gcc clang; do
		for flag in -ffp-contract=fast -ffast-math -Ofast; do
			is_silent compile src/base/real.o -s CC=$compiler CFLAGS="-O2 -mfma $flag -include $PWD/exact.h"
			objdump -d build/src/base/real.o >code
			grep -q vmulsd code
			lacks vfn?m code
		done
	done
}

@test "the vector kernels build where the compiler does not tell its CPU, as for a universal binary" {
	needs_x86_build clang
	printf '#!/bin/sh\ncase " $* " in *" -E "*) exit 1 ;; esac\nexec clang "$@"\n' >universal
	chmod +x universal
	is_silent compile kernels/avx2_32.o -s CC="$PWD/universal" CFLAGS=-O0
	is_silent compile kernels/avx512_64.o -s CC="$PWD/universal" CFLAGS=-O0
	objdump -d build/kernels/*.o >code
	grep -q 'vpminsd.*ymm' code
	grep -q 'vpminsq.*zmm' code
}

@test "the tests find real data only where the environment says" {
	# shellcheck disable=SC2016
	equal "$(env -u TRACES -u RANGES -u MAKEFLAGS make -s -C "$ROOT" --eval 'show: ; @echo "[$(TRACES)$(RANGES)]"' show)" '[]'
}

@test "the binaries link libc alone" {
	local tool
	needs_plain_build
	needs readelf
	for tool in "${TOOLS[@]}"; do
		readelf -d "$BUILD/bin/$tool" | grep NEEDED >needed
		equal "$(matches -Ev '\[lib(c|m|pthread)\.so' needed)" 0
	done
}

@test "without bats or npx, the test runner says what to install" {
	refuses 1 'install the package "bats"' env PATH=/nowhere "$ROOT/tests/run" tests
	equal "$(wc -l <refused.err | tr -d ' ')" 1
}

@test "the runner counts each result, and fails on a failed test or a broken file" {
	printf '@test "%s" {\n\t%s\n}\n' good true absent skip >good.bats
	printf '@test "bad" {\n\tfalse\n}\n' >bad.bats
	runs() {
		env -i PATH="${PATH//$BATS_LIBEXEC:/}" HOME="$HOME" JOBS=2 "$ROOT/tests/run" "$@" >&2
	}
	runs good.bats 2>&1 | tail -n 1 | grep -x '1 passed, 0 failed, 1 skipped'
	refuses 1 '^1 passed, 1 failed, 1 skipped$' runs .
	grep -x 'failed: bad 1 bad' refused.err
	refuses 1 '^1 passed, 1 failed, 1 skipped$' runs good.bats missing.bats
}

@test "a refusal that a test allows for is told from a crash, and from another refusal" {
	succeeds_unless 'too far' sh -c 'echo too far >&2; exit 1'
	equal "$REFUSED" 1
	refuses 1 'status 139' succeeds_unless 'too far' sh -c 'echo too far >&2; exit 139'
	refuses 1 'status 1' succeeds_unless 'too far' sh -c 'echo no memory >&2; exit 1'
}
