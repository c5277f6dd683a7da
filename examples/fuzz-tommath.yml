# A workflow for GitHub, for a repository that has fuzz-tommath.c and bigmul as a submodule.
name: Fuzz the multiplier
on: [push, pull_request]
permissions:
  contents: read
jobs:
  fuzz:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with: {submodules: true}
      - name: Install bigmul
        working-directory: bigmul
        run: |
          sudo apt-get update && sudo apt-get install -y clang libclang-rt-dev libtool libtommath-dev
          autoreconf -i && ./configure && make -j4 && sudo make install && sudo ldconfig
      - name: Fuzz
        run: |
          read -ra flags <<<"$(pkg-config --cflags --libs bigmul-fuzz)"
          clang -O2 -g -fsanitize=fuzzer,address fuzz-tommath.c "${flags[@]}" -ltommath -o fuzz-tommath
          ./fuzz-tommath -max_total_time=60
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: findings
          path: |
            crash-*
            bigmul-fuzz-*.txt
