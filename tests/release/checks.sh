# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Runs before each of a release's scripts.
set -eEuo pipefail
trap 'echo "this failed: $BASH_COMMAND" >&2' ERR

fail() {
    echo "$*" >&2
    exit 1
}

# exits STATUS COMMAND...
exits() {
    local status=0
    "${@:2}" || status=$?
    [ "$status" = "$1" ] || fail "'${*:2}' exits with $status, not $1"
}

# prints TEXT COMMAND...
prints() {
    local output
    output=$("${@:2}")
    [ "$output" = "$1" ] || fail "'${*:2}' prints '$output', not '$1'"
}

# has_keys 'KEY...' COMMAND...: the command prints JSON with at least these keys.
has_keys() {
    local output key
    output=$("${@:2}")
    for key in $1; do
        [[ $output == *"\"$key\":"* ]] || fail "'${*:2}' prints no key $key: $output"
    done
}
