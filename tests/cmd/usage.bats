#!/usr/bin/env bats
# What every tool has in common.
load ../helpers

@test "--help is short and ends with an example, and --version names the tool" {
	local tool
	for tool in "${TOOLS[@]}"; do
		"$tool" --help >help
		"$tool" -h | same_as help
		holds "$(wc -l <help) <= 48 && $(awk 'length > 80' help | wc -l) == 0"
		tail -n 1 help | grep "^  .*$tool"
		"$tool" --version | grep -Ex "$tool \(lazyfinger\) [0-9.]+"
	done
}

@test "bad usage is status 2" {
	local tool
	for tool in "${TOOLS[@]}"; do
		refuses 2 "^$tool: unknown option -Z" "$tool" -Z
		refuses 2 'unknown option --nonsense' "$tool" --nonsense=1
		refuses 2 'needs an argument' "$tool" -o
		refuses 2 'takes no argument' "$tool" --quiet=yes
	done
	refuses 2 'one input' lfopt a b
	refuses 2 'dec, hex, text or ip' lfreq -k oct
	refuses 2 'one byte' lfreq -d ab
	refuses 2 '-f' lfreq -s 1
	refuses 2 'cannot go with' lfreq -w -f 2
	refuses 2 'from 0 to' lfreq -f -1
}

@test "options come in any form and order, until --" {
	printf 'a,3\nb,1\n' >-x
	lfreq -qf2 -- -x >expected
	lfreq ./-x --field 2 | same_as expected
	lfreq --field=2 --delimiter , -o - - <./-x | same_as expected
}

@test "a tool that would wait on a terminal prints its usage" {
	local tool status
	needs script
	for tool in lfreq lfopt "lfrun $PAGES" lfweights lfstat lftree lfcode lftrace lftable; do
		status=0
		script -qec "$tool" /dev/null </dev/null >screen || status=$?
		equal "$status $(grep -c '^usage: ' screen)" '2 1'
	done
}

@test "long work shows progress on a terminal only, and not with -q" {
	needs script
	echo '{ seq 100000; sleep 1.3; seq 100000; } | lfreq "$@" >/dev/null' >slow
	script -qec 'sh slow' /dev/null </dev/null | grep 'lfreq: reading'
	is_silent script -qec 'sh slow -q' /dev/null </dev/null
	is_silent sh slow
}

@test "completion offers options, their values, and files" {
	local tool
	# shellcheck source=src/cmd/completion.bash
	source "$ROOT/src/cmd/completion.bash"
	offers() {
		COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
		_lazyfinger
		echo "${COMPREPLY[*]:-(files)}"
	}
	for tool in "${TOOLS[@]}"; do
		complete -p "$tool"
		equal "$(offers "$tool" --)" "$("$tool" --help | grep '^  [- ]' | grep -Eo '^ +(-., )?--[a-z-]+' | sed 's/.* //' | paste -s -d ' ' -)"
	done
	equal "$(offers lfopt -a '')" 'auto exact approx greedy balanced'
	equal "$(offers lfopt --model = r)" root
	equal "$(offers lfrun -m lazy,s)" lazy,splay
	equal "$(offers lftree -T '')" 'text dot svg edges c'
	equal "$(offers lftree --form '')" 'walk code forest binary table'
	equal "$(offers lfstat --rows keys,holdout_o) $(offers lfrun --by '') $(offers lftrace --format l)" \
		'keys,holdout_optimal_root keys,holdout_optimal_lazy file stream list lis lackey'
	equal "$(offers lfstat -T r)" race
	equal "$(offers lfcode --overlaps '') $(offers lfreq --lone '') $(offers lfrun -k i)" 'inner first last key start ip'
	equal "$(offers lfgen -n 5 r)" rounds
	equal "$(offers lfrun -t '')" '(files)'
	equal "$(offers lfgen -n5 r)" rounds
	equal "$(offers lfgen walk '>' r) $(offers lfgen walk '>>' '') $(offers lfgen walk '>')" '(files) (files) (files)'
	# shellcheck disable=SC2088
	equal "$(HOME=$BUILD offers '~/bin/lfopt' --fr)" --free-order
	complete -p lfopt | grep -e '-o bashdefault'
}

# Each option in the messages must be the tool's own, or follow the name of a tool that has it.
advises_rightly() {
	local tool=$1 word owner
	while read -r -a words; do
		owner=$tool
		for word in "${words[@]}"; do
			word=${word%[,;:.]}
			[[ $word != @(lf*|grep|iconv|od|cut|uniq|jq) ]] || owner=$word
			[[ $word == -@([a-zA-Z]|-[a-z]*) && $owner == lf* ]] || continue
			echo "$word" >>advised
			grep -Eq -e "^  (-., |    )?${word}[ ,]" <("$owner" --help && "$tool" --help) || fail "$tool advises $word: ${words[*]}"
		done
	done < <(cut -d ' ' -f 2- said)
}

@test "a message advises no option that its tool lacks" {
	local input command
	shopt -s extglob
	head -c 1100000 /dev/zero | tr '\0' 1 >long
	printf 'a,1,2\n"b,2,3\nc,3,4\n' >quote
	printf 'a1f\nff\n1b000\n' >hex
	printf '1\n2\n3\nx\n' >word
	printf 'k,k\n1,2\n3,4,5\n' >names
	printf 'start,end\n1,2,3\n4,5,6\n' >short
	seq 3 | lfreq | tee counts | lfopt >tree
	lfreq /dev/null >empty
	for input in long quote hex word names short "$DATA/v1/text.counts"; do
		for command in lfopt lftree lfweights 'lfopt counts --only' 'lfopt empty --only' 'lftree tree -c' 'lftree tree -T c -V' \
			'lftree tree -T c --range-fields k -V' 'lfcode -T table' 'lfcode -T table --range-fields k,x'; do
			# shellcheck disable=SC2086 # It has options.
			succeeds_unless . $command "$input" >out
			mv refused.err said
			untraced advises_rightly "${command%% *}"
		done
	done
	holds "$(wc -l <advised) >= 20"
	refuses 1 'long:1: .*1 MiB; give each row a line' lfreq -R long /dev/null
	echo 'lfopt: read it with -w' >said
	refuses 1 'lfopt advises -w' advises_rightly lfopt
}
