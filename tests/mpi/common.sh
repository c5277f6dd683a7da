# shellcheck shell=bash
# Sourced by the tests of MPI. Ranks start on this machine only, and talk through its memory.
. "$srcdir/tests/common.sh"
[ -x bigmul-mpi ] || skip 'configure found no MPI'
: "${MPIRUN:=mpirun}"
need "$MPIRUN"

# on_ranks COUNT COMMAND...
on_ranks() {
    local here=(-launcher fork -hosts localhost -iface lo)
    if [[ $("$MPIRUN" --version) == *Open* ]]; then
        here=(--quiet --allow-run-as-root --oversubscribe --host "localhost:$1" --bind-to none
            --mca plm_rsh_agent false --mca oob_tcp_if_include lo --mca pml ob1 --mca btl 'self,vader'
            --mca mpi_yield_when_idle 1)
    fi
    UCX_TLS=self,sm timeout "${BIGMUL_TEST_MPI_SECONDS:-300}" "$MPIRUN" "${here[@]}" -n "$@" </dev/null
}
