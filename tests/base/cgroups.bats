#!/usr/bin/env bats
# The limits of control groups, in made-up folders.
load ../helpers

# usage: put FILE LINE...
put() {
	mkdir -p "$(dirname "root/$1")"
	printf '%s\n' "${@:2}" >"root/$1"
}

# Memory, then CPUs.
allows() {
	[ "$(uname)" = Linux ] || skip 'only Linux has cgroups'
	equal "$("$BUILD/limits" root)" "$1"
}

@test "version 2: caches count as free, and the lower of max and high holds" {
	local group=sys/fs/cgroup/job
	put proc/self/cgroup 0::/job
	put $group/memory.max max
	put $group/memory.high max
	put $group/cpu.max 'max 100000'
	put $group/memory.current 900
	put $group/memory.stat 'anon 100' 'file 780' 'shmem 30' 'inactive_file 50' 'active_file 700' 'slab_reclaimable 15'
	allows 'any any'
	put $group/memory.max 1000
	allows '865 any'
	put $group/memory.high 600
	put $group/cpu.max '250000 100000'
	allows '465 3'
	put $group/memory.high 100
	allows '0 3'
}

@test "version 2: the groups above limit too, but not those of another namespace" {
	put proc/self/cgroup 0::/a/b
	put sys/fs/cgroup/a/b/memory.max 5000
	put sys/fs/cgroup/a/memory.max 3000
	put sys/fs/cgroup/a/memory.current 1000
	put sys/fs/cgroup/cpu.max '50000 100000'
	allows '2000 1'
	put proc/self/cgroup 0::/../other
	allows 'any any'
}

@test "version 1: the CPU quota, shared memory, and a limit on a group that cannot be seen" {
	put proc/self/cgroup 5:cpuset:/wrong 4:cpu,cpuacct:/job 3:memory:/job 1:name=systemd:/ 0::/
	put proc/self/mountinfo '30 20 0:1 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset' \
		'31 20 0:2 / /sys/fs/cgroup/cpu,cpuacct rw shared:9 - cgroup cgroup rw,cpu,cpuacct'
	put sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us -1
	put sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us 50000
	put sys/fs/cgroup/memory/job/memory.limit_in_bytes 9000
	put sys/fs/cgroup/memory/job/memory.stat 'rss 1' 'total_cache 4000' 'total_rss_huge 7' 'total_rss 300' 'total_shmem 200'
	allows '8500 any'
	put sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us 200000
	echo 'hierarchical_memory_limit 2000' >>root/sys/fs/cgroup/memory/job/memory.stat
	allows '1500 4'
}

@test "a hierarchy may be mounted anywhere, and show only a container's part" {
	put proc/self/cgroup 0::/pod/box/inner
	put proc/self/mountinfo '30 20 0:1 /pod/bo /wrong rw - cgroup2 none rw' '31 20 0:1 /pod/box /my\040groups rw - cgroup2 none rw'
	put 'my groups/inner/memory.max' 700
	put 'my groups/cpu.max' '200000 100000'
	put wrong/memory.max 1
	put memory.max 1
	allows '700 2'
}

@test "without cgroups there is no limit" {
	allows 'any any'
}

@test "lfopt keeps to its cgroup's memory" {
	needs_namespaces
	grep -q '^0::\|:memory:' /proc/self/cgroup || skip 'there are no cgroups'
	lfgen -n 9000 uniform | lfreq >table
	put sys/memory.max 65536
	put sys/unified/memory.max 65536
	put sys/memory/memory.limit_in_bytes 65536
	refuses 1 'may use 64.* KiB' unshare -rm sh -c 'mount --bind root/sys /sys/fs/cgroup && exec lfopt -a exact table'
}
