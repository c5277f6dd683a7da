#!/bin/bash
# Numbers as other programs and web pages write them, and the options for what is ambiguous.
. "$srcdir/tests/command/common.sh"

long=$(seq -s 00 1 90)

# Thousands, wrapped after a comma, whatever the length of the first group.
for length in 148 149 150; do
    grouped=$(sed -E ':a; s/([0-9])([0-9]{3})(,|$)/\1,\2\3/; ta' <<<"${long:0:length}")
    for width in 24 41 62 81; do
        reads "${long:0:length}" "$(fold -s -w $width <<<"${grouped//,/ }" | tr ' ' ,)"
    done
done
is_one '7,111,222,333,444,\n555,066,777,888,999,\n123'
needs_join 2:1 '101,103,107,109,113,\n127,131,137,139,149,\n151'
needs_join 2:1 '99,999,999,999,999,\n100,000,000,000,000,\n100,000,000,000,001'

# Bytes with colons
reads 0xc301fe '00:c3:01:FE\n'
reads 0xa30f a3:0f
reads 0x1e05 1e:05
reads 0x980f 98:0f
reads -0xfe01 -fe:01
reads 0x1234567890 12:34:56:78:90
reads 0xe10203040506070809101112 '    e1:02:03:04:05:06:\r\n    07:08:09:10:11:12\r\n'
reads 0x1230 0x12:30
reads 0x1230 12:30 --input-base 16
reads 0xe10203040506e10203040507 'e1:02:03:04:05:06\ne1:02:03:04:05:07' --join
refuses 1:15 --join 'e1:02:03:04:05:06\ne1:02:03:04:05:07'
refuses 1:6 'time.*--input-base 16' 12:30:45
for option in --join --threads=1; do
    refuses 1:3 'two hexadecimal digits' ab:c:de $option
    refuses 1:3 'two hexadecimal digits' '10:547' $option
    refuses 1:4 'not follow a digit' ab::cd $option
    refuses 1:6 'no digit after' ab:cd: $option
    refuses 1:4 "':'" 123:45 $option
    refuses 1:1 '--input-base 16' a:bc $option
    refuses 1:1 '--input-base 16' abc:de $option
done

# Invisible characters take no column, so they do not disturb the widths of lines.
for unseen in '\xe2\x80\x8b' '\xc2\xad' '\xe2\x81\xa0' '\xef\xbb\xbf' '\xe2\x80\x8d'; do
    is_one "12${unseen}34$unseen\\n"
    is_one "1,${unseen}234"
    is_one "${long:0:7}$unseen${long:7:13}\\n${long:0:20}\\n012"
done
is_one '\xe2\x80\xad1,234\xe2\x80\xac'
reads 12 '\xff\xfe1\x00\x0b\x202\x00'
refuses 1:1 'minus sign' '\xc2\xad12'
refuses 1:1 U+202E '\xe2\x80\xae12'

is_one '101\xe2\x80\xaf547'
is_one '0x123 45 6'
needs_join 1:6 '\xc2\xa0101 547'
needs_join 1:4 '-2 311 313'
needs_join 1:7 '12345 67890 12345 678'
needs_join 1:12 '1234567890 1234567890\n1234567890\n'
needs_join 2:1 "${long:0:74}\\n1${long:74:30}\\n"
needs_join 5:6 '-1\n22\n\n\n 333\t4\n'
needs_join 3:1 "${long:0:80}\\n\\n1${long:81:79}"
needs_join 3:1 '12\\\n34\n56'
needs_join 1:3 '12,34,567'
needs_join 1:6 '123, 456'
needs_join 1:5 '123 , 456'
needs_join 1:6 '1,234_567'
refuses 1:3 'decimal point' 12.5 --join
refuses 2:1 sign '12\n-5' --join
refuses 2:2 "'x'" '0x12\n0x34' --join
refuses 2:1 'cut short' '12\\\n' --join

# Hexadecimal without its prefix
for place_and_text in 1:1=ff 1:2=5A46 1:2=5e46 1:3=12ab '1:12=12345678 90abcdef'; do
    text=${place_and_text#*=}
    refuses "${place_and_text%=*}" '--input-base 16' "$text"
    reads "0x$(tr -d ' ' <<<"${text,,}")" "$text" --input-base 16
done
prints 0x100 ./bigmul --input-base 16 10 0x10
prints -510 ./bigmul --input-base=16 --base 10 -- -ff 2
prints 100 ./bigmul --input-base 10 10 10
reads 0xabcde12 'abcde\n1 2' --input-base 16 --join
refuses 2:1 --join "${long:0:32}\\n${long:32:32}" --input-base 16
refuses 2:1 --join '12345678\n90abcdef' --input-base 16
refuses 1:4 --join 'ab cd' --input-base 16
refuses 1:2 "'x'" 0x10 --input-base 10
refuses 1:3 "':'" 12:cd --input-base 10
refuses 1:4 "'x'" 0x0x1 --input-base 16
