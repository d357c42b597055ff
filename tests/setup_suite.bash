# bats runs this once, before all the files.
setup_suite() {
    # A version manager's python3 is a script, which takes longer to start than most tests to run.
    mkdir "$BATS_SUITE_TMPDIR/bin"
    ln -s "$(python3 -c 'import sys; print(sys.executable)')" "$BATS_SUITE_TMPDIR/bin/python3"
    export PATH=$BATS_SUITE_TMPDIR/bin:$PATH
}
