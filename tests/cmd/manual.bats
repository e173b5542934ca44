#!/usr/bin/env bats
# The manual is true.
load ../helpers

# Runs a page's examples in order, in a folder with the files that they name. Where the page shows
# output, it must be the real one; a line "..." ends the comparison.
run_examples() {
	local example shown
	mkdir examples work
	awk -v folder="$PWD/examples" -f "$ROOT/tests/oracle/examples.awk" "$ROOT/$1"
	cp "$EXAMPLES"/* work
	for example in examples/*.sh; do
		(cd work && HOME=$PWD bash -eo pipefail "../$example") >output 2>&1 </dev/null ||
			fail "failed: $(cat "$example")" "$(cat output)"
		squeezed <"${example%.sh}.out" >shown
		[ -s shown ] || continue
		if shown=$(grep -nx '\.\.\.' shown); then
			sed -i.all "${shown%:*},\$d" shown
			squeezed <output | sed "${shown%:*},\$d" >real
		else
			squeezed <output >real
		fi
		diff shown real || fail "differs: $(cat "$example")"
	done
}

@test "the examples of lfreq(1)" {
	needs parallel
	run_examples man/lfreq.1
}

@test "the examples of lfopt(1)" {
	run_examples man/lfopt.1
}

@test "the examples of lfrun(1)" {
	run_examples man/lfrun.1
}

@test "the examples of lfweights(1)" {
	run_examples man/lfweights.1
}

@test "the examples of lfgen(1)" {
	run_examples man/lfgen.1
}

@test "the examples of lfstat(1)" {
	needs cc
	run_examples man/lfstat.1
	grep -q '^155 keys, and counts from the first 23357 of 46715 searches' work/times
}

@test "the examples of lftree(1)" {
	needs cc dot
	run_examples man/lftree.1
}

@test "the examples of lfcode(1)" {
	needs cc
	run_examples man/lfcode.1
	grep -qx '18 runs, and plans for 30 searches.' work/times
}

@test "the examples of lftrace(1), and what its recipes make of each tool's output" {
	run_examples man/lftrace.1
	equal "$(rows <work/data.counts)" \
		'0x4032e70 0x4033a28 1|0x4033a28 0x1fff000d40 1|0x1fff000d40 0x4032e70 1|0x1fff000d48 0x1fff000d40 1'
	equal "$(flat <work/code.txt)" '0x401a|0x401b|0x401c'
	equal "$(rows <work/disk.counts)" "$(printf '%s\n' 524550 {10240..10251} {10240..10243} | lfreq | rows)"
	equal "$(rows <work/cache.counts)" 'q:a1:Zx9 q:a1:Zx9 1|q:a1:Zx9 q:c3:Aa0 1|q:b7:Lm2 q:b7:Lm2 1'
	equal "$(rows <work/host.counts)" "$(cut -d ' ' -f 1 work/access.log | lfreq -k ip | rows)"
}

@test "the examples of lftable(1)" {
	run_examples man/lftable.1
}

@test "the examples of lazyfinger(5)" {
	run_examples man/lazyfinger.5
}

@test "the examples of lazyfinger(7)" {
	needs_plain_build
	needs cc gnuplot gzip xmllint
	run_examples man/lazyfinger.7
	equal "$(grep -o '<title>[a-z]*</title>' work/rounds.svg | sed 's/<[^>]*>//g' | flat)" 'root|lazy|splay|forest|low|high'
	xmllint --noout work/all.svg
	grep -q '^155 keys' work/times
	equal "$(grep -v '^#' work/symbol.tree | cut -f 1 | flat)" '0x401000|0x401040|0x4010f0|0x401200|0x401380|0x404010|0x404040'
}

@test "the README's verdict on a published trace" {
	needs_plain_build
	needs_traces
	needs zstd
	lfstat --format oracle "$TRACES/cloudphysics.oracle.zst" | grep -A 2 'finger wins' >real
	grep -A 2 'finger wins' "$ROOT/README" | sed 's/^ *//' | diff - real
}

@test "the example at the end of each --help runs" {
	local tool
	cp "$PAGES" trace.txt
	cp "$EXAMPLES/Scripts.txt" . && cp "$EXAMPLES/text.txt" corpus.txt
	{ echo time,block && lfgen -m 500 zipf | sed 's/^/0,/'; } >trace.csv
	for tool in "${TOOLS[@]}"; do
		"$tool" --help | tail -n 1 | grep "$tool " >example
		bash -eo pipefail example
	done
}

# The options that standard input, a part of a page, has an item for.
items() {
	awk '$1 == ".It" && $2 == "Fl" { print $4 == "," && $5 == "Fl" ? "-" $3 ",-" $6 : "-" $3 }'
}

@test "--help and the manual list the same options, and those for a trace or a table stand in one page" {
	local tool part
	for tool in "${TOOLS[@]}"; do
		"$tool" --help | awk '/^  -., --/ { print $1 $2 } /^      --/ { print $1 }' | sort >help
		items <"$ROOT/man/$tool.1" >page
		for part in 'TRACE OPTIONS' 'READING OPTIONS' 'TABLE OPTIONS'; do
			grep -q "$part" "$ROOT/man/$tool.1" || continue
			awk -v part=".Sh $part" '/^\.Sh/ { within = $0 == part } within' "$ROOT"/man/lf{trace,table}.1 | items >>page
		done
		holds "$(wc -l <help) >= 8"
		sort -u page | diff help -
	done
	equal "$(cd "$ROOT/man" && grep -l '^\.It Fl x ,\|^\.It Fl -lone' -- *.? | flat)" 'lftable.1|lftrace.1'
}

@test "each SYNOPSIS has all of its tool's letters and its page's own long options, and no other" {
	local tool
	for tool in "${TOOLS[@]}"; do
		awk '/^\.Sh/ { within = $2 == "SYNOPSIS" } within && $2 == "Fl" {
			if ($3 ~ /^-/) print "-" $3; else for (i = length($3); i > 0; i--) print "-" substr($3, i, 1) }' "$ROOT/man/$tool.1" | sort >shown
		"$tool" --help | awk '/^  -., --/ { print substr($1, 1, 2) }' >due
		items <"$ROOT/man/$tool.1" | grep -v ',\|--version' >>due || true
		holds "$(wc -l <due) >= 5"
		sort due | diff - shown
	done
}
