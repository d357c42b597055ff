/* This file maps the extensions of common files to media types and back. It asks no system list, so
 * its answers are the same everywhere. */
#include "text.h"

#define OFFICE "application/vnd.openxmlformats-officedocument."
#define OPEN_DOCUMENT "application/vnd.oasis.opendocument."

struct pair {
    const char *extension, *type;
};

/* Of two extensions for a type, the first is the usual one. */
static const struct pair types[] = {
    {"csv", "text/csv"},
    {"doc", "application/msword"},
    {"docx", OFFICE "wordprocessingml.document"},
    {"gif", "image/gif"},
    {"gz", "application/gzip"},
    {"html", "text/html"},
    {"htm", "text/html"},
    {"ics", "text/calendar"},
    {"jpg", "image/jpeg"},
    {"jpeg", "image/jpeg"},
    {"json", "application/json"},
    {"md", "text/markdown"},
    {"mp3", "audio/mpeg"},
    {"mp4", "video/mp4"},
    {"odp", OPEN_DOCUMENT "presentation"},
    {"ods", OPEN_DOCUMENT "spreadsheet"},
    {"odt", OPEN_DOCUMENT "text"},
    {"pdf", "application/pdf"},
    {"png", "image/png"},
    {"ppt", "application/vnd.ms-powerpoint"},
    {"pptx", OFFICE "presentationml.presentation"},
    {"rtf", "application/rtf"},
    {"svg", "image/svg+xml"},
    {"tar", "application/x-tar"},
    {"tgz", "application/gzip"},
    {"tif", "image/tiff"},
    {"tiff", "image/tiff"},
    {"txt", "text/plain"},
    {"log", "text/plain"},
    {"vcf", "text/vcard"},
    {"webp", "image/webp"},
    {"xls", "application/vnd.ms-excel"},
    {"xlsx", OFFICE "spreadsheetml.sheet"},
    {"xml", "application/xml"},
    {"zip", "application/zip"},
};

/* Types that arrive in mail, and that we do not give to files ourselves. */
static const struct pair received_types[] = {
    {"3gp", "video/3gpp"},
    {"amr", "audio/amr"},
    {"asc", "application/pgp-keys"},
    {"asc", "application/pgp-signature"},
    {"bmp", "image/bmp"},
    {"eml", "message/global"},
    {"eml", "message/rfc822"},
    {"gz", "application/x-gzip"},
    {"heic", "image/heic"},
    {"ics", "application/ics"},
    {"jpg", "image/jpg"},
    {"jpg", "image/pjpeg"},
    {"mov", "video/quicktime"},
    {"ogg", "audio/ogg"},
    {"p7m", "application/pkcs7-mime"},
    {"p7m", "application/x-pkcs7-mime"},
    {"p7s", "application/pkcs7-signature"},
    {"p7s", "application/x-pkcs7-signature"},
    {"pdf", "application/x-pdf"},
    {"ps", "application/postscript"},
    {"rtf", "text/rtf"},
    {"tnef", "application/ms-tnef"},
    {"vcf", "text/x-vcard"},
    {"wav", "audio/wav"},
    {"wav", "audio/x-wav"},
    {"xml", "text/xml"},
    {"zip", "application/x-zip-compressed"},
};

const char *mc_media_type(const char *file_name)
{
    const char *const dot = strrchr(file_name, '.');

    for (size_t i = 0; dot && i < sizeof types / sizeof *types; i++)
        if (is_named(mc_string(dot + 1), mc_string(types[i].extension)))
            return types[i].type;
    return NULL;
}

static const char *extension_in(const struct pair *pairs, size_t count, const char *type)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(pairs[i].type, type) == 0)
            return pairs[i].extension;
    return NULL;
}

const char *mc_media_extension(const char *type)
{
    const char *const found = extension_in(types, sizeof types / sizeof *types, type);

    if (found)
        return found;
    return extension_in(received_types, sizeof received_types / sizeof *received_types, type);
}
