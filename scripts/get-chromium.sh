#!/bin/sh
# Install Chromium for the browser tests where that needs no prompt, and say so where it is not possible.
for name in "${CHROMIUM:-chromium}" chromium-browser google-chrome; do
    command -v "$name" >/dev/null && exit 0
done

as_root=""
[ "$(id -u)" = 0 ] || as_root="sudo -n"
if command -v apt-get >/dev/null && $as_root true 2>/dev/null; then
    echo "Installing Chromium for the browser tests."
    $as_root apt-get update -qq &&
        $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium >/dev/null &&
        exit 0
fi

echo "Chromium is missing, and cannot be installed from here. Install it, or set CHROMIUM to its path." >&2
[ -z "$CI" ] || exit 1
echo "The browser tests will be SKIPPED." >&2
