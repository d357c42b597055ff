"""Every label of the WHATWG Encoding Standard (CC BY 4.0) that names a real charset.

Python's codecs make the bytes. Charsets named in the file $LACKING are left out.
"""
import base64
import os
import subprocess
from pathlib import Path


def iso(part, year=0, more=''):
    dated = f'iso_8859-{part} iso_8859-{part}:{year}' if year else ''
    return f'iso-8859-{part} iso8859-{part} iso8859{part} {dated} {more}'


def windows(page, more=''):
    return f'windows-{page} cp{page} x-cp{page} {more}'


# Python's codec, text that sets the charset apart from its neighbours, and the labels.
CHARSETS = [
    ('utf-8', 'é語🍵', 'utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8'),
    ('cp866', 'чайЁ', 'ibm866 866 cp866 csibm866'),
    ('iso8859-2', 'łąšő', iso(2, 1987, 'csisolatin2 iso-ir-101 l2 latin2')),
    ('iso8859-3', 'ĉħġ', iso(3, 1988, 'csisolatin3 iso-ir-109 l3 latin3')),
    ('iso8859-4', 'ķļņā', iso(4, 1988, 'csisolatin4 iso-ir-110 l4 latin4')),
    ('iso8859-5', 'чайЁ', iso(5, 1988, 'csisolatincyrillic cyrillic iso-ir-144')),
    ('iso8859-6', 'شاي', iso(6, 1987, 'arabic asmo-708 csiso88596e csiso88596i csisolatinarabic'
                             ' ecma-114 iso-8859-6-e iso-8859-6-i iso-ir-127')),
    ('iso8859-7', 'Άτσάι', iso(7, 1987, 'csisolatingreek ecma-118 elot_928 greek greek8'
                               ' iso-ir-126 sun_eu_greek')),
    ('iso8859-8', 'תה‗', iso(8, 1988, 'csiso88598e csisolatinhebrew hebrew iso-8859-8-e'
                             ' iso-ir-138 visual iso-8859-8-i csiso88598i logical')),
    ('iso8859-10', 'ŋŧķ', iso(10, 0, 'csisolatin6 iso-ir-157 l6 latin6')),
    ('iso8859-13', 'ėų„', iso(13)),
    ('iso8859-14', 'ŵḃẁ', iso(14)),
    ('iso8859-15', 'œ€Ÿ', iso(15, 0, 'csisolatin9 iso_8859-15 l9')),
    ('iso8859-16', 'șț€', 'iso-8859-16'),
    ('koi8-r', 'чайЁ', 'koi8-r cskoi8r koi koi8 koi8_r'),
    ('koi8-u', 'їжґє', 'koi8-u koi8-ru'),
    ('mac-roman', 'éü†', 'macintosh csmacintosh mac x-mac-roman'),
    ('cp874', 'ชาไทย', 'windows-874 dos-874 tis-620 ' + iso(11)),
    ('cp1250', 'łąš€', windows(1250)),
    ('cp1251', 'чай€', windows(1251)),
    ('cp1252', 'é“€”', windows(1252, iso(1, 1987, 'ansi_x3.4-1968 ascii cp819 csisolatin1 ibm819'
                                         ' iso-ir-100 l1 latin1 us-ascii'))),
    ('cp1253', 'Άτσάι€', windows(1253)),
    ('cp1254', 'ğış€', windows(1254, iso(9, 1989, 'csisolatin5 iso-ir-148 l5 latin5'))),
    ('cp1255', '₪תה', windows(1255)),
    ('cp1256', 'شايپ', windows(1256)),
    ('cp1257', 'ėų€', windows(1257)),
    ('cp1258', '₫đươ', windows(1258)),
    ('mac-cyrillic', 'чайЁ', 'x-mac-cyrillic x-mac-ukrainian'),
    ('gb18030', '会議🍵', 'gb18030 chinese csgb2312 csiso58gb231280 gb2312 gb_2312 gb_2312-80 gbk'
     ' iso-ir-58 x-gbk'),
    ('big5hkscs', '茶功嘅', 'big5 big5-hkscs cn-big5 csbig5 x-x-big5'),
    ('euc-jp', 'お茶ﾒ', 'euc-jp cseucpkdfmtjapanese x-euc-jp'),
    ('iso2022-jp', 'お茶', 'iso-2022-jp csiso2022jp'),
    ('cp932', 'お茶表ﾒ', 'shift_jis csshiftjis ms932 ms_kanji shift-jis sjis windows-31j x-sjis'),
    ('cp949', '차똠', 'euc-kr cseuckr csksc56011987 iso-ir-149 korean ks_c_5601-1987'
     ' ks_c_5601-1989 ksc5601 ksc_5601 windows-949'),
    ('iso2022-kr', '녹차', 'iso-2022-kr csiso2022kr'),
    ('hz', '绿茶', 'hz-gb-2312'),
    ('iso2022-cn', '绿茶', 'iso-2022-cn iso-2022-cn-ext'),
    # RFC 2781 makes utf-16 big-endian, where browsers differ.
    ('utf-16-be', 'é語🍵', 'utf-16be unicodefffe utf-16'),
    ('utf-16-le', 'é語🍵', 'utf-16le csunicode iso-10646-ucs-2 ucs-2 unicode unicodefeff'),
]


def encode(text, codec):
    if codec == 'iso2022-cn':  # RFC 1922 1.2
        return b'\x1b$)A\x0e' + bytes(byte & 127 for byte in text.encode('gb2312')) + b'\x0f'
    return text.encode(codec)


def word(label, data):
    return f'=?{label}?b?{base64.b64encode(data).decode()}?='


lacking = Path(os.environ.get('LACKING', os.devnull)).read_text().splitlines()
cases = []
for codec, text, labels in CHARSETS:
    data = encode(text, codec)
    for label in labels.split() if labels.split()[0] not in lacking else []:
        cases.append((word(label, data), text))
        # The same again with a word for each byte, which splits every character and shift.
        cases.append((' '.join(word(label.upper(), bytes([byte])) for byte in data), text))

# The standard has 228 labels; "replacement" and "x-user-defined" name no charset.
assert len({label for _, _, labels in CHARSETS for label in labels.split()}) == 226
lines = subprocess.run(['hdrdecode', '-lq'], input=''.join(words + '\n' for words, _ in cases),
                       text=True, stdout=subprocess.PIPE, check=True).stdout.splitlines()
wrong = [f'{words}: {got}, not {text}'
         for (words, text), got in zip(cases, lines, strict=True) if got != text]
assert not wrong, '\n'.join(wrong)
