/* gmime-tree [--mbox]: a line for each record, with the messages and parts that GMime finds. */
#include "records.h"

#include <gmime/gmime.h>

/* NOLINTNEXTLINE(misc-no-recursion) */
static void print_part(GMimeObject *part)
{
    if (!part)
        return;
    GMimeContentType *const type = g_mime_object_get_content_type(part);

    printf("(%s/%s", g_mime_content_type_get_media_type(type),
           g_mime_content_type_get_media_subtype(type));
    if (GMIME_IS_MULTIPART(part)) {
        for (int i = 0; i < g_mime_multipart_get_count(GMIME_MULTIPART(part)); i++)
            print_part(g_mime_multipart_get_part(GMIME_MULTIPART(part), i));
    } else if (GMIME_IS_MESSAGE_PART(part) && GMIME_MESSAGE_PART(part)->message) {
        print_part(g_mime_message_get_mime_part(GMIME_MESSAGE_PART(part)->message));
    }
    printf(")");
}

int main(int argc, char **argv)
{
    size_t size;

    (void)argv;
    g_mime_init();
    for (char *mail; (mail = read_record(&size)); free(mail)) {
        GMimeStream *const stream = g_mime_stream_mem_new_with_buffer(mail, size);
        GMimeParser *const parser = g_mime_parser_new_with_stream(stream);
        GMimeMessage *message;

        g_mime_parser_set_format(parser, argc > 1 ? GMIME_FORMAT_MBOX : GMIME_FORMAT_MESSAGE);
        while (!g_mime_parser_eos(parser) &&
               (message = g_mime_parser_construct_message(parser, NULL))) {
            print_part(g_mime_message_get_mime_part(message));
            g_object_unref(message);
        }
        printf("\n");
        g_object_unref(parser);
        g_object_unref(stream);
    }
    return 0;
}
