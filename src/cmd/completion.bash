# shellcheck shell=bash
# Bash completion for the lazyfinger tools. The options come from each tool's --help.

# usage: _lazyfinger_values TOOL OPTION COMMAND
# The values of a tool's option, or of its operand; nothing if they are files or numbers.
_lazyfinger_values() {
	local tables='listing nm unicode rir gperf mapping perf'
	local traces='list oracle u32le u32be u64le u64be i32be msr spc lis blkparse lackey clf'

	case $1:$2 in
	*:-k | *:--keys) echo dec hex text ip ;;
	*:--starts | *:--ends) echo included excluded ;;
	*:--lone) echo key start ;;
	*:--overlaps) echo inner first last ;;
	*:--quotes) echo csv backslash none ;;
	*:--end-comments) echo none after-blank between-blanks beside-blank ;;
	*:--value-types) echo dec hex name sequence ;;
	lftable:--format | lftree:--format) echo plain "$tables" ;;
	lftrace:--format | lfrun:--format) echo plain "$traces" ;;
	*:--format) echo plain "$traces" uniq mtx networkx konect "$tables" ;;
	lfcode:-T | lfcode:--type) echo c rust table plan svg race ;;
	lfcode:-b | lfcode:--bytes | lfopt:--height) echo min ;;
	lfopt:-m | lfopt:--model) echo lazy root multi ;;
	lfopt:-a | lfopt:--method) echo auto exact approx greedy balanced ;;
	lfopt:--effort) echo 1 2 3 4 5 6 7 8 9 ;;
	lfrun:-m | lfrun:--model) echo lazy root splay greedy online multi ;;
	lfrun:--by) echo file stream ;;
	lfweights:-a | lfweights:--method) echo fit freq uniform ;;
	lfweights:-T | lfweights:--type) echo tree weights bound ;;
	lfstat:-T | lfstat:--type) echo text tsv wide svg race ;;
	lfstat:--rows) echo misses && "$3" -T wide /dev/null 2>/dev/null | head -n 1 | cut -f 2- ;;
	lftree:-T | lftree:--type) echo text dot svg edges c ;;
	lftree:--form) echo walk code forest binary table ;;
	lfgen:-q | lfgen:--quiet | lfgen:-[!-]?* | lfgen:[!-]*) echo sequential rounds bitreversal uniform zipf walk markov ;;
	esac
}

_lazyfinger() {
	local command=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
	local choices listed='' choice

	# Bash hands over the line as it was typed. A redirection takes a file.
	COMPREPLY=()
	[[ $before != *[\<\>]* && $word != *[\<\>]* ]] || return 0
	[[ $command != \~/* ]] || command=$HOME${command#\~}

	# Bash makes three words of --option=value.
	[[ $word != = ]] || word=
	[[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}

	if [[ $word == -* ]]; then
		choices=$("$command" --help 2>/dev/null | sed -n 's/^  ... \(--[a-z-]*\).*/\1/p')
	else
		choices=$(_lazyfinger_values "${command##*/}" "$before" "$command")
		[[ $word != *,* ]] || listed=${word%,*},
	fi
	for choice in $choices; do
		[[ $listed$choice != "$word"* ]] || COMPREPLY+=("$listed$choice")
	done
}

complete -o bashdefault -o default -F _lazyfinger lfreq lfopt lfrun lfweights lfgen lfstat lftree lfcode lftrace lftable
