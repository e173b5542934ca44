#!/usr/bin/env bats
# Building, installing and removing, as a user would.
load helpers

# Without the settings of the make that runs the tests.
plain_make() {
	env -u MAKEFLAGS -u MFLAGS -u BUILD -u CFLAGS make -s "$@"
}

# usage: installs_from FOLDER
installs_from() {
	local prefix="$PWD/a prefix"
	(umask 077 && plain_make -C "$1" -j 2 CFLAGS=-O0 PREFIX="$prefix" install)
	equal "$(find "$prefix" ! -type l \( ! -perm -004 -o -type d ! -perm -001 \) | wc -l | tr -d ' ')" 0
	mkdir elsewhere
	(
		cd elsewhere || exit
		PATH="$prefix/bin:/usr/bin:/bin"
		cp "$prefix/share/lazyfinger/pages.txt" .
		equal "$(lfreq pages.txt | lfopt | cost -m lazy pages.txt)" "$("$BUILD/bin/lfreq" pages.txt | "$BUILD/bin/lfopt" | stated_cost)"
		MANPATH=$prefix/share/man man lfopt | grep -i 'lazy finger'
		MANPATH=$prefix/share/man man lazyfinger | grep 'A TOUR'
		MANPATH=$prefix/share/man man 5 lazyfinger | grep 'FORMATS'
	)
	equal "$(find "$prefix" -type f | wc -l | tr -d ' ')" $((7 + 10 + 7 + 1))
	plain_make -C "$1" PREFIX="$prefix" uninstall
	equal "$(find "$prefix" ! -type d -o -name lazyfinger | wc -l | tr -d ' ')" 0
}

@test "install from a git clone, use, and uninstall" {
	needs_plain_build
	needs git man
	git -C "$ROOT" rev-parse HEAD >/dev/null 2>&1 || skip 'not a git checkout'
	git clone -q "$ROOT" clone
	installs_from clone
	plain_make -C clone DESTDIR="$PWD/stage" PREFIX=/opt/lf install
	[ -x stage/opt/lf/bin/lfstat ]
	plain_make -C clone demo | grep -c '^lazy.46715.\|finger wins' | grep -x 3
	lfgen walk | sed 's/^/x,/' >'my trace'
	plain_make -C clone demo TRACE="$PWD/my trace" OPTIONS='-f 2' | grep '^lazy.100000.'
	plain_make -C clone clean
	equal "$(git -C clone status --porcelain --ignored | wc -l | tr -d ' ')" 0
}

@test "install from the tarball, use, and uninstall" {
	needs_plain_build
	needs man
	(umask 077 && plain_make -C "$ROOT" BUILD="$PWD/dist" dist)
	equal "$(tar -tvzf dist/lazyfinger-*.tar.gz | grep -cv '^.r..r..r')" 0
	tar -xzf dist/lazyfinger-*.tar.gz
	[ -x "$(echo lazyfinger-*)/.ci/run" ]
	installs_from lazyfinger-*
}

@test "make prints a short line for a file, its command under V=1, and nothing under -s" {
	local object=$PWD/build/src/base/real.o
	needs_plain_build
	compile() {
		rm -f "$object"
		env -u MAKEFLAGS -u MFLAGS make --no-print-directory -C "$ROOT" BUILD="$PWD/build" "$@" "$object"
	}
	equal "$(compile)" '  CC  src/base/real.c'
	compile V=1 | grep -e '-std=c11.*src/base/real.c'
	equal "$(compile -s | wc -c | tr -d ' ')" 0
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
		readelf -d "$BUILD/bin/$tool" | awk '/NEEDED/ && !/\[lib(c|m|pthread)\.so/ { exit 1 }'
	done
}

@test "without bats or npx, the test runner says what to install" {
	refuses 1 'install the package "bats"' env PATH=/nowhere "$ROOT/tests/run" tests
	equal "$(wc -l <refused.err | tr -d ' ')" 1
}
