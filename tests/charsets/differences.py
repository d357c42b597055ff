"""Where the commands may differ from Python's codecs, and why. $ICONV names the iconv in use."""
import os

ICONV = os.environ.get('ICONV', 'glibc')
MUSL = ICONV == 'musl'
LOST = '\ufffd'

# musl has no converter for these, and no way into the Chinese and Korean charsets.
UNREAD = {'utf-7', 'macintosh', 'x-mac-cyrillic', 'ibm852'} if MUSL else set()
UNWRITTEN = UNREAD | ({'gb2312', 'gbk', 'gb18030', 'big5', 'euc-kr', 'iso-2022-kr'} if MUSL
                      else set())
# Names by which an iconv's multibyte tables can be reached, beside the usual labels.
OTHER_NAMES = ['ks_x_1001', 'bigfive', 'mscp949'] + ([] if MUSL else ['johab'])
SUPERSETS = {'shift_jis': ['cp932'], 'big5': ['cp950'], 'gbk': ['gb18030']}

# The pairs of code points that vendors' tables give to one character.
COMMON = '\u2014\u2015 \u2016\u2225 \xa2\uffe0 \xa3\uffe1 '
JAPANESE = COMMON + '\u301c\uff5e \u2212\uff0d \xb7\u30fb \xac\uffe2 \xa6\uffe4'
SIMPLIFIED = COMMON + '\u301c\uff5e \u2212\uff0d \xb7\u30fb'
KOREAN = COMMON + '\u223c\uff5e \xb7\u30fb \xac\uffe2 \xa5\uffe5 \u2609\u2299'
TWINS = {'shift_jis': JAPANESE, 'euc-jp': JAPANESE, 'iso-2022-jp': JAPANESE, 'gb2312': SIMPLIFIED,
         'gbk': SIMPLIFIED, 'euc-kr': KOREAN, 'iso-2022-kr': KOREAN,
         'big5': COMMON + '\u223c\uff5e \xa5\uffe5 \u2022\u2027 \uff64\ufe51 \u203e\xaf '
         '\u2641\u2295 \u2609\u2299'}
# musl has the WHATWG's table, which chooses otherwise for these.
WHATWG_BIG5 = {'a241': '\u2215', 'a242': '\ufe68', 'c6cd': '\u5e7a', 'c6cf': '\u5ef4',
               'c6d3': '\u65e0', 'c6d5': '\u7676', 'c6d7': '\u96b6', 'f9fe': '\u2593'}
# Apple has changed these bytes over the years, and each iconv follows another edition.
APPLE_CHANGED = {'macintosh': b'\xbd\xc6\xdb\xf0', 'x-mac-cyrillic': b'\xa2\xb6\xff'}
# What Windows has added and Python has not.
LATER_ADDITIONS = {('gb18030', b'\x80', '\u20ac'), ('gbk', b'\x80', '\u20ac'),
                   ('windows-1255', b'\xca', '\u05ba'), ('tis-620', b'\xa0', '\xa0')}


def twins(label):
    return {pair[i]: pair[1 - i] for pair in TWINS.get(label, '').split() for i in (0, 1)}


def is_private(text):
    return len(text) == 1 and '\ue000' <= text <= '\uf8ff'


def musl_lacks(label, code):
    if label == 'euc-jp':  # JIS X 0212
        return code[0] == 0x8f
    return label in ('tis-620', 'windows-874') and code[0] < 0xa0  # what Windows adds


def reading(label, code, python, ours):
    """Whether a code may be read otherwise than Python reads it."""
    if ours == LOST and MUSL and musl_lacks(label, code):
        return True
    # Shift_JIS must be read just as Windows reads it, on every iconv.
    if twins(label).get(python) == ours and label != 'shift_jis':
        return True
    if label == 'gb18030':
        # Python has the edition of 2000. Later ones move characters out of the private area.
        return ours != LOST and (is_private(python) or (python, ours) == ('\u1e3f', '\ue7c7'))
    if label == 'big5' and MUSL and code.hex() in WHATWG_BIG5:
        return ours == WHATWG_BIG5[code.hex()]
    if label in APPLE_CHANGED and code in APPLE_CHANGED[label]:
        return len(ours) == 1
    return (label, code.hex(), ours) in {
        # Bytes that CP932 leaves undefined, and that Windows maps to the private area.
        *(('shift_jis', byte, LOST) for byte in ('a0', 'fd', 'fe', 'ff')),
        # Python makes ASCII of JIS X 0212's tilde.
        ('euc-jp', '8fa2b7', '\uff5e'),
        # HKSCS leaves these out as repeats; Python's CP950 has ETEN's kana there.
        *(('big5', f'c6{trail}', LOST) for trail in ('cf', 'd3', 'd5', 'd7', 'de', 'df'))}


def addition(label, code, ours):
    """Whether a code that Python does not know may be read as this."""
    if label == 'big5':  # HKSCS-2008, where Python has that of 2004; musl's pictures of controls
        return len(ours) == 1 and ('877a' <= code.hex() <= '87df' or
                                   MUSL and 'a3c0' <= code.hex() <= 'a3e0')
    return (label, code, ours) in LATER_ADDITIONS


def writing(label, character, code, python, theirs):
    """Whether a character may be refused (no code), or written as what Python reads otherwise.

    `theirs` is how Python writes it.
    """
    if label == 'gb18030':  # the editions again
        return is_private(character) or is_private(python)
    if label in APPLE_CHANGED:
        return (code or theirs) in APPLE_CHANGED[label]
    if code is None and label == 'big5':
        # ETEN's kana and Cyrillic, where HKSCS has others; three signs that libiconv lacks.
        return 'c6a1' <= theirs.hex() <= 'c7fc' or \
            ICONV == 'libiconv' and theirs.hex() in ('a15a', 'a1c3', 'a1c5')
    if code is None:
        # musl also has no way to the full-width backslash, nor to JIS X 0212's twins.
        return MUSL and (character in '\uff3c\uffe4' or musl_lacks(label, theirs))
    return (label, code, character) in LATER_ADDITIONS or \
        (label, code) == ('euc-jp', b'\x8f\xa2\xb7') or \
        label == 'windows-1258' and character in 'ṌṍṎṏṸṹ'  # iconv writes the marks in its own order
