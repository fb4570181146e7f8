#!/usr/bin/env bash
# Gradescope runs this once, to build its image. ski needs no package, but a zip file may lose modes.
set -euo pipefail
chmod +x "$(dirname "$0")/ski"
