#!/bin/bash
# Where the command cannot keep a file's owner or group, nobody gains access.
. "$srcdir/tests/common.sh"
need setpriv setfacl getfacl

# Root without the right to give files away stands in for a user who belongs to group 12345.
as_user=(setpriv --groups 12345 --bounding-set -chown --inh-caps -chown)
out=$work/out
: >"$out"
{ chown 12345:12346 "$out" && "${as_user[@]}" true; } || skip 'only root can make files of other owners'

# becomes OWNER:GROUP MODE EXPECTED [COMMAND PREFIX...]
becomes() {
    chown "$1" "$out"
    chmod "$2" "$out"
    "${@:4}" ./bigmul 6 7 -o "$out"
    prints "$3" stat -c '%u:%g %a' "$out"
}

group=$(id -g)
becomes 12345:12346 660 '12345:12346 660'
becomes 12345:12345 660 '0:12345 660' "${as_user[@]}"
becomes 12345:12346 660 "0:$group 600" "${as_user[@]}"
becomes 12345:12346 664 "0:$group 644" "${as_user[@]}"
becomes 12345:12346 604 "0:$group 600" "${as_user[@]}"
setfacl -m u:12347:- "$out" || skip 'no access lists on this file system'
becomes 12345:12346 644 "0:$group 600" "${as_user[@]}"
