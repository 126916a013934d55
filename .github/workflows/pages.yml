# Tests every change, and publishes the page from main.
# To publish, set Settings > Pages > Source to "GitHub Actions".
name: Test and publish

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian 12, on which the scripts install all that they need but GCC and CMake.
    container: node:26-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - name: Install GCC and CMake
        run: |
          micromamba create -y -p /opt/tools -c conda-forge gcc_impl_linux-64=16 cmake=4.4
          ln -s /opt/tools/bin/cmake /opt/tools/bin/cpack /opt/tools/bin/ctest /usr/local/bin
          # The sysroot makes it use Debian's libraries.
          printf '#!/bin/sh\nexec /opt/tools/bin/*-linux-gnu-cc --sysroot=/ "$@"\n' >/usr/local/bin/cc
          chmod +x /usr/local/bin/cc
      # The job runs as root in the runner's HOME, and Firefox refuses a HOME that is another user's.
      - run: HOME=/root scripts/test
      - uses: actions/upload-pages-artifact@v5
        with:
          path: build/site

  publish:
    if: github.event_name == 'push'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
