#!/bin/sh
# Tests the two ends of what pyproject.toml allows: the lowest version of every dependency on this Python,
# and the latest versions on the newest Python for which conda-forge has a build and the dependencies install.
set -eu
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tools="hypothesis jsonschema pypdf pytest pytest-xdist"

check() {
    "$1" --version
    OPENBLAS_NUM_THREADS=1 "$1" -m pytest -q -n auto -p no:cacheprovider -W "ignore::DeprecationWarning" \
        graphstat tests/books tests/test_commands.py tests/test_exports.py tests/test_lists.py \
        tests/test_released.py tests/test_server.py tests/test_units.py tests/test_workbooks.py
}

python3 -m venv "$work/lowest"
python3 tools/lowest_versions.py >"$work/lowest.txt"
"$work/lowest/bin/pip" install -q -c "$work/lowest.txt" -e . $tools
check "$work/lowest/bin/python"

if ! command -v micromamba >/dev/null; then
    echo "micromamba is not installed, so no newer Python was tried." >&2
    exit 0
fi
below=4
for attempt in 1 2 3; do
    newest="$work/newest-$attempt"
    micromamba create -q -y -p "$newest" -c conda-forge "python<$below" pip
    if "$newest/bin/python" -m pip install -q --only-binary :all: -e . $tools; then
        check "$newest/bin/python"
        exit 0
    fi
    below=$("$newest/bin/python" -c "import sys; print('%d.%d.0a0' % sys.version_info[:2])")
    echo "The dependencies have no wheels for $("$newest/bin/python" --version); trying the one before." >&2
done
exit 1
