#!/usr/bin/env bats
# A header is a good guest in a user's program.
load ../helpers

# Makes ./all.h, with every form for each type of key and of range, and ./uses, with a line
# "PREFIX KEY" for each.
write_all() {
	local case name form model
	seq -50 50 >signed
	printf '0x%x\n' 0 3 700 900000 >hex
	printf '%s\n' -0.5 3 >double
	printf '%s\n' the_first_key the_other >text
	for case in signed:7 hex:7 double:0.5 'text:"a"'; do
		name=${case%:*}
		sed 's/$/ x/' "$name" >values
		for model in keys ranges; do
			if [ $model = keys ]; then lfreq "$name"; else lfreq -R "$name" "$name"; fi >counts
			for form in walk code forest binary table; do
				[[ $form != table || $name == signed || $name == hex ]] || continue
				lfopt -m "$([ $form = forest ] && echo multi || echo root)" counts |
					lftree -T c --form $form -c counts -V values -P "${name}_${model}_$form" >>all.h
				echo "${name}_${model}_$form ${case#*:}" >>uses
			done
		done
	done
}

@test "every form is clean in gcc and clang, as C99 and C++, however little of it is used" {
	local compiler file
	needs_plain_build
	needs gcc g++ clang clang++
	write_all
	cp all.h unused.c
	{
		echo '#include "all.h"'
		awk '{ print "long " $1 "(void) { return " $1 "_find(" $2 "); }" }' uses
		echo 'void fill(char *); long brief(void) { char key[3]; fill(key); return text_ranges_binary_find(key); }'
	} >find.c
	{
		echo '#include "all.h"'
		awk '{ print "long " $1 "(" $1 "_key key) { " $1 "_finger finger = " $1 "_FINGER_INIT; long rank = " \
			$1 "_seek(&finger, key); return rank >= 0 && " $1 "_values[rank] != " $1 "_NONE; }" }' uses
	} >seek.c
	for compiler in {gcc,clang}' -std=c99' {g++,clang++}' -x c++ -Wold-style-cast'; do
		for file in unused.c find.c seek.c; do
			# shellcheck disable=SC2086 # It has options.
			$compiler -O3 "${STRICT[@]}" -c "$file"
		done
	done
}

@test "the smallest tables are clean too, where a compiler can follow every index" {
	local size compiler level
	needs_plain_build
	needs gcc g++ clang
	for size in 0 1 2; do
		seq $size | lfreq | tee counts | lfopt >tree
		{
			lftree -T c -P walk tree
			all_forms tree counts
			echo '#define USE(p) long p(p##_finger *at, p##_key key) { return p##_seek(at, key) + p##_find(key); }'
			echo 'USE(walk) OTHER_FORMS(USE)'
		} >all.h
		echo '#include "all.h"' >small.c
		for compiler in gcc clang 'g++ -x c++'; do
			for level in 1 2 3; do
				$compiler -O$level "${STRICT[@]}" -c small.c
			done
		done
	done
}

@test "a header needs no extension, and has no state" {
	needs_plain_build
	needs clang nm
	write_all
	{
		printf '#include <%s.h>\n' stdint string
		printf '#undef __GNUC__\n#undef __clang__\n#include "all.h"\n'
		awk '{ print "long " $1 "(" $1 "_finger *finger) { return " $1 "_seek(finger, " $2 "); }" }' uses
	} >main.c
	clang -std=c99 -E -P main.c | sed -n '/signed_keys_walk_key/,$p' >plain.c
	equal "$(matches -E '__attribute__|__asm__' plain.c) $(grep -c 'long text_ranges_code_seek' plain.c)" '0 1'
	clang -std=c99 -fno-pie -c main.c
	equal "$(nm main.o | awk '$1 == "U" { print $2 } $2 ~ /[bBdDC]/ { print $3 }' | sort | flat)" 'strcmp|strncmp'
}

@test "numbers need no hosted library, and a double of four bytes is refused" {
	local form avr=(clang --target=avr -mmcu=atmega328p -ffreestanding -nostdlibinc -Os -Wno-avr-rtlib-linking-quirks -S main.c)
	needs_plain_build
	needs clang
	seq 100 | awk '{ print 300 * $1 * $1, $1 % 5 }' >whole
	printf '%s\n' '0.1 a' '0.7 b' >fractions
	echo 'long find(lf_finger *finger, lf_key key) { return FIND(finger, key); }' >>use.c
	printf '#include "%s"\n' lf.h use.c >main.c
	for form in walk code binary; do
		lfreq -R whole /dev/null | lfopt | lftree -T c --form $form >lf.h
		"${avr[@]}" -DFIND=lf_seek
	done
	lfcode --lone start -b min whole >lf.h
	"${avr[@]}" -DFIND=lf_get_from
	lfcode --lone start fractions >lf.h
	clang -ffreestanding -nostdlibinc -DFIND=lf_get_from -c main.c
	refuses 1 'need a double of 64 bits' "${avr[@]}" -DFIND=lf_get_from
	lfreq -R fractions /dev/null | lfopt | lftree -T c >lf.h
	clang -ffreestanding -nostdlibinc -DFIND=lf_seek -c main.c
	refuses 1 'need a double of 64 bits' "${avr[@]}" -DFIND=lf_seek
}

@test "under -ffast-math, NaN is still above all, and the least doubles are not 0" {
	local compiler
	needs_plain_build
	needs gcc clang
	printf '%s\n' '-1.5 0' '0 1' '1e-320 2' '2.5 3' >table
	lfreq -R table /dev/null | lfopt >tree
	{ lftree -T c -P walk tree && lftree -T c --form binary -P binary tree && lfcode --lone start table; } >all.h
	cat >main.c <<-'EOF'
		#include <stdio.h>
		#include <string.h>
		#include "all.h"
		int main(void)
		{
			static volatile uint64_t keys[] = {0x7ff8000000000000, 0xfff8000000000000, 0x8000000000000001, 1, 1 << 20};

			for (int i = 0; i < 5; i++) {
				uint64_t bits = keys[i];
				double key;

				memcpy(&key, &bits, sizeof key);
				printf("%ld%ld%d\n", walk_find(key), binary_find(key), lf_get(key));
			}
		}
	EOF
	for compiler in gcc clang; do
		$compiler -O2 -ffast-math -o main main.c
		equal "$(./main | flat)" '333|333|000|111|222'
	done
}

@test "two prefixes live in one program, unused parts and all" {
	needs cc
	seq 3 | lftree -T c -P odd >odd.h
	printf 'b\na\n' | lftree -T c --prefix=name >name.h
	printf '#include "%s.h"\n' odd name odd >main.c
	echo 'int main(void) { return odd_find(3) != 2 || name_find("c") != -1; }' >>main.c
	cc -std=c99 -Wall -Wextra -Werror -o main main.c
	./main
	refuses 2 identifier lftree -T c -P 'a*/b' /dev/null
}

@test "two different headers with one prefix do not hide each other" {
	local other
	needs cc
	seq 3 >keys
	lftree -T c keys >first.h
	printf '#include "%s.h"\n' first other >main.c
	cp first.h other.h
	cc -c main.c
	for other in 'seq 4 | lftree -T c' 'seq 3 -1 1 | lftree -T c' 'lftree -T c --form binary keys' \
		'lftree -T c -V <(echo 1 a) -q keys' 'lftree -T c -c <(echo 1 3 5) keys'; do
		eval "$other" >other.h
		refuses 1 'a different header has the prefix lf too' cc -c main.c
	done
}

@test "a prefix that the languages reserve gets a note" {
	seq 3 >keys
	lftree -T c -P _own keys 2>&1 >own.h | grep 'reserve names such as _own_find'
	grep -q '_own_find' own.h
	is_silent lftree -T c -P my_own keys -o own.h
}

@test "a program for the first release's header works with the default form" {
	needs cc
	lftree -T c "$DATA/v1/dec.tree" >tree.h
	cat >main.c <<-'EOF'
		#include "tree.h"
		#ifndef lf_TREE_H
		#error
		#endif
		static const int lf_values[lf_COUNT], lf_keys, lf_words;
		int main(void)
		{
			lf_finger finger = {0, 0};
			const lf_node *leaf = &lf_nodes[lf_COUNT - 1];
			long (*seek)(lf_finger *, lf_key) = lf_seek;

			return seek(&finger, leaf->key) != leaf->rank || finger.moves != leaf->depth ||
			       finger.node != lf_COUNT - 1 || lf_compare(1, 2) >= 0;
		}
	EOF
	cc -o main main.c
	./main
}
