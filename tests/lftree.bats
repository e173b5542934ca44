#!/usr/bin/env bats
load helpers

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
	lftree -L 3 tree | cmp - <(lftree tree)
	refuses 2 'whole tree' lftree -L 1 -T c tree
}

@test "a huge tree or a long path folds into a small picture that loses no key" {
	needs dot xmllint
	path_tree 1000000 >path
	lfreq -K <(seq 1000000) /dev/null | lfopt -a balanced >bush
	for tree in path bush; do
		lftree "$tree" >text
		holds "$(wc -l <text) < 50"
		equal "$(tr -d , <text | awk -F '[' '{ keys += NF > 1 ? $2 : 1 } END { print keys }')" 1000000
		lftree -T dot "$tree" | dot -Tsvg >/dev/null
		lftree -T svg "$tree" >picture.svg
		holds "$(xmllint --xpath 'number(/*/@width)' picture.svg) < 4000"
	done
	holds "$(path_tree 20000 | lftree -L 20000 | wc -c) < 20000 * 300"
}

@test "keys stay text in the terminal, in DOT and in SVG" {
	needs dot xmllint
	hostile_keys | sort >keys
	tree_of_keys
	printf '%s\n' '"quoted"' 'back\\slash' '<&>' '*/' '??/' '%s%n' '\x1b[31m' '\xff\xc0' '&amp;' '\\N' "it's" ']]>' '\#x' '\x011' |
		sort >expected
	lftree tree | sed 's/^[| ]*[,`]-- //' | sort | cmp - expected
	lftree -T dot tree | dot -Tsvg >dot.svg
	lftree -T svg tree >own.svg
	for picture in dot.svg own.svg; do
		for ((i = 1; i <= $(wc -l <keys); i++)); do
			printf '%s\n' "$(xmllint --nonet --xpath "string((//*[local-name() = 'text'])[$i])" "$picture")"
		done | sort | cmp - expected
	done
}

@test "an empty tree draws as nothing, in every type" {
	needs dot xmllint
	lfreq /dev/null | lfopt >tree
	equal "$(lftree tree | wc -c) $(lftree -T edges tree | wc -c)" '0 0'
	lftree -T dot tree | dot -Tsvg >/dev/null
	lftree -T svg tree | xmllint --noout -
	seq 0 2 >trace
	replays SIGNED tree /dev/null trace
}
