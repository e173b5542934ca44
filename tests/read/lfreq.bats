#!/usr/bin/env bats
load ../helpers

@test "the count table, byte for byte" {
	printf '#lazyfinger\tcounts\t1\n#keys\tdec\n#finger\t3\t5\n1\t4\t1\n1\t5\t1\n3\t1\t1\n4\t1\t1\n#end\n' >expected
	echo 3 1 4 1 5 | lfreq | same_as expected
}

@test "the counts are those of awk, repeats included" {
	lfgen -n 300 -m 50000 zipf >trace
	awk 'NR > 1 { count[last "\t" $1]++ } { last = $1 } END { for (pair in count) print pair "\t" count[pair] }' trace |
		sort -k 1,1n -k 2,2n >expected
	lfreq trace | grep -v '^#' | same_as expected
}

@test "an empty trace gives an empty table, an empty tree and no searches" {
	equal "$(lfreq </dev/null | flat)" '#lazyfinger counts 1|#keys dec|#end'
	equal "$(lfreq </dev/null | lfopt | lfrun -N /dev/null | flat)" 'lazy 0 0 0.0000 0 0|root 0 0 0.0000 0 0'
	lfreq -k hex </dev/null | lfreq | lfopt | grep '^#keys.hex'
}

@test "-p reads pairs, with or without counts and a header" {
	equal "$(printf 'src,dst,weight\n2,1,5\n1,2\n2,1,1e1\n7,8,0\n' | lfreq -qp | rows)" '1 2 1|2 1 15|7 7 0|8 8 0'
	equal "$(printf 'from to\nb a\n' | lfreq -qp | flat)" '#lazyfinger counts 1|#keys text|b a 1|#end'
	equal "$(printf 'src,dst\n10,9\n9,10\n' | lfreq -qp | rows)" '9 10 1|10 9 1'
	rejects '1,2,3\n2,3,-1\n' 'stdin:2: the count' lfreq -p
	rejects '1;2;3.000\n' 'stdin:1: the count' lfreq -p
	rejects 'n/a,2,3\n2,3,1\n' 'stdin:1:' lfreq -p
	rejects '1,2,3\n2,3,1,024\n' 'stdin:2: a pair is' lfreq -p
	refuses 2 'cannot go with' lfreq -p -f 1 /dev/null
}

@test "-K declares the keys that appear nowhere else" {
	seq 4 >keys
	equal "$(echo 3 2 | lfreq -K keys | rows)" '1 1 0|3 2 1|4 4 0'
	equal "$(echo 2 | lfreq -K keys -K <(echo 9) | rows)" '1 1 0|3 3 0|4 4 0|9 9 0'
	equal "$(echo x | lfreq -K <(printf 'a b\nc d\n') | rows)" 'a b a b 0|c d c d 0'
	echo word >keys
	echo 3 2 | refuses 1 'keys:1:' lfreq -K keys
}

@test "-s gives each stream a finger, and -i each file" {
	printf 'b,1\na,5\nb,2\na,6\n' >one
	equal "$(lfreq -s 1 -f 2 one one | grep -v '^#[lke]' | flat)" '#finger 5 6 a|#finger 1 2 b|1 2 2|2 1 1|5 6 2|6 5 1'
	equal "$(lfreq -i -s 1 -f 2 one one | grep -v '^#[lke]' | flat)" \
		'#finger 5 6 a|#finger 5 6 a|#finger 1 2 b|#finger 1 2 b|1 2 2|5 6 2'
	lfreq -i -s 1 -f 2 one one | tee table | lfreq | same_as <(lfreq -i -s 1 -f 2 one one)
	lfreq -i <(lfreq -s 1 -f 2 one) <(lfreq -s 1 -f 2 one) | same_as table
}

@test "a million streams" {
	needs_plain_build
	awk 'BEGIN { for (i = 0; i < 2000000; i++) print i % 1000000, i < 1000000 ? 1 : 3 }' >trace
	lfreq -s 1 -f 2 trace | lfreq >table
	equal "$(grep -c '^#finger' table) $(rows <table)" '1000000 1 3 1000000'
	equal "$(lfopt table | cost -m lazy -s 1 -f 2 trace)" 1000000
}

@test "the tables of a trace cut anywhere merge into the bytes of the whole" {
	local seed options kinds=(dec hex text)
	for seed in $(seq 24); do
		options=(-k "${kinds[seed % 3]}" -f 2)
		if ((seed % 2)); then options+=(-s 1); fi
		rm -f part.*
		awk -v seed="$seed" 'BEGIN {
			srand(seed)
			printf "" >(name = "part.100")
			for (i = int(rand() * 60); i > 0; i--) {
				while (rand() < 0.15) { close(name); printf "" >(name = "part." 100 + ++parts) }
				print "s" int(rand() * 4), int(rand() * 12) >name
			}
		}'
		cat part.* | lfreq "${options[@]}" >whole
		for part in part.*; do lfreq "${options[@]}" "$part"; done | lfreq | same_as whole
	done
}

@test "tables and traces mix, and different kinds are refused" {
	echo 3 1 | lfreq >first
	echo 4 1 5 | lfreq first - | same_as <(echo 3 1 4 1 5 | lfreq)
	lfreq -k text </dev/null | lfreq - first | same_as first
	echo a | lfreq | refuses 1 'stdin:3: these keys are text.*-k' lfreq first -
	lfopt first | refuses 1 'a tree, not a trace' lfreq
}

@test "GNU parallel counts a trace in parts" {
	needs parallel
	lfgen -n 5000 -m 300000 markov >trace
	HOME=$PWD parallel --will-cite --pipepart --block 100k -k -a trace lfreq -k dec >parts
	holds "$(grep -c '^#end' parts) > 10"
	lfreq parts | same_as <(lfreq trace)
}

@test "a part that is killed before it writes a row fails the merge" {
	mkfifo never table
	lfreq never >table &
	read -r first <table
	kill -9 $!
	{ echo 1 2 | lfreq && echo "$first" && echo 3 4 | lfreq; } | refuses 1 'cut off' lfreq
}

@test "counts and costs past 2^32" {
	printf '1 3 5000000000\n3 1 4999999999\n2 2 0\n' | lfreq -p >table
	equal "$(lfreq table table | rows)" '1 3 10000000000|2 2 0|3 1 9999999998'
	equal "$(lfopt -a balanced table | lfrun -N -m lazy table | flat)" 'lazy 9999999999 19999999998 2.0000 2 0'
}

@test "the counts of keys in runs and alone are those of a square table, past 32 bits too" {
	property counter square
	property counter wide
}
