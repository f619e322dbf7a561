#!/bin/sh
# tools/need.sh PACKAGE...
# Installs Debian packages that are missing. On any other system it only says what is needed.
set -eu
if ! grep -qx 'ID=debian' /etc/os-release 2>/dev/null; then
    echo "This needs what Debian calls: $*. Install that, and run this again." >&2
    exit 1
fi
sudo=$([ "$(id -u)" = 0 ] || echo sudo)
echo "Installing with ${sudo:+sudo }apt-get: $*"
$sudo apt-get update -qq
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
