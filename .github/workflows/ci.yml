name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        # Later Ubuntu releases have no libncursesw5, which one test needs.
        os: [ubuntu-22.04, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - if: runner.os == 'Linux'
        run: .ci/install && echo REQUIRE_ALL_TESTS=1 >> "$GITHUB_ENV"
      - if: runner.os == 'macOS'
        run: brew install ncurses && echo "$(brew --prefix ncurses)/bin" >> "$GITHUB_PATH"
      - run: deno task check
      # With no import map this uses the real @std packages, and REAL_COMPILE runs the executable.
      - run: deno test -A
        env:
          REAL_COMPILE: "1"

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - name: Check that the tag is the package's version
        run: test "v$(jq -r .version deno.json)" = "$GITHUB_REF_NAME"
      - run: deno publish
