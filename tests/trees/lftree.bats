#!/usr/bin/env bats
load ../helpers

@test "text and edges, with and without traffic" {
	echo 3 1 4 1 5 | lfreq >table
	lfopt table >tree
	equal "$(lftree tree)" $',-- 1\n|   `-- 3\n4\n`-- 5'
	equal "$(lftree -c table tree)" $',-- 1  (4)\n|   `-- 3  (2)\n4\n`-- 5  (1)'
	equal "$(lftree -T edges tree | flat)" '4 1 left|1 3 right|4 5 right'
	equal "$(lftree -T edges -c table tree | flat)" '4 1 left 4|1 3 right 2|4 5 right 1'
}

@test "each edge's traffic is that of a walk" {
	property trees traffic
}

@test "the traffic sums to lfrun's cost, with misses too" {
	head -n 2000 "$PAGES" | lfreq | lfopt >tree
	equal "$(lftree -T edges -c <(lfreq "$PAGES") tree | awk '{ sum += $4 } END { print sum }')" "$(cost -m lazy -t tree "$PAGES")"
}

@test "-L folds what lies deeper" {
	lfreq -K <(seq 15) /dev/null | lfopt >tree
	equal "$(lftree -L 0 tree)" $',-- [7 keys, 3 levels: 1 to 7]\n8\n`-- [7 keys, 3 levels: 9 to 15]'
	lftree -L 3 tree | same_as <(lftree tree)
	refuses 2 'whole tree' lftree -L 1 -T c tree
}

@test "no subtree of up to three keys is folded" {
	lfreq -K <(seq 9) /dev/null | lfopt >tree
	equal "$(lftree -L 0 tree | flat)" ',-- [4 keys, 3 levels: 1 to 4]|5|`-- [4 keys, 3 levels: 6 to 9]'
	lftree -L 1 tree | same_as <(lftree tree)
	lfreq "$PAGES" | lfopt -p 1 | lftree >text
	lacks '\[[123] key' text
	holds "$(grep -c '\[' text) > 3"
}

@test "--subtree shows what lies below a key, with levels from there and the whole tree's traffic" {
	lfgen -n 31 -m 999 uniform | lfreq >table
	lfopt -a balanced table >tree
	equal "$(lftree --subtree 24 -L 0 tree | flat)" ',-- [7 keys, 3 levels: 17 to 23]|24|`-- [7 keys, 3 levels: 25 to 31]'
	equal "$(lftree --subtree 12.0 -T edges -c table tree)" "$(lftree -T edges -c table tree | awk '$1 > 8 && $1 < 16')"
	equal "$(lftree --subtree 31 tree)" 31
	refuses 1 'tree:1: the key "32" of --subtree is not in the tree' lftree --subtree 32 tree
	refuses 1 '"x" of --subtree' lftree --subtree x tree
	refuses 2 'whole tree' lftree --subtree 3 -T c tree
	equal "$(printf '%s\n' b 'a\x' '#c' | lfreq -f 0 | lfopt -a balanced | lftree --subtree '\#c')" '\#c'
	printf '10\n20\n30\n' >starts
	lfreq -R starts /dev/null | lfopt >tree
	equal "$(lftree --subtree 35 tree) $(lftree --subtree 10.. tree)" '30.. 10..'
}

@test "Graphviz puts an only child on its own side" {
	needs dot
	lfgen -n 64 uniform | lfreq | lfweights -a uniform >tree
	lftree -T dot tree | dot -Tplain | awk '$1 == "node" { print $7, $3 }' >columns
	lftree -T edges tree | awk 'NR == FNR { x[$1] = $2; next }
		{ children[$1]++; apart[$1] = ($3 == "left" ? x[$1] - x[$2] : x[$2] - x[$1]) > 0.2 }
		END { for (key in children) if (children[key] == 1) print apart[key] }' columns - >sides
	holds "$(grep -c 1 sides) > 10 && $(matches 0 sides) == 0"
}

@test "a picture's legend explains just what it shows" {
	local type
	lfreq "$PAGES" | tee table | lfopt >tree
	for type in dot svg; do
		equal "$(lftree -T $type -c table tree | grep -Eo 'lower keys|folded subtree|finger crosses' | flat)" \
			'lower keys|folded subtree|finger crosses'
		equal "$(lftree -T $type -L 99 tree | grep -Eo 'lower keys|folded subtree|finger crosses')" 'lower keys'
	done
}

@test "a huge tree or a long path folds into a small picture that loses no key" {
	needs dot xmllint
	path_tree 1000000 >path
	lfreq -K <(seq 1000000) /dev/null | lfopt -a balanced >bush
	for tree in path bush; do
		lftree "$tree" >text
		holds "$(wc -l <text) < 50"
		equal "$(tr -d , <text | awk -F '[' '{ keys += NF > 1 ? $2 : 1 } END { print keys }')" 1000000
		lftree -T dot "$tree" | dot -Tsvg | grep '</svg>'
		lftree -T svg "$tree" >picture.svg
		holds "$(xmllint --xpath 'number(/*/@width)' picture.svg) < 4000"
	done
	path_tree 20000 | lftree -L 20000 >text
	holds "$(wc -l <text) == 20000 && $(wc -c <text) < 20000 * 300"
}

@test "keys stay text in the terminal, in DOT and in SVG" {
	needs dot xmllint
	hostile_keys | sort >keys
	tree_of_keys
	printf '%s\n' '"quoted"' 'back\\slash' '<&>' '*/' '??/' '%s%n' '\x1b[31m' '\xff\xc0' '&amp;' '\\N' "it's" ']]>' '\#x' '\x011' |
		sort >expected
	lftree tree | sed 's/^[| ]*[,`]-- //' | sort | same_as expected
	lftree -T dot tree | dot -Tsvg >dot.svg
	lftree -T svg tree >own.svg
	for picture in dot.svg own.svg; do
		for ((i = 1; i <= $(wc -l <keys); i++)); do
			printf '%s\n' "$(xmllint --nonet --xpath "string((//*[local-name() = 'text'][not(contains(., 'a key;') or contains(., 'search tree') or contains(., 'Cost as') or . = '')])[$i])" "$picture")"
		done | sort | same_as expected
	done
}

@test "an empty tree draws as nothing, in every type" {
	needs dot xmllint
	lfreq /dev/null | lfopt >tree
	is_silent lftree tree
	is_silent lftree -T edges tree
	lftree -T dot tree | dot -Tsvg | grep '</svg>'
	lftree -T svg tree | xmllint --noout -
	seq 0 2 >trace
	replays SIGNED tree /dev/null trace
}

@test "a character that is cut short by the next one is shown as bytes" {
	equal "$(printf '\303\303\251\n' | lfreq | lfopt | lftree)" $'\\xc3\303\251'
}

@test "a picture shortens a long key between characters, and its tooltip has the whole" {
	local wide
	wide=$(printf '漢%.0s' {1..60})
	printf '%s\n' a "$wide" | lfreq | lfopt | lftree -T svg >tree.svg
	grep -Fq "<title>$wide</title>" tree.svg
	# A label has 24 columns, and each of these characters takes two.
	grep -Eq '>(漢){10}\.\.\.</text>' tree.svg
}

@test "a picture has a title and the cost, and a file's name stays text in it" {
	needs dot xmllint
	local type name='a<"&\\N'
	lfreq "$PAGES" >counts
	lfopt counts >"$name"
	for type in 'svg | cat' 'dot | dot -Tsvg'; do
		sh -c "lftree \"\$0\" -T $type" "$name" | xmllint --nonet --xpath 'string(/)' - >text
		grep -F "$name: a search tree of 155 keys" text
		grep 'Cost as built: 154,061 moves for a lazy finger' text
		sh -c "lftree -c counts --subtree 0x49cf -T $type" <"$name" >picture
		grep 'A search tree of 155 keys, cut to a subtree of 154' picture
		grep 'Moves a search: 3.30 for a lazy finger, 7.58 from the root' picture
	done
	lfopt -m root counts | lftree -T svg | grep '165,258 moves from the root'
}
