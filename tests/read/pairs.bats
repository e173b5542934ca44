#!/usr/bin/env bats
# Lists of pairs, as other programs export them.
load ../helpers

# usage: has_pairs INPUT [option...]
# The input must hold 1 to 3 twice and 2 to 3 once. Without options, lfopt must read it the same.
# shellcheck disable=SC2059
has_pairs() {
	printf -- "$1" >list
	equal "$(lfreq -p "${@:2}" list 2>notes | rows)" '1 3 2|2 3 1'
	(($# > 1)) || lfopt -q list | same_as <(lfreq -qp list | lfopt)
}

@test "a header's usual names pick the columns, in any order" {
	has_pairs 'weight,target,source\n2,3,1\n1,3,2\n'
	has_pairs 'DST_IP;Src_IP;Count\n3;1;2\n3;2;1\n'
	has_pairs 'to\tnote\tfrom\tcount\n3\tx y\t1\t2\n3\tz\t2\t1\n'
	grep -q 'list:1: left out 2: "note"' notes
	has_pairs 'src,dst,bytes\n1,3,2\n2,3,1\n'
}

@test "a time, a row number or a port is never a count" {
	has_pairs 'time,src,dst\n17,1,3\n18,2,3\n19,1,3\n'
	has_pairs 'src,dst,timestamp\n1,3,17\n2,3,18\n1,3,19\n'
	grep -q 'left out 3: "timestamp", and counted each row once' notes
	has_pairs 'src,dst,dst_port\n1,3,80\n2,3,443\n1,3,80\n'
	has_pairs 'ts,rack,shelf\n17,1,3\n18,2,3\n19,1,3\n'
	has_pairs 'id,src,dst\n1,1,3\n2,2,3\n3,1,3\n'
}

@test "exports of pandas, R and Gephi" {
	has_pairs ',source,target,weight\n0,1,3,2\n1,2,3,1\n'
	has_pairs ',0,1,2\n0,1,3,2\n1,2,3,1\n'
	has_pairs '"","from","to"\n"1",1,3\n"2",2,3\n"3",1,3\n'
	has_pairs '"from" "to" "weight"\n"1" 1 3 2\n"2" 2 3 1\n'
	has_pairs 'Source,Target,Type,Id,Label,timeset,Weight\n1,3,Directed,0,,,2\n2,3,Directed,1,,,1\n'
}

@test "exports of networkx, SNAP and KONECT" {
	has_pairs "1 3 {'weight': 2}\n2 3 {}\n"
	rejects "1 3 {'colour': 2}\n2 3 {}\n" "stdin:1: .*colour" lfreq -p
	has_pairs '# Directed graph\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n1\t3\n2\t3\n1\t3\n'
	has_pairs '%% asym positive\n%% 2 3 3\n1 3 2 1700000000\n2 3 1 1700000050\n'
	grep -q 'left out column 4' notes
	equal "$(printf '%%a %%b 2\n%%b c 1\n' | lfreq -p | rows)" '%a %b 2|%b c 1'
}

@test "Matrix Market: the size line is no pair, and must be true" {
	has_pairs '%%%%MatrixMarket matrix coordinate integer symmetric\n%% made up\n3 3 2\n1 3 2\n2 3 1\n'
	has_pairs '%%%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 3\n2 3\n1 3\n'
	rejects '%%%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 3\n' 'stdin:2: .*3 entries' lfreq -p
	rejects '%%%%MatrixMarket matrix array real general\n1 1\n7\n' 'dense' lfreq -p
}

@test "such a header is no pair above text keys, but hosts with like names are" {
	equal "$(printf 'src,dst\nann,bo\nbo,cy\n' | lfreq -qp | rows)" 'ann bo 1|bo cy 1'
	equal "$(printf 'src_a,dst_a\nsrc_b,dst_a\n' | lfreq -qp | rows)" 'src_a dst_a 1|src_b dst_a 1'
	rejects 'src,dst,weight\nann,bo,n/a\nbo,cy,2\ncy,ann,1\n' 'stdin:2: the count' lfreq -p
}

@test "-f picks the columns, and what stays in doubt without it is refused" {
	local wide='day,left,right,packets,bytes\n5,1,3,2,900\n5,2,3,1,70\n'
	has_pairs "$wide" -f left,right,packets
	has_pairs "$wide" -f 2,Right,4
	has_pairs '9,3,1\n9,3,2\n9,3,1\n' -f 3,2
	rejects "$wide" 'stdin:1: .*-f FROM,TO' lfreq -p
	rejects 'src,source,dst\n1,2,3\n' 'two names mean the same' lfreq -p
	rejects '1,3,2,9\n2,3,1,9\n' 'stdin:1: .*-f FROM,TO' lfreq -p
	refuses 2 'FROM,TO' lfreq -p -f 1,2,3,4
}

@test "what may be times, totals or a missing count is taken as before, with a note" {
	equal "$(printf '1 3 1700000000\n' | lfreq -p 2>notes | rows)" '1 3 1700000000'
	grep -q 'Unix times.*-f 1,2' notes
	printf '4 4\n1 2\n2 3\n3 4\n4 1\n' | lfreq -p 2>&1 >/dev/null | grep 'stdin:1: .*numbers.*-H'
	has_pairs 'src,dst,weight\n1,3,2\n2,3,\n' -H
	grep -q 'list:3: took 1 empty count as 1' notes
}

@test "--scale multiplies decimal counts exactly, and the refusal names one that would do" {
	has_pairs '1,3,0.2\n2,3,1e-1\n' --scale 10
	has_pairs '1,3,0.015\n2,3,0.0149999999999999999999\n' --scale 100
	equal "$(printf '1,3,0.5\n2,3,0.04\n' | lfreq -p --scale 10 2>notes | rows)" '1 3 5|2 2 0'
	grep -q 'stdin:2: 1 count became 0' notes
	rejects '1,3,0.5\n2,3,0.125\n' 'stdin:1: .*--scale 1000$' lfreq -p
	rejects '1,3,1e30\n' 'limit' lfreq -p --scale 10
	refuses 2 '--scale .*add -p or -F' lfreq --scale 10
}

@test "a time with a fraction is no count to scale" {
	rejects '1 2 1700000000.25\n2 3 1700000001.5\n' 'stdin:1: the count .* is not a plain whole' lfreq -p
	lacks --scale refused.err
}
