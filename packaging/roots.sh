# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Cached Debian roots, for packaging/build and tests/system. Source it.

# shellcheck disable=SC2034 # for those who source this
cache=${XDG_CACHE_HOME:-$HOME/.cache}/ssd1327d
apt_get=(env DEBIAN_FRONTEND=noninteractive apt-get -y -qq --no-install-recommends
    -o Dpkg::Use-Pty=0 -o DPkg::Lock::Timeout=300)

die() {
    echo "${0##*/}: $*" >&2
    exit 1
}

as_root() {
    if [ "$EUID" = 0 ]; then "$@"; else sudo "$@"; fi
}

host_suite() {
    sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

check_suite() {
    [[ $1 =~ ^(bookworm|trixie)$ ]] || die "unknown suite '$1': use bookworm or trixie"
}

# quietly LOG COMMAND...: shows the command's output only if it fails.
quietly() {
    local log=$1
    shift
    mkdir -p "${log%/*}"
    "$@" >"$log" 2>&1 || {
        tail -n 60 "$log" >&2
        die "failed; the whole log is $log"
    }
}

# need PACKAGE...: installs on this machine those that are missing.
need() {
    local package missing=()
    for package; do
        dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null | grep -q ^installed ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}"
    as_root "${apt_get[@]}" update
    as_root "${apt_get[@]}" install "${missing[@]}"
}

# Prints the Debian mirror that this machine's apt uses.
mirror() {
    # shellcheck disable=SC2016 # apt expands it
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# make_root DIRECTORY SUITE PACKAGE...: a minimal Debian, in place of whatever was there.
make_root() {
    local root=$1 suite=$2 IFS=,
    shift 2
    [ -n "$(mirror)" ] || as_root apt-get -qq update
    [ -n "$(mirror)" ] || die "apt's sources name no Debian mirror to make a $suite root from"
    as_root rm -rf --one-file-system "$root"
    # The root's apt reaches the mirror in the way that this machine's does.
    apt-config dump --no-empty Acquire::http Acquire::https Acquire::Check-Date \
        Acquire::Check-Valid-Until >"$root.apt.conf"
    as_root mmdebstrap --variant=apt --include="$*" --aptopt="$root.apt.conf" \
        --aptopt='Acquire::Languages "none"' --dpkgopt=force-unsafe-io --skip=cleanup/apt/lists \
        "$suite" "$root" "$(mirror)"
}

# in_root DIRECTORY [SOURCE:TARGET...] -- COMMAND...: runs a command there with folders bound in.
# The mounts are in a namespace of their own, so none outlives the command.
in_root() {
    # shellcheck disable=SC2016 # the inner shell expands them
    as_root unshare --mount --pid --fork --kill-child bash -ec '
        root=$1
        cp -L /etc/hosts /etc/resolv.conf "$root/etc/" 2>/dev/null || true
        mount -t proc proc "$root/proc"
        mount --rbind /dev "$root/dev"
        while shift && [ "$1" != -- ]; do
            mkdir -p "$root${1##*:}"
            mount --bind "${1%:*}" "$root${1##*:}"
        done
        chroot "$root" env -i PATH=/usr/sbin:/usr/bin HOME=/root LC_ALL=C.UTF-8 "${@:2}"' - "$@"
}
