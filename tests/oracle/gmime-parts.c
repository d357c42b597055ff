/* gmime-parts: for each leaf of a message, a line with its file name and one with its bytes in hex.
 */
#include "../unit/check.h"

#include <gmime/gmime.h>

static void print_leaf(GMimeObject *parent, GMimeObject *object, gpointer state)
{
    (void)parent;
    (void)state;
    if (!GMIME_IS_PART(object))
        return;
    GMimePart *const part = GMIME_PART(object);
    GMimeStream *const content = g_mime_stream_mem_new();
    const char *const name = g_mime_part_get_filename(part);

    CHECK(g_mime_data_wrapper_write_to_stream(g_mime_part_get_content(part), content) >= 0);
    const GByteArray *const bytes = g_mime_stream_mem_get_byte_array(GMIME_STREAM_MEM(content));

    printf("%s\n", name ? name : "");
    for (guint i = 0; i < bytes->len; i++)
        printf("%02x", bytes->data[i]);
    putchar('\n');
    g_object_unref(content);
}

int main(void)
{
    g_mime_init();
    GMimeParser *const parser = g_mime_parser_new_with_stream(g_mime_stream_pipe_new(0));
    GMimeMessage *const message = g_mime_parser_construct_message(parser, NULL);

    CHECK(message);
    g_mime_message_foreach(message, print_leaf, NULL);
    return 0;
}
