name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

env:
  DENO: 2.9.6

jobs:
  # The checks and every test on Debian 12, and some on the oldest Deno, Debian 11 and 13, and arm64.
  debian:
    runs-on: ubuntu-24.04
    # Privileged, to mount the other releases.
    container: { image: "node:22-bookworm", options: --privileged }
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  # With no import map this uses the real @std packages, and REAL_COMPILE runs the executable.
  ubuntu:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO }}
      - run: .ci/install musl
      - run: deno test -A
        env:
          REAL_COMPILE: "1"
      # The runner is an ordinary user, for whom the step above skips these.
      - run: sudo "$(command -v deno)" task test --filter='[privileged]'

  # A distribution's newest image can break at any time, so no release waits for those.
  linux:
    continue-on-error: ${{ endsWith(matrix.image, ':latest') }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - image: fedora:latest
            install: dnf install -y ncurses ncurses-term procps-ng diffutils
          - image: rockylinux/rockylinux:8
            install: dnf install -y ncurses ncurses-term procps-ng diffutils
          - image: opensuse/leap:15
            install: zypper --non-interactive install ncurses-utils terminfo procps
          - image: opensuse/tumbleweed:latest
            install: zypper --non-interactive install ncurses-utils terminfo procps
          - image: archlinux:latest
            install: pacman -Syu --noconfirm ncurses procps-ng
    runs-on: ubuntu-24.04
    # Privileged, so that tests can hide the terminfo database.
    container: { image: "${{ matrix.image }}", options: --privileged }
    steps:
      - run: ${{ matrix.install }} git gzip tar tmux unzip util-linux
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO }}
      - run: deno task test

  macos:
    strategy:
      fail-fast: false
      matrix:
        ncurses: [Homebrew, Apple]
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO }}
      - if: matrix.ncurses == 'Homebrew'
        run: brew install ncurses && echo "$(brew --prefix ncurses)/bin" >> "$GITHUB_PATH"
      - if: matrix.ncurses == 'Apple'
        run: brew uninstall --force --ignore-dependencies ncurses && echo EXPECTED_NCURSES=6.0 >> "$GITHUB_ENV"
      - run: deno test -A
        env:
          REAL_COMPILE: "1"

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [debian, ubuntu, linux, macos]
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO }}
      - name: Check that the tag is the package's version
        run: test "v$(jq -r .version deno.json)" = "$GITHUB_REF_NAME"
      - name: Check that no page still says that the package is not on JSR
        run: .ci/ready-to-publish
      - run: deno task package
      - run: deno publish
        working-directory: dist/package
