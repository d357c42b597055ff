/* The promises of mimecodec.h that no command shows. */
#include "check.h"
#include "mimecodec.h"

#include <string.h>

static bool is(mc_text text, const char *wanted)
{
    return text.size == strlen(wanted) && strcmp(text.data, wanted) == 0;
}

static void check_refusals(void)
{
    mc_codec *codec;
    mc_decoder *decoder;
    mc_encoder *encoder;
    mc_parser *parser;
    mc_body *body;

    CHECK(mc_parser_new(&parser, MC_CRLF) == MC_BAD_ARGUMENT && !parser);
    CHECK(mc_body_new(&body, MC_BODY_TEXT, 0, &(mc_body_calls){0}) == MC_BAD_ARGUMENT && !body);
    CHECK(mc_codec_new(&codec, MC_QP_ENCODE, 0, 77) == MC_BAD_ARGUMENT && !codec);
    CHECK(mc_codec_new(&codec, MC_QP_ENCODE, 0, 3) == MC_BAD_ARGUMENT);
    CHECK(mc_codec_new(&codec, MC_QP_DECODE, MC_CRLF | MC_LF, 0) == MC_BAD_ARGUMENT);
    CHECK(mc_codec_new(&codec, MC_BASE64_ENCODE, MC_EBCDIC, 76) == MC_BAD_ARGUMENT);
    CHECK(mc_codec_new(&codec, (mc_codec_kind)4, 0, 76) == MC_BAD_ARGUMENT);
    CHECK(mc_decoder_new(&decoder, MC_URL) == MC_BAD_ARGUMENT && !decoder);
    CHECK(mc_encoder_new(&encoder, MC_Q | MC_B) == MC_BAD_ARGUMENT && !encoder);
    mc_codec_free(NULL);
    mc_decoder_free(NULL);
    mc_encoder_free(NULL);
    for (int status = MC_OK; status <= MC_LINE_TOO_LONG; status++)
        CHECK(strcmp(mc_strerror((mc_status)status), mc_strerror((mc_status)99)) != 0);
}

static void check_body(void)
{
    static char out[8192];
    mc_codec *codec;

    CHECK(mc_codec_new(&codec, MC_BASE64_DECODE, 0, 0) == MC_OK);
    CHECK(mc_codec_bound(codec, 8) <= sizeof out && mc_codec_bound(codec, SIZE_MAX) == SIZE_MAX);
    size_t size = mc_codec_step(codec, NULL, 0, out);
    size += mc_codec_step(codec, "Zm", 2, out + size);
    size += mc_codec_step(codec, "9v\n!Yg", 6, out + size);
    size += mc_codec_finish(codec, out + size);
    CHECK(size == 4 && memcmp(out, "foob", 4) == 0);
    CHECK(mc_codec_defect_line(codec, MC_BASE64_FOREIGN) == 2);
    CHECK(mc_codec_defect_line(codec, MC_BASE64_CUT) == 0);
    CHECK(mc_codec_defect_line(codec, MC_HEADER_CONTROL) == 0);
    mc_codec_free(codec);
}

static void check_decoder(mc_text huge)
{
    const mc_text subject = mc_string("Subject"), nothing = {NULL, 0};
    mc_decoder *d;
    mc_text text;

    CHECK(mc_decoder_new(&d, 0) == MC_OK);
    CHECK(mc_decode_value(d, subject, mc_string("=?x-none?q?=E9?="), &text) == MC_OK);
    CHECK(mc_decoder_found(d, MC_HEADER_UNKNOWN_CHARSET));
    CHECK(strcmp(mc_decoder_label(d), "x-none") == 0);
    /* Only the size says where text ends, and a defect is forgotten at the next call. */
    CHECK(mc_decode_value(d, subject, (mc_text){"=?l1?q?=E9?=more", 12}, &text) == MC_OK);
    CHECK(is(text, "\xc3\xa9") && !mc_decoder_found(d, MC_HEADER_UNKNOWN_CHARSET));
    CHECK(mc_decode_value(d, nothing, nothing, &text) == MC_OK && is(text, ""));
    CHECK(mc_decode_text(d, nothing, &text) == MC_OK && is(text, ""));
    CHECK(mc_decode_bare(d, mc_string("To"), nothing, &text) == MC_OK && is(text, ""));
    CHECK(mc_decode_field(d, mc_string("no colon\n"), &text) == MC_BAD_ARGUMENT);
    CHECK(mc_decode_value(d, subject, huge, &text) == MC_TOO_LONG);
    CHECK(mc_decode_parameter(d, mc_string("a/b; c=d"), mc_string("e"), &text) == MC_ABSENT);
    CHECK(mc_decoder_set_charset(d, "UTF-16") == MC_UNFIT_CHARSET);
    CHECK(mc_decoder_set_fallback(d, "no-such") == MC_UNKNOWN_CHARSET);

    CHECK(mc_decode_list(d, mc_string("To"), mc_string("G: A <a@b>;, c@d")) == MC_OK);
    const mc_item first = *mc_decoder_item(d, 0), second = *mc_decoder_item(d, 1);
    CHECK(is(first.name, "A") && is(first.value, "a@b") && is(first.group, "G"));
    CHECK(is(second.name, "") && is(second.value, "c@d") && !second.group.data);
    CHECK(!mc_decoder_item(d, 2));
    mc_decoder_free(d);
}

/* A rewrite of mail ignores the charset for display, and does not forget it. */
static void check_rewrite_beside_display(void)
{
    const mc_text mail = mc_string("Subject: =?utf-8?b?0YfQsNC5IMOp?=\n\n");
    mc_decoder *d;
    mc_parser *parser;
    mc_text text;

    CHECK(mc_decoder_new(&d, 0) == MC_OK && mc_decoder_set_charset(d, "latin1") == MC_OK);
    CHECK(mc_parser_new(&parser, 0) == MC_OK);
    mc_parser_feed(parser, mail.data, mail.size);
    const mc_event *const event = mc_parser_next(parser);

    CHECK(event && mc_decode_event(d, event, &text) == MC_OK && is(text, "Subject: чай é\n"));
    CHECK(!mc_decoder_found(d, MC_HEADER_UNPRINTABLE));
    CHECK(mc_decode_value(d, event->name, event->value, &text) == MC_OK && is(text, "??? \xe9"));
    mc_parser_free(parser);
    mc_decoder_free(d);
}

static void check_encoder(mc_text huge)
{
    const mc_text subject = mc_string("Subject"), nothing = {NULL, 0};
    mc_encoder *e;
    mc_text text;

    CHECK(mc_encoder_new(&e, MC_CRLF) == MC_OK);
    CHECK(mc_encode_value(e, subject, mc_string("\xe9"), &text) == MC_INVALID_INPUT);
    CHECK(mc_encode_value(e, subject, huge, &text) == MC_TOO_LONG);
    CHECK(mc_encode_value(e, mc_string("a: b"), nothing, &text) == MC_BAD_ARGUMENT);
    /* A refusal leaves the encoder fit for use. */
    CHECK(mc_encode_value(e, subject, mc_string("caf\xc3\xa9"), &text) == MC_OK);
    CHECK(is(text, "Subject: =?UTF-8?Q?caf=C3=A9?=\r\n"));
    CHECK(mc_encode_value(e, subject, nothing, &text) == MC_OK && is(text, "Subject:\r\n"));
    CHECK(mc_encode_text(e, nothing, &text) == MC_OK && is(text, ""));

    const mc_text list = mc_string("Roe, Jo <jo@example.org>");
    CHECK(mc_encode_value(e, mc_string("To"), list, &text) == MC_OK);
    CHECK(mc_encoder_found(e, MC_HEADER_JOINED_NAME));
    CHECK(mc_encode_value(e, mc_string("From"), list, &text) == MC_OK);
    CHECK(!mc_encoder_found(e, MC_HEADER_JOINED_NAME));
    mc_encoder_free(e);
}

/* RFC 3629, written as plainly as can be. */
static bool is_utf8(const uint8_t *text, size_t size)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};

    for (size_t i = 0; i < size;) {
        uint32_t c = text[i++];
        const unsigned more = (unsigned)(c >= 0x80) + (c >= 0xe0) + (c >= 0xf0);

        if ((c >= 0x80 && c < 0xc0) || c > 0xf7)
            return false;
        c &= more ? 0x3fU >> more : 0x7f;
        for (unsigned n = more; n; n--, c = c << 6 | (text[i++] & 0x3fU))
            if (i == size || (text[i] & 0xc0) != 0x80)
                return false;
        if (c < least[more] || c > 0x10ffff || (c >= 0xd800 && c <= 0xdfff))
            return false;
    }
    return true;
}

/* Every lead byte with the edges of every range after it, at each place in a vector. */
static void check_utf8(void)
{
    static const uint8_t edges[] = {'a', 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2};
    uint8_t text[64];
    mc_decoder *d;
    mc_text result;

    CHECK(mc_decoder_new(&d, 0) == MC_OK);
    for (size_t i = 0; i < 128 * 8 * 8 * 2 * 20; i++) {
        uint8_t *const at = text + 16 + i / (128 * 8 * 8 * 2);

        memset(text, 'a', sizeof text);
        text[0] = 0xc3;
        text[1] = 0xa9;
        at[0] = (uint8_t)(0x80 + i % 128);
        at[1] = edges[i / 128 % 8];
        at[2] = edges[i / (128 * 8) % 8];
        at[3] = edges[i / (128 * 8 * 8) % 2];
        CHECK(mc_decode_value(d, mc_string("X"), (mc_text){(char *)text, sizeof text}, &result) ==
              MC_OK);
        CHECK(mc_decoder_found(d, MC_HEADER_NOT_UTF8) != is_utf8(text, sizeof text));
    }
    mc_decoder_free(d);
}

/* A letter for each part: a picture, shown, offered, kept in case it is offered whole, or none. */
static char role_of(const mc_event *event)
{
    CHECK(mc_part_is_file(event->part) ==
          (mc_part_is_picture(event->part) != mc_part_is_offered(event->part)));
    if (mc_part_is_picture(event->part))
        return 'p';
    if (mc_part_is_shown(event->part))
        return 's';
    if (mc_part_is_offered(event->part))
        return 'o';
    return mc_part_is_offered_whole(event->part) ? 'w' : '-';
}

static void check_roles(void)
{
    const mc_text mail = mc_string("Content-Type: multipart/related; boundary=b\n\n"
                                   "--b\nContent-Type: image/png\nContent-ID: <1>\n\n"
                                   "--b\nContent-Type: text/html\n\n"
                                   "--b\nContent-Type: text/css\nContent-ID: <2>\n\n"
                                   "--b\nContent-Type: image/png\nContent-ID: <3>\n\n"
                                   "--b\nContent-Type: message/rfc822; name=a\n\nTo: a\n\n"
                                   "--b\nContent-Type: message/rfc822; name=b\n\n"
                                   "Content-Type: image/png\n\n"
                                   "--b--\n");
    char starts[16] = "", ends[16] = "";
    mc_parser *parser;

    CHECK(mc_parser_new(&parser, MC_RECURSIVE) == MC_OK);
    for (int last = 0; last <= 1; last++) {
        mc_parser_feed(parser, mail.data, last ? 0 : mail.size);
        for (const mc_event *event; (event = mc_parser_next(parser));) {
            if (event->kind == MC_EVENT_HEADER_END)
                starts[strlen(starts)] = role_of(event);
            if (event->kind == MC_EVENT_PART_END && event->part->kind == MC_PART_MESSAGE)
                ends[strlen(ends)] = role_of(event);
        }
    }
    mc_parser_free(parser);
    CHECK(strcmp(starts, "-os-pwswo") == 0 && strcmp(ends, "w-") == 0);
}

int main(void)
{
    static char huge[MC_FIELD_MAX + 1];

    memset(huge, 'a', sizeof huge);
    CHECK(strcmp(mc_version(), MC_VERSION) == 0);
    check_refusals();
    check_body();
    check_roles();
    check_utf8();
    check_decoder((mc_text){huge, sizeof huge});
    check_rewrite_beside_display();
    check_encoder((mc_text){huge, sizeof huge});
    return 0;
}
