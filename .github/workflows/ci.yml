name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      # Docker's default profile refuses the `setarch -R` that ThreadSanitizer needs.
      options: --security-opt seccomp=unconfined
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD" && .ci/run
  fuzz:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: fuzz/run 600
      - uses: actions/upload-artifact@v4
        if: failure()
        with: {name: findings, path: build-fuzz/found}
