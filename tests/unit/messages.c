/* messages parser|bodydecode|bodyencode [COUNT]: mail_properties.h on seeded, damaged mail. */
#include "base64/base64.h"
#include "mail_properties.h"

#include <string.h>

#define PICK(seed, array) mc_string((array)[below(seed, COUNT(array))])

static const char *const types[] = {"multipart/mixed; boundary=b",
                                    "multipart/mixed; boundary=bb",
                                    "multipart/alternative;\n boundary=\"b b\"",
                                    "multipart/digest; boundary=b--",
                                    "multipart/signed; boundary=s",
                                    "multipart/mixed",
                                    "message/rfc822",
                                    "text/plain",
                                    "text/plain; charset=utf-8",
                                    "text/html; charset=\"iso-8859-1\"",
                                    "text/plain; charset=koi8-r",
                                    "text/plain; charset=shift_jis",
                                    "text/plain; charset=iso-2022-jp",
                                    "text/plain; charset=utf-16",
                                    "text/plain; charset=gb2312",
                                    "text/plain; charset=x-none",
                                    "image/png; name=\"\xc3\xa9.png\"",
                                    "text/plain; name*=utf-8''%0A--b",
                                    "text/csv; charset=windows-1252; name=a.csv",
                                    "text/plain; charset*0=koi; charset*1=8-r",
                                    "text/plain;\ncharset=latin2",
                                    "multipart/mixed;\nboundary=b",
                                    "message/global-headers"};
static const char *const fields[] = {"Subject: =?utf-8?q?a=0A--b=0A?=\n",
                                     "To: Zo\xc3\xab <z@example.org>,\n\ta@example.org\n",
                                     "X: caf\xe9\n",
                                     "Content-Length: 5\n",
                                     "Content-Disposition: attachment\n",
                                     "Content-Disposition: inline\n",
                                     "Content-Length: 300\n",
                                     "Subject: \xcd\xc9\xd2\n",
                                     "--b: \xc3\xa9\n",
                                     "MIME-Version: 1.0\n",
                                     "no field\n",
                                     "X: =?l1?q?a?=\n=?l1?q?b?=\n",
                                     "Content-Transfer-Encoding: 8-bit\n",
                                     "Content-Transfer-Encoding: x-uue\n"};
static const char *const lines[] = {
    "text\n",
    "\n",
    "\n",
    "caf\xc3\xa9 ",
    "caf\xe9\n",
    "\x93\xfa\x96\x7b",
    "\x1b$BF|K\\\x1b(B\n",
    "--b\n",
    "--b--\n",
    "--bb \n",
    "--b b\n",
    "--bx\n",
    "--s\n",
    "-",
    "From ",
    ">From x\n",
    "\r",
    "From a@example.org Mon Jan  1 00:00:00 2001\n",
    "From here on\n",
    "To: a\n",
    "=E9=\n",
    "=0D\n",
    "\xc2\x9b",
    "@@ -1 +1 @@\n",
    "\xd0\xbc\xd0\xb8\xd1\x80\xd0\xbc\xd0\xb8\xd1\x80\n",
    "=2D-b\n",
    "=46rom -\n",
    "a line that is long enough to fill a block of sixty-four bytes, and more\n"};

static void add_text(struct bytes *out, uint64_t *seed)
{
    /* With all the lines, most texts hold some reason to be left alone. */
    const size_t choices = below(seed, 2) ? 6 : COUNT(lines);

    for (size_t count = below(seed, 8); count; count--) {
        const mc_text line = mc_string(lines[below(seed, choices)]);

        for (size_t copies = below(seed, 40) ? 1 : 200; copies; copies--)
            add_bytes(out, line);
    }
}

static void add_base64(struct bytes *out, uint64_t *seed)
{
    struct bytes text = {0};

    add_text(&text, seed);
    for (size_t i = 0; i + 3 <= text.size; i += 3) {
        uint8_t group[4];

        base64_put_group(group, (const uint8_t *)text.data + i, mci_base64_alphabet);
        add_bytes(out, (mc_text){(const char *)group, 4});
        add_bytes(out, mc_string(i % 57 == 54 ? "\n" : ""));
    }
    free(text.data);
}

/* Delimiters are chosen at random too, so most are of an open multipart but some are of none. */
static void add_entity(struct bytes *out, uint64_t *seed)
{
    static const char *const starts[] = {"\n--b\n",   "\n--b\n", "\n--bb\n",     "\n--b b\n",
                                         "\n--b--\n", "\n--s\n", "\n\nFrom -\n", ""};
    const size_t encoding = below(seed, 4);
    const bool is_outermost = out->size < 100 && below(seed, 3);

    for (size_t count = below(seed, 3); count; count--)
        add_bytes(out, PICK(seed, fields));
    if (below(seed, 8)) {
        add_bytes(out, mc_string("Content-Type: "));
        add_bytes(out, mc_string(types[below(seed, is_outermost ? 4 : COUNT(types))]));
        add_bytes(out, mc_string("\n"));
    }
    add_bytes(out, mc_string(encoding == 0   ? "Content-Transfer-Encoding: base64\n"
                             : encoding == 1 ? "Content-Transfer-Encoding: quoted-printable\n"
                                             : ""));
    add_bytes(out, mc_string(below(seed, 16) ? "\n" : ""));
    (encoding == 0 && below(seed, 8) ? add_base64 : add_text)(out, seed);
    add_bytes(out, PICK(seed, starts));
}

static struct bytes make_mail(uint64_t *seed)
{
    const size_t crs = below(seed, 8);
    struct bytes plain = {0}, mail = {0};

    add_bytes(&plain, mc_string(below(seed, 2) ? "From -\n" : ""));
    for (size_t count = 1 + below(seed, 8); count; count--)
        add_entity(&plain, seed);
    for (size_t i = 0, size = plain.size - below(seed, 2); i < size && i < plain.size; i++) {
        if (plain.data[i] == '\n' && (crs < 3 || (crs == 3 && below(seed, 2))))
            add_bytes(&mail, mc_string("\r"));
        add_bytes(&mail, (mc_text){plain.data + i, 1});
    }
    free(plain.data);
    return mail;
}

/* About half of what the seeds give. */
static void check_enough_judged(const char *job, uint64_t mails)
{
    const struct tally *const tally = &judged.by_oracle;

    printf("%s: ", job);
    print_tally(tally);
    CHECK(fflush(stdout) == 0);
    CHECK(tally->leaves > mails);
    if (strcmp(job, "parser") == 0) {
        CHECK(tally->changed_headers > mails / 5);
    } else if (strcmp(job, "bodydecode") == 0) {
        /* A C library with no converters, as for cross-compiling, converts under 1 in 50. */
        CHECK(tally->changed_texts > mails / 30 && tally->converted_texts > mails / 100);
    } else {
        printf("%s: %ju leaves are 7-bit\n", job, (uintmax_t)judged.seven_bit_leaves);
        CHECK(tally->changed_texts > mails / 10 && tally->changed_files > mails / 50);
        CHECK(judged.seven_bit_leaves > mails / 2);
    }
}

int main(int argc, char **argv)
{
    static const unsigned body_flags[] = {0, 0, MC_Q, MC_B, MC_CRLF};
    const uint64_t count = argc > 2 ? strtoul(argv[2], NULL, 10) : 10000;

    CHECK(argc > 1 && mc_kernel());
    for (uint64_t i = 0; i < count; i++) {
        uint64_t seed = i;
        struct bytes mail = make_mail(&seed);
        const unsigned flags = i % 2 ? MC_MAILBOX : 0;

        keep_for_report(text_of(&mail));
        if (strcmp(argv[1], "parser") == 0)
            check_parser(text_of(&mail), flags);
        else if (strcmp(argv[1], "bodydecode") == 0)
            check_body_decoding(text_of(&mail), flags);
        else
            check_body_encoding(text_of(&mail), flags, body_flags[i % COUNT(body_flags)]);
        free(mail.data);
    }
    check_enough_judged(argv[1], count);
    return 0;
}
