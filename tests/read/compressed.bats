#!/usr/bin/env bats
# Input that is read through a decompressor.
load ../helpers

PACKERS=(gzip xz zstd bzip2)

# usage: fake_gzip SCRIPT
# Makes ./fake/gzip, which leaves its process number in ./pid, and ./trace.gz for it to be given.
fake_gzip() {
	needs gzip
	seq 9 | gzip >trace.gz
	mkdir -p fake
	printf '#!/bin/sh\necho $$ >pid.new && mv pid.new pid\n%s\n' "$1" >fake/gzip
	chmod +x fake/gzip
}

# An orphan that nothing reaps has ended too.
has_ended() {
	[[ $(ps -o stat= -p "$(cat pid)" | tr -d ' ' || true) =~ ^(Z.*)?$ ]]
}

soon() {
	local tries
	for ((tries = 0; tries < 400; tries++)); do
		if "$@"; then return; fi
		sleep 0.05
	done
	fail "never: $*"
}

@test "a compressed trace counts as the plain one: by name, redirected, piped, and joined" {
	local packer
	needs "${PACKERS[@]}"
	lfgen -m 60000 uniform >trace
	lfreq trace >once
	lfreq trace trace >twice
	for packer in "${PACKERS[@]}"; do
		"$packer" <trace >packed
		lfreq packed | same_as once
		lfreq <packed | same_as once
		{ head -c 1 packed && sleep 0.05 && tail -c +2 packed; } | lfreq | same_as once
		cat packed packed | lfreq | same_as twice
		lfreq packed trace | same_as twice
		"$packer" </dev/null | lfreq | same_as <(lfreq /dev/null)
	done
	zstd --long=28 <trace | lfreq | same_as once
	{ printf '\120\052\115\030\0\0\0\0' && zstd <trace; } | lfreq | same_as once
}

@test "every input may be compressed" {
	local file
	needs xz
	cp "$PAGES" trace
	cp "$EXAMPLES"/{Scripts.txt,text.txt} .
	lfreq trace | tee counts | lfopt >tree
	printf '\377\3767\0\n\0' >utf16
	mkdir packed
	for file in trace Scripts.txt text.txt counts tree utf16; do xz <$file >packed/$file; done
	jobs() {
		lfopt counts && lfrun -t tree trace && lftree -c counts tree && lfweights -T bound counts &&
			lfstat -T tsv --only trace trace && lfcode -u Scripts.txt text.txt && lftable Scripts.txt && lftrace utf16
	}
	jobs >expected
	(cd packed && jobs) | same_as expected
}

@test "a file that is cut anywhere, or corrupt, is refused, and leaves the old output" {
	local packer size cut
	needs "${PACKERS[@]}"
	for packer in "${PACKERS[@]}"; do
		seq 30000 | "$packer" >whole
		size=$(wc -c <whole)
		for cut in 5 11 $((size / 2)) $((size - 1)); do
			head -c "$cut" whole >short
			refuses 1 "^lfreq: short: $packer failed.*cut off or corrupt" lfreq short
			cat whole short | refuses 1 "^lfstat: stdin: $packer failed" lfstat
			[ ! -s refused.out ]
		done
		{ head -c $((size / 2)) whole && printf 'damage' && tail -c +$((size / 2 + 7)) whole; } >corrupt
		echo old >out
		refuses 1 "^lftrace: corrupt: $packer failed" lftrace -o out corrupt
		equal "$(cat out)" old
		{ cat whole && printf 'X' && tail -c +2 whole; } >joined
		refuses 1 "^lfreq: joined: $packer failed" lfreq joined
	done
	no_temporary_files
}

@test "what lftrace printed before it failed does not pass for a shorter trace" {
	needs gzip
	seq 200000 | gzip >whole
	head -c 300000 whole >short
	refuses 1 'gzip failed' lftrace short
	mv refused.out printed
	refuses 1 'printed:[0-9]+: the input is cut off' lfreq -x -k text printed
}

@test "a decompressor that is missing, cannot run, or is killed is named with the file" {
	fake_gzip 'seq 5; kill -9 $$'
	refuses 1 'trace.gz: the file is compressed with gzip, which is not on the PATH' env PATH=/nowhere "$BUILD/bin/lfreq" trace.gz
	PATH=$PWD/fake:$PATH refuses 1 'trace.gz: gzip was ended by a signal' lfreq trace.gz
	chmod -x fake/gzip
	refuses 1 'trace.gz: .*gzip, which cannot be run' env PATH="$PWD/fake" "$BUILD/bin/lfreq" trace.gz
}

@test "a file's name reaches neither a shell nor the decompressor" {
	# shellcheck disable=SC2016
	local name='-f $(touch ran); `touch ran`.gz'
	fake_gzip 'echo "$@" >arguments; seq 3'
	cp trace.gz "./$name"
	equal "$(PATH=$PWD/fake:$PATH lftrace -- "$name" | flat) $(cat arguments)" '1|2|3 -dc'
	[ ! -e ran ]
}

@test "no decompressor outlives a tool that fails, or is killed" {
	local tool
	needs ps
	fake_gzip 'seq 2000; echo word; seq 100000; exec sleep 60'
	PATH=$PWD/fake:$PATH refuses 1 'stdin:2001: ' lfreq < <(cat trace.gz)
	has_ended
	[ "$(uname)" = Linux ] || skip 'only Linux tells a child that its parent was killed'
	fake_gzip 'exec sleep 60'
	for tool in lfreq lfstat; do
		rm pid
		PATH=$PWD/fake:$PATH $tool trace.gz >out 3>&- &
		soon test -e pid
		if has_ended; then fail 'ps does not see the decompressor'; fi
		kill -9 $!
		soon has_ended
	done
}

@test "a file cannot be both compressed and cut into parts, nor compressed twice" {
	needs gzip xz
	seq 100 | gzip >trace.gz
	refuses 1 'trace.gz: a compressed file cannot be read in parts' lfreq --part 1/2 trace.gz
	xz <trace.gz | refuses 1 'compressed twice, first with gzip' lfreq
	equal "$(traced 'BZh\nBZh9 no\n' -f 0)" 'BZh|BZh9 no'
}
