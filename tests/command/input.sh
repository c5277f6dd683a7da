#!/bin/bash
# What the command reads, and what it refuses.
. "$srcdir/tests/command/common.sh"
need iconv

prints -56088 ./bigmul 123 -456
prints 56088 ./bigmul -- -123 -456
prints 0 ./bigmul -0 5
prints 0x0 ./bigmul 0x0 -0xff
prints -0xfe01 ./bigmul 0XfF -0x00ff
prints 999999999999999998000000000000000001 ./bigmul 999999999999999999 999999999999999999
prints 0x100000000000000000000000000000000 ./bigmul 0x10000000000000000 0x10000000000000000
prints 42 ./bigmul @- 7 <<<6

reads 7 007
reads 12 '\xef\xbb\xbf12\r\n'
reads 12 '\n\n \t +12 \r\n\r\n'
reads -12 '\xe2\x88\x9212'
reads 1234567 1,234,567
reads 1034567 '1 034 567\n'
reads 1234567 '1\xc2\xa0234\xe2\x80\xaf567'
reads 1234567 12_34_567
reads 0xdeadbeef '0xDEAD beef'
reads 0xdeadbeef 0xdead_BEEF
reads -123456 '-12\\\n34\\\r\n56\n'
for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32 UTF-32LE UTF-32BE; do
    for text in 7 $'-1,234\r\n'; do
        printf '\xef\xbb\xbf%s' "$text" | iconv -f UTF-8 -t $encoding >"$work/in.txt"
        prints "$(tr -d ',\r' <<<"$text")" ./bigmul "@$work/in.txt" 1
    done
done
reads 7 '\xfe\xff\x007'
refuses 1:2 'byte-order mark' '1\x002\x00'
refuses 1:2 'not text' '\xff\xfe1\x002'
# A character may lie across the end of any buffer.
reads "1$(printf 234%.0s {1..12000})" "1$(printf '\\xe2\\x80\\xaf234%.0s' {1..12000})"

long=-$(seq -s 000 1 200)7
grouped=$(sed -E ':a; s/([0-9])([0-9]{3})(,|$)/\1,\2\3/; ta' <<<"$long")
for width in 20 37 64 70 80; do
    reads "$long" "$(fold -w $width <<<"$long" | sed 's/$/\r/')"
    reads "$long" "$(fold -w $width <<<"$grouped")"
    reads "$long" "$(tr , ' ' <<<"$grouped" | fold -s -w $width)"
done

# Spaces and line breaks join digits only where the text cannot be a list.
line=${long:1:60}
needs_join 1:5 '101 547\n'
needs_join 1:5 '101 047'
needs_join 1:3 '1 234 567'
needs_join 1:6 '2024 01 15'
needs_join 1:3 '7\t007'
needs_join 2:1 '18446744073709551629\n36893488147419103183\n2147483647\n'
needs_join 2:1 "$line\\n$line\\n"
needs_join 3:1 "\\n-${line:1}\\r\\n$line"
needs_join 2:1 "$line\\n7"
needs_join 2:1 "$line\\n0"
needs_join 2:1 "$line\\n0${line:1}"
needs_join 2:1 "$line\\n0${line:2}\\n$line\\n1"
needs_join 2:1 '123,456,789,123,456,\n789,123,456,789,123'
needs_join 2:1 '1,000,\n200,000'
needs_join 1:8 '1,000, 200,000'
needs_join 1:2 '1,000\n200,000'
needs_join 2:1 '1234_5678_1234_5678\n1234_5678'
is_one "\\n$line\\n\\n"
is_one "$line\\\\\\n$line"
is_one '12,\\\n345'
is_one "0x1${line:3}\\n$line"
is_one "$line\\n012"
is_one "$line\\n0${line:1}\\n0"
is_one '12345 07890 12345 678'
is_one '123,456,089,123,45\n6,789'
is_one '123,456,089,123,456\n,789'
is_one '1234_5678_1234_5678_\n1234'

refuses 1:1 empty ''
refuses 3:1 empty ' \n\n'
refuses 1:2 'no digits' -
refuses 1:3 'no digits' 0x
refuses 1:3 'decimal point' 12.5
refuses 1:2 'decimal point' 1.2E+30
refuses 1:2 exponent 1E+30
refuses 1:2 comma 1,5
refuses 1:2 comma 0,125
refuses 1:5 comma 1234,567
refuses 1:4 comma 0x1,234
refuses 1:6 'no digit after' 1,234,
refuses 1:3 'not follow a digit' 1__2
refuses 1:1 'not follow a digit' _1
refuses 1:3 "'q'" 12q4
refuses 1:1 0x ff
refuses 1:3 "'x'" 10x5
refuses 1:2 sign 5-3
refuses 1:2 sign --3
refuses 1:2 U+0663 '1\xd9\xa3'
refuses 1:3 raw '12\xff\x80'
refuses 1:3 raw '12\xe2\x80'
refuses 1:6 list '123  456'
refuses 1:7 list '1,234\xc2\xa0567'
refuses 1:4 list '12\xc2\xa034'
refuses 3:1 list '12\\\n34\n56'
refuses 2:1 'cut short' '12\\\n'
refuses 1:4 backslash '12\\3'

./bigmul @"$work/none" 1 2>"$work/err" && fail 'read a missing file'
grep -q 'none: No such file' "$work/err"
./bigmul @"$work" 1 2>"$work/err" && fail 'read a folder'
grep -q 'directory' "$work/err"

printf '\xff\xff\x00' >"$work/a"
printf '\x01\x02' >"$work/b"
printf '\xff\xfd\x00\x02\x00' >"$work/product"
./bigmul --raw "@$work/a" "@$work/b" | cmp - "$work/product"

for mistake in 1 '1 2 3' '--bogus 1 2' '1 2 -o' '--threads 0 1 2' '--memory '{5X,5Mi,5iB,5MBB}' 1 2' \
    '--raw 1 2' '@- @-' '--base '{8,016,hex}' 1 2' '1 2 --base' \
    '--raw '{'--base 16','--input-base 16',--join}' @a @b' '--input-base 8 1 2' '--input-base 16 -ff 2'; do
    status=0
    # shellcheck disable=SC2086
    ./bigmul $mistake 2>"$work/err" </dev/null || status=$?
    [[ $status == 2 && $(wc -l <"$work/err") == 1 ]] || fail "bigmul $mistake: status $status"
done
for size in 1048576 1048576b 1024k 1MB 1MiB 1gib; do
    prints 6 ./bigmul --memory $size 2 3
done
[[ $(./bigmul --help) == *--threads* ]]
[[ $(BIGMUL_KERNEL=portable ./bigmul --version) == *'(kernel portable)' ]]
