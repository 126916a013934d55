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
    # Debian 12, on which the scripts install all that they need.
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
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
