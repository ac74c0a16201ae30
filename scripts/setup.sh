#!/bin/bash
# Installs what is missing on Debian or Ubuntu: QGIS and Qt's lrelease from apt, and the test tools
# into .venv. With the argument "peers", also what the benchmarks compare the plugin with.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(qgis python3-qgis python3-gdal python3-scipy python3-matplotlib python3-venv fonts-dejavu-core)
packages+=(qttools5-dev-tools)
[[ ${1-} != peers ]] || packages+=(r-cran-survey r-cran-sampling r-cran-jsonlite)

missing=()
for package in "${packages[@]}"; do
  dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
done
if ((${#missing[@]})); then
  as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

# QGIS's bindings belong to the system's Python, whichever python3 comes first on the path.
if ! cmp -s requirements-dev.txt .venv/requirements-dev.txt; then
  /usr/bin/python3 -m venv --clear --system-site-packages .venv
  .venv/bin/python -m pip install -q -r requirements-dev.txt
  cp requirements-dev.txt .venv/
fi
[[ ${1-} != peers ]] || .venv/bin/python -m pip install -q --no-deps exactextract==0.3.0
