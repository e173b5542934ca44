#!/usr/bin/env bats
# lfstat on several files, and lfrun --by.
load ../helpers

# Makes ./a, ./b and ./c, which are traces, and ./counts.
make_files() {
	lfgen -n 70 -m 3000 sequential >a
	lfgen -n 90 -m 2000 zipf >b
	lfgen -n 64 -m 2500 rounds >c
	lfreq b >counts
}

# The table of -T wide on standard input, as -T tsv would have it.
lengthened() {
	awk -F '\t' -v OFS='\t' 'NR == 1 { split($0, names); print "trace", "name", "value"; next }
		{ for (i = 2; i <= NF; i++) print $1, names[i], $i }'
}

@test "-T wide has the values of -T tsv, a row for each file that is good" {
	make_files
	lfstat -T wide a b counts c | tee wide | lengthened | same_as <(lfstat -T tsv a b counts c)
	lfstat -T wide --only a a b | lengthened | same_as <(lfstat -T tsv --only a a b)
	refuses 1 'absent: cannot open' lfstat -T wide a b absent counts c
	same_as wide <refused.out
	is_silent lfstat -T wide -o table.tsv a
}

@test "each row, worked out alone, has the value that it has among all" {
	local name names
	make_files
	sort b | uniq -c | lfreq -F >frequencies
	set -- a b c counts frequencies
	lfstat -T tsv "$@" >all
	read -r -a names < <(lfstat -T wide a)
	holds "${#names[@]} > 30"
	for name in "${names[@]:1}"; do
		lfstat -T tsv --rows "$name" "$@" | same_as <(awk -v name="$name" 'NR == 1 || $2 == name' all)
	done
	equal "$(lfstat -T wide --rows verdict,keys --rows misses a | flat)" 'trace verdict keys misses|a lazy 70 0'
	refuses 2 'no row "cost"; the rows are: searches keys' lfstat -T tsv --rows cost a
	refuses 2 'keys twice' lfstat -T tsv --rows keys,keys a
	refuses 2 'add -T tsv or -T wide' lfstat --rows keys a
}

@test "--rows builds no tree that it does not need" {
	needs_plain_build
	lfgen -n 30000 -m 900000 uniform >trace
	equal "$(ulimit -v 70000 && lfstat -j 1 -T wide --rows keys,splay trace | cut -f 1,2 | flat)" 'trace keys|trace 30000'
}

@test "the output and the messages are the same for any -j, with large traces among the small" {
	local jobs
	make_files
	seq 45000 >large
	{ echo Title && cat a; } >titled
	{ cat large && echo word; } >bad
	set -- titled large bad a titled - absent large titled
	refuses 1 'absent' lfstat -j 1 -T wide --rows searches,splay,holdout_balanced_lazy "$@" <b
	cat refused.out refused.err >expected
	equal "$(wc -l <refused.out) $(cut -d : -f 2 refused.err | flat)" '8  titled| bad| titled| absent| titled'
	for jobs in 2 5; do
		refuses 1 'absent' lfstat -j $jobs -T wide --rows searches,splay,holdout_balanced_lazy "$@" <b
		cat refused.out refused.err | same_as expected
	done
}

@test "small traces are studied side by side" {
	needs_plain_build
	needs timeout
	awk '$1 == "MemAvailable:" && $2 < 2500000 { exit 1 }' /proc/meminfo || skip 'each trace wants 1 GiB to be free'
	mkfifo first second
	# The first gets its searches only once the second has been opened.
	timeout 30 sh -c 'seq 5 >second && seq 3 >first' 3>&- &
	equal "$(timeout 30 lfstat -j 2 -T wide --rows keys first second | flat)" 'trace keys|first 3|second 5'
}

@test "a label stands for a file's name in every form, as text" {
	needs xmllint
	make_files
	set -- --label $'<one>\t&' --label two a b c
	equal "$(lfstat -T wide --rows keys "$@" | flat)" 'trace keys|<one>\t& 70|two 90|c 60'
	equal "$(lfstat "$@" | grep -cx -e two -e '  lfreq b | lfopt.*')" 2
	lfstat -T svg "$@" | xmllint --xpath 'count(//*[starts-with(text(), "<one>")])' - | grep -x 2
	refuses 2 'no effect' lfstat -T race --label x a
	refuses 2 '2 labels for 1 file' lfstat --label x --label y a
}

@test "the picture has the cost along each trace, and opens with a chart of several" {
	needs xmllint
	make_files
	{ lfgen -n 500 -m 6000 sequential && lfgen -n 500 -m 6000 uniform; } >phases
	lfstat -T svg phases >one.svg
	# The line's heights are lfrun's means for each stretch of 100 searches, to one scale.
	xmllint --xpath 'string(//*[@class="optimal_lazy"]/@points)' one.svg | tr ' ' '\n' | grep . | cut -d , -f 2 >heights
	lfreq phases | lfopt | lfrun -N -m lazy --by 100 phases | cut -f 5 | paste - heights >points
	awk '{ mean[NR] = $1; y[NR] = $2 } END {
		for (i = 1; i <= NR; i++) worst += (y[1] + (y[NR] - y[1]) * (mean[i] - mean[1]) / (mean[NR] - mean[1]) - y[i]) ^ 2 > 0.1
		exit NR != 120 || worst > 0 || y[NR] >= y[1]
	}' points
	lacks 'traces: ' one.svg
	lfstat -T svg a counts b >all.svg
	equal "$(xmllint --xpath 'count(//*[@points])' all.svg)" 6
	sed '/<g transform/q' all.svg >overview
	equal "$(grep -o '>the [a-z]* finger wins' overview | flat)" '>the lazy finger wins|>the root finger wins|>the root finger wins'
	grep -F ">$(lfstat -T tsv --rows holdout_splay b | awk 'END { printf "%.2f", $3 }')<" overview
}

# usage: grouped EXPRESSION MODEL COLUMN
# Sums the rows of lfrun -e on standard input, by an awk expression, into a report without means.
grouped() {
	awk -v model="$2" "{ group = $1; if (!n[group]++) order[++count] = group; sum[group] += \$$3 }"'
		$'"$3"' > most[group] { most[group] = $'"$3"' }
		END { for (i = 1; i <= count; i++) print order[i], model, n[order[i]], sum[order[i]], most[order[i]] + 0 }' | flat
}

@test "--by reports each stretch, stream or file as the sum of its searches" {
	local model
	lfgen -n 200 -m 2500 markov | awk '{ print $1, "s" int(NR * NR / 7) % 3 }' >trace
	head -n 700 trace >a
	tail -n +701 trace >b
	: >empty
	lfreq -f 1 a | lfopt >tree
	for model in lazy root splay; do
		set -- -t tree -m $model -f 1 -s 2
		lfrun -e "$@" trace | paste - trace >each
		equal "$(lfrun -N --by 600 "$@" a b | cut -f 1-4,6 | flat)" "$(grouped 'NR - (NR - 1) % 600' $model 2 <each)"
		# shellcheck disable=SC2016
		equal "$(lfrun -N --by stream "$@" a b | cut -f 1-4,6 | flat)" "$(grouped '$4' $model 2 <each)"
		equal "$(lfrun -N --by file "$@" a b | cut -f 1-4,6 | flat)" "$(grouped 'NR <= 700 ? "a" : "b"' $model 2 <each)"
	done
	equal "$(lfrun -t tree -f 1 --by file empty | flat)" 'file model searches cost mean max misses|empty lazy 0 0 0.0000 0 0|empty root 0 0 0.0000 0 0'
	equal "$(lfrun -t tree --by 5 empty | flat) $(lfrun -t tree -f 1 -s 2 --by stream empty | cut -f 1)" 'from model searches cost mean max misses stream'
}

@test "the groups add up to the whole, with misses, rebuilding and count tables" {
	local by
	lfgen -n 200 -m 2500 markov | awk '{ print $1, NR % 3 }' >trace
	head -n 300 trace | lfreq -f 1 | lfopt >tree
	totals() {
		lfrun -N -t tree "$@" | awk '{ searches += $(NF - 4); cost += $(NF - 3); misses += $NF } END { print searches, cost, misses }'
	}
	for by in 1 7 2500 1e6 stream file; do
		equal "$(totals -m online -f 1 -s 2 --by $by trace trace)" "$(totals -m online -f 1 -s 2 trace trace)"
	done
	lfreq -f 1 trace >counts
	equal "$(totals -f 1 --by file counts trace counts)" "$(totals -f 1 counts trace counts)"
	refuses 1 'counts:1: --by needs the searches in order' lfrun -t tree --by 10 counts
	refuses 2 'give it with -s' lfrun -t tree --by stream trace
	refuses 2 'cannot go with --by' lfrun -t tree --by 10 -e trace
	refuses 2 'file, stream, or a number' lfrun -t tree --by 0 trace
}
