#include "header/syntax/field-kinds.h"

enum { NAME_SIZE_MAX = 27, NAMES_OF_A_SIZE = 5 };

/* Row n has the names of n bytes, so that a name is compared with only a few. */
static const struct known_field {
    const char *name;
    enum field_kind kind;
} fields[NAME_SIZE_MAX + 1][NAMES_OF_A_SIZE + 1] = {
    [2] = {{"cc", KIND_ADDRESSES}, {"to", KIND_ADDRESSES}},
    [3] = {{"bcc", KIND_ADDRESSES}},
    [4] = {{"date", KIND_TOKENS}, {"from", KIND_AUTHORS}},
    [6] = {{"sender", KIND_AUTHORS}},
    [7] = {{"list-id", KIND_ADDRESSES}},
    [8] = {{"received", KIND_TRACE}, {"keywords", KIND_KEYWORDS}, {"reply-to", KIND_AUTHORS}},
    [9] = {{"errors-to", KIND_ADDRESSES},
           {"list-help", KIND_URLS},
           {"list-post", KIND_URLS},
           {"resent-cc", KIND_ADDRESSES},
           {"resent-to", KIND_ADDRESSES}},
    [10] = {{"content-id", KIND_IDS},
            {"list-owner", KIND_URLS},
            {"message-id", KIND_IDS},
            {"references", KIND_IDS},
            {"resent-bcc", KIND_ADDRESSES}},
    [11] = {{"envelope-to", KIND_RECIPIENT},
            {"in-reply-to", KIND_IDS},
            {"resent-date", KIND_TOKENS},
            {"resent-from", KIND_ADDRESSES},
            {"return-path", KIND_PATH}},
    [12] = {{"content-type", KIND_TYPE},
            {"delivered-to", KIND_RECIPIENT},
            {"list-archive", KIND_URLS},
            {"mime-version", KIND_VERSION},
            {"received-spf", KIND_TRACE}},
    [13] = {{"apparently-to", KIND_ADDRESSES},
            {"mail-reply-to", KIND_ADDRESSES},
            {"resent-sender", KIND_ADDRESSES},
            {"x-original-to", KIND_RECIPIENT}},
    [14] = {{"auto-submitted", KIND_TOKENS},
            {"dkim-signature", KIND_TRACE},
            {"list-subscribe", KIND_URLS}},
    [15] = {{"final-recipient", KIND_RECIPIENT}, {"resent-reply-to", KIND_ADDRESSES}},
    [16] = {{"content-language", KIND_TOKENS},
            {"list-unsubscribe", KIND_URLS},
            {"mail-followup-to", KIND_ADDRESSES}},
    [17] = {{"resent-message-id", KIND_IDS}, {"return-receipt-to", KIND_ADDRESSES}},
    [18] = {{"original-recipient", KIND_RECIPIENT}},
    [19] = {{"content-disposition", KIND_DISPOSITION}},
    [22] = {{"authentication-results", KIND_TRACE}},
    [25] = {{"content-transfer-encoding", KIND_ENCODING}},
    [27] = {{"disposition-notification-to", KIND_ADDRESSES}},
};

enum field_kind mci_field_kind(mc_text name)
{
    const struct known_field *field = fields[name.size <= NAME_SIZE_MAX ? name.size : 0];

    for (; field->name; field++)
        if (is_named(name, (mc_text){field->name, name.size}))
            return field->kind;
    return starts_with_name(name, TEXT("arc-")) ? KIND_TRACE : KIND_TEXT;
}

bool mci_names_recipients(mc_text name)
{
    const mc_text resent = TEXT("resent-");

    if (starts_with_name(name, resent))
        name = text_from(name, resent.size);
    return is_named(name, TEXT("to")) || is_named(name, TEXT("cc")) || is_named(name, TEXT("bcc"));
}

mc_list_kind mc_field_list_kind(mc_text name)
{
    const enum field_kind kind = mci_field_kind(name);

    if (has_addresses(kind))
        return MC_LIST_ADDRESSES;
    return has_parameters(kind) ? MC_LIST_PARAMETERS : MC_LIST_NONE;
}
