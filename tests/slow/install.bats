#!/usr/bin/env bats
# Installing and removing, as a user would.
load ../helpers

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
		cp "$prefix"/share/lazyfinger/* .
		diff -r . "$EXAMPLES"
		equal "$(lfreq pages.txt | lfopt | cost -m lazy pages.txt)" "$("$BUILD/bin/lfreq" pages.txt | "$BUILD/bin/lfopt" | stated_cost)"
		MANPATH=$prefix/share/man man lfopt | grep -i 'lazy finger'
		MANPATH=$prefix/share/man man lazyfinger | grep 'A TOUR'
		MANPATH=$prefix/share/man man 5 lazyfinger | grep 'FORMATS'
	)
	equal "$(find "$prefix" -type f | wc -l | tr -d ' ')" $((10 + 13 + 10 + 22))
	plain_make -C "$1" PREFIX="$prefix" uninstall
	equal "$(find "$prefix" ! -type d -o -name lazyfinger | wc -l | tr -d ' ')" 0
}

# usage: staged FOLDER [argument of make...]
# The folders that get files.
staged() {
	rm -rf stage
	plain_make -C "$1" DESTDIR="$PWD/stage" "${@:2}" install
	find stage -type f | sed 's,^stage,,; s,/[^/]*$,,; s,/man[157]$,,' | sort -u | flat
}

# usage: takes_gnu_names FOLDER
takes_gnu_names() {
	local data=/usr/share/bash-completion/completions\|/usr/share/lazyfinger
	equal "$(staged "$1" prefix=/usr)" "/usr/bin|$data|/usr/share/man"
	equal "$(staged "$1" prefix=/usr bindir=/b mandir=/m)" "/b|/m|$data"
	equal "$(staged "$1" PREFIX=/usr BINDIR=/b MANDIR=/m)" "/b|/m|$data"
	equal "$(staged "$1" exec_prefix=/e datarootdir=/r datadir=/usr/share)" "/e/bin|/r/man|$data"
	touch before
	staged "$1" INSTALL='install -p'
	is_silent find stage -type f -newer before
	plain_make -C "$1" DESTDIR="$PWD/stage" prefix=/usr/local uninstall
	is_silent find stage ! -type d
}

@test "install from a git clone, use, and uninstall" {
	needs git man
	[ -e "$ROOT/.git" ] || skip 'not a git checkout'
	git clone -q "$ROOT" clone
	plain_make -C clone --no-silent --no-print-directory CFLAGS=-O0 demo >report
	equal "$(sed -n '1p; 3p' report | flat)" 'Building lazyfinger ... done.|The best tree for a lazy finger:'
	equal "$(grep -c '^lazy.46715.\|finger wins' report)" 3
	lfgen walk | sed 's/^/x,/' >'my trace'
	plain_make -C clone demo TRACE="$PWD/my trace" OPTIONS='-f 2' | grep '^lazy.100000.'
	installs_from clone
	plain_make -C clone DESTDIR="$PWD/stage" PREFIX=/opt/lf install
	[ -x stage/opt/lf/bin/lfstat ]
	takes_gnu_names clone
	cp -R clone/build built
	plain_make -C clone distclean
	is_silent git -C clone status --porcelain --ignored
	mv built clone/build
	plain_make -C clone clean
	equal "$(git -C clone status --porcelain --ignored | wc -l | tr -d ' ')" 0
}

@test "the README's examples run as pasted, in one shell at the top of a fresh clone" {
	needs git
	[ -e "$ROOT/.git" ] || skip 'not a git checkout'
	git clone -q "$ROOT" clone
	mkdir examples
	awk -v folder=examples -f "$ROOT/tests/oracle/examples.awk" clone/README
	cat examples/*.sh >pasted
	(cd clone && env -i PATH=/usr/bin:/bin CFLAGS=-O0 bash -eo pipefail ../pasted) 2>&1 | squeezed >real
	cat examples/*.out | squeezed | diff - real
	printf '#include "s.h"\nint main(void) { return script_get(0x3b1) != script_Greek; }\n' >main.c
	cc -I clone/build main.c
	./a.out
	is_silent git -C clone status --porcelain
}

@test "install from the tarball, use, and uninstall" {
	needs man
	(umask 077 && plain_make -C "$ROOT" BUILD="$PWD/dist" dist)
	equal "$(tar -tvzf dist/lazyfinger-*.tar.gz | cut -c 2,5,8 | sort -u)" rrr
	tar -xzf dist/lazyfinger-*.tar.gz
	[ -x "$(echo lazyfinger-*)/.ci/run" ]
	installs_from lazyfinger-*
}
