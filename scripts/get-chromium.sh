#!/bin/sh
# Install Chromium for the browser tests where that needs no prompt, and say so where it is not possible.
as_root=""
[ "$(id -u)" = 0 ] || as_root="sudo -n"

has() {
    command -v "$1" >/dev/null
}

apt_get() {
    has apt-get && $as_root true 2>/dev/null && $as_root env DEBIAN_FRONTEND=noninteractive apt-get -y -qq "$@" >/dev/null
}

has_browser() {
    has chromium || has chromium-browser || has google-chrome
}

has "${CHROMIUM:-chromium-headless-shell}" && exit 0
has_browser || { echo "Installing Chromium for the browser tests." && apt_get update && apt_get install chromium; }
# Debian's build without a window opens tabs faster. The tests do without it elsewhere.
if apt-cache show chromium-headless-shell >/dev/null 2>&1; then
    apt_get install --no-install-recommends chromium-headless-shell
fi
has_browser && exit 0

echo "Chromium is missing, and cannot be installed from here. Install it, or set CHROMIUM to its path." >&2
[ -z "$CI" ] || exit 1
echo "The browser tests will be SKIPPED." >&2
