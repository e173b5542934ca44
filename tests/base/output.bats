#!/usr/bin/env bats
# Where -o writes, and what it keeps of the old file.
load ../helpers

# The owner, group and mode of a file.
looks() {
	stat -c '%u %g %a' "$1"
}

needs_root() {
	[ "$(id -u)" = 0 ] || skip 'only root can make files for others'
	needs setpriv
}

@test "-o keeps links and modes, may replace its input, and writes a FIFO in place" {
	echo old >file
	chmod 640 file
	ln -s file link
	echo 3 1 4 | lfreq -o link
	[ -L link ]
	equal "$(find file -perm 640)" file
	lfopt -o file file
	grep -q '^#lazyfinger.tree' file
	mkfifo fifo
	lfgen -m 2 -o fifo sequential &
	equal "$(flat <fifo)" '1|2'
	[ -p fifo ]
}

@test "a name for a descriptor writes between the shell's lines, however it is reached" {
	local name names=(/dev/stdout /dev/fd/1 link further folder/1 //dev/./fd/1 /dev/fd/3)
	ln -s /dev/stdout link
	ln -s link further
	ln -s /dev/fd folder
	[ ! -d /proc/self/fd ] || names+=(/proc/self/fd/1 /proc/thread-self/fd/1 "/proc/$BASHPID/fd/1")
	for name in "${names[@]}"; do
		{ echo before && lfgen -m 2 -o "$name" sequential && echo after; } >log 3>&1
		equal "$name $(flat <log)" "$name before|1|2|after"
	done
	echo kept >input
	refuses 1 'cannot write' lfgen -o /dev/stdin walk <input
	equal "$(cat input)" kept
}

@test "an unusable name is reported before any input is read" {
	local name
	mkdir folder
	touch file
	ln -s circle circle
	for name in '' "$(printf '%0300d' 0)" folder missing/ file/ file/below circle /dev/fd/77; do
		refuses 1 'cannot write' lfopt -o "$name" absent
	done
	no_temporary_files
}

@test "-o keeps a file's owner and group" {
	needs_root
	echo old >file
	chown 1234:5678 file
	chmod 664 file
	lfgen -m 1 -o file sequential
	equal "$(looks file) $(cat file)" '1234 5678 664 1'
}

@test "another's file stays theirs, whether it grows or shrinks, and stays whole on an error" {
	local folder length
	needs_root
	needs_plain_build
	folder=$(mktemp -d /tmp/lazyfinger.XXXXXX)
	cp "$BUILD/bin/lfgen" "$BUILD/bin/lfopt" "$folder"
	chmod 1777 "$folder"
	chmod 755 "$folder"/lf*
	seq 100 >"$folder/file"
	chown 0:5678 "$folder/file"
	chmod 664 "$folder/file"
	as_member() {
		setpriv --reuid 1234 --regid 1234 --groups 5678 "$folder/$1" -o "$folder/file" "${@:2}"
	}
	for length in 50000 3; do
		as_member lfgen -m $length walk
		lfgen -m $length walk | same_as "$folder/file"
	done
	rejects x 'stdin:1' as_member lfopt
	equal "$(looks "$folder/file") $(wc -l <"$folder/file") $(find "$folder" -type f | wc -l)" '0 5678 664 3 3'
	rm -r "$folder"
}

@test "-o keeps a file's access list" {
	needs setfacl
	echo old >file
	chmod 600 file
	succeeds_unless 'not supported' setfacl -m u:1234:rw file
	((!REFUSED)) || skip 'this file system has no access lists'
	getfacl -n file >before
	lfgen -m 1 -o file sequential
	getfacl -n file | same_as before
	equal "$(cat file)" 1
}

@test "-o writes to a file that is a mount point, as in a container" {
	needs_namespaces
	seq 100 >outside
	: >inside
	unshare -rm sh -c 'mount --bind outside inside && exec lfgen -m 2 -o inside sequential'
	equal "$(flat <outside)" '1|2'
	no_temporary_files
}
