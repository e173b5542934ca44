# shellcheck shell=bash
# The parts on lookup code.

# usage: run_race LFSTAT-ARGUMENT...
# Leaves the race's rows in ./rows, and the seconds of its three steps in T.
run_race() {
	timed 1 "lfstat -q -T race -o race.c $*" "$CC -O2 -DSECONDS=${seconds:-2} -o race race.c" './race >result'
	awk '$2 ~ /^[0-9]+$/ && $3 ~ /\./' result >rows
}

bench_race() {
	local case seconds=10
	for case in udhr:LineBreak.txt python:python.nm; do
		xzcat "$RANGES/${case%:*}.txt.xz" >trace
		run_race -k hex -R "$RANGES/${case#*:}" trace
		awk -v table="${case#*:}" '
			NR == 1 { printf "%-13s %7s %12s %10s\n", table, "bytes", "independent", "dependent" }
			{ printf "%-13s %7d %12.2f %10.2f\n", $1, $2, alone[$1] = $3, chained[$1] = $4 }
			END {
				for (i = split("last-hit plain", rivals); i > 0; i--)
					printf "%-21s %12.2f %10.2f\n", rivals[i] " / code",
						alone[rivals[i]] / alone["code"], chained[rivals[i]] / chained["code"]
			}' rows
	done
}

bench_races() {
	local name
	echo '                     independent            dependent       seconds'
	echo 'trace           ns  best   gain  table    ns  best   gain   in all'
	for name in loop cpp cs gli multi2 sprite paradise-lost web07 gcc orm-busy oltp p12; do
		take "$name"
		run_race "$name"
		awk -v name="$name" -v seconds="${T[0]} ${T[1]} ${T[2]}" '
			{
				for (loop = 3; loop <= 4; loop++) {
					side = $1 ~ /walk|code|forest/ ? "ours" : $1 == "table" ? $1 : "search"
					if (!time[side, loop] || $loop < time[side, loop]) {
						time[side, loop] = $loop
						form[side, loop] = $1
					}
				}
			}
			END {
				split(seconds, step)
				printf "%-13s %4.1f  %-6s %4.1f %6s  %4.1f  %-6s %4.1f %8.0f\n", name,
					time["search", 3], form["ours", 3], time["search", 3] / time["ours", 3],
					time["table", 3] ? sprintf("%.1f", time["search", 3] / time["table", 3]) : "-",
					time["search", 4], form["ours", 4], time["search", 4] / time["ours", 4],
					step[1] + step[2] + step[3]
			}' rows
	done
}

bench_compile() {
	local kind form row
	printf '#include "tree.h"\nlong seek(lf_finger *finger, lf_key key) { return lf_seek(finger, key); }\n' >use.c
	echo 'keys        walk   code forest binary  table'
	for kind in integers text; do
		{ seq 1000000 && lfgen -n 1e6 -m 3e6 markov; } |
			awk -v kind=$kind '{ print (kind == "text" ? "k" : "") 7 * $1 + $1 % 5 }' |
			lfreq >counts
		lfopt -q -m root -p 1 --effort 1 counts >tree
		lfopt -m multi counts >forest
		row=$(printf %-9s $kind)
		for form in walk code forest binary table; do
			[ $kind:$form != text:table ] || continue
			lftree -T c --form $form -c counts "$([ $form = forest ] && echo forest || echo tree)" >tree.h
			timed 1 "$CC -O2 -c use.c"
			row+=$(printf ' %6.1f' "${T[0]}")
		done
		echo "$row"
	done
}
