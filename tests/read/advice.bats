#!/usr/bin/env bats
# Each message that advises an option is provoked, and its advice is followed to the right result.
# shellcheck disable=SC2016 # The commands are run by eval.
load ../helpers

# usage: follows INPUT COMMAND ADVICE RESULT [WORDS]
# The command reads the file "input". ADVICE is a pattern, and what its brackets match in the
# message is followed: options are added to the command, another lfreq takes its place, and lftable
# goes before it. WORDS fill in what the advice leaves to the user. The message must then be gone.
follows() {
	local command=$2 message advice
	# shellcheck disable=SC2059
	printf -- "$1" >input
	eval "$command input" >out 2>said || [ $? = 1 ]
	message=$(grep -E -m 1 -e "$3" said) || fail "$command: no message has $3" "$(cat said)"
	[[ $message =~ $3 ]]
	advice=${BASH_REMATCH[1]}${5:+ $5}
	[[ "$command " != *" $advice "* ]] || fail "$command: $advice was given"
	case $advice in
	lfreq*) command="$advice input" ;;
	lftable*) command="$advice${command#"$CODE"} input | $CODE" ;;
	*) command="$command $advice input" ;;
	esac
	eval "$command" >out 2>said || fail "$command" "$(cat said)"
	! grep -Fqx -e "$message" said || fail "$command: still $message"
	equal "$command: $(grep -av '^#' out | flat)" "$command: $4"
}

CODE='lfcode -T table'
STARTS='starts_of() { lfreq /dev/null "${@:1:$#-1}" -R "${@: -1}" | cut -f 1; }; starts_of'

@test "advice on lines, quotes and delimiters" {
	follows '1\n*\n2\n' lftrace 'such lines, give (-x)' '1|2'
	follows 'a,1\nb\nc,2\n' 'lftrace -f 2' 'too few.* (-x)' '1|2'
	follows 'k,n\n1,a\n2,b,c\n' 'lftrace -f k' 'too many.* (-x)' 1
	follows 'k,n\na,1\nk,n\nb,2\n' 'lftrace -f k' 'header stands here again.* (-x)' 'a|b'
	follows '"a,1\nb,2\n' 'lftrace -f 2' 'give (--quotes none)' '1|2'
	follows '"a,1\nb,2\n' 'lftrace -f 2' 'not closed.* (-x)' 2
	follows 'a b\nc d\n' lftrace 'whole lines with (-f 0)' 'a b|c d'
	follows 'a b\nc d\n' lftrace 'every word with (-w)' 'a|b|c|d'
	follows '1 2\n3\n4\n' lftrace 'every word with (-w)' '1|2|3|4'
	follows '1 2\n3 4\n' lfreq 'with (lfreq -p)' '1 2 1|3 4 1'
	follows 'a 2\nb 4\n' lfreq 'with (lfreq -F)' 'a 2|b 4'
	follows '{"a":1}\n' lftrace 'with (-f 0)' '{"a":1}'
	follows 'a|b\nc|d\n' 'lftrace' "give (-d '.') and -f" 'b|d' '-f 2'
	follows 'a,1,b;2;c\nd,3,e;4;f\n' 'lftrace -f 2' "give (-d ';')" '2|4'
	follows 'a,1,b;2;c\nd,3,e;4;f\n' 'lftrace -f 2' "or (-d ',')" '1|3'
	follows '7 Elm St,a\n9 Oak St,b\n' 'lftrace -f 1' "or (-d ',')" '7 Elm St|9 Oak St'
	follows 'n\n1 2\n3 4\n' 'lftrace -H -f 1 -k text' "give (-d ' ')" '1|3'
	follows 'a\377b' 'lftrace -u' 'with (-x)' '0x61|0x62'
}

@test "advice on comments, titles and headers" {
	follows '# a remark\na\nb\n' lftrace "give (--comment '#')" 'a|b'
	follows '// a\nb\nc\n' lftrace 'give (--comment none)' '// a|b|c'
	follows 'a,x\n// b,y\nc,z\n' 'lftrace -f 1' "give (--comment '//')" 'a|c'
	follows '# List\na,1\n#b,2\nc,3\n' "$CODE" "through (lftable --comment '#')" 'a 1|c 3'
	follows 'a x\nb #f00\nc y\n' "$CODE --range-fields 1,,2" 'through (lftable --end-comments none), and move' 'a x|b #f00|c y'
	follows 'who,n\na,1\nb,2\n' 'lftrace -f 1' 'give (-H)' 'a|b'
	follows '# by a tool\nwho,n\na,x\n' 'lftrace -H -f 1' 'give (--skip 1)' a
	follows 'Names\na,x\nb,y\nc,z\n' 'lftrace -f 1' 'title, give (--skip 1)' 'a|b|c'
	follows 'word,x\nif,y\ndo,z\n' "$CODE" 'through (lftable -H)' 'do z|if y'
	follows '1..4 a\nx b\n7..9 c\n' "$CODE" 'through (lftable -x)' '1 a|5|7 c|10'
}

@test "advice on the kind of key" {
	follows 'a1f\nff\n1b000\n' lftrace 'with (-k hex)' '0xa1f|0xff|0x1b000'
	follows '00401000\n00401e02\n' lftrace 'or (-k text)' '00401000|00401e02'
	follows '1\n2\n3\nx\n' lftrace 'with (-k text)' '1|2|3|x'
	follows '1\n2\n0x3\n' lftrace 'with (-k hex)' '0x1|0x2|0x3'
	follows '1\n2\n0.0.0.3\n' lftrace 'with (-k ip)' '0.0.0.1|0.0.0.2|0.0.0.3'
	follows '1a000000..1affffff a\n' "$CODE" '(-k hex)' '0x1a000000 a|0x1b000000'
	follows '00001000 T f\n00001020 T g\n' "$CODE" 'with (-k hex)' '0x1000 T f|0x1020 T g'
	follows '0030..0039;d\n0041..0046;l\n' "$CODE" 'give (-k hex)' '0x30 d|0x3a|0x41 l|0x47'
	follows '65..90 a\n' "$CODE -u" 'give (-k dec)' '65 a|91'
	follows '18446744073709551616,18446744073709551617,a\n' "$CODE" 'give (-k ip)' '0:0:0:1:: a|::1:0:0:0:2'
	follows '01/04/2024\n02/01/2024\n' "$STARTS" 'give (-k text)' '01/04/2024|02/01/2024'
	follows '009.000.000.000 a\n010.000.000.000 b\n' "$STARTS" 'give (-k ip)' '9.0.0.0|10.0.0.0'
	follows 'a\nb\n1.2.3.4\nc\nd\n' "$STARTS" 'give (-k text)' '1.2.3.4|a|b|c|d'
	follows 'a,010\nb,020\n' "$CODE" 'give (--value-types hex)' 'a 16|b 32'
	follows 'a,010\nb,020\n' "$CODE" 'or (--value-types name)' 'a 010|b 020'
}

@test "advice on the columns of a table names the ones that it means" {
	follows ',a,b,v\n0,1,4,x\n1,9,7,y\n2,10,12,z\n' "$CODE --lone key --ends included" 'column 3 has no ENDs, give (--range-fields 2)' '1 4,x|9 7,y|10 12,z'
	follows '0 5\n10 200\n20 300\n' "$STARTS" 'no ENDs, give (--range-fields 1)' '0|10|20'
	follows '1,4\n6,7.5\n9,9.5\n11,12\n' "$STARTS" 'give (--range-fields 1,2)' '1|4.1|6|7.6|9|9.6|11|12.1'
	follows '0,0.5,a\n0.6,1.5,b\n' "$CODE" 'with (--range-fields 1,2)' '0 a|0.6 b|1.6'
	follows '0,0.5,a\n0.6,1.5,b\n' "$CODE" 'or with (--lone key)' '0 0.5,a|0.6 1.5,b'
	follows '0,0.5,a\n0.5,1.5,b\n' "$STARTS" 'give (--range-fields 1,2)' '0|0.5|1.5'
	follows 'weight,price\n0,300\n500,950\n' "$CODE" 'or (--lone start)' '0 300|500 950'
	follows '1 4\n8 9\n' "$CODE" 'give (--lone key)' '1 4|8 9'
	follows '1,4,a\n8,9,b\n' "$CODE --lone key" 'give (--range-fields 1)' '1 4,a|8 9,b'
	follows 'x,from,n\na,0,9\nb,10,19\n' "$CODE" 'column 3 .*give (--range-fields 2,3)' '0 a|10 b|20'
	follows 'start,limit,name\n0,9,a\n10,19,b\n' "$STARTS" 'give (--range-fields 1)' '0|10'
	follows 'start,count,name\n0,5,a\n10,2,b\n' "$STARTS" 'give (--range-fields 1,\+2)' '0|5|10|12'
	follows '10 4 f\n20 4 g\n30 2 h\n' "$CODE" 'give (--range-fields 1,\+2)' '10 f|14|20 g|24|30 h|32'
	follows '10 4 f\n20 4 g\n30 2 h\n' "$STARTS" 'give (--lone start)' '10|20|30'
	follows 'band,min_age\nchild,0\nadult,18\n' "$STARTS" 'give (--range-fields 1)' 'adult|child'
	follows 'name,id\nb,5\na,1\n' "$STARTS" 'give (--range-fields 2)' '1|2|5|6'
	follows 'x,up_to,v\n1,4,a\n8,9,b\n' "$CODE" 'give (--range-fields 1,2)' '1 a|5|8 b|10'
	follows 'a,\nb,\nc,x\n' "$CODE" 'pick them with (--range-fields)' 'c x' 1,,2
	follows '1..4,a,b\n' "$CODE" 'to pick one, give (--range-fields)' '1 b|5' 1,,3
	follows '1 a b\n2 c\n3 d e\n' "$CODE --lone key --range-fields 1,,2" 'write it as 2- in (--range-fields)' '1 a b|2 c|3 d e' 1,,2-
	follows 'a b c\nd e\nf g\n' "$CODE" 'give (--range-fields 1,,2-)' 'a b c|d e|f g'
}

@test "advice on ends, overlaps, properties and formats" {
	follows '1 a\n5 b\n' "$CODE" 'with (--lone key)' '1 a|5 b'
	follows 'id,name\n3,a\n7,b\n' "$STARTS" 'give (--lone start)' '3|7'
	follows '1..4 a\n5..7 b\n7..9 c\n' "$CODE" 'give (--ends excluded)' '1 a|4|5 b|7 c|9'
	follows 'first,last,v\napple,melon,1\n' "$CODE" 'give (--ends excluded)' 'apple 1|melon'
	follows '1..5 a\n5..7 b\n8..8 c\n' "$CODE --overlaps last --ends excluded" 'give (--ends included)' '1 a|5 b|8 c|9'
	follows 'over,to,v\n1,1,a\n' "$CODE" 'give (--starts included)' '1 a|2'
	follows 'a,x\n' "$CODE -k text --starts excluded --lone start" 'with (--starts included)' 'a x'
	follows 'a..c x\nd y\n' "$CODE --ends excluded" 'or (--lone start)' 'a x|c|d y'
	follows '0..9 a\n2..3 b\n' "$CODE" 'with (--overlaps inner)' '0 a|2 b|4 a|10'
	follows 'if,1\ndo,2\nif,3\n' "$CODE" 'with (--overlaps first)' 'do 2|if 1'
	follows '1..4 a\n1..4 b\n' "$CODE" '(--overlaps last) keeps' '1 b|5'
	follows '0030..0039 ; Digit\n0030..003F ; Row\n' "$CODE" 'pick one with (--property): Digit' '0x0 0|0x30 1|0x3a 0' Digit
	follows '0x41\t0x0041\t#A B\n0x80\t0x20AC\t#EURO\n' "$CODE" 'give (--format mapping)' '0x41 65|0x80 8364'
	follows '1000 a0 f\n1080 60 g\n' "$CODE" 'give (--format perf)' '0x1000 f|0x1080 g|0x10e0'
}

@test "advice on pairs and frequencies" {
	follows '1 3 1700000000\n' 'lfreq -p' 'with (lfreq -p -f 1,2)' '1 3 1'
	follows '1700000000 1 3\n' 'lfreq -p' 'with (lfreq -p -f 2,3)' '1 3 1'
	follows '1,7,8\n2,8,7\n3,7,8\n' 'lfreq -p' 'with (lfreq -p -f 2,3)' '7 8 2|8 7 1'
	follows 'a,b,port\n1,2,3\n' 'lfreq -p' 'with (lfreq -p -f 1,2 -H)' '1 2 1'
	follows '      5 1 2\n' 'lfreq -p' 'and (lfreq -p -f 2,3,1)' '1 2 5'
	follows '      5 7\n' 'lfreq -p' '; (lfreq -F) reads' '7 5'
	follows '4 4\n1 2\n2 3\n3 4\n4 1\n' 'lfreq -p' '(lfreq -p -H) skips' '1 2 1|2 3 1|3 4 1|4 1 1'
	follows 'host,bytes\n1,5\n2,7\n' 'lfreq -p' 'with (lfreq -F)' '1 5|2 7'
	follows 'word,count\nif,12\n' 'lfreq -p' 'with (lfreq -F)' 'if 12'
	follows '1,3,0.5\n2,3,0.25\n' 'lfreq -p' 'with (lfreq -p --scale 100)' '1 3 50|2 3 25'
	follows 'a 3.000\n' 'lfreq -F' 'with (lfreq -F --scale 1)' 'a 3'
	follows '1 2 3\n2 3\n' lfopt 'with (lfreq -p)' '1 2 3|2 3 1'
	follows 'a,1,2\n' 'lfreq -F' 'pick them with (-f)' 'a 2' 1,3
	follows '1,3,2,9\n' 'lfreq -p' 'pick them with (lfreq -p -f)' '1 3 9' 1,2,4
	follows 'to,x,from,y\n3,5,1,7\n' 'lfreq -p' '; (lfreq -p -f) FROM' '1 3 7' from,to,y
	follows '      3 17\n      1 20\n' 'lfreq -F' 'give (-f 1,2)' '1 20|3 17'
	follows '3 17\n1 20\n3 25\n' 'lfreq -F' 'give (-f 2,1)' '17 3|20 1|25 3'
}

@test "an option that was given is not advised" {
	rejects '1\nx\n' 'stdin:2: ' lftrace -k dec
	lacks ' -k' refused.err
	rejects '1,4\n9,7\n' 'stdin:2: .*backward' lftable --range-fields 1,2
	lacks range-fields refused.err
	rejects '1,4\n6,x\n' 'stdin:2: the END' lftable --range-fields 1,2
	lacks range-fields refused.err
	rejects '1,2,x\n3,4,5\n6,7,y\n' 'stdin:1: the count' lfreq -p -f 1,2,3
	lacks ' -f' refused.err
	rejects 'a,1\nb\n' 'stdin:2: too few' lftrace -d , -f 2
	lacks ' -[df]' refused.err
	rejects '"a\n' 'not closed' lftrace --quotes csv
	lacks quotes refused.err
}
