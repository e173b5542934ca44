# shellcheck shell=bash
# The parts on reading, replaying and generating traces.

bench_counting() {
	local ten='orm-busy orm-busy orm-busy orm-busy orm-busy'
	ten="$ten $ten"
	take orm-busy
	lfopt -q orm-busy.counts >tree
	timed 5 'lfreq orm-busy' 'lfrun -t tree orm-busy' "lfreq $ten" "lfrun -t tree $ten"
	show 'orm-busy: lfrun takes %.2f of the time of lfreq' "${T[1]} / ${T[0]}"
	show 'ten times the trace: lfreq %.2f times the memory, lfrun %.2f' "${M[2]} / ${M[0]}" "${M[3]} / ${M[1]}"
}

# usage: against_duckdb FILE COLUMNS [lfreq options]
# DuckDB is told the columns, which spares it looking for them. Both write the same rows to a file.
against_duckdb() {
	cat >query.sql <<-EOF
		copy (select p, k, count(*) from (select lag(k) over () p, k from
			read_csv('$1', header = false, auto_detect = false, columns = {$2})) group by all order by all)
		to 'theirs' (delimiter '\t', header false);
	EOF
	timed 7 "lfreq ${*:3} $1 >ours" 'duckdb -f query.sql'
	agree "$1" "$(grep -v '^#' ours | cksum)" "$(grep -v $'^\t' theirs | cksum)"
	show '%-10s %7.3f %5.0f %8.2f %5.0f %6.1f' "\"$1\"" "${T[0]}" "${M[0]} / 1e6" "${T[1]}" "${M[1]} / 1e6" "${T[1]} / ${T[0]}"
}

bench_duckdb() {
	command -v duckdb >/dev/null || { echo 'duckdb is not installed.' && return; }
	take orm-busy p12
	awk '{ print NR ",k" $1 ",R" }' orm-busy >text.csv
	echo "DuckDB $(duckdb --version)"
	echo 'trace      lfreq: s    MB  DuckDB: s    MB  ratio'
	against_duckdb orm-busy "k: 'bigint'"
	against_duckdb p12 "k: 'bigint'"
	against_duckdb text.csv "n: 'bigint', k: 'varchar', op: 'varchar'" -f 2
}

bench_packed() {
	local packer
	take orm-busy p12
	echo 'input     lfreq  plain  decompressor  against the slower  ten times: memory'
	for packer in gzip xz zstd bzip2; do
		$packer <orm-busy >packed
		timed 7 'lfreq packed' 'lfreq orm-busy' "$packer -dc packed"
		set -- "${T[@]}"
		timed 1 'lfreq packed' "lfreq$(printf ' packed%.0s' {1..10})"
		show '%-8s %6.3f %6.3f %13.3f %19.2f %18.2f' "\"$packer\"" "$1" "$2" "$3" "$1 / ($2 > $3 ? $2 : $3)" "${M[1]} / ${M[0]}"
	done
	xzcat "$TRACES/p12.lis.xz" >p12.lis
	zstdcat "$TRACES/cloudphysics.oracle.zst" >once
	for packer in {1..40}; do cat once; done >oracle
	lftrace --format oracle oracle >lines
	timed 7 'lfreq --format lis p12.lis' 'lfreq p12' 'lfreq --format oracle oracle' 'lfreq lines'
	show 'against the same searches a line each: lis on p12 %.2f, oracle %.2f' "${T[0]} / ${T[1]}" "${T[2]} / ${T[3]}"
}

bench_batch() {
	local small='loop cpp cs gli multi2 sprite paradise-lost web07'
	# shellcheck disable=SC2086 # They are several.
	take $small oltp
	timed 3 "lfstat -T wide $small $small" "lfstat -j 1 -T wide $small $small"
	show '16 small traces: %.1f s, and %.2f times as long with -j 1' "${T[0]}" "${T[1]} / ${T[0]}"
	timed 1 'lfstat -T wide oltp' 'lfstat -T wide --rows verdict oltp' 'lfstat -T wide --rows entropy,splay oltp'
	show 'oltp: all rows %.1f s, verdict %.1f s, entropy and splay %.2f s' "${T[0]}" "${T[1]}" "${T[2]}"
}

# BASELINE may name the folder of another build's tools, to time beside these.
bench_reading() {
	local form commands
	take orm-busy
	awk '{ print NR "," $1 ",R" }' orm-busy >columns
	awk '{ print NR ",\"" $1 "\",\"a b\"" }' orm-busy >quoted
	awk '{ printf "0x%x\n", $1 }' orm-busy >hex
	sed 's/^/k/' orm-busy >text
	awk 'NR > 1 { print last "," $1 ",2" } { last = $1 }' orm-busy >pairs
	echo "input          seconds  ten times: memory${BASELINE:+  time of the baseline}"
	for form in orm-busy hex text '-f 2 columns' '-f 2 quoted' '-p pairs'; do
		commands=("lfreq $form" "lfreq $form$(printf " ${form##* }%.0s" {1..9})")
		timed 5 "${commands[@]}" ${BASELINE:+"$BASELINE/lfreq $form"}
		show "%-13s %8.3f %18.2f${BASELINE:+ %21.2f}" "\"$form\"" "${T[0]}" "${M[1]} / ${M[0]}" ${BASELINE:+"${T[0]} / ${T[2]}"}
	done
}

# usage: prefixes 4|6
# A million random networks of every length from 8 to 32 bits, or from 19 to 64.
prefixes() {
	awk -v family="$1" 'function below(bound) { return int(rand() * bound) }
		BEGIN {
			srand(1)
			for (row = 0; row < 1e6; row++) {
				if (family == 4)
					printf "%d.%d.%d.%d/%d", below(256), below(256), below(256), below(256), 8 + below(25)
				else
					printf "%x:%x:%x:%x::/%d", 8192 + below(8192), below(65536), below(65536), below(65536), 19 + below(46)
				print ",as" below(60000)
			}
		}'
}

bench_ranges() {
	local trace table
	echo 'table          seconds  against no -R  ten times: memory'
	while read -r trace table _; do
		xzcat "$RANGES/$trace" >searches
		timed 9 'lfreq -k hex searches' "lfreq -q -k hex -R '$RANGES/$table' searches" \
			"lfreq -q -k hex -R '$RANGES/$table'$(printf ' searches%.0s' {1..10})"
		show '%-14s %7.3f %14.2f %18.2f' "\"$table\"" "${T[1]}" "${T[1]} / ${T[0]}" "${M[2]} / ${M[1]}"
	done < <(real_ranges)
	awk 'BEGIN { for (i = 0; i < 1e6; i++) { at = i * 7919 % 1e6 * 100; print at "," at + 60 ",\"name " i "\"" } }' >million
	awk 'BEGIN { for (i = 0; i < 1e6; i++) { at = i * 7919 % 1e6; print at ".." 2e6 - at, "depth" at % 300 } }' >nested
	prefixes 4 >ipv4
	prefixes 6 >ipv6
	echo
	echo 'a million rows  seconds   MB  against sort -n  ten times the rows: time'
	for table in million nested ipv4 ipv6; do
		head -n 100000 $table >tenth
		timed 3 "lfcode -qT table --overlaps inner $table" "sort -n --parallel=1 $table" 'lfcode -qT table --overlaps inner tenth'
		show '%-14s %8.2f %4.0f %16.1f %25.1f' "\"${table/million/apart}\"" "${T[0]}" "${M[0]} / 1e6" "${T[0]} / ${T[1]}" "${T[0]} / ${T[2]}"
	done
	xzcat "$RANGES/udhr.txt.xz" >searches
	awk 'BEGIN { for (i = 0; i < 256; i++) byte[sprintf("%02x", i)] = i }
		{ hex = substr("00000000" tolower($1), length($1) + 1); for (i = 1; i < 8; i += 2) printf "%c", byte[substr(hex, i, 2)] }' searches |
		iconv -f UTF-32BE -t UTF-8 >book
	agree udhr "$(lfreq -u book | cksum)" "$(lfreq -k hex searches | cksum)"
	timed 9 'lfreq -u book' 'lfreq -k hex searches'
	show 'udhr as UTF-8: -u takes %.2f of the time for the same keys a line each' "${T[0]} / ${T[1]}"
}

bench_replay() {
	take orm-busy
	lfopt -a balanced orm-busy.counts >tree
	timed 5 'lfrun -m splay -t tree orm-busy'
	show 'orm-busy: splay replays %.1f million searches a second' "$(expected orm-busy searches) / ${T[0]} / 1e6"
}

bench_generate() {
	local family
	for family in sequential rounds bitreversal uniform zipf walk markov; do
		lfgen -m 2e7 $family >trace
		timed 3 "lfgen -m 2e7 $family" 'lfreq trace'
		show '%-11s lfgen is %.1f times as fast as lfreq' "\"$family\"" "${T[1]} / ${T[0]}"
	done
}

# A billion searches take the cost past 2^32, and 4.3 billion a single count.
bench_billion() {
	lfgen -n 1024 -m 1024 bitreversal | lfreq | lfopt -a balanced >tree
	timed 1 'lfgen -n 1024 -m 1e6 bitreversal | lfreq' 'lfgen -n 1024 -m 1e9 bitreversal | lfreq >table' \
		'lfgen -n 1024 -m 1e6 bitreversal | lfrun -t tree' 'lfgen -n 1024 -m 1e9 bitreversal | lfrun -t tree >report'
	agree 'the report' "$(cat report)" "$(lfrun -t tree table)"
	show 'a billion searches: lfreq %.0f s, lfrun %.0f s; cost %.0f' "${T[1]}" "${T[3]}" "$(awk '$1 == "lazy" { print $3 }' report)"
	show 'memory against a million: lfreq %.2f, lfrun %.2f' "${M[1]} / ${M[0]}" "${M[3]} / ${M[2]}"
	agree 'a count past 2^32' "$(lfgen -n 1 -m 4.3e9 sequential | lfreq | grep -v '^#' | cut -f 3)" 4299999999
	echo 'one pair counted 4,299,999,999 times: right'
}

bench_stat() {
	take sprite oltp
	take_million_ranges
	timed 1 'lfstat sprite' 'lfstat oltp' 'lfstat -R ranges ranges.trace'
	show 'lfstat: sprite %.1f s, oltp %.0f s, a million ranges %.0f s' "${T[0]}" "${T[1]}" "${T[2]}"
}
