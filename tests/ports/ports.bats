#!/usr/bin/env bats
# Other compilers, libcs and CPUs. "make ports" builds them and runs this.
load ../helpers

# usage: outputs_of COMMAND-PREFIX
# Runs every tool, and every method that computes much, and prints their checksums.
outputs_of() {
	local family
	for family in rounds zipf walk markov; do
		"$1"lfgen -n 9000 -m 40000 "$family" | tee trace | cksum
	done
	"$1"lfreq -K <(seq 9000) trace | tee large | cksum
	"$1"lfgen -n 1500 -m 20000 zipf | "$1"lfreq | tee table | cksum
	"$1"lfopt table | tee tree | cksum
	awk '!/^#/ { print $1, $2, $3 "000000" }' table | "$1"lfopt | cksum
	"$1"lfopt -m root table | cksum
	"$1"lfopt -a approx --effort 2 large | cksum
	"$1"lfopt --height 11 table | cksum
	"$1"lfopt -a approx --effort 2 --height 14 large | cksum
	"$1"lfopt -m multi table | "$1"lfrun -m lazy,root,splay,greedy,online,multi --fingers 3 trace | cksum
	cursors partition 2000 | "$1"lfreq | "$1"lfweights -T weights | cksum
	"$1"lfstat -T tsv "$PAGES" | cksum
	"$1"lfweights -T weights table | tee weights | cksum
	"$1"lfreq "$PAGES" | "$1"lfweights -T bound
	"$1"lfweights -n 3 -c table weights | cksum
	"$1"lfstat -T svg "$PAGES" | cksum
	"$1"lftree -T svg -c table tree | cksum
	printf 'b\n\377\na\n' | "$1"lftree -T c | cksum
	"$1"lfstat -T race "$PAGES" | cksum
	"$1"lfcode -qT table "$EXAMPLES/routes.csv" | cksum
	awk '!/^#/ && !seen[$1]++ { print $1, $1 * $1 % 37 }' table >values
	"$1"lfcode --lone start values trace | cksum
	"$1"lfcode -T svg -b min --lone key values | cksum
	"$1"lfcode -T rust -k text values | cksum
	"$1"lfreq -qR "$EXAMPLES/routes.csv" "$EXAMPLES/hosts.txt" | "$1"lfopt | "$1"lftree -T c | cksum
	"$1"lfreq -u "$EXAMPLES/text.txt" | cksum
	printf 'b\n\377\na\n\377a\n' | "$1"lfstat -T race | cksum
}

agrees() {
	local native=$BATS_FILE_TMPDIR/native
	if [ ! -e "$native" ]; then
		outputs_of '' >ours
		mv ours "$native"
	fi
	outputs_of "$1" >theirs
	diff "$native" theirs
}

@test "clang writes the same bytes" {
	agrees "$BUILD/ports/clang/bin/"
}

@test "musl writes the same bytes" {
	agrees "$BUILD/ports/musl/bin/"
}

@test "the POSIX fallbacks write the same bytes" {
	agrees "$BUILD/ports/posix/bin/"
}

# usage: agrees_through COMMAND PORT
agrees_through() {
	local tool
	mkdir emulated
	for tool in "${TOOLS[@]}"; do
		printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$1" "$BUILD/ports/$2/bin/$tool" >"emulated/$tool"
		chmod +x "emulated/$tool"
	done
	agrees emulated/
}

@test "AArch64 with the NEON kernel writes the same bytes" {
	agrees_through 'env LF_ISA=neon qemu-aarch64' aarch64
}

@test "32-bit x86 writes the same bytes" {
	local runner=env status=0
	"$BUILD/ports/i386/bin/lfgen" --version || status=$?
	# The shell's status for a program of a kind that this machine cannot run.
	if [ "$status" = 126 ]; then runner=qemu-i386; fi
	agrees_through $runner i386
}

@test "the NEON kernel gives the textbook's tree" {
	LF_ISA=neon qemu-aarch64 "$BUILD/ports/aarch64/property/test_exact" narrow-limit
	LF_ISA=neon qemu-aarch64 "$BUILD/ports/aarch64/property/test_exact" near-ties
}

@test "so does the source of the AVX-512 kernel, run through SIMDe on AVX2" {
	local case
	[[ $(kernels) == *avx2* ]] || skip 'the CPU lacks AVX2'
	needs "$BUILD/simde/test_exact"
	for case in tile-edges narrow-limit near-ties many-tiles limits; do
		LF_ISA=avx512 "$BUILD/simde/test_exact" $case
	done
}

@test "an x86-64 CPU without AVX runs the portable kernel" {
	[ "$(uname -m)" = x86_64 ] || skip 'not x86-64'
	lfreq "$PAGES" >table
	qemu-x86_64 -cpu core2duo "$BUILD/bin/lfopt" table | same_as <(lfopt table)
	LF_ISA=avx2 refuses 2 lacks qemu-x86_64 -cpu core2duo "$BUILD/bin/lfopt" table
}
