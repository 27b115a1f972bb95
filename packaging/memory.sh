# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Fits a build to the machine's memory, for ./dev and packaging/build. Source it; it sets:
#
#     low_memory   ON or OFF, for the CMake option SSD1327_LOW_MEMORY
#     jobs         how many compilers may run at once

# The least of the machine's memory, a container's limit and `ulimit -v`.
memory_kb=$({
    awk '/^MemTotal:/ { print $2 }' /proc/meminfo
    awk '/^[0-9]+$/ { printf "%.0f\n", $1 / 1024 }' /sys/fs/cgroup/memory.max 2>/dev/null || true
    ulimit -v
} | grep -x '[0-9]*' | sort -n | sed -n 1p)

# shellcheck disable=SC2034 # for those who source this
if ((memory_kb < 1500000)); then
    low_memory=ON jobs=$((memory_kb / 400000))
else
    low_memory=OFF jobs=$((memory_kb / 900000))
fi
jobs=$((jobs < 1 ? 1 : jobs < $(nproc) ? jobs : $(nproc)))
