#!/bin/bash
# A file that the command replaces is open to the same people as before.
. "$srcdir/tests/common.sh"
need getfacl setfacl getfattr setfattr

out=$work/out
echo old >"$out"
chmod 600 "$out"
setfacl -m u:12345:rw "$out" || skip 'no access lists on this file system'
setfattr -n user.note -v kept "$out" || skip 'no extended attributes on this file system'

keeps_access() {
    local before
    before=$(getfacl -pn "$1")
    ./bigmul 6 7 -o "$1"
    prints 42 cat "$1"
    prints "$before" getfacl -pn "$1"
}

keeps_access "$out"
prints kept getfattr --absolute-names --only-values -n user.note "$out"

# A folder's default list is for new files alone, and takes the place of the umask.
mkdir "$work/folder"
echo old >"$work/folder/old"
chmod 640 "$work/folder/old"
setfacl -d -m u:12345:rw,g::-,o::- "$work/folder"
keeps_access "$work/folder/old"
umask 022
: >"$work/folder/by-shell"
./bigmul 6 7 -o "$work/folder/new"
prints "$(getfacl -pnc "$work/folder/by-shell")" getfacl -pnc "$work/folder/new"
