# This workflow has not been run on GitHub. The script that it calls has been run on Debian.
name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-24.04
    # Ubuntu's Chromium is a snap. In a container the tests also find no Docker, and start Kafka and Redis themselves.
    container:
      image: node:20-bookworm
      options: --init
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
