# Fails when conda-forge has an htop that is newer than the catalog, or that behaves differently from our model.
name: Newest htop

on:
  schedule:
    - cron: "23 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # The tests against real htop need Debian 12.
    container:
      image: node:24-bookworm
      options: --init
    timeout-minutes: 30
    env:
      HTOP: /opt/conda-forge/envs/newest-htop/bin/htop
      HTOPRC_REQUIRE_TOOLS: "1"
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: apt-get update && apt-get install --yes --no-install-recommends tmux stow acl attr procps
      - uses: mamba-org/setup-micromamba@v3
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: micromamba create --yes --prefix /opt/conda-forge/envs/newest-htop --override-channels --channel conda-forge htop
      - run: ln -s "$HTOP" /usr/local/bin/htop && htop --version
      - run: npm ci
      # The test of the presets runs Debian's own packages, whatever HTOP is.
      - run: npm run test:htop -- --exclude test/htop/machines.test.ts
