#!/usr/bin/env bats
# Tables at the edges of their type of key.
load ../helpers

# usage: answers TABLE KEYS [option...]
# What the code returns for each key, with - for no value. The code is made from the listing.
answers() {
	local key
	needs cc
	listed "$1" "${@:3}" >/dev/null || return
	lfcode listing >lf.h || return
	{
		printf '#include <%s.h>\n' float math stdio && echo '#include "lf.h"' && echo 'int main(void) {'
		for key in $2; do
			printf 'if (lf_get(%s) == lf_NONE) puts("-"); else printf("%%d\\n", (int)lf_get(%s));\n' "$key" "$key"
		done
		echo '}'
	} >main.c
	cc -Wall -Wconversion -Werror -o main main.c && ./main | flat
}

@test "a set may have 0 and a key past INT64_MAX" {
	equal "$(answers '0\n10000000000000000000\n' '0 1 10000000000000000000u UINT64_MAX' --lone key)" '1|0|1|0'
	equal "$(answers '0\n18446744073709551615\n' '0 1 UINT64_MAX' --lone key)" '1|0|1'
	equal "$(answers '0\n5\n' '-1 0 5' --lone key)" '0|1|1'
}

@test "a table from INT64_MIN takes a default" {
	equal "$(answers '-9223372036854775808..-1,1\n1..9223372036854775807,2\n' 'INT64_MIN 0 INT64_MAX' --default 7)" '1|7|2'
}

@test "a bound with a point makes the keys doubles, and the listing says so where its keys do not" {
	equal "$(answers 'from,to,v\n-10.0,-0.1,1\n0.0,9.9,2\n' '-10.5 -0.5 9.95 10')" '-|1|2|-'
	equal "$(head -n 4 listing | flat)" '#lazyfinger table 3|#keys dec|#holds ranges|#holds fractions'
	equal "$(answers 'from,to,v\n0,0.4,1\n0.5,0.9,2\n' '0.45 0.5') $(head -n 1 listing | flat)" '1|2 #lazyfinger table 2'
	equal "$(answers 'from,to,v\n0.0,9007199254740993,1\n' '9007199254740993 9007199254740994')" '1|-'
	equal "$(answers '1.0\n3.0\n' '1 2' --lone key) $(head -n 1 listing | flat)" '1|0 #lazyfinger table 2'
}

@test "1e30 and DBL_MAX may stand beside fractions, and a range holds such an END" {
	local most=1.7976931348623157e308
	equal "$(answers 'from,to,v\n0,0.5,1\n0.6,1e30,2\n' '0.55 1e30 1.0000000000000002e30')" '1|2|-'
	equal "$(answers 'from,to,v\n0.0,1.0,1\n1.0,1e30,2\n' '0.5 1e29 1e30')" '1|2|-'
	equal "$(answers "from,to,v\n-$most,0.5,1\n0.6,$most,2\n" '-INFINITY -DBL_MAX DBL_MAX INFINITY' --default 7)" '7|1|2|7'
	lfcode -T race listing >race.c
	run_race
	printf 'up_to,v\n0.5,a\n%s,b\n' $most | lfreq -qR - /dev/null | lfopt | lftree -T c >tree.h
	printf '#include <float.h>\n#include "tree.h"\nint main(void) { return lf_find(DBL_MAX) != 1; }\n' >main.c
	cc -o main main.c
	./main
}

@test "a fraction that leaves no key does not excuse an integer past 64 bits" {
	refuses_listing '5.5,\n7,2\n1000000000000000000000000000,1\n' 'stdin:3: .*no integer of 64 bits' --lone key
}
