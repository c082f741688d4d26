# Run by hand. While changesets are pending, it opens a pull request that applies them.
# Run again once that is merged, it publishes each package whose version is not yet on npm.
name: Release

on: workflow_dispatch

concurrency: release

permissions:
  contents: write
  pull-requests: write

jobs:
  release:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    timeout-minutes: 40
    environment: npm
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      # `changeset publish` needs pnpm on PATH, to turn workspace ranges into real ones.
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: .ci/run
      - uses: changesets/action@v1
        with:
          version: npm run release:version
          publish: npm run release:publish
          title: Version packages
          commit: Version packages
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
