#include "media-types.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define OFFICE "application/vnd.openxmlformats-officedocument."
#define OPEN_DOCUMENT "application/vnd.oasis.opendocument."

/* In the form of /etc/mime.types. With these, common files get one type on every system. */
static const char *const common[] = {
    "application/gzip gz tgz",
    "application/json json",
    "application/msword doc",
    "application/pdf pdf",
    "application/rtf rtf",
    "application/vnd.ms-excel xls",
    "application/vnd.ms-powerpoint ppt",
    "application/x-tar tar",
    "application/xml xml",
    "application/zip zip",
    (OFFICE "presentationml.presentation pptx"),
    (OFFICE "spreadsheetml.sheet xlsx"),
    (OFFICE "wordprocessingml.document docx"),
    (OPEN_DOCUMENT "presentation odp"),
    (OPEN_DOCUMENT "spreadsheet ods"),
    (OPEN_DOCUMENT "text odt"),
    "audio/mpeg mp3",
    "image/gif gif",
    "image/jpeg jpg jpeg",
    "image/png png",
    "image/svg+xml svg",
    "image/tiff tif tiff",
    "image/webp webp",
    "text/calendar ics",
    "text/csv csv",
    "text/html html htm",
    "text/markdown md",
    "text/plain txt log",
    "text/vcard vcf",
    "video/mp4 mp4",
};

/* RFC 6838 4.2 */
static bool is_type(const char *word, size_t size)
{
    static const char legal[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!$&-^_.+";
    const size_t slash = strspn(word, legal);

    return size <= MEDIA_TYPE_MAX && slash && word[slash] == '/' && slash + 1 < size &&
           slash + 1 + strspn(word + slash + 1, legal) == size;
}

static bool take_if_listed(char *type, const char *line, const char *extension)
{
    static const char blanks[] = " \t\r\n";
    const size_t type_size = strcspn(line, blanks);

    for (const char *word = line + type_size; *(word += strspn(word, blanks)) && *word != '#';) {
        const size_t size = strcspn(word, blanks);

        if (size == strlen(extension) && strncasecmp(word, extension, size) == 0 &&
            is_type(line, type_size)) {
            (void)snprintf(type, MEDIA_TYPE_MAX + 1, "%.*s", (int)type_size, line);
            return true;
        }
        word += size;
    }
    return false;
}

static bool look_up(char *type, const char *extension)
{
    char line[2048];
    bool found = false;

    for (size_t i = 0; i < sizeof common / sizeof *common; i++)
        if (take_if_listed(type, common[i], extension))
            return true;
    FILE *const list = fopen("/etc/mime.types", "r");
    if (!list)
        return false;
    while (!found && fgets(line, sizeof line, list))
        found = take_if_listed(type, line, extension);
    (void)fclose(list);
    return found;
}

void find_media_type(char type[MEDIA_TYPE_MAX + 1], const char *file_name)
{
    const char *const dot = strrchr(file_name, '.');

    if (!dot || !look_up(type, dot + 1) || strncasecmp(type, "message/", 8) == 0 ||
        strncasecmp(type, "multipart/", 10) == 0)
        (void)snprintf(type, MEDIA_TYPE_MAX + 1, "application/octet-stream");
}
