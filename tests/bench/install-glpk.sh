#!/bin/sh
# Installs GLPK, the exact method's peer, where it is missing.
set -eu

if ! command -v glpsol >/dev/null 2>&1 && command -v apt-get >/dev/null 2>&1; then
    if [ "$(id -u)" -eq 0 ]; then as_root=""; else as_root="sudo"; fi
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends glpk-utils >/dev/null
fi
