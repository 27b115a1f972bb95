# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for ssd1327ctl and ssd1327d. The words come from --help, so they never go stale.

_ssd1327_values() {
    case $1 in
    --profile) ssd1327ctl profiles | awk 'NR > 1 { print $1 }' ;;
    --bus) echo spi spi-3wire i2c 8080 6800 sim ;;
    --rotation | rotation) echo 0 90 180 270 ;;
    --name) compgen -G '/etc/ssd1327d/*.toml' | sed 's,.*/,,; s/\.toml$//; /^ssd1327d$/d' ;;
    power) echo on sleep off ;;
    mode) echo normal inverse all-on all-off ;;
    esac
}

_ssd1327() {
    local program=$1 word=$2 previous=$3 verb=() words i
    for ((i = 1; i < COMP_CWORD && ${#verb[@]} == 0; i++)); do
        [[ ${COMP_WORDS[i]} == -* || ${COMP_WORDS[i - 1]} == --name ]] || verb=("${COMP_WORDS[i]}")
    done
    [[ $program == *ctl ]] || verb=()

    if [[ $word == -* ]]; then
        words=$("$program" "${verb[@]}" --help 2>/dev/null | sed -nE 's/^  (-.,)?(--[a-z-]+).*/\2/p')
    elif [[ $program == *ctl && ${#verb[@]} == 0 && $previous != --name ]]; then
        words=$("$program" --help 2>/dev/null | sed -nE 's/^  ([a-z][a-z-]*) .*/\1/p')
    else
        words=$(_ssd1327_values "$previous" 2>/dev/null)
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _ssd1327 ssd1327ctl ssd1327d
